package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.filesystem.Location;
import crosstalk.job.clean.CleanJob;
import crosstalk.run.Run;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk clean}. */
@Command(
    name = "clean",
    description = {
      "Find bad channels, bad spans, blinks, saccades and heartbeats.",
      "",
      "The table needs subject and recording. Rows of one person and session share bad channels"
          + " and projectors. No recording is changed or copied: give the cohort.tsv that this"
          + " writes to the other jobs, and edit decisions.tsv to overrule it."
    },
    footer = "  crosstalk clean --cohort recordings.tsv --out cleaned")
final class CleanCommand extends RunCommand {
  @Option(
      names = "--cohort",
      required = true,
      paramLabel = "FILE",
      order = 1,
      description = "The table of subjects and their recordings. Paths are relative to it.")
  private String table = "";

  @Mixin private CleanOptions cleaning;

  @Override
  protected Consumer<Run> prepare() {
    CleanJob.Settings settings = cleaning.settings();
    Cohort cohort = Cohort.read(Location.of(table), List.of());
    requireKept(
        cohort,
        CleanJob.TABLE,
        "Choose another --out; to clean again, give the table that you gave before.");
    return run -> CleanJob.run(run, cohort, settings);
  }
}
