package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.filesystem.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectStoreTest {
  private static final List<String> FIRST = List.of("a/1", "a/2", "old/1", "z");
  private static final List<String> SECOND = List.of("a/1", "a/b/3", "time/1", "time/2", "z");

  @TempDir Path temporary;

  private static OutputFolder open(Location folder) {
    return OutputFolder.open(folder, Assertions::fail, OutputFolder.Fingerprinter.HERE);
  }

  private static void publish(Location folder, String content, List<String> paths) {
    try (OutputFolder out = open(folder)) {
      paths.forEach(path -> out.staging().resolve(path).writeOnce(text(content)));
      out.publish("job", Json.object().put("job", "job").put("run", content), List.of());
    }
  }

  private static Location.Content text(String content) {
    return out -> out.write(content.getBytes(UTF_8));
  }

  /** The run that the summary names, which all files must be of; empty without a summary. */
  private static String wholeRun(Path folder) {
    if (!Files.exists(folder.resolve("summary.json"))) {
      return "";
    }
    try (Stream<Path> all = Files.walk(folder)) {
      String run = Json.parse(Files.readString(folder.resolve("summary.json"))).get("run").asText();
      assertThat(
              all.filter(Files::isRegularFile)
                  .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                  .filter(name -> !name.matches("\\.crosstalk/.*|summary.json")))
          .containsExactlyInAnyOrderElementsOf(run.equals("first") ? FIRST : SECOND)
          .allSatisfy(name -> assertThat(folder.resolve(name)).hasContent(run));
      return run;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aRunCutOffAtAnyPointLeavesNoSummaryWithoutItsResults() {
    Set<String> seen = new HashSet<>();
    boolean finished = false;
    for (int changes = 0; !finished; changes++) {
      Path disk = temporary.resolve("out" + changes);
      Location folder = ObjectStore.at("objects", disk);
      publish(folder, "first", FIRST);
      finished = ObjectStore.allowing(changes, () -> {}, () -> publish(folder, "second", SECOND));
      seen.add(wholeRun(disk));
      ObjectStore.allowing(3, () -> wholeRun(disk), () -> open(folder).close());
      open(folder).close();
      assertThat(wholeRun(disk)).isNotEmpty();
    }
    assertThat(seen).containsExactlyInAnyOrder("first", "", "second");
  }

  @ParameterizedTest
  @ValueSource(strings = {"objects", "renaming"})
  void aFileIsReplacedWholeOrNotAtAll(String scheme) {
    Location file = ObjectStore.at(scheme, temporary).resolve("file");
    file.writeAtomically(text("old"));
    file.writeAtomically(text("new"));
    assertThatThrownBy(
            () ->
                file.writeAtomically(
                    out -> {
                      try (out) {
                        out.write(new byte[100_000]);
                        throw new IOException("half");
                      }
                    }))
        .hasMessageContaining("half");
    assertThat(temporary.resolve("file")).hasContent("new");
    assertThat(file.parent().list()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"objects", "renaming"})
  void aSecondAttemptNeverTakesTheFileAway(String scheme) {
    Location file = ObjectStore.at(scheme, temporary).resolve("file");
    file.writeOnce(text("same"));
    assertThat(
            ObjectStore.allowing(
                100,
                () -> assertThat(temporary.resolve("file")).exists(),
                () -> {
                  file.writeAtomically(text("same"));
                  file.writeOnce(text("as good"));
                }))
        .isTrue();
  }

  @Test
  void aMissingConnectorIsNamed() {
    assertThatThrownBy(() -> Location.of("unheard://bucket/file").exists())
        .hasMessageContainingAll("connector is not installed", "CROSSTALK_CLASSPATH");
  }
}
