package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.filesystem.Location;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFinder;
import crosstalk.inverse.InverseSettings;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.template.TemplateFetch;
import crosstalk.template.TemplatePlaces;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The cohort table and the anatomy. */
public final class CohortOptions {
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
      paramLabel = "NAME|DIR",
      order = 21,
      description =
          "The subject on which the cohort meets, and which stands in for an MRI (default:"
              + " fsaverage5, then fsaverage; found where FreeSurfer and MNE-Python keep it, or"
              + " else fetched).")
  private @Nullable String template;

  @Option(
      names = "--offline",
      order = 22,
      description = "Never fetch the template; so does $CROSSTALK_OFFLINE.")
  private boolean offline;

  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private CommandLine.Model.CommandSpec spec;

  boolean isGiven() {
    return !table.isEmpty();
  }

  /** Takes a generated cohort, which brings its own anatomy. */
  void standIn(Location generated) {
    table = generated.absolute();
    subjectsDir = null;
    template = null;
  }

  public Location table() {
    return Location.of(table);
  }

  /** That of {@code --subjects-dir}. */
  Optional<Location> givenSubjects() {
    return Optional.ofNullable(subjectsDir).map(Location::of);
  }

  public SubjectsFolder subjects() {
    SubjectsFolder found =
        SubjectsFolder.find(givenSubjects(), table(), TemplatePlaces.ofThisUser());
    return template == null ? found : found.choosing(template);
  }

  /** Fetches it if it lies nowhere. */
  public TemplateFiles template(SubjectsFolder subjects) {
    Optional<String> given = Optional.ofNullable(template);
    if (subjects.findTemplate(given).isEmpty()
        && given.orElse(TemplateFetch.NAME).equals(TemplateFetch.NAME)) {
      fetch(
          subjects.folder().name()
              + " holds no template fsaverage5 or fsaverage, nor does any usual place");
    }
    return subjects.template(given);
  }

  /** Fetches the template if a row needs it and it lies nowhere. */
  public HeadFinder finder(SubjectsFolder subjects, ForwardSettings settings, boolean adapts) {
    HeadFinder finder = finderAtHand(subjects, settings, adapts);
    if (finder.lacksTemplate(Cohort.read(table(), List.of()))) {
      fetch("No template with a skull and a scalp was found, for the subjects without an MRI");
    }
    return finder;
  }

  /** With what is on this machine. */
  public HeadFinder finderAtHand(
      SubjectsFolder subjects, ForwardSettings settings, boolean adapts) {
    return new HeadFinder(subjects, Optional.ofNullable(template), settings, adapts);
  }

  private void fetch(String need) {
    try (FetchProgress progress = new FetchProgress(JobCommand.terminal(spec))) {
      new TemplateFetch(
              TemplateFetch.PUBLISHED,
              TemplatePlaces.ofThisUser().cache(),
              offline || TemplatePlaces.isOffline(),
              progress)
          .run(need);
    }
  }

  public InversionPlan inversion(InverseSettings inverse) {
    Cohort cohort = Cohort.read(table(), SubjectFiles.COLUMNS);
    SubjectsFolder subjects = subjects();
    return new InversionPlan(cohort, subjects, template(subjects), inverse);
  }
}
