package crosstalk.cohort;

import crosstalk.anatomy.Both;
import crosstalk.fault.InputException;
import crosstalk.storage.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** FreeSurfer's {@code SUBJECTS_DIR}. */
public record SubjectsFolder(Location folder) implements Serializable {
  /** The column in which a table may name the folder, as those of the forward job do. */
  public static final String COLUMN = "subjects_dir";

  /**
   * The given folder, else the one that the table names, else {@code subjects/} beside the table,
   * else that of the environment.
   */
  public static SubjectsFolder find(
      Optional<Location> given, Location table, Optional<String> environment) {
    Location beside = table.parent().resolve("subjects");
    Location folder =
        given
            .or(() -> named(table))
            .or(() -> Optional.of(beside).filter(Location::isFolder))
            .or(() -> environment.filter(path -> !path.isBlank()).map(Location::of))
            .orElse(beside);
    if (!folder.isFolder()) {
      throw InputException.in(
          folder.name(),
          "is no folder, and FreeSurfer's subjects should be there",
          "Name their folder with --subjects-dir, or set SUBJECTS_DIR.");
    }
    return new SubjectsFolder(folder);
  }

  /** The given subject, else fsaverage5, else fsaverage. */
  public TemplateFiles template(Optional<String> given) {
    return new TemplateFiles(this, templateName(given));
  }

  public String templateName(Optional<String> given) {
    List<String> names = given.map(List::of).orElse(List.of("fsaverage5", "fsaverage"));
    return names.stream()
        .filter(candidate -> folder.resolve(candidate).isFolder())
        .findFirst()
        .orElseThrow(
            () ->
                InputException.in(
                    folder.name(),
                    "holds no template " + String.join(" or ", names),
                    "Copy or link it there from $FREESURFER_HOME/subjects, or name another with"
                        + " --template."));
  }

  public Both<Location> surfaces(String subject, String kind) {
    return Both.of(side -> folder.resolve(subject).resolve("surf/" + side.tag() + "." + kind));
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

  private static Optional<Location> named(Location table) {
    if (!table.exists()) {
      return Optional.empty();
    }
    Cohort cohort = Cohort.read(table, List.of());
    List<Location> folders =
        cohort.members().stream().flatMap(member -> cohort.find(member, COLUMN).stream()).toList();
    if (folders.stream().map(Location::uri).distinct().count() > 1) {
      throw InputException.in(
          table.name(),
          "names several folders in its column " + COLUMN,
          "Link all subjects into one folder, and give that with --subjects-dir.");
    }
    return folders.stream().findFirst();
  }
}
