package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes docs/commands.md from the commands. {@code -Dcrosstalk.write=true} writes it. */
class ReferenceTest {
  private static final Path PAGE = Path.of("../docs/commands.md");

  @Test
  void theReferenceIsUpToDate() throws IOException {
    List<CommandSpec> commands =
        FlagsTest.commands(new CommandLine(Main.class))
            .map(CommandLine::getCommandSpec)
            .filter(command -> command.subcommands().isEmpty())
            .toList();
    List<String> common =
        rows(new CommandLine(new ResolutionCommand()).getCommandSpec()).stream()
            .filter(
                row ->
                    commands.stream().filter(one -> rows(one).contains(row)).count()
                        > 2 * commands.size() / 3)
            .toList();
    StringBuilder page =
        new StringBuilder(
            "# Commands and options\n\n"
                + "Generated from the code by `ReferenceTest`.\n\n"
                + "## Most jobs\n"
                + table(common));
    for (CommandSpec command : commands) {
      page.append("\n## ")
          .append(command.qualifiedName().replace("crosstalk ", ""))
          .append("\n\n")
          .append(String.join("\n", command.usageMessage().description()))
          .append("\n\n```sh\n")
          .append(String.join("\n", command.usageMessage().footer()).stripIndent())
          .append("\n```\n")
          .append(table(rows(command).stream().filter(row -> !common.contains(row)).toList()));
    }
    if (Boolean.getBoolean("crosstalk.write")) {
      Files.writeString(PAGE, page);
    }

    assertThat(PAGE)
        .as(
            "Run: mvn -Dquick test -Dtest=ReferenceTest -Dsurefire.failIfNoSpecifiedTests=false"
                + " -Dcrosstalk.write=true")
        .usingCharset(StandardCharsets.UTF_8)
        .hasContent(page.toString());
  }

  @Test
  void bashCompletesCommandsAndOptions(@TempDir Path folder) throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("complete"),
            Call.of("completion").succeeds().out()
                + "COMP_WORDS=(crosstalk links --fl); COMP_CWORD=2; COMP_LINE='crosstalk links"
                + " --fl'; _complete_crosstalk; echo \"${COMPREPLY[@]}\"");

    Process bash = new ProcessBuilder("bash", script.toString()).start();

    assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo("--flips\n");
  }

  private static List<String> rows(CommandSpec command) {
    return Stream.<ArgSpec>concat(
            command.positionalParameters().stream(),
            command.options().stream()
                .filter(option -> !option.hidden() && !option.usageHelp())
                .sorted(
                    Comparator.comparingInt(OptionSpec::order)
                        .thenComparing(OptionSpec::longestName)))
        .map(
            argument ->
                "| `"
                    + cell(
                        argument instanceof OptionSpec option
                            ? option.longestName()
                                + (option.arity().max() > 0 ? " " + option.paramLabel() : "")
                            : argument.paramLabel())
                    + "` | "
                    + cell(String.join(" ", argument.description())).replace("*", "\\*")
                    + " |\n")
        .toList();
  }

  private static String table(List<String> rows) {
    return rows.isEmpty() ? "" : "\n| give | for |\n|---|---|\n" + String.join("", rows);
  }

  private static String cell(String text) {
    return text.replace("|", "\\|");
  }
}
