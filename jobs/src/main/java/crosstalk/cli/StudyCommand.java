package crosstalk.cli;

import crosstalk.leakage.Study;
import crosstalk.run.Run;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Mixin;

/** A job on a cohort's resolution matrices. */
abstract class StudyCommand extends CohortCommand {
  @Mixin private InverseOptions inverse;

  /** Checks the job's own options, and gives the job. */
  abstract ToIntFunction<Run> prepare(Study study);

  @Override
  final ToIntFunction<Run> prepare() {
    return prepare(cohort.study(inverse.settings()));
  }
}
