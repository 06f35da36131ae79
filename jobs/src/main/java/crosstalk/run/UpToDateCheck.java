package crosstalk.run;

import crosstalk.filesystem.AccessLog;
import crosstalk.filesystem.PathState;
import crosstalk.run.engine.Engine;
import crosstalk.run.terminal.Terminal;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.io.output.TeeWriter;

/**
 * Skips a whole run if the last one into its folder had the same call, and every file that it read
 * or wrote is unchanged. That is known only of a run in one JVM on a disk, which skipped no
 * subject.
 *
 * @param call the words of the command, and whatever else decides which files it looks at
 */
public record UpToDateCheck(RunSettings settings, List<String> call) {
  /** The last run: the key of its call, its time, its files and its output. */
  record Last(String call, String when, List<PathState> states, String printed) {}

  /** Gives the exit status. */
  public int runUnlessCurrent(Terminal terminal, ToIntFunction<Terminal> job) {
    if (!settings.out().isLocal() || !Engine.isLocal(settings.master())) {
      return job.applyAsInt(terminal);
    }
    WorkStore store = new WorkStore(settings.work());
    String name = "the last run into " + settings.out().uri();
    String key = Recipe.of("run", Last.class).with(BuildStamp.STAMP, call).key();
    Optional<Last> last =
        store
            .noted(name, Last.class)
            .filter(noted -> !settings.reread() && noted.call.equals(key))
            .filter(noted -> noted.states.parallelStream().allMatch(PathState::holds));
    if (last.isPresent()) {
      terminal.say(
          "No file or option has changed since the run of "
              + last.get().when
              + ", so its results and warnings stand, and all is reused. --reread runs every"
              + " step.");
      terminal.result(last.get().printed.stripTrailing());
      return ExitStatus.DONE;
    }
    String when = Run.toTheMinute(Instant.now().toString());
    StringWriter printed = new StringWriter();
    PrintWriter both = new PrintWriter(new TeeWriter(terminal.out(), printed));
    try (AccessLog log = new AccessLog(settings.out(), store.folders())) {
      int status = job.applyAsInt(new Terminal(both, terminal.log(), terminal.interactive()));
      log.states()
          .filter(all -> status == ExitStatus.DONE)
          .ifPresent(all -> store.note(name, new Last(key, when, all, printed.toString())));
      return status;
    }
  }
}
