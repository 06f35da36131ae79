package crosstalk.cli;

import crosstalk.run.terminal.Terminal;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What all commands share. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    optionListHeading = "%n",
    footerHeading = "%nExample:%n")
public abstract class JobCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  /** {@link ConfigFile} has read it before the options are parsed. */
  @SuppressWarnings("unused")
  @Option(
      names = ConfigFile.OPTION,
      paramLabel = "FILE",
      order = 69,
      description = "Options from a file, as lines like 'snr = 3'. The command line wins.")
  private @Nullable String config;

  @SuppressWarnings("unused")
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 99,
      description = "Show this help.")
  private boolean help;

  /** The words after {@code crosstalk} that call this command. */
  String name() {
    return spec.qualifiedName().substring(spec.root().name().length() + 1);
  }

  /** Gives the exit status. */
  abstract int run(Terminal terminal);

  @Override
  public final Integer call() {
    return run(terminal(spec));
  }

  static Terminal terminal(CommandLine.Model.CommandSpec command) {
    return new Terminal(
        command.commandLine().getOut(),
        command.commandLine().getErr(),
        Boolean.getBoolean("crosstalk.interactive"));
  }
}
