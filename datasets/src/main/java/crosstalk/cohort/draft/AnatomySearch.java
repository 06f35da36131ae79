package crosstalk.cohort.draft;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.PersonNames;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import java.util.ArrayList;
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
    List<Location> files = new ArrayList<>(contents.named(TRANS));
    if (!anatomies.isEmpty()) {
      files.addAll(new FolderContents(derivatives, name -> false).named(TRANS));
    }
    files.removeAll(Set.copyOf(recordings.stream().map(FoundRecording::file).toList()));
    transforms = new FileOwners(files, recordings, contents);
    skulls = new FileOwners(contents.named(BEM), recordings, contents);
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
            .or(() -> transform(recording, folder).map(Location::absolute));
    Map<String, String> found = new LinkedHashMap<>();
    if (folder.isPresent() && trans.isPresent()) {
      found.put("anatomy", anatomy.orElseThrow());
      found.put("trans", trans.get());
      Location bem = folder.get().resolve("bem");
      Optional.of(bem)
          .filter(
              within -> !FolderContents.named(within.list(), BEM + "|.*inner_skull.*").isEmpty())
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

  /** The person's own file, or else one within the folder of their MRI. */
  private Optional<Location> transform(FoundRecording recording, Optional<Location> mri) {
    Optional<Location> own = transforms.of(recording, notes);
    if (own.isPresent() || mri.isEmpty()) {
      return own;
    }
    Location anatomy = mri.get();
    List<Location> files = new ArrayList<>();
    for (Location folder :
        List.of(anatomy, anatomy.resolve("bem"), anatomy.resolve("mri/transforms"))) {
      files.addAll(FolderContents.named(folder.list(), TRANS));
    }
    return FileOwners.nearest(files, recording, notes);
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
}
