package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  @TempDir Path temporary;

  private final List<String> warnings = new ArrayList<>();

  private OutputFolder open() {
    return OutputFolder.open(
        Location.of(temporary.toString()), warnings::add, OutputFolder.Fingerprinter.HERE);
  }

  private void publish(String job, String content, String... paths) {
    try (OutputFolder out = open()) {
      Arrays.stream(paths)
          .forEach(path -> out.write(path, stream -> stream.write(content.getBytes(UTF_8))));
      out.publish(job, Json.object().put("job", job), List.of());
    }
  }

  @Test
  void aRunReplacesItsJobsResultsAndNothingElse() throws IOException {
    Files.writeString(temporary.resolve("notes.txt"), "mine");
    Files.writeString(temporary.resolve("b.tsv"), "mine");
    publish("job", "first", "a/x.tsv", "old/y.tsv");
    assertThat(warnings).isEmpty();
    publish("job", "second", "a/z.tsv", "b.tsv");
    assertThat(warnings).singleElement().asString().contains("'b.tsv'");
    Path aside = Path.of(warnings.get(0).replaceFirst(".* kept in (.*)\\.", "$1"));
    assertThat(temporary.resolve("a/z.tsv")).hasContent("second");
    assertThat(List.of("a/x.tsv", "old")).noneMatch(path -> Files.exists(temporary.resolve(path)));
    assertThat(List.of(temporary.resolve("notes.txt"), aside.resolve("b.tsv")))
        .allSatisfy(file -> assertThat(file).hasContent("mine"));
    publish("other", "third", "c.tsv");
    assertThat(temporary.resolve("a/z.tsv")).hasContent("second");
  }

  @Test
  void whatALostTaskHalfWroteIsNeitherPublishedNorListed() throws IOException {
    String part = "." + UUID.randomUUID() + ".part";
    publish("job", "whole", "a.fif", "a.fif" + part, "b/c/d.tsv", "b/c/d.tsv" + part, "b/e.part");
    try (Stream<Path> all = Files.walk(temporary)) {
      assertThat(all.filter(Files::isRegularFile).map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder("a.fif", "d.tsv", "e.part", "summary.json", "job.sha256");
    }
    assertThat(Files.readString(temporary.resolve("summary.json"))).doesNotContain(part);
  }

  @Test
  void aRunThatFailsLeavesTheEarlierResults() {
    publish("job", "first", "a.tsv");
    try (OutputFolder out = open()) {
      out.write("a.tsv", stream -> stream.write(0));
    }
    assertThat(temporary.resolve("a.tsv")).hasContent("first");
    assertThat(temporary.resolve(".crosstalk/staging")).isEmptyDirectory();
  }

  @Test
  void theNextRunFinishesAMoveThatWasCutShort() throws IOException {
    publish("job", "first", "a.tsv", "b.tsv", "c.tsv");
    Path ready = Files.createDirectories(temporary.resolve(".crosstalk/ready"));
    Files.move(temporary.resolve("summary.json"), ready.resolve("summary.json"));
    Files.writeString(temporary.resolve("a.tsv"), "second");
    Files.writeString(ready.resolve("b.tsv"), "second");
    Files.writeString(ready.resolve(".stale"), "c.tsv");
    open().close();
    assertThat(List.of("a.tsv", "b.tsv"))
        .allSatisfy(name -> assertThat(temporary.resolve(name)).hasContent("second"));
    assertThat(temporary.resolve("c.tsv")).doesNotExist();
    assertThat(temporary.resolve("summary.json")).exists();
  }

  @Test
  void aLivingRunKeepsASecondOutAndADeadOneDoesNot() throws IOException {
    OutputFolder first = open();
    assertThatThrownBy(this::open)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another run");
    first.close();
    Path elsewhere =
        Files.writeString(temporary.resolve(".crosstalk/leases/run-1-abcdef-1-1.lease"), "");
    Files.setLastModifiedTime(elsewhere, FileTime.from(Instant.now().minusSeconds(19)));
    open().close();
    assertThat(elsewhere).doesNotExist();
  }

  @Test
  void aRunThatWasTakenForDeadPublishesNothing() {
    try (OutputFolder out = open()) {
      Location.of(temporary.toString()).resolve(".crosstalk/leases").delete();
      assertThatThrownBy(() -> out.publish("job", Json.object(), List.of()))
          .hasMessageContaining("taken over");
    }
    assertThat(temporary.resolve("summary.json")).doesNotExist();
  }

  @Test
  void namesBecomeSafeAndDistinctFileNames() {
    FileNames names = new FileNames();
    assertThat(
            Stream.of("aparc.a2009s", "APARC.a2009s", "../a b", "work", "CON", "", "-rf", "é")
                .map(names::claim))
        .containsExactly(
            "aparc.a2009s", "APARC.a2009s-2", "_._a_b", "work-2", "_CON", "_", "_rf", "é");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "a:b", "50%", "a%20b", "a#b?c", "[x]*"})
  void oddNamesAreTheSameOnDisk(String name) {
    Location folder = Location.of(temporary.resolve(name).toString());
    folder.resolve(name).writeAtomically(out -> out.write('x'));
    assertThat(temporary.resolve(name).resolve(name)).hasContent("x");
    assertThat(folder.list()).containsExactly(folder.resolve(name));
    assertThat(folder.resolve(name).below(folder)).contains(name);
  }
}
