package crosstalk.heads;

import crosstalk.anatomy.Both;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.electrodes.ElectrodeFile;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.template.TemplateFetch;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a subject's files, from its row and by FreeSurfer's and MNE's usual names.
 *
 * @param template that of {@code --template}
 * @param adapts whether the template replaces an MRI that has no transform; if not, it is refused
 */
public record HeadFinder(
    SubjectsFolder subjects, Optional<String> template, ForwardSettings settings, boolean adapts) {
  private static final String LAYER = "inner_skull|outer_skull|outer_skin";

  /** Stops at the first file that is needed and not there, without opening any. */
  public HeadFiles find(Cohort cohort, Cohort.Member member) {
    Map<Role, Location> files = new EnumMap<>(Role.class);
    settings.files().forEach(input -> files.put(input.role(), input.file()));
    findSensors(cohort, member, files);
    cohort.find(member, "trans").ifPresent(file -> files.put(Role.TRANS, file));
    String anatomy = files.containsKey(Role.TRANS) ? member.anatomy() : templateFor(cohort, member);
    Location bem =
        needsSurfaces(member) ? subjects.bem(anatomy) : subjects.subject(anatomy).resolve("bem");
    cohort
        .find(member, "bem")
        .filter(given -> !passesOverMri(member))
        .ifPresentOrElse(given -> findGivenBem(given, files), () -> findBem(bem, files));
    Stream.of("head", "head-sparse", "head-medium", "head-dense")
        .flatMap(kind -> named(bem, ".*-" + kind + "\\.fif").stream())
        .findFirst()
        .ifPresent(file -> files.put(Role.HEAD, file));
    if (!files.containsKey(Role.TRANS)) {
      Optional<Location> fiducials = named(bem, ".*-fiducials\\.fif");
      if (fiducials.isEmpty()) {
        throw InputException.in(
            bem.name(),
            "holds no *-fiducials.fif, which fitting the template needs",
            "Copy bem/ from the fsaverage that mne.datasets.fetch_fsaverage downloads.");
      }
      files.put(Role.FIDUCIALS, fiducials.get());
    }
    if (settings.model() != HeadModelKind.SPHERE
        && Stream.of(Role.BEM, Role.FOUND_BEM, Role.INNER_SKULL).noneMatch(files::containsKey)) {
      throw InputException.in(
          bem.name(),
          "holds neither a *-bem.fif file nor inner_skull.surf, and the table gives no bem",
          "Make the surfaces with 'mne watershed_bem', name them in the column bem, or use --model"
              + " sphere. Check --subjects-dir and the column anatomy too.");
    }
    findSources(anatomy, files);
    List<HeadFiles.Input> inputs = new ArrayList<>();
    files.forEach((role, file) -> inputs.add(new HeadFiles.Input(role, file)));
    for (HeadFiles.Input input : inputs) {
      if (input.role() != Role.INFO || !input.file().isFolder()) { // some formats are folders
        input.file().requireFile();
      }
    }
    return new HeadFiles(
        anatomy,
        inputs,
        cohort.find(member, "info").filter(HeadFinder::isHeader).isPresent(),
        RecordedFiles.bads(cohort, member, List.of()));
  }

  /**
   * Whether a row needs one of FreeSurfer's averages, or its skull and scalp, and it is missing
   * here but would come with fetching fsaverage.
   */
  public boolean lacksTemplate(Cohort cohort) {
    return cohort.members().stream()
        .flatMap(
            member ->
                averageOf(member).stream().map(name -> Map.entry(name, needsSurfaces(member))))
        .distinct()
        .anyMatch(
            need ->
                subjects.subject(need.getKey()).isFolder()
                    ? need.getValue() && subjects.bem(need.getKey()).list().isEmpty()
                    : need.getKey().equals(TemplateFetch.NAME));
  }

  /** Whether the row has an MRI that goes unused, for want of a transform. */
  public boolean passesOverMri(Cohort.Member member) {
    return adapts && member.cell("trans").isEmpty() && !namesTemplate(member) && hasMri(member);
  }

  /** The same, for a cohort that turned out to have no EEG: MEG needs only the inner skull. */
  public HeadFinder forMegAlone() {
    return adapts && settings.model() == HeadModelKind.BEM && settings.conductivities().isEmpty()
        ? new HeadFinder(subjects, template, settings.withConductivities(List.of(0.3)), true)
        : this;
  }

  private Optional<String> averageOf(Cohort.Member member) {
    boolean stated =
        member.cell("trans").isPresent() || namesTemplate(member) || (hasMri(member) && !adapts);
    return Optional.of(
            stated
                ? member.anatomy()
                : subjects.findTemplate(template).or(() -> template).orElse(TemplateFetch.NAME))
        .filter(SubjectsFolder::isAverage);
  }

  private boolean needsSurfaces(Cohort.Member member) {
    return member.cell("trans").isEmpty()
        || (settings.model() != HeadModelKind.SPHERE && member.cell("bem").isEmpty());
  }

  private boolean namesTemplate(Cohort.Member member) {
    return member.anatomy().startsWith("fsaverage")
        || template.equals(Optional.of(member.anatomy()))
        || subjects.chosen().contains(subjects.subject(member.anatomy()));
  }

  private boolean hasMri(Cohort.Member member) {
    return member.cell("anatomy").isPresent()
        || member.cell("bem").isPresent()
        || subjects.folder().resolve(member.anatomy()).isFolder();
  }

  private static void findSensors(Cohort cohort, Cohort.Member member, Map<Role, Location> files) {
    cohort
        .find(member, "info")
        .or(() -> cohort.find(member, "recording"))
        .ifPresent(file -> files.put(Role.INFO, file));
    cohort.find(member, "electrodes").ifPresent(file -> files.put(Role.ELECTRODES, file));
    Optional.ofNullable(files.get(Role.ELECTRODES))
        .flatMap(ElectrodeFile::sidecar)
        .ifPresent(file -> files.put(Role.COORDSYSTEM, file));
    if (!files.containsKey(Role.INFO) && !files.containsKey(Role.ELECTRODES)) {
      throw InputException.in(
          cohort.table().name(),
          "gives no info or recording on line " + member.line(),
          "In a column named recording, give the recording, or in one named info any FIF file of"
              + " it; for EEG, a layout in a column named electrodes or in --electrodes will do.");
    }
  }

  /**
   * A row without a transform is fitted to a template, unless it has an MRI that would then go
   * unused.
   */
  private String templateFor(Cohort cohort, Cohort.Member member) {
    if (namesTemplate(member)) {
      return member.anatomy();
    }
    if (hasMri(member) && !adapts) {
      throw InputException.in(
          cohort.table().name(),
          Words.format(
              "gives no trans on line %d, to say where the head lies in the MRI of %s",
              member.line(), Words.quote(member.anatomy())),
          "In a column named trans, give the -trans.fif file that 'mne coreg' saved. To fit the"
              + " template instead, give its name in the column anatomy.");
    }
    return subjects.templateName(template);
  }

  private void findSources(String anatomy, Map<Role, Location> files) {
    Both<Location> white = subjects.surfaces(anatomy, "white");
    if (settings.isVolume()) {
      if (white.left().exists()) {
        files.put(Role.LH_WHITE, white.left());
      }
      Location atlas = files.get(Role.ATLAS);
      if (atlas != null) {
        VolumeFiles.labelTable(atlas).ifPresent(file -> files.put(Role.ATLAS_LABELS, file));
        VolumeFiles.talairach(subjects, anatomy).ifPresent(file -> files.put(Role.TALAIRACH, file));
      }
      return;
    }
    files.put(Role.LH_WHITE, SubjectsFolder.required(white.left()));
    files.put(Role.RH_WHITE, SubjectsFolder.required(white.right()));
    if (settings.spacing().needsSphere()) {
      Both<Location> spheres = subjects.surfaces(anatomy, "sphere").map(SubjectsFolder::required);
      files.put(Role.LH_SPHERE, spheres.left());
      files.put(Role.RH_SPHERE, spheres.right());
    }
  }

  private static void findGivenBem(Location given, Map<Role, Location> files) {
    if (given.isFolder()) {
      if (!findBem(given, files)) {
        throw InputException.in(
            given.name(),
            "holds neither a *-bem.fif file nor inner_skull.surf",
            "In the column bem, give such a file, or the folder that it lies in.");
      }
    } else if (!isFif(given) && Pattern.compile(LAYER).matcher(given.fileName()).find()) {
      given.requireFile();
      findLayers(given, files);
    } else {
      files.put(isFif(given) ? Role.BEM : Role.INNER_SKULL, given);
    }
  }

  /**
   * Three layers before one, FIF before FreeSurfer's files, and 5,120 triangles before other sizes.
   */
  private static boolean findBem(Location folder, Map<Role, Location> files) {
    String fif = "bem(-sol)?\\.fif(\\.gz)?";
    Optional<Location> three =
        named(folder, ".*-5120-5120-5120-" + fif, ".*-\\d+-\\d+-\\d+-" + fif);
    Optional<Location> loose =
        named(folder, "inner_skull\\.surf", ".*inner_skull(\\.surf|_surface)");
    if (three.isEmpty() && loose.isPresent()) {
      findLayers(loose.get(), files);
      return true;
    }
    three.or(() -> named(folder, ".*" + fif)).ifPresent(file -> files.put(Role.FOUND_BEM, file));
    return files.containsKey(Role.FOUND_BEM);
  }

  private static void findLayers(Location one, Map<Role, Location> files) {
    for (Role role : List.of(Role.INNER_SKULL, Role.OUTER_SKULL, Role.OUTER_SKIN)) {
      Location file = one.parent().resolve(one.fileName().replaceFirst(LAYER, role.label()));
      if (role == Role.INNER_SKULL || file.exists()) {
        files.put(role, file);
      }
    }
  }

  /** The first file whose name fits the first pattern that any name fits. */
  private static Optional<Location> named(Location folder, String... patterns) {
    List<Location> files = folder.list();
    return Stream.of(patterns)
        .flatMap(pattern -> files.stream().filter(file -> file.fileName().matches(pattern)))
        .filter(file -> !file.fileName().startsWith("."))
        .findFirst();
  }

  /** A FIF file may have any name. */
  private static boolean isHeader(Location file) {
    return isFif(file) || !OpenRecording.isRecording(file);
  }

  static boolean isFif(Location file) {
    return file.fileName().matches("(?i).*\\.fif(\\.gz)?");
  }
}
