package crosstalk.cohort.draft;

import crosstalk.bids.BidsName;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.PersonNames;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Files of one kind, such as transforms, and whose each is by its name and its place. */
final class FileOwners {
  private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");
  private static final String KIND =
      "(?i)[-_]?(trans|cov|(\\d+-)*bem(-sol)?|empty.?room|erm|noise)([-_]raw)?\\..*";

  private final Map<String, Set<Location>> owned = new HashMap<>();
  private final List<Location> unowned = new ArrayList<>();

  /**
   * A file is a person's if its name or a folder of their own names them, if it lies beside a
   * recording of theirs and is named like it, or if it lies in a folder that holds nobody else's
   * recordings.
   */
  FileOwners(List<Location> files, List<FoundRecording> recordings, FolderContents contents) {
    Map<String, Set<String>> byName = new HashMap<>();
    Map<String, Set<String>> below = new HashMap<>();
    for (FoundRecording recording : recordings) {
      steps(recording.file(), contents).forEach(step -> add(below, step.uri(), recording.owner()));
      names(recording).forEach(name -> add(byName, name, recording.owner()));
    }
    Map<String, List<FoundRecording>> byFolder =
        recordings.stream().collect(Collectors.groupingBy(found -> found.file().parent().uri()));
    for (Location file : files) {
      List<FoundRecording> beside = byFolder.getOrDefault(file.parent().uri(), List.of());
      Set<String> owners =
          steps(file, contents)
              .filter(step -> below.getOrDefault(step.uri(), Set.of()).size() < 2)
              .flatMap(step -> beginnings(step.fileName()))
              .map(name -> byName.getOrDefault(PersonNames.plain(name), Set.of()))
              .filter(found -> found.size() == 1)
              .findFirst()
              .orElseGet(() -> ownersBeside(file, beside, contents));
      if (owners.isEmpty()) {
        unowned.add(file);
      }
      owners.forEach(owner -> add(owned, owner, file));
    }
  }

  private static <T> void add(Map<String, Set<T>> groups, String key, T member) {
    groups.computeIfAbsent(key, absent -> new LinkedHashSet<>()).add(member);
  }

  /** Whose a file is, by the recordings in its folder. */
  private static Set<String> ownersBeside(
      Location file, List<FoundRecording> beside, FolderContents contents) {
    String base = file.fileName().replaceFirst(KIND, "");
    Set<String> namesakes =
        owners(beside.stream().filter(found -> beginnings(found.stem()).anyMatch(base::equals)));
    Set<String> all = owners(beside.stream());
    boolean isAlone = all.size() == 1 && (base.isEmpty() || contents.path(file).contains("/"));
    return isAlone ? all : namesakes;
  }

  /** The folders from the study's down to a file, and then the file. */
  private static Stream<Location> steps(Location file, FolderContents contents) {
    List<Location> steps = new ArrayList<>();
    Stream.iterate(file, Location::parent)
        .limit(contents.path(file).split("/", -1).length)
        .forEach(step -> steps.add(0, step));
    return steps.stream();
  }

  /** The starts of a name that end with a word or a number, the longest first. */
  static Stream<String> beginnings(String name) {
    List<String> starts = new ArrayList<>();
    for (Matcher word = WORD.matcher(name); word.find(); ) {
      starts.add(0, name.substring(0, word.end()));
    }
    return starts.stream();
  }

  List<Location> unowned() {
    return unowned;
  }

  /** The person's file that lies nearest and is named most like the recording. */
  Optional<Location> of(FoundRecording recording, Set<String> notes) {
    Stream<Location> own = owned.getOrDefault(recording.owner(), Set.of()).stream();
    return nearest(own.filter(file -> isOfSameSession(file, recording)).toList(), recording, notes);
  }

  /** The file that lies nearest to the recording and is named most like it. A tie gets a note. */
  static Optional<Location> nearest(
      List<Location> files, FoundRecording recording, Set<String> notes) {
    Location own = recording.file();
    Comparator<Location> nearness =
        Comparator.comparingInt(
                (Location file) ->
                    -sharedStart(file.parent().uri() + "/", own.parent().uri() + "/"))
            .thenComparingInt(file -> -sharedWords(file.fileName(), own.fileName()))
            .thenComparingInt(file -> -sharedStart(file.fileName(), own.fileName()));
    List<Location> sorted = files.stream().sorted(nearness).toList();
    if (sorted.size() > 1 && nearness.compare(sorted.get(0), sorted.get(1)) == 0) {
      notes.add(
          Words.format(
              "%s: took %s, but there is also %s.",
              recording.owner(), sorted.get(0).name(), sorted.get(1).name()));
    }
    return sorted.stream().findFirst();
  }

  /** The length of their common prefix. */
  static int sharedStart(String a, String b) {
    int differ = Arrays.mismatch(a.toCharArray(), b.toCharArray());
    return differ < 0 ? Integer.MAX_VALUE : differ;
  }

  private static int sharedWords(String a, String b) {
    List<String> words = List.of(b.split("[_.]", -1));
    return (int) Arrays.stream(a.split("[_.]", -1)).filter(words::contains).count();
  }

  /** The person's name, and the start of the file's name up to it, such as S001 of S001R02. */
  private static Set<String> names(FoundRecording recording) {
    String person = recording.labels().get(Cohort.PERSON);
    if (person == null) {
      return Set.of(PersonNames.plain(recording.stem()));
    }
    return Stream.concat(
            Stream.of(person),
            beginnings(recording.stem())
                .filter(start -> start.matches("\\p{L}*[-_]?" + Pattern.quote(person))))
        .map(PersonNames::plain)
        .collect(Collectors.toSet());
  }

  private static boolean isOfSameSession(Location file, FoundRecording recording) {
    Optional<BidsName> own = recording.bidsName();
    Matcher entity = Pattern.compile("(?:^|_)(sub|ses)-([A-Za-z0-9+]+)").matcher(file.fileName());
    while (own.isPresent() && entity.find()) {
      if (!own.get().get(entity.group(1)).orElse(entity.group(2)).equals(entity.group(2))) {
        return false;
      }
    }
    return true;
  }

  private static Set<String> owners(Stream<FoundRecording> recordings) {
    return recordings.map(FoundRecording::owner).collect(Collectors.toSet());
  }
}
