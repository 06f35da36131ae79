package crosstalk.filesystem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalCopiesTest {
  private static final FileTime WRITTEN = FileTime.fromMillis(1_000_000_000_000L);

  @TempDir Path folder;
  private final Random random = new Random(1);
  private final byte[] content = new byte[1_000_003];
  private Location file;

  @BeforeEach
  void writeAFile() {
    random.nextBytes(content);
    write(content);
  }

  /** Always with one time, so that only a read shows what it holds. */
  private void write(byte[] bytes) {
    try {
      Path path = Files.write(folder.resolve("file"), bytes);
      file = Location.of(Files.setLastModifiedTime(path, WRITTEN).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] whole() {
    return file.read(bytes -> bytes.copy(0, bytes.size()));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 300_000, 2_000_000})
  void aTaskReadsEachByteOnceWhetherTheHeapHasRoomOrNot(long heapShare) {
    LocalCopies.during(
        List.of(file),
        heapShare,
        () -> {
          assertThat(LocalCopies.during(List.of(), this::whole)).isEqualTo(content);
          write(new byte[content.length]);
          for (int i = 0; i < 20; i++) {
            int from = random.nextInt(content.length);
            int length = random.nextInt(content.length - from + 1);
            assertThat(file.<byte[]>read(bytes -> bytes.copy(from, length)))
                .isEqualTo(Arrays.copyOfRange(content, from, from + length));
          }
          return file;
        });
    assertThat(whole()).isEqualTo(new byte[content.length]);
  }

  @Test
  void aFileThatHasChangedIsReadAnew() {
    byte[] after =
        LocalCopies.during(
            List.of(file),
            () -> {
              assertThat(whole()).isEqualTo(content);
              write(new byte[] {1, 2, 3});
              return whole();
            });
    assertThat(after).containsExactly(1, 2, 3);
  }
}
