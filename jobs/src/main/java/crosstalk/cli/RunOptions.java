package crosstalk.cli;

import crosstalk.filesystem.Location;
import crosstalk.run.Run;
import crosstalk.run.RunSettings;
import crosstalk.run.terminal.Terminal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every job. */
public final class RunOptions {
  enum OnError {
    STOP,
    SKIP
  }

  @Option(
      names = "--work",
      paramLabel = "DIR",
      order = 60,
      description = "The work store, which reruns reuse (default: OUT/work).")
  private @Nullable String work;

  @Option(
      names = "--master",
      paramLabel = "URL",
      order = 61,
      description = "Spark's master (default: local[*], or that of spark-submit).")
  private @Nullable String master;

  @Option(
      names = "--on-error",
      paramLabel = "stop|skip",
      order = 62,
      description = "Stop at a bad subject (the default), or leave it out and exit 3.")
  private OnError onError = OnError.STOP;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 63,
      description = "Seeds whatever is random (default: 0).")
  private long seed;

  @Option(
      names = "--reread",
      order = 64,
      description = "Read every input in full, even if it seems unchanged.")
  private boolean reread;

  @Option(names = "--verbose", order = 70, description = "Show Spark's log.")
  private boolean verbose;

  public long seed() {
    return seed;
  }

  Run start(String job, Location out, Terminal terminal) {
    return new Run(job, settings(out), terminal);
  }

  RunSettings settings(Location out) {
    return new RunSettings(
        out,
        work == null ? out.resolve("work") : Location.of(work),
        Optional.ofNullable(master),
        seed,
        onError == OnError.SKIP,
        reread,
        verbose);
  }
}
