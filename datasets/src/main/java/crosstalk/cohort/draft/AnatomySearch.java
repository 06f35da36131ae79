package crosstalk.cohort.draft;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.PersonNames;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds each person's own MRI, with the transform without which it cannot be used. */
final class AnatomySearch {
  private static final String TRANS = "(?i)(?!.*fsaverage)(.*[-_])?trans\\.fif(\\.gz)?";
  private static final String BEM = "(?i)(?!fsaverage).*[-_]bem(-sol)?\\.fif(\\.gz)?";

  private final Optional<Location> subjects;
  private final List<String> anatomies;
  private final Map<String, String> byPerson;
  private final FileOwners transforms;
  private final FileOwners skulls;
  private final Set<String> notes;
  private final Set<String> withoutTransform = new LinkedHashSet<>();
  private final Set<String> withoutMri = new LinkedHashSet<>();

  /**
   * Without a folder of subjects, it takes the one within the study's folder, or else the usual
   * one.
   */
  AnatomySearch(
      FolderContents contents,
      List<FoundRecording> recordings,
      Optional<Location> given,
      Optional<Location> usual,
      Set<String> notes) {
    this.notes = notes;
    Location derivatives = contents.folder().resolve("derivatives");
    Optional<Location> own =
        Stream.concat(
                derivatives.list().stream()
                    .filter(folder -> folder.fileName().matches("(?i)freesurfer.*"))
                    .flatMap(folder -> Stream.of(folder.resolve("subjects"), folder)),
                Stream.of("subjects", "freesurfer").map(contents.folder()::resolve))
            .filter(folder -> !anatomies(folder).isEmpty())
            .findFirst();
    List<String> persons =
        recordings.stream().flatMap(found -> person(found).stream()).distinct().toList();
    subjects = given.or(() -> own).or(() -> usual);
    anatomies = subjects.map(AnatomySearch::anatomies).orElse(List.of());
    byPerson = PersonNames.match(persons, anatomies);
    if (byPerson.isEmpty()
        && own.isPresent()
        && !own.get().uri().equals(subjects.orElseThrow().uri())) {
      notes.add(
          Words.format(
              "The MRIs in %s are not used, since the subjects' folder is %s. To use them, give"
                  + " their folder with --subjects-dir.",
              own.get().name(), subjects.orElseThrow().name()));
    }
    Set<Location> recorded = Set.copyOf(recordings.stream().map(FoundRecording::file).toList());
    List<Location> files =
        Stream.concat(
                contents.files().stream(),
                anatomies.isEmpty()
                    ? Stream.empty()
                    : new FolderContents(derivatives, name -> false).files().stream())
            .filter(file -> !recorded.contains(file))
            .toList();
    transforms = new FileOwners(named(files, TRANS), recordings, contents);
    skulls = new FileOwners(named(contents.files(), BEM), recordings, contents);
  }

  Optional<Location> subjects() {
    return subjects;
  }

  /**
   * The cells anatomy, trans and bem, as far as they are known.
   *
   * @param cells the row so far, whose own anatomy and trans are kept
   */
  Map<String, String> of(FoundRecording recording, Map<String, String> cells) {
    Optional<String> stated = Optional.ofNullable(cells.get("anatomy")).filter(anatomies::contains);
    Optional<String> anatomy = stated.or(() -> anatomy(recording));
    Optional<Location> folder = anatomy.map(name -> subjects.orElseThrow().resolve(name));
    Optional<String> trans =
        Optional.ofNullable(cells.get("trans"))
            .filter(cell -> !cell.matches("(?i)n/a|"))
            .or(
                () ->
                    transforms
                        .of(recording, notes)
                        .or(() -> folder.flatMap(within -> transformIn(within, recording)))
                        .map(Location::absolute));
    Map<String, String> found = new LinkedHashMap<>();
    if (folder.isPresent() && trans.isPresent()) {
      found.put("anatomy", anatomy.orElseThrow());
      found.put("trans", trans.get());
      Location bem = folder.get().resolve("bem");
      Optional.of(bem)
          .filter(within -> !named(within.list(), BEM + "|.*inner_skull.*").isEmpty())
          .or(() -> skulls.of(recording, notes))
          .ifPresent(file -> found.put("bem", file.absolute()));
    } else if (folder.isPresent()) {
      withoutTransform.add(recording.owner());
      // An empty cell would mean the MRI that has the row's name.
      Stream.of("fsaverage5", "fsaverage")
          .filter(name -> anatomies.contains(cells.get("subject")))
          .filter(name -> subjects.orElseThrow().resolve(name).isFolder())
          .findFirst()
          .ifPresent(name -> found.put("anatomy", name));
    } else if (trans.isPresent() && !cells.containsKey("trans")) {
      withoutMri.add(recording.owner());
    }
    return found;
  }

  /** Notes who has an MRI but no transform, and who a transform but no MRI. */
  void conclude() {
    if (!withoutTransform.isEmpty()) {
      notes.add(
          "The template stands in for the MRI of "
              + Words.some(withoutTransform)
              + ", for want of a transform. Save one from 'mne coreg' beside the recording, as"
              + " *-trans.fif.");
    }
    if (!withoutMri.isEmpty()) {
      notes.add(
          "The template is used for "
              + Words.some(withoutMri)
              + ": there is a transform, but no FreeSurfer subject of that name. Give their folder"
              + " with --subjects-dir.");
    }
  }

  /** The session's MRI, else the person's, else one that the recording's path names. */
  private Optional<String> anatomy(FoundRecording recording) {
    Stream<String> named =
        Arrays.stream(recording.path().split("/", -1))
            .flatMap(FileOwners::beginnings)
            .filter(anatomies::contains);
    Optional<String> longest = named.reduce((a, b) -> b.length() > a.length() ? b : a);
    return longest
        .filter(name -> name.contains("_ses-"))
        .or(() -> person(recording).map(byPerson::get))
        .or(() -> longest);
  }

  private Optional<Location> transformIn(Location anatomy, FoundRecording recording) {
    return FileOwners.nearest(
        named(
            Stream.of(anatomy, anatomy.resolve("bem"), anatomy.resolve("mri/transforms"))
                .flatMap(folder -> folder.list().stream())
                .toList(),
            TRANS),
        recording,
        notes);
  }

  private static Optional<String> person(FoundRecording recording) {
    return Optional.ofNullable(recording.labels().get(Cohort.PERSON));
  }

  private static List<String> anatomies(Location subjects) {
    return subjects.list().stream()
        .filter(folder -> !folder.fileName().startsWith("fsaverage"))
        .filter(folder -> folder.isFolder() && folder.resolve("surf").isFolder())
        .map(Location::fileName)
        .toList();
  }

  private static List<Location> named(List<Location> files, String pattern) {
    return files.stream().filter(file -> file.fileName().matches(pattern)).toList();
  }
}
