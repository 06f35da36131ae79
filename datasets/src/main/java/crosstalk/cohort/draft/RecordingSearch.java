package crosstalk.cohort.draft;

import crosstalk.bids.BidsName;
import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Tells which files of a folder are the study's recordings, and which those of an empty room. */
final class RecordingSearch {
  private static final Map<String, String> COLUMNS =
      Map.of(
          "sub", Cohort.PERSON,
          "ses", "session",
          "acq", "acquisition",
          "proc", "processing",
          "rec", "reconstruction",
          "desc", "description");

  private final FolderContents contents;
  private final Optional<NamePattern> pattern;
  private final List<String> notes;
  private final boolean bids;
  private final List<Location> emptyRooms = new ArrayList<>();

  RecordingSearch(Location folder, Optional<NamePattern> pattern, List<String> notes) {
    this.pattern = pattern;
    this.notes = notes;
    boolean described = folder.resolve("dataset_description.json").exists();
    contents =
        new FolderContents(
            folder,
            name ->
                name.matches("derivatives|sourcedata" + (described ? "|code|stimuli" : ""))
                    && pattern.filter(given -> given.names(name)).isEmpty());
    bids =
        contents.files().stream()
            .filter(file -> FolderContents.isNamedAsRecording(file) && isRaw(file))
            .anyMatch(file -> described || file.parent().fileName().matches("eeg|meg"));
  }

  FolderContents contents() {
    return contents;
  }

  boolean isBids() {
    return bids;
  }

  /** Known once the recordings are found. */
  List<Location> emptyRooms() {
    return emptyRooms;
  }

  List<FoundRecording> find() {
    List<Location> all = candidates();
    if (all.stream().noneMatch(this::isWanted)) {
      all.addAll(matrices());
    } else if (!bids) {
      List<Location> wanted = namedAsMatrices().stream().filter(this::isWanted).toList();
      leaveOut(
          FolderContents.matrices(wanted, false),
          any -> true,
          "bare matrices, which beside other recordings need a cohort table");
    }
    all.stream().filter(this::isEmptyRoom).forEach(emptyRooms::add);
    all.removeAll(emptyRooms);
    if (all.isEmpty()) {
      throw InputException.in(
          contents.folder().name(),
          "holds no EEG or MEG recording of a person"
              + (contents.files().isEmpty() ? "" : ", only " + some(contents.files())),
          "Give the folder of .edf, .bdf, .vhdr, .set, .fif, .mat, .ds or .mff recordings, or of"
              + " matrices, whose extension --pattern must give unless it is .csv, .tsv, .txt or"
              + " .npy. Those under derivatives and sourcedata count only if you give that folder"
              + " itself.");
    }
    List<Location> chosen = pattern.map(given -> matching(given, all)).orElse(all);
    if (pattern.isEmpty() && bids) {
      chosen = leaveOut(chosen, file -> !isRaw(file), "not named as BIDS names EEG or MEG");
    } else if (pattern.isEmpty() && !all.stream().allMatch(RecordingSearch::isMatlab)) {
      chosen = leaveOut(chosen, RecordingSearch::isMatlab, "taken only if --pattern asks for .mat");
    }
    Set<Location> best = new HashSet<>();
    Set<String> stems = new HashSet<>();
    chosen.stream()
        .sorted(FolderContents.byFormat())
        .filter(file -> stems.add(FolderContents.stem(file.uri())))
        .forEach(best::add);
    chosen = leaveOut(chosen, file -> !best.contains(file), "there in another format too");
    Set<String> datatypes = new HashSet<>();
    chosen.forEach(
        file -> FoundRecording.bidsName(file).map(BidsName::suffix).ifPresent(datatypes::add));
    return chosen.stream().map(file -> describe(file, datatypes.size() > 1)).toList();
  }

  private boolean isWanted(Location file) {
    return pattern.map(given -> given.match(contents.path(file)).isPresent()).orElse(true);
  }

  /** Tables of numbers lie beside many recordings, and count only where there are no others. */
  private List<Location> matrices() {
    List<Location> named = namedAsMatrices();
    List<Location> wanted =
        pattern.isEmpty() ? named : contents.files().stream().filter(this::isWanted).toList();
    List<Location> found = FolderContents.matrices(wanted, pattern.isPresent());
    if (pattern.isEmpty() && !found.isEmpty()) {
      leaveOut(
          FolderContents.matrices(wanted, true),
          file -> !found.contains(file),
          "not a matrix of samples");
    }
    // If the pattern fits no matrix, all are given, so that the error can list their names.
    return found.isEmpty() && pattern.isPresent() ? FolderContents.matrices(named, false) : found;
  }

  private List<Location> namedAsMatrices() {
    return contents.files().stream().filter(FolderContents::isNamedAsMatrix).toList();
  }

  private List<Location> candidates() {
    List<Location> named =
        contents.files().stream()
            .filter(FolderContents::isNamedAsRecording)
            .filter(file -> !file.fileName().matches(".*_(acq-crosstalk_meg|markers)\\.\\w+"))
            .toList();
    if (bids) {
      noteMissing(named);
    }
    Set<String> whole = new HashSet<>();
    Set<Location> others =
        Set.copyOf(FolderContents.whole(named.stream().filter(file -> !isRaw(file)).toList()));
    return named.stream()
        .filter(
            file ->
                isRaw(file)
                    ? whole.add(file.uri().replaceFirst("_split-\\d+(?=[^/]*$)", ""))
                    : others.contains(file))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A link whose content DataLad has not fetched is not listed at all. */
  private void noteMissing(List<Location> recordings) {
    Set<String> described =
        recordings.stream().map(file -> file.parent().uri()).collect(Collectors.toSet());
    List<Location> alone =
        contents.named("sub-.*_(eeg|meg)\\.json").stream()
            .filter(
                file ->
                    !described.contains(file.parent().uri())
                        ? file.parent().fileName().matches("eeg|meg")
                        : file.parent().list().stream().noneMatch(other -> describes(file, other)))
            .toList();
    if (!alone.isEmpty()) {
      notes.add(
          "No recording that Crosstalk reads lies beside "
              + some(alone)
              + ". In a DataLad dataset, run 'datalad get'.");
    }
  }

  private static boolean describes(Location sidecar, Location file) {
    Optional<BidsName> own = BidsName.of(sidecar.fileName());
    return FolderContents.isNamedAsRecording(file)
        && BidsName.of(file.fileName())
            .filter(name -> own.isEmpty() || own.get().appliesTo(name, Set.of("split")))
            .isPresent();
  }

  private List<Location> matching(NamePattern given, List<Location> all) {
    List<Location> fitting = all.stream().filter(this::isWanted).toList();
    if (fitting.isEmpty()) {
      throw InputException.in(
          given.toString(),
          Words.format(
              "fits none of the %s in %s: %s",
              Words.count(all.size(), "recording"), contents.folder().name(), some(all)),
          "Write one of these names, with {person} for the part that names the person, a {name}"
              + " for each other part that you need, and * for the rest.");
    }
    Optional<String> path =
        fitting.stream().map(contents::path).filter(given::isAmbiguous).findFirst();
    if (path.isPresent()) {
      List<String> taken = new ArrayList<>();
      given
          .match(path.get())
          .orElseThrow()
          .forEach((name, value) -> taken.add(name + " " + Words.quote(value)));
      notes.add(
          Words.format(
              "%s can cut %s in several ways, and took %s. If that is wrong, spell out more of the"
                  + " name.",
              given, Words.quote(path.get()), String.join(", ", taken)));
    }
    return leaveOut(all, file -> !isWanted(file), "not fitted by " + given);
  }

  private List<Location> leaveOut(List<Location> files, Predicate<Location> test, String why) {
    List<Location> left = files.stream().filter(test).toList();
    if (!left.isEmpty()) {
      notes.add(
          Words.format("Left out %s, %s: %s.", Words.count(left.size(), "file"), why, some(left)));
    }
    return files.stream().filter(test.negate()).toList();
  }

  private FoundRecording describe(Location file, boolean mixed) {
    Map<String, String> labels = new LinkedHashMap<>();
    Optional<BidsName> name = FoundRecording.bidsName(file);
    if (name.isPresent()) {
      for (Map.Entry<String, String> entity : name.get().entities().entrySet()) {
        if (!entity.getKey().equals("split") && !Cohort.isReserved(entity.getKey())) {
          labels.put(COLUMNS.getOrDefault(entity.getKey(), entity.getKey()), entity.getValue());
        }
      }
      if (mixed) {
        labels.put("datatype", name.get().suffix());
      }
    }
    pattern.flatMap(given -> given.match(contents.path(file))).ifPresent(labels::putAll);
    return new FoundRecording(file, contents.path(file), labels);
  }

  /** Outside BIDS, "noise" may well be a condition. */
  private boolean isEmptyRoom(Location file) {
    Optional<BidsName> name = FoundRecording.bidsName(file);
    if (name.isPresent()) {
      return name.get().has("sub", "emptyroom")
          || (name.get().suffix().equals("meg")
              && name.get().get("task").orElse("").matches("(?i)noise|emptyroom"));
    }
    return FolderContents.extension(file).matches("fif|ds")
        && (contents.path(file).matches("(?i).*(empty.?room|(?<![a-z])erm(?![a-z])).*")
            || (file.fileName().matches("(?i).*(?<![a-z])noise(?![a-z]).*") && !isWanted(file)));
  }

  private static boolean isRaw(Location file) {
    return FoundRecording.bidsName(file)
        .filter(name -> name.suffix().matches("eeg|meg"))
        .isPresent();
  }

  private static boolean isMatlab(Location file) {
    return FolderContents.extension(file).equals("mat");
  }

  private String some(Collection<Location> files) {
    return Words.some(files.stream().map(contents::path).toList());
  }
}
