package crosstalk.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.fault.InputException;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** As {@link ReaderFuzzTest}, for the recordings that are folders. */
class FolderFuzzTest {
  private static final int TRIES = Integer.getInteger("crosstalk.fuzz", 1000);

  @ParameterizedTest
  @ValueSource(strings = {"CTF", "EGI"})
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damageNeverEndsInAnythingButAMessage(String format) {
    MemoryFolder valid = format.equals("CTF") ? CtfDatasetTest.annotated() : MffFolderTest.full();
    List<String> names = List.copyOf(valid.files.keySet());
    int refused = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      MemoryFolder folder = valid.copy();
      String name =
          format.equals("CTF") && random.nextBoolean()
              ? "a.res4"
              : names.get(random.nextInt(names.size()));
      folder.files.computeIfPresent(
          name, (key, bytes) -> random.nextInt(30) == 0 ? null : damage(bytes, random));
      try {
        Recording read = folder.open();
        read.segments();
        read.samples()
            .read(
                IntStream.range(0, read.sensors().names().size()).toArray(),
                new Span(0, Math.min(1000, read.length())));
      } catch (InputException e) {
        assertThat(e.getMessage()).contains("\n");
        refused++;
      } catch (RuntimeException | OutOfMemoryError e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(TRIES / 10, TRIES * 9 / 10);
  }

  /** Most damage to XML only breaks it, so half the time digits are changed instead. */
  private static byte[] damage(byte[] bytes, SplittableRandom random) {
    if (random.nextBoolean()) {
      return ReaderFuzzTest.damage(bytes, random);
    }
    for (int at = 0; at < bytes.length; at++) {
      if (bytes[at] >= '0' && bytes[at] <= '9' && random.nextInt(8) == 0) {
        bytes[at] = (byte) "0123456789e-".charAt(random.nextInt(12));
      }
    }
    return bytes;
  }
}
