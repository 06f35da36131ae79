package crosstalk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import crosstalk.run.terminal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ConfigFileTest {
  @TempDir Path temporary;

  private List<String> expand(byte[] content, String... given) throws IOException {
    Path file = Files.write(temporary.resolve("run.conf"), content);
    CommandLine program =
        new CommandLine(CommandLine.Model.CommandSpec.create())
            .addSubcommand(new ParcellateCommand())
            .addSubcommand(new PruneCommand());
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    List<String> arguments = Call.words("parcellate", "--config", file, List.of(given));
    List<String> all = ConfigFile.expand(arguments, program, new Terminal(nowhere, nowhere, false));
    return all.subList(arguments.size(), all.size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cohort = 'my #1.tsv'\natlas = aparc aparc.a2009s\non-error = skip\nsnr = 1",
        "\ufeff# nightly\r\n"
            + "cohort: \"my #1.tsv\"  # all\r\n\r\n"
            + "ATLAS: [\"aparc\", 'aparc.a2009s']\r\n"
            + "on_error: skip\r\n"
            + "dry-run: true\r\n",
        "{\"cohort\": \"my #1.tsv\", \"atlas\": [\"aparc\", \"aparc.a2009s\"], \"on_error\":"
            + " \"skip\", \"depth\": null}"
      })
  void everyFormGivesTheSameOptionsAndTheCommandLineWins(String text) throws IOException {
    for (Charset encoding : List.of(UTF_8, Charset.forName("UTF-16"))) {
      assertThat(expand(text.getBytes(encoding), "--snr=2"))
          .containsExactly(
              "--cohort=" + temporary.resolve("my #1.tsv"),
              "--atlas=aparc",
              "--atlas=aparc.a2009s",
              "--on-error=skip");
    }
  }

  @Test
  void aBackslashSeparatesFoldersAndEscapesNothing() throws IOException {
    assertThat(expand("---\n--out = new\\user\\\n\"cohort\"\u00a0= t\\a.tsv".getBytes(UTF_8)))
        .containsExactly(
            "--out=" + temporary.resolve("new/user"), "--cohort=" + temporary.resolve("t/a.tsv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "sn = 3|unknown option 'sn' on line 1",
        "loose = 0,2|a point for decimals",
        "snr = 3~snr = 4|a second time on line 2",
        "[inverse]|unknown option '[inverse]' on line 1",
        "{\"snr\": }|not valid JSON",
        "{\"snr\": 1, \"snr\": 2}|not valid JSON",
        "out =|Give a value"
      })
  void aWrongLineIsNamed(String text, String cause) {
    assertThatThrownBy(() -> expand(text.replace('~', '\n').getBytes(UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("run.conf", cause);
  }
}
