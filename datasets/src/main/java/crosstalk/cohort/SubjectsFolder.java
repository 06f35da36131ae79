package crosstalk.cohort;

import crosstalk.anatomy.Both;
import crosstalk.fault.InputException;
import crosstalk.storage.Location;
import java.util.List;
import java.util.Optional;

/** FreeSurfer's {@code SUBJECTS_DIR}. */
public record SubjectsFolder(Location folder) {
  /** The given folder, else {@code subjects/} beside the table, else that of the environment. */
  public static SubjectsFolder find(
      Optional<Location> given, Location table, Optional<String> environment) {
    Location beside = table.parent().resolve("subjects");
    Location folder =
        given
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
    List<String> names = given.map(List::of).orElse(List.of("fsaverage5", "fsaverage"));
    String name =
        names.stream()
            .filter(candidate -> folder.resolve(candidate).isFolder())
            .findFirst()
            .orElseThrow(
                () ->
                    InputException.in(
                        folder.name(),
                        "holds no template " + String.join(" or ", names),
                        "Copy or link it there from $FREESURFER_HOME/subjects, or name another with"
                            + " --template."));
    return new TemplateFiles(this, name);
  }

  public Both<Location> surfaces(String subject, String kind) {
    return Both.of(side -> folder.resolve(subject).resolve("surf/" + side.tag() + "." + kind));
  }
}
