package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.run.Run;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code crosstalk connectivity}. */
@Command(
    name = "connectivity",
    description = "Estimate networks from recordings, with leakage beside each connection.",
    footer = {
      "  crosstalk connectivity --cohort cohort.tsv --out networks --atlas aparc \\",
      "      --measure plv ciplv --band alpha=8:13 beta=13:30 --epoch-length 5"
    })
final class ConnectivityCommand extends CohortCommand {
  @Mixin private NetworkOptions networks;
  @Mixin private InverseOptions inverse;

  @Override
  protected Consumer<Run> prepare() {
    Cohort table = Cohort.read(cohort.table(), RecordedFiles.COLUMNS);
    ConnectivityJob.Plan plan =
        networks
            .settings(NetworkSettings.Defaults.USUAL, inverse, runOptions.seed())
            .plan(table, cohort.anatomy());
    return run -> ConnectivityJob.run(run, plan);
  }
}
