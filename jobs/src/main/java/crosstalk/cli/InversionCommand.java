package crosstalk.cli;

import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;

/** A job on a cohort's resolution matrices. */
abstract class InversionCommand extends CohortCommand {
  @Mixin private InverseOptions inverse;

  /** Checks the job's own options, and gives the job. */
  protected abstract Consumer<Run> prepare(InversionPlan inversion);

  @Override
  protected final Consumer<Run> prepare() {
    return prepare(cohort.inversion(inverse.settings()));
  }
}
