package crosstalk.cli;

import crosstalk.terminal.Terminal;
import picocli.CommandLine.Command;

/** {@code crosstalk agreement}. */
@Command(name = "agreement", hidden = true)
final class AgreementCommand extends JobCommand {
  @Override
  int run(Terminal terminal) {
    throw new UnsupportedOperationException("This command is not built yet.");
  }
}
