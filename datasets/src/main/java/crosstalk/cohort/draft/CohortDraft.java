package crosstalk.cohort.draft;

import crosstalk.cohort.Participants;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

  /** A subject and its files; the covariance may not have been found. */
  public record Row(
      String subject, String anatomy, Location forward, Optional<Location> covariance) {}

  /** Whether the folder has forward solutions; those derived from a BIDS dataset do not count. */
  public static boolean suits(Location folder) {
    List<Location> forwards =
        files(folder).stream().filter(file -> FORWARD.matcher(file.fileName()).matches()).toList();
    return !forwards.isEmpty()
        && !(forwards.stream()
                .allMatch(file -> file.below(folder.resolve("derivatives")).isPresent())
            && new RecordingSearch(folder, Optional.empty(), new ArrayList<>()).isBids());
  }

  private static List<Location> files(Location folder) {
    return new FolderContents(folder, within -> false).files();
  }

  /** The FreeSurfer subjects' names, where known, help to tell whose a file is. */
  public static CohortDraft of(Location folder, Set<String> anatomies) {
    List<Location> files = files(folder);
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
                              -FileOwners.sharedStart(file.parent().uri(), forward.parent().uri()))
                      .thenComparingInt(
                          file -> -FileOwners.sharedStart(file.fileName(), forward.fileName()))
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

  /** Creates or replaces the table, and gives the notes on its participants. */
  public List<String> write(Location table, Optional<Location> participants) {
    List<Map<String, String>> cells = rows.stream().map(CohortDraft::cells).toList();
    Participants.Joined joined =
        participants
            .map(file -> Participants.read(file).join(cells))
            .orElseGet(() -> new Participants.Joined(cells, List.of()));
    table.writeAtomically(RecordingDraft.table(joined.rows(), table.parent())::writeTsv);
    return joined.notes();
  }

  private static Map<String, String> cells(Row row) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("subject", row.subject);
    cells.put("forward", row.forward.absolute());
    cells.put("covariance", row.covariance.map(Location::absolute).orElse(""));
    cells.put("anatomy", row.anatomy);
    return cells;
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
}
