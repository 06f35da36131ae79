package crosstalk.cli;

import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.parcellation.Rules;
import crosstalk.parcellation.SplitBasis;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code crosstalk evaluate}. */
@Command(
    name = "evaluate",
    description = "Measure how any atlas leaks, Crosstalk's own parcels included.",
    footer = "  crosstalk evaluate --cohort new.tsv --atlas results/rg/lh.rg.annot --out new")
final class EvaluateCommand extends CohortCommand {
  @Mixin private InverseOptions inverse;
  @Mixin private AtlasOptions atlases;

  @Override
  protected Consumer<Run> prepare() {
    InversionPlan inversion = cohort.inversion(inverse.settings());
    ParcellateJob.Plan plan =
        atlases.plan(inversion.templateFiles(), Set.of(), Rules.PAPER, 0, SplitBasis.CTF);
    return run -> ParcellateJob.run(run, inversion, plan, Optional.empty());
  }
}
