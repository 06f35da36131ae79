package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.run.Run;
import crosstalk.run.terminal.Terminal;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A job that writes to a folder. */
public abstract class RunCommand extends JobCommand {
  @Mixin protected RunOptions runOptions;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 2,
      description = "The folder for the results.")
  private String out = "";

  /** Reads and checks what it can before anything is written, and gives the job. */
  protected abstract Consumer<Run> prepare();

  protected Location out() {
    return Location.of(out);
  }

  /** Refuses a table that lies where the job will write its own, of this name. */
  void requireKept(Cohort cohort, String written, String remedy) {
    if (out().resolve(written).uri().equals(cohort.table().uri())) {
      throw InputException.in(
          cohort.table().name(), "would be replaced by the table that this job writes", remedy);
    }
  }

  @Override
  int run(Terminal terminal) {
    Consumer<Run> job = prepare();
    try (Run run = runOptions.start(name(), out(), terminal)) {
      job.accept(run);
      return run.badSubjects().exitStatus();
    }
  }
}
