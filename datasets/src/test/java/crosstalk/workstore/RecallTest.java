package crosstalk.workstore;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecallTest {
  private record Entry(Part part, byte[] bulk) {}

  private record Part(int number) {}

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
    String stamp = WorkStore.read(note, file.uri(), Recall.Note.class).orElseThrow().stamp();
    WorkStore.write(note, file.uri(), new Recall.Note(stamp, "planted".getBytes(UTF_8)));
  }

  @Test
  void anUnchangedFileIsNotReadUnlessThatIsAskedFor() {
    new Recall(store, true).fingerprint(file, Instant.MAX);
    plant();
    assertThat(new Recall(store, true).fingerprint(file, Instant.MAX)).isEqualTo("planted");
    for (boolean trusted : List.of(false, true)) {
      assertThat(new Recall(store, trusted).fingerprint(file, Instant.MAX))
          .isEqualTo(Fingerprint.of(file));
    }
  }

  @Test
  void aChangeIsSeenThoughSizeAndTimeAreTheSame() throws Exception {
    Recall recall = new Recall(store, true);
    String before = recall.fingerprint(file, Instant.MAX);
    changeInPlace(path);
    assertThat(recall.fingerprint(file, Instant.MAX))
        .isEqualTo(Fingerprint.of(file))
        .isNotEqualTo(before);
  }

  @Test
  void aFileThatHasOnlyJustChangedIsReadOnceInEachRun() {
    Recall recall = new Recall(store, true);
    recall.fingerprint(file);
    plant();
    assertThat(recall.fingerprint(file)).isEqualTo("planted");
    assertThat(new Recall(store, true).fingerprint(file, Instant.MAX))
        .isEqualTo(Fingerprint.of(file));
  }

  @Test
  void anEntryIsReadOnceAndAgainWhenItIsDamagedOrLost() throws Exception {
    String key = Fingerprint.of("key");
    store.put(key, new Entry(new Part(7), new byte[1 << 18]));
    List<Entry> read = new ArrayList<>();
    Supplier<Optional<Part>> part =
        () ->
            new Recall(store, true)
                .part(
                    key,
                    Entry.class,
                    Part.class,
                    entry -> {
                      read.add(entry);
                      return entry.part;
                    });
    assertThat(List.of(part.get(), part.get())).containsOnly(Optional.of(new Part(7)));
    assertThat(read).hasSize(1);
    assertThat(store.lost(key)).hasMessageContaining("Run again");
    assertThat(part.get()).isPresent();
    assertThat(read).hasSize(2);
    changeInPlace(Path.of(store.entry(key).absolute()));
    assertThat(part.get()).isEmpty();
  }
}
