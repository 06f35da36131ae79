package crosstalk.workstore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.filesystem.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FingerprintCacheTest {
  @TempDir Path temporary;
  private WorkStore store;
  private Path path;
  private Location file;

  @BeforeEach
  void writeAFile() throws IOException {
    store = new WorkStore(Location.of(temporary.resolve("work").toString()));
    path = Files.write(temporary.resolve("file"), new byte[1 << 18]);
    file = Location.of(path.toString());
    assumeTrue(Stamp.of(file).isPresent(), "This file system has no time of change.");
  }

  /** Keeps the size, the time of modification and the inode. */
  private static void changeInPlace(Path path) throws IOException, InterruptedException {
    Thread.sleep(25); // a tick of the file system's clock
    FileTime modified = Files.getLastModifiedTime(path);
    byte[] bytes = Files.readAllBytes(path);
    bytes[bytes.length / 2] ^= 1;
    Files.write(path, bytes);
    Files.setLastModifiedTime(path, modified);
  }

  /** Puts a false fingerprint in the note, which shows where the file is not read. */
  private void plant() {
    Location note = store.root().resolve("recall").list().get(0);
    List<String> stamps =
        WorkStore.read(note, file.uri(), FingerprintCache.Note.class).orElseThrow().stamps();
    WorkStore.write(note, file.uri(), new FingerprintCache.Note(stamps, "planted"));
  }

  @Test
  void anUnchangedFileIsNotReadUnlessThatIsAskedFor() {
    new FingerprintCache(store, true).of(file, Instant.MAX);
    plant();
    assertThat(new FingerprintCache(store, true).of(file, Instant.MAX)).isEqualTo("planted");
    for (boolean trusted : List.of(false, true)) {
      assertThat(new FingerprintCache(store, trusted).of(file, Instant.MAX))
          .isEqualTo(Fingerprint.of(file));
    }
  }

  @Test
  void aChangeIsSeenThoughSizeAndTimeAreTheSame() throws Exception {
    FingerprintCache cache = new FingerprintCache(store, true);
    String before = cache.of(file, Instant.MAX);
    changeInPlace(path);
    assertThat(cache.of(file, Instant.MAX)).isEqualTo(Fingerprint.of(file)).isNotEqualTo(before);
  }

  @Test
  void aFileThatHasOnlyJustChangedIsReadOnceInEachRun() {
    FingerprintCache cache = new FingerprintCache(store, true);
    cache.of(file);
    plant();
    assertThat(cache.of(file)).isEqualTo("planted");
    assertThat(new FingerprintCache(store, true).of(file, Instant.MAX))
        .isEqualTo(Fingerprint.of(file));
  }
}
