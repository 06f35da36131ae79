package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFinder;
import crosstalk.inverse.InverseSettings;
import crosstalk.leakage.Study;
import crosstalk.storage.Location;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The cohort table and the anatomy. */
final class CohortOptions {
  @Option(
      names = "--cohort",
      required = true,
      paramLabel = "FILE",
      order = 1,
      description =
          "The table of subjects and their files, such as forward and covariance. Paths are"
              + " relative to it.")
  private String table = "";

  @Option(
      names = "--subjects-dir",
      paramLabel = "DIR",
      order = 20,
      description =
          "FreeSurfer's subjects (default: subjects/ beside the table, then $SUBJECTS_DIR).")
  private @Nullable String subjectsDir;

  @Option(
      names = "--template",
      paramLabel = "NAME",
      order = 21,
      description = "The subject on which the cohort meets (default: fsaverage5, then fsaverage).")
  private @Nullable String template;

  boolean isGiven() {
    return !table.isEmpty();
  }

  /** Takes a generated cohort, which brings its own anatomy. */
  void standIn(Location generated) {
    table = generated.absolute();
    subjectsDir = null;
    template = null;
  }

  Location table() {
    return Location.of(table);
  }

  SubjectsFolder subjects() {
    return SubjectsFolder.find(
        Optional.ofNullable(subjectsDir).map(Location::of),
        table(),
        Optional.ofNullable(System.getenv("SUBJECTS_DIR")));
  }

  TemplateFiles template(SubjectsFolder subjects) {
    return subjects.template(Optional.ofNullable(template));
  }

  HeadFinder finder(SubjectsFolder subjects, ForwardSettings settings) {
    return new HeadFinder(subjects, Optional.ofNullable(template), settings);
  }

  Study study(InverseSettings inverse) {
    Cohort cohort = Cohort.read(table(), SubjectFiles.COLUMNS);
    SubjectsFolder subjects = subjects();
    return new Study(cohort, subjects, template(subjects), inverse);
  }
}
