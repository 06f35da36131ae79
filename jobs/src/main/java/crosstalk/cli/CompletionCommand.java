package crosstalk.cli;

import crosstalk.run.ExitStatus;
import crosstalk.run.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code crosstalk completion}. */
@Command(
    name = "completion",
    description = "Print a script with which bash and zsh complete commands and options.",
    footer = "  source <(crosstalk completion)")
final class CompletionCommand extends JobCommand {

  @Override
  int run(Terminal terminal) {
    terminal.result(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
    return ExitStatus.DONE;
  }
}
