package crosstalk.cli;

import crosstalk.terminal.Terminal;
import picocli.CommandLine.Command;

/** {@code crosstalk compare}. */
@Command(name = "compare", hidden = true)
final class CompareCommand extends JobCommand {
  @Override
  int run(Terminal terminal) {
    throw new UnsupportedOperationException("This command is not built yet.");
  }
}
