package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.run.ExitStatus;
import crosstalk.run.terminal.Terminal;
import crosstalk.workstore.WorkStore;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code crosstalk prune}. */
@Command(
    name = "prune",
    description = "Remove from a work store what no current result needs.",
    footer = "  crosstalk prune --work results/work")
final class PruneCommand extends JobCommand {
  @Option(
      names = "--work",
      paramLabel = "DIR",
      order = 1,
      description =
          "The work store. It keeps what the last finished run into each output folder used.")
  private @Nullable String work;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 2,
      description = "Short for --work DIR/work.")
  private @Nullable String out;

  @Option(names = "--dry-run", order = 3, description = "Only say what would go.")
  private boolean dryRun;

  @Override
  int run(Terminal terminal) {
    if (work == null && out == null) {
      throw new InputException("No work store is named.", "Give --work or --out.");
    }
    Location root =
        work != null ? Location.of(work) : Location.of(Objects.requireNonNull(out)).resolve("work");
    WorkStore.Pruned pruned = new WorkStore(root).prune(dryRun);
    terminal.result(
        Words.format(
            "%s %s (%,d MB); %,d stay (%,d MB).",
            dryRun ? "Would remove" : "Removed",
            Words.count(pruned.removed(), "file"),
            pruned.removedBytes() / 1_000_000,
            pruned.kept(),
            pruned.keptBytes() / 1_000_000));
    return ExitStatus.DONE;
  }
}
