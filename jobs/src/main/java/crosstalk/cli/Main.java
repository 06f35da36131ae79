package crosstalk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.connectivity.Keeping;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseMethod;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.SplitBasis;
import crosstalk.run.ExitStatus;
import crosstalk.run.Run;
import crosstalk.run.engine.Engine;
import crosstalk.run.recorded.Corrections;
import crosstalk.run.terminal.Terminal;
import crosstalk.simulation.SimulateCommand;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "crosstalk",
    description = "From EEG and MEG recordings to a group result, with leakage measured.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      DemoCommand.class,
      StudyCommand.class,
      CheckCommand.class,
      CleanCommand.class,
      ConvertCommand.class,
      ForwardCommand.class,
      ParcellateCommand.class,
      EvaluateCommand.class,
      CompareCommand.class,
      ResolutionCommand.class,
      ActivityCommand.class,
      ConnectivityCommand.class,
      LinksCommand.class,
      AllToAllCommand.class,
      GroupCommand.class,
      AgreementCommand.class,
      SimulateCommand.class,
      PruneCommand.class,
      CompletionCommand.class
    },
    mixinStandardHelpOptions = true,
    optionListHeading = "%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  crosstalk demo",
      "  crosstalk study eeg --pattern 'S{person}_{task}.edf' --compare task 2 1 --out results",
      "  crosstalk parcellate --cohort cohort.tsv --atlas aparc --out results",
      "  crosstalk parcellate --help",
      "",
      "Exit status: 0 done; 2 wrong call or input; 3 subjects were skipped; 1 a bug."
    })
public final class Main {
  private Main() {}

  /** Ends the JVM only on a failure, as YARN expects of a driver. */
  public static void main(String[] arguments) {
    int status =
        run(
            List.of(arguments),
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8));
    if (status != ExitStatus.DONE) {
      System.exit(status);
    }
  }

  /** Runs one command, as the command line would, and gives its exit status. */
  public static int run(List<String> arguments, PrintWriter out, PrintWriter log) {
    System.getProperties()
        .putIfAbsent("log4j2.configurationFile", "classpath:crosstalk/log4j2.properties");
    Terminal terminal = new Terminal(out, log, false);
    CommandLine program =
        configured(new CommandLine(new Main()))
            .setOut(out)
            .setErr(log)
            .setParameterExceptionHandler((fault, given) -> wrongCall(fault, terminal))
            .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault, terminal));
    program.getCommandSpec().version("Crosstalk " + Run.VERSION);
    if (arguments.isEmpty()) {
      program.usage(log);
      return ExitStatus.BAD_INPUT;
    }
    try {
      return program.execute(
          ConfigFile.expand(arguments, program, terminal).toArray(String[]::new));
    } catch (InputException e) {
      return failed(e, terminal);
    } catch (OutOfMemoryError e) {
      return failed(Engine.outOfMemory(), terminal);
    }
  }

  static CommandLine configured(CommandLine program) {
    return program
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(InverseMethod.class, choice(InverseMethod.values()))
        .registerConverter(Extraction.class, choice(Extraction.values()))
        .registerConverter(Corrections.Difference.class, choice(Corrections.Difference.values()))
        .registerConverter(Keeping.class, choice(Keeping.values()))
        .registerConverter(Algorithm.class, choice(Algorithm.values()))
        .registerConverter(SplitBasis.class, choice(SplitBasis.values()))
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  /** For choices that are spelt otherwise than their constants; any letter case will do. */
  private static <T> CommandLine.ITypeConverter<T> choice(T[] choices) {
    List<String> spellings = Arrays.stream(choices).map(Object::toString).toList();
    return text -> {
      for (T choice : choices) {
        if (choice.toString().equalsIgnoreCase(text)) {
          return choice;
        }
      }
      throw new CommandLine.TypeConversionException(
          Words.quote(text) + " is none of " + String.join(", ", spellings) + ".");
    };
  }

  private static int wrongCall(CommandLine.ParameterException fault, Terminal terminal) {
    terminal.say(String.valueOf(fault.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(fault, terminal.log());
    terminal.say("See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int failed(Exception fault, Terminal terminal) {
    if (fault instanceof InputException input) {
      terminal.say(input.getMessage());
      return ExitStatus.BAD_INPUT;
    }
    terminal.say(
        "This is a bug in Crosstalk, or a failure of the cluster. Please report it with what"
            + " follows.");
    fault.printStackTrace(terminal.log());
    terminal.log().flush();
    return ExitStatus.BUG;
  }
}
