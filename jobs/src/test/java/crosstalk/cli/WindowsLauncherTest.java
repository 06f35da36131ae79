package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code crosstalk.cmd} leaves to Java. {@code .ci/wine.py} runs the script itself. */
class WindowsLauncherTest {
  @Test
  void aBackslashIsNeverAnEscape() {
    assertThat(WindowsMain.split("study  \".\\my data\\\"\t--out=\"\\\\nas\\eeg$\\Łódź & 頭\" "))
        .containsExactly("study", ".\\my data\\", "--out=\\\\nas\\eeg$\\Łódź & 頭");
  }

  @Test
  void theManualsSingleQuotesWorkAndApostrophesStay() {
    assertThat(WindowsMain.split("--pattern '{person} *.edf' --master='local[1]' O'Brien D'Arcy"))
        .containsExactly("--pattern", "{person} *.edf", "--master=local[1]", "O'Brien", "D'Arcy");
    assertThat(WindowsMain.split("'t_Hart O'Brien \"'a'\""))
        .containsExactly("'t_Hart", "O'Brien", "'a'");
  }

  @Test
  void emptyDoubledAndUnclosedQuotes() {
    assertThat(WindowsMain.split("")).isEmpty();
    assertThat(WindowsMain.split("\"\" \"say \"\"a\"\"\" \"to the end"))
        .containsExactly("", "say \"a\"", "to the end");
  }

  @Test
  void aCheckoutIsStaleWhenASourceChangesOrGoes(@TempDir Path home) throws IOException {
    Path source =
        Files.createFile(Files.createDirectories(home.resolve("jobs/src/main/a")).resolve("A"));
    Path stamp = home.resolve("built");
    Instant past = Instant.now().minusSeconds(60);
    try (Stream<Path> all = Files.walk(home)) {
      for (Path file : all.toList()) {
        Files.setLastModifiedTime(file, FileTime.from(past));
      }
    }
    assertThat(Checkout.isBuilt(home, stamp)).isFalse();
    Files.setLastModifiedTime(Files.createFile(stamp), FileTime.from(past.plusSeconds(2)));
    Files.createDirectories(home.resolve("common/src/test"));
    assertThat(Checkout.isBuilt(home, stamp)).isTrue();
    Files.setLastModifiedTime(source, FileTime.from(past.plusSeconds(4)));
    assertThat(Checkout.isBuilt(home, stamp)).isFalse();
    Files.delete(source);
    assertThat(Checkout.isBuilt(home, stamp)).isFalse();
  }

  /** With other line ends, cmd.exe misses labels; other letters depend on the code page. */
  @Test
  void theScriptIsAsciiWithWindowsLineEnds() throws IOException {
    assertThat(Files.readString(Jvm.ROOT.resolve("crosstalk.cmd"))).matches("([ -~]*+\r\n)++");
  }
}
