package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.job.links.LinksJob;
import crosstalk.run.Run;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk links}. */
@Command(
    name = "links",
    description = "Find the few connections that explain the lagged coupling, each with a p-value.",
    footer = "  crosstalk links --cohort cohort.tsv --band alpha=8:13 beta=13:30 --out links")
final class LinksCommand extends CohortCommand {
  @Mixin private ChannelOptions channels;
  @Mixin private EpochOptions recordings;

  @Option(
      names = "--atlas",
      paramLabel = "NAME|FILE",
      order = 10,
      description =
          "Names the ends: an annotation, or a NIfTI atlas in MNI space (default: aparc; none for"
              + " sources in a volume).")
  private @Nullable String atlas;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      order = 18,
      description =
          "Use no more of each recording than its first so many usable seconds (default: all).")
  private @Nullable Double seconds;

  @Mixin private LinkOptions links;

  @Override
  protected Consumer<Run> prepare() {
    double most =
        seconds == null ? Double.POSITIVE_INFINITY : Ranges.require("--seconds", seconds, 1, 1e6);
    LinksJob.Settings settings =
        new LinksJob.Settings(
            Optional.ofNullable(atlas),
            links.search(recordings.bands(), most, recordings.blockSeconds()),
            channels.types(),
            recordings.epoching(),
            recordings.bads(),
            recordings.corrections());
    LinksJob.Plan plan =
        settings.plan(Cohort.read(cohort.table(), RecordedFiles.COLUMNS), cohort.anatomy());
    return run -> LinksJob.run(run, plan);
  }
}
