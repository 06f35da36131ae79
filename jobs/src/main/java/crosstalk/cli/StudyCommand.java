package crosstalk.cli;

import crosstalk.leakage.Study;
import crosstalk.run.Run;
import crosstalk.storage.Location;
import crosstalk.terminal.Terminal;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A job that inverts a cohort and writes to a folder. */
abstract class StudyCommand extends JobCommand {
  @Mixin private CohortOptions cohort;
  @Mixin private InverseOptions inverse;
  @Mixin private RunOptions runOptions;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 2,
      description = "The folder for the results.")
  private String out = "";

  /** Checks the job's own options, before anything is written, and gives the job. */
  abstract ToIntFunction<Run> prepare(Study study);

  @Override
  final int run(Terminal terminal) {
    ToIntFunction<Run> job = prepare(cohort.study(inverse.settings()));
    try (Run run =
        runOptions.start(
            getClass().getAnnotation(Command.class).name(), Location.of(out), terminal)) {
      return job.applyAsInt(run);
    }
  }
}
