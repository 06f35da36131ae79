package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.run.Run;
import crosstalk.storage.Location;
import crosstalk.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk connectivity}. */
@Command(
    name = "connectivity",
    description = "Estimate networks from recordings, with leakage beside each connection.",
    footer = {
      "  crosstalk connectivity --cohort cohort.tsv --out networks --atlas aparc \\",
      "      --measure plv ciplv --band alpha=8:13 beta=13:30 --epoch-length 5"
    })
final class ConnectivityCommand extends JobCommand {
  @Mixin private CohortOptions cohort;
  @Mixin private NetworkOptions networks;
  @Mixin private InverseOptions inverse;
  @Mixin private RunOptions runOptions;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 2,
      description = "The folder for the results.")
  private String out = "";

  @Override
  int run(Terminal terminal) {
    Cohort table = Cohort.read(cohort.table(), RecordedFiles.COLUMNS);
    SubjectsFolder subjects = cohort.subjects();
    ConnectivityJob.Plan plan =
        networks.plan(
            table,
            subjects,
            () -> cohort.template(subjects),
            inverse.forConnectivity(),
            runOptions.seed());
    try (Run run = runOptions.start("connectivity", Location.of(out), terminal)) {
      return ConnectivityJob.run(run, plan);
    }
  }
}
