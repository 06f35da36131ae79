package crosstalk.cohort;

import crosstalk.anatomy.Both;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.template.TemplatePlaces;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * FreeSurfer's {@code SUBJECTS_DIR}, and where a template may lie if it is not in there.
 *
 * @param chosen the template's own folder, if the user gave that; else none
 * @param elsewhere other folders of subjects, in which only FreeSurfer's averages are looked for
 */
public record SubjectsFolder(Location folder, List<Location> chosen, List<Location> elsewhere)
    implements Serializable {
  /** The column in which a table may name the folder, as those of the forward job do. */
  public static final String COLUMN = "subjects_dir";

  private static final List<String> USUAL = List.of("fsaverage5", "fsaverage");

  /** That folder alone. */
  public SubjectsFolder(Location folder) {
    this(folder, List.of(), List.of());
  }

  /** A folder of subjects or a template's own, with the usual places of templates behind it. */
  public static SubjectsFolder at(Location folder, TemplatePlaces places) {
    return isSubject(folder)
        ? new SubjectsFolder(folder.parent(), List.of(folder), places.all())
        : new SubjectsFolder(folder, List.of(), places.all());
  }

  /**
   * The given folder, else the one that the table names, else {@code subjects/} beside the table,
   * else that of the environment. A cohort without MRIs needs none.
   */
  public static SubjectsFolder find(
      Optional<Location> given, Location table, TemplatePlaces places) {
    Location beside = table.parent().resolve("subjects");
    Optional<Cohort> cohort =
        Optional.of(table)
            .filter(file -> given.isEmpty() && file.exists())
            .map(file -> Cohort.read(file, List.of()));
    Optional<Location> stated = given.or(() -> cohort.flatMap(SubjectsFolder::named));
    Location folder =
        stated
            .or(() -> Optional.of(beside).filter(Location::isFolder))
            .or(() -> places.subjectsDir().map(Location::of))
            .orElse(beside);
    if (!folder.isFolder()
        && (stated.isPresent() || cohort.map(SubjectsFolder::hasMris).orElse(true))) {
      throw InputException.in(
          folder.name(),
          "is no folder, and FreeSurfer's subjects should be there",
          "Name their folder with --subjects-dir, or set SUBJECTS_DIR.");
    }
    return at(folder, places);
  }

  /** Whether it is the name of one of FreeSurfer's averages, which all lie in one space. */
  public static boolean isAverage(String subject) {
    return subject.matches("fsaverage\\d?");
  }

  /** With a template that is given by its folder; the same if the text is no such path. */
  public SubjectsFolder choosing(String template) {
    return isPath(template) && isSubject(Location.of(template))
        ? new SubjectsFolder(folder, List.of(Location.of(template)), elsewhere)
        : this;
  }

  /** A subject's own folder. It need not exist. */
  public Location subject(String name) {
    Stream<Location> given = chosen.stream().filter(template -> template.fileName().equals(name));
    Stream<Location> averages =
        everywhere()
            .filter(place -> isAverage(name))
            .map(place -> place.resolve(name))
            .filter(Location::isFolder);
    return Stream.concat(given, averages).findFirst().orElseGet(() -> folder.resolve(name));
  }

  /**
   * The folder with a subject's skull and scalp. FreeSurfer ships its averages without, so one that
   * has none takes another's.
   */
  public Location bem(String name) {
    Location own = subject(name).resolve("bem");
    return !isAverage(name) || !own.list().isEmpty()
        ? own
        : everywhere()
            .flatMap(place -> USUAL.stream().map(other -> place.resolve(other).resolve("bem")))
            .filter(bem -> !bem.list().isEmpty())
            .findFirst()
            .orElse(own);
  }

  /** What a table should name, so that later jobs find these subjects. */
  public Location holding(Set<String> names) {
    if (names.size() > 1) {
      return folder;
    }
    Location only = subject(names.iterator().next());
    if (chosen.contains(only)) {
      return only;
    }
    return only.below(folder).isPresent() || !isAverage(only.fileName()) ? folder : only.parent();
  }

  /** The given subject, else fsaverage5, else fsaverage. */
  public TemplateFiles template(Optional<String> given) {
    return new TemplateFiles(this, templateName(given));
  }

  public String templateName(Optional<String> given) {
    Optional<String> found = findTemplate(given);
    if (found.isEmpty()) {
      throw InputException.in(
          folder.name(),
          "holds no template " + given.orElse(String.join(" or ", USUAL)),
          "Copy or link it there from $FREESURFER_HOME/subjects, or give --template"
              + " another's name or folder. Without that option, fsaverage is fetched.");
    }
    return found.get();
  }

  /** Empty if it lies nowhere. */
  public Optional<String> findTemplate(Optional<String> given) {
    if (!chosen.isEmpty()
        && given.map(text -> isPath(text) && chosen.contains(Location.of(text))).orElse(true)) {
      return Optional.of(chosen.get(0).fileName());
    }
    return given.isPresent()
        ? given.filter(name -> subject(name).isFolder())
        : everywhere()
            .flatMap(place -> USUAL.stream().filter(name -> place.resolve(name).isFolder()))
            .findFirst();
  }

  public Both<Location> surfaces(String subject, String kind) {
    return Both.of(side -> subject(subject).resolve("surf/" + side.tag() + "." + kind));
  }

  /** One of a FreeSurfer subject's files, which must be there. */
  public static Location required(Location file) {
    if (!file.exists()) {
      throw InputException.in(
          file.name(),
          "does not exist",
          "Check --subjects-dir. If FreeSurfer knows the subject by another name, give that in a"
              + " column named anatomy.");
    }
    return file;
  }

  private Stream<Location> everywhere() {
    return Stream.concat(Stream.of(folder), elsewhere.stream());
  }

  private static boolean isPath(String template) {
    return template.contains("/") || template.contains("\\") || template.equals(".");
  }

  private static boolean isSubject(Location folder) {
    return folder.isFolder() && folder.resolve("surf/lh.white").exists();
  }

  private static boolean hasMris(Cohort cohort) {
    return cohort.members().stream()
        .filter(member -> !isAverage(member.anatomy()))
        .flatMap(member -> Stream.of("forward", "trans", "anatomy").map(member::cell))
        .anyMatch(Optional::isPresent);
  }

  private static Optional<Location> named(Cohort cohort) {
    List<Location> folders =
        cohort.members().stream().flatMap(member -> cohort.find(member, COLUMN).stream()).toList();
    if (folders.stream().map(Location::uri).distinct().count() > 1) {
      throw InputException.in(
          cohort.table().name(),
          "names several folders in its column " + COLUMN,
          "Link all subjects into one folder, and give that with --subjects-dir.");
    }
    return folders.stream().findFirst();
  }
}
