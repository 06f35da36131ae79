package crosstalk.cli;

import crosstalk.job.resolution.ResolutionJob;
import crosstalk.leakage.Study;
import crosstalk.run.Run;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Command;

/** {@code crosstalk resolution}. */
@Command(
    name = "resolution",
    description = "Map localisation error, spread and amplitude over the cortex.",
    footer = "  crosstalk resolution --cohort cohort.tsv --method sLORETA --out maps")
final class ResolutionCommand extends StudyCommand {
  @Override
  ToIntFunction<Run> prepare(Study study) {
    return run -> ResolutionJob.run(run, study);
  }
}
