package crosstalk.cohort.draft;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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
 * @param rows the cells of each subject, by column
 * @param notes each choice that a person should look at
 */
public record CohortDraft(List<Map<String, String>> rows, List<String> notes) {
  private static final String FORWARD = "(?i).*fwd\\.fif(\\.gz)?";
  private static final String COVARIANCE = "(?i).*cov\\.fif(\\.gz)?";
  private static final Pattern BIDS_SUBJECT = Pattern.compile("(?:^|/)(sub-[A-Za-z0-9]+)");
  private static final Pattern BIDS_SESSION = Pattern.compile("[/_](ses-[A-Za-z0-9]+)");

  /** Whether the folder has forward solutions; those derived from a BIDS dataset do not count. */
  public static boolean suits(Location folder) {
    List<Location> forwards = contents(folder).named(FORWARD);
    return !forwards.isEmpty()
        && !(forwards.stream()
                .allMatch(file -> file.below(folder.resolve("derivatives")).isPresent())
            && new RecordingSearch(folder, Optional.empty(), new ArrayList<>()).isBids());
  }

  private static FolderContents contents(Location folder) {
    return new FolderContents(folder, within -> false);
  }

  /** The FreeSurfer subjects' names, where known, help to tell whose a file is. */
  public static CohortDraft of(Location folder, Set<String> anatomies) {
    FolderContents contents = contents(folder);
    List<Location> forwards = contents.named(FORWARD);
    if (forwards.isEmpty()) {
      throw InputException.in(
          folder.name(),
          "holds no forward solution (*-fwd.fif or *_fwd.fif)",
          "Give --draft the folder that MNE-Python wrote to.");
    }
    Function<Location, String> ownerOf = file -> owner(file, folder, anatomies);
    Map<String, List<Location>> covariances =
        contents.named(COVARIANCE).stream().collect(Collectors.groupingBy(ownerOf));
    List<String> owners = forwards.stream().map(ownerOf).toList();
    List<Map<String, String>> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Location forward : forwards) {
      String owner = ownerOf.apply(forward);
      Matcher session = BIDS_SESSION.matcher(forward.below(folder).orElseThrow());
      boolean several = owners.indexOf(owner) != owners.lastIndexOf(owner);
      String base = several && session.find() ? owner + "_" + session.group(1) : owner;
      String name = base;
      for (int copy = 2; !names.add(name); copy++) {
        name = base + "_" + copy;
        notes.add(
            Words.format(
                "%s: %s is a further forward solution of %s; remove the row that you do not want.",
                name, forward.name(), base));
      }
      List<Location> candidates =
          covariances.getOrDefault(owner, List.of()).stream().sorted(nearness(forward)).toList();
      if (candidates.isEmpty()) {
        notes.add(name + ": no covariance (*-cov.fif) was found; fill its cell.");
      } else if (candidates.size() > 1
          && candidates.get(1).parent().uri().equals(candidates.get(0).parent().uri())) {
        notes.add(
            Words.format(
                "%s: took %s, but there is also %s.",
                name, candidates.get(0).fileName(), candidates.get(1).fileName()));
      }
      String bare = owner.replaceFirst("^sub-", "");
      String anatomy =
          Stream.of(name, owner, bare).filter(anatomies::contains).findFirst().orElse(owner);
      Map<String, String> row = new LinkedHashMap<>(Map.of("subject", name));
      row.put("forward", forward.absolute());
      row.put("covariance", candidates.isEmpty() ? "" : candidates.get(0).absolute());
      row.put("anatomy", anatomy);
      rows.add(row);
    }
    return new CohortDraft(rows, notes);
  }

  private static Comparator<Location> nearness(Location forward) {
    return Comparator.<Location>comparingInt(
            file -> -FileOwners.sharedStart(file.parent().uri(), forward.parent().uri()))
        .thenComparingInt(file -> -FileOwners.sharedStart(file.fileName(), forward.fileName()))
        .thenComparingInt(file -> file.fileName().length());
  }

  /** Creates or replaces the table, and gives the notes on its participants. */
  public List<String> write(Location table, Optional<Location> participants) {
    Set<String> warnings = new LinkedHashSet<>();
    List<Map<String, String>> joined = RecordingDraft.join(rows, participants, warnings);
    table.writeAtomically(RecordingDraft.table(joined, table.parent())::writeTsv);
    return List.copyOf(warnings);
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
