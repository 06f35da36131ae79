package crosstalk.cli;

import crosstalk.terminal.Terminal;
import picocli.CommandLine.Command;

/** {@code crosstalk all-to-all}. */
@Command(name = "all-to-all", hidden = true)
final class AllToAllCommand extends JobCommand {
  @Override
  int run(Terminal terminal) {
    throw new UnsupportedOperationException("This command is not built yet.");
  }
}
