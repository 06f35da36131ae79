package crosstalk.filesystem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AccessLogTest {
  @TempDir Path root;

  @BeforeEach
  void needsStamps() throws IOException {
    Path probe = Files.createFile(root.resolve("probe"));
    assumeTrue(
        Stamp.of(Location.of(probe.toString())).isPresent(),
        "This file system has no time of change.");
  }

  private Location at(String path) {
    return Location.of(root.toString()).resolve(path);
  }

  /** Reads a file, seeks another, lists a folder, follows a link, and publishes a folder. */
  private List<PathState> watch(Runnable meanwhile) throws IOException {
    Stream.of("in/a", "listed/b", "one/deep/c", "two/deep/c", "out/old/x", "store/entry")
        .forEach(path -> at(path).writeText("text"));
    Files.createSymbolicLink(root.resolve("link"), root.resolve("one/deep"));
    try (AccessLog log = new AccessLog(at("out"), List.of(at("store")))) {
      Stream.of("in/a", "link/../deep/c", "out/old/x", "store/entry")
          .forEach(path -> Fingerprint.of(at(path)));
      assertThat(at("in/sidecar").exists()).isFalse();
      assertThat(at("listed").list()).hasSize(1);
      assertThat(at("out").list()).hasSize(1);
      at("out/.crosstalk/new/table").writeText("result");
      at("out/old").delete();
      at("out/.crosstalk/new").moveTo(at("out/new"));
      at("out/.crosstalk").delete();
      meanwhile.run();
      at("out/summary").writeAtomically(out -> out.write(1));
      return log.states().orElseThrow();
    }
  }

  static Stream<ThrowingConsumer<Path>> changes() {
    return Stream.of(
        root -> {
          FileTime before = Files.getLastModifiedTime(root.resolve("in/a"));
          Files.setLastModifiedTime(Files.writeString(root.resolve("in/a"), "TEXT"), before);
        },
        root -> Files.delete(root.resolve("in/a")),
        root -> Files.writeString(root.resolve("in/sidecar"), ""),
        root -> Files.writeString(root.resolve("listed/more"), ""),
        root -> Files.writeString(root.resolve("out/more"), ""),
        root -> Files.writeString(root.resolve("out/new/table"), "edited by hand"),
        root -> {
          Files.delete(root.resolve("link"));
          Files.createSymbolicLink(root.resolve("link"), root.resolve("two/deep"));
        });
  }

  @Test
  void itsOwnWritingAndWhatItNeverSoughtAreNoChange() throws IOException {
    List<PathState> sights = watch(() -> {});
    at("in/unrelated").writeText("");
    at("store").delete();
    assertThat(sights).isNotEmpty().allMatch(PathState::holds);
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aLaterChangeShows(ThrowingConsumer<Path> change) throws Throwable {
    List<PathState> sights = watch(() -> {});
    change.accept(root);
    assertThat(sights).anyMatch(sight -> !sight.holds());
  }

  @ParameterizedTest
  @MethodSource("changes")
  void soDoesOneDuringTheRun(ThrowingConsumer<Path> change) throws IOException {
    assertThat(watch(() -> Assertions.assertDoesNotThrow(() -> change.accept(root))))
        .anyMatch(sight -> !sight.holds());
  }
}
