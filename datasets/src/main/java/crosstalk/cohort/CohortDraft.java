package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.storage.Location;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A cohort table guessed from a folder of MNE-Python or MNE-BIDS-Pipeline outputs: a row for each
 * forward solution, with the covariance that lies nearest and is named most like it.
 *
 * @param notes each choice that a person should look at
 */
public record CohortDraft(List<Row> rows, List<String> notes) {
  private static final Pattern FORWARD = Pattern.compile("(?i)(.*?)[-_]?fwd\\.fif(\\.gz)?");
  private static final Pattern COVARIANCE = Pattern.compile("(?i)(.*?)[-_]?cov\\.fif(\\.gz)?");
  private static final Pattern BIDS_SUBJECT = Pattern.compile("(?:^|/)(sub-[A-Za-z0-9]+)");
  private static final Pattern BIDS_SESSION = Pattern.compile("[/_](ses-[A-Za-z0-9]+)");
  private static final int DEEPEST = 8;

  /** A subject and its files; the covariance may not have been found. */
  public record Row(
      String subject, String anatomy, Location forward, Optional<Location> covariance) {}

  /** The FreeSurfer subjects' names, where known, help to tell whose a file is. */
  public static CohortDraft of(Location folder, Set<String> anatomies) {
    List<Location> files = walk(folder, DEEPEST).toList();
    List<Location> forwards =
        files.stream().filter(file -> FORWARD.matcher(file.fileName()).matches()).toList();
    if (forwards.isEmpty()) {
      throw InputException.in(
          folder.name(),
          "holds no forward solution (*-fwd.fif or *_fwd.fif)",
          "Give --draft the folder that MNE-Python wrote to.");
    }
    Map<String, List<Location>> covariances =
        files.stream()
            .filter(file -> COVARIANCE.matcher(file.fileName()).matches())
            .collect(Collectors.groupingBy(file -> owner(file, folder, anatomies)));
    Map<String, Long> perOwner =
        forwards.stream()
            .collect(
                Collectors.groupingBy(
                    file -> owner(file, folder, anatomies), Collectors.counting()));
    List<Row> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Location forward : forwards) {
      String owner = owner(forward, folder, anatomies);
      Matcher session = BIDS_SESSION.matcher(forward.below(folder).orElseThrow());
      String base =
          perOwner.getOrDefault(owner, 1L) > 1 && session.find()
              ? owner + "_" + session.group(1)
              : owner;
      String name = base;
      for (int copy = 2; !names.add(name); copy++) {
        name = base + "_" + copy;
        notes.add(
            name
                + ": "
                + forward.name()
                + " is a further forward solution of "
                + base
                + "; remove the row that you do not want.");
      }
      List<Location> candidates =
          covariances.getOrDefault(owner, List.of()).stream()
              .sorted(
                  Comparator.comparingInt(
                          (Location file) ->
                              -sharedStart(file.parent().uri(), forward.parent().uri()))
                      .thenComparingInt(file -> -sharedStart(file.fileName(), forward.fileName()))
                      .thenComparingInt(file -> file.fileName().length()))
              .toList();
      if (candidates.isEmpty()) {
        notes.add(name + ": no covariance (*-cov.fif) was found; fill its cell.");
      } else if (candidates.size() > 1
          && candidates.get(1).parent().uri().equals(candidates.get(0).parent().uri())) {
        notes.add(
            name
                + ": took "
                + candidates.get(0).fileName()
                + ", but there is also "
                + candidates.get(1).fileName()
                + ".");
      }
      String bare = owner.replaceFirst("^sub-", "");
      String anatomy =
          Stream.of(name, owner, bare).filter(anatomies::contains).findFirst().orElse(owner);
      rows.add(new Row(name, anatomy, forward, candidates.stream().findFirst()));
    }
    return new CohortDraft(rows, notes);
  }

  /** With paths relative to the folder in which the table will lie, where they are below it. */
  public Table table(Location tableFolder) {
    Function<Location, String> path = file -> file.below(tableFolder).orElse(file.absolute());
    return Table.of(rows)
        .text("subject", Row::subject)
        .text("forward", row -> path.apply(row.forward))
        .text("covariance", row -> row.covariance.map(path).orElse(""))
        .text("anatomy", Row::anatomy)
        .build();
  }

  /**
   * A BIDS label in the path; else a FreeSurfer subject there; else the top folder; else the name's
   * start.
   */
  private static String owner(Location file, Location root, Set<String> anatomies) {
    String path = file.below(root).orElseThrow();
    Matcher bids = BIDS_SUBJECT.matcher(path);
    if (bids.find()) {
      return bids.group(1);
    }
    Optional<String> known =
        anatomies.stream()
            .filter(name -> !name.startsWith("fsaverage"))
            .filter(
                name ->
                    Pattern.compile("(^|/)" + Pattern.quote(name) + "[-_/.]").matcher(path).find())
            .max(Comparator.comparingInt(String::length));
    List<String> folders =
        Pattern.compile("/")
            .splitAsStream(path)
            .filter(part -> !part.matches("(?i)meg|eeg|data|derivatives|.*\\.fif(\\.gz)?"))
            .toList();
    return known.orElse(
        folders.isEmpty() ? file.fileName().replaceFirst("[-_.].*", "") : folders.get(0));
  }

  private static Stream<Location> walk(Location folder, int depth) {
    return folder.list().stream()
        .filter(entry -> !entry.fileName().startsWith("."))
        .flatMap(
            entry ->
                !entry.isFolder()
                    ? Stream.of(entry)
                    : depth == 0 || entry.fileName().matches("surf|label|mri|stats|scripts|touch")
                        ? Stream.empty()
                        : walk(entry, depth - 1));
  }

  private static int sharedStart(String a, String b) {
    int differ = Arrays.mismatch(a.toCharArray(), b.toCharArray());
    return differ < 0 ? Integer.MAX_VALUE : differ;
  }
}
