package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.job.activity.ActivityJob;
import crosstalk.rhythms.FitRange;
import crosstalk.run.AnatomyLookup;
import crosstalk.run.Run;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Estimation;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk activity}. */
@Command(
    name = "activity",
    description =
        "Estimate each parcel's and sensor's spectrum, with its background and its peaks.",
    footer = "  crosstalk activity --cohort cohort.tsv --atlas aparc --out activity")
final class ActivityCommand extends CohortCommand {
  @Mixin private SourceOptions sources;
  @Mixin private EventOptions recordings;
  @Mixin private InverseOptions inverse;
  @Mixin private FitOptions fit;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      order = 15,
      description = "Use the first N usable epochs of each recording (default: all).")
  private @Nullable String epochs;

  @Override
  protected Consumer<Run> prepare() {
    Estimation estimation =
        sources.estimation(
            inverse.forConnectivity(),
            recordings,
            NetworkOptions.count("--epochs", epochs, "all").orElse(0));
    Optional<FitRange> range = fit.range();
    Cohort table = Cohort.read(cohort.table(), RecordedFiles.COLUMNS);
    AnatomyLookup anatomy = cohort.anatomy();
    SubjectsFolder subjects = anatomy.subjects(table.table());
    ChosenAtlas atlas = sources.parcels(List.of()).read(() -> anatomy.template(subjects));
    ActivityJob.Plan plan =
        new ActivityJob.Plan(table, subjects, atlas, estimation, range, recordings.corrections());
    return run -> ActivityJob.run(run, plan);
  }
}
