package crosstalk.cli;

import crosstalk.job.resolution.ResolutionJob;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code crosstalk resolution}. */
@Command(
    name = "resolution",
    description = "Map localisation error, spread and amplitude over the cortex.",
    footer = "  crosstalk resolution --cohort cohort.tsv --method sLORETA --out maps")
final class ResolutionCommand extends CohortCommand {
  @Mixin private InverseOptions inverse;

  @Override
  protected Consumer<Run> prepare() {
    InversionPlan inversion = cohort.inversion(inverse.settings());
    return run -> ResolutionJob.run(run, inversion);
  }
}
