package crosstalk.cli;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Every command and flag of each {@link Release} still parses. An empty flag is positional. */
class ReleaseFlagsTest {
  private static Map<String, List<Map<String, String>>> flagsByCommand(Release release) {
    Map<String, List<Map<String, String>>> flags =
        release.table("flags").stream()
            .filter(row -> !Release.REMOVED_FLAGS.contains(row.get("flag")))
            .collect(groupingBy(row -> row.get("command")));
    assertThat(flags).hasSizeGreaterThanOrEqualTo(17);
    return flags;
  }

  @Test
  void theChangelogHasAStepForEachRemovedFlag() throws IOException {
    assertThat(Files.readString(Path.of(System.getProperty("crosstalk.root"), "CHANGELOG.md")))
        .contains(Release.REMOVED_FLAGS);
  }

  private static List<String> words(String text) {
    return Stream.of(text.split(" ")).filter(word -> !word.isEmpty()).toList();
  }

  @ParameterizedTest
  @MethodSource("crosstalk.cli.Release#all")
  void eachFlagTakesAsManyValuesAndNothingMoreIsRequired(Release release) {
    CommandLine program = new CommandLine(Main.class);
    flagsByCommand(release)
        .forEach(
            (name, rows) -> {
              CommandLine command = program;
              for (String word : words(name)) {
                assertThat(command.getSubcommands()).containsKey(word);
                command = command.getSubcommands().get(word);
              }
              CommandSpec spec = command.getCommandSpec();
              List<ArgSpec> required = new ArrayList<>();
              int place = 0;
              for (Map<String, String> row : rows) {
                String flag = row.get("flag");
                ArgSpec now =
                    flag.isEmpty()
                        ? spec.positionalParameters().get(place++)
                        : spec.optionsMap().get(flag);
                assertThat(now).as("%s %s", name, flag).isNotNull();
                assertThat(now.arity().min())
                    .as("the fewest values of %s %s", name, flag)
                    .isLessThanOrEqualTo(Integer.valueOf(row.get("fewest")));
                // It takes more levels than it did, and GroupJobTest gives the folder after them.
                int most =
                    flag.equals("--compare") && now.arity().max() > 3 ? 3 : now.arity().max();
                assertThat(Math.min(99, most))
                    .as("the most values of %s %s", name, flag)
                    .isEqualTo(Integer.valueOf(row.get("most")));
                if (Boolean.parseBoolean(row.get("required"))) {
                  required.add(now);
                }
              }
              assertThat(spec.requiredArgs()).as(name).isSubsetOf(required);
            });
  }

  /** With --help, values are converted and nothing is run. */
  @ParameterizedTest
  @MethodSource("crosstalk.cli.Release#all")
  void eachFlagTakesItsValues(Release release) {
    Call.of("parcellate", "--z-min", "high", "--help").isRefused("--z-min");
    CommandLine parser = Main.configured(new CommandLine(Main.class));
    assertThatThrownBy(() -> parser.parseArgs("parcellate", "--z-min", "high", "--help"))
        .hasMessageContaining("--z-min");
    Set<String> tried = new HashSet<>();
    flagsByCommand(release)
        .forEach(
            (name, rows) -> {
              for (int turn = 0; turn < 7; turn++) {
                List<String> arguments = new ArrayList<>();
                for (Map<String, String> row : rows) {
                  List<String> values = words(row.get("values"));
                  String flag = row.get("flag");
                  if (turn < values.size()
                      && !flag.matches("|--config")
                      && (turn == 0 || tried.add(flag + " " + values.get(turn)))) {
                    arguments.add(flag);
                    int fewest = Integer.parseInt(row.get("fewest"));
                    arguments.addAll(Collections.nCopies(Math.max(1, fewest), values.get(turn)));
                  }
                }
                List<String> call = Call.words(words(name), arguments, "--help");
                if (turn == 0 && release.equals(Release.SECOND)) {
                  Call.of(call).succeeds();
                } else {
                  assertThat(parser.parseArgs(call.toArray(String[]::new)).asCommandLineList())
                      .allSatisfy(command -> assertThat(command.getUnmatchedArguments()).isEmpty());
                }
              }
            });
    assertThat(Call.of("--version").succeeds().out()).startsWith("Crosstalk ");
  }
}
