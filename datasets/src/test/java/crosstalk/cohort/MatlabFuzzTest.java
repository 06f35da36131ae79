package crosstalk.cohort;

import static crosstalk.cohort.MatlabBytes.file;
import static crosstalk.cohort.MatlabBytes.microvolts;
import static crosstalk.cohort.MatlabBytes.open;
import static crosstalk.cohort.MatlabBytes.struct;
import static crosstalk.cohort.MatlabBytes.version73;
import static crosstalk.cohort.MatlabBytes.with;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;

/** Damaged MATLAB files, in this module's heap of 256 MB, as in {@link ReaderFuzzTest}. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MatlabFuzzTest {
  private static final int TRIES = Integer.getInteger("crosstalk.fuzz", 400);

  private static final Map<String, Object> EEG =
      with(
          EeglabTest.dataset(2, 4, 2),
          "chanlocs",
          List.of(EeglabTest.at("Fz", 60, 0, 60), EeglabTest.at("Cz", 0, 0, 85)),
          "chaninfo",
          struct(
              "nosedir",
              "+X",
              "nodatchans",
              List.of(
                  EeglabTest.at("LPA", 0, 80, 0),
                  EeglabTest.at("Nz", 95, 0, 0),
                  EeglabTest.at("RPA", 0, -80, 0))),
          "event",
          List.of(struct("type", "a", "latency", 1), struct("type", 2, "latency", 5)));

  private static byte[] valid(String name) {
    return switch (name) {
      case "6.set" -> file(EEG, false, ByteOrder.BIG_ENDIAN);
      case "7.set" -> file(struct("EEG", EEG), true, ByteOrder.LITTLE_ENDIAN);
      case "meg.mat" -> file(struct("data", FieldTripTest.ctf()), false, ByteOrder.BIG_ENDIAN);
      default -> version73(name);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"6.set", "7.set", "meg.mat", "epochs.set", "trials.mat"})
  void damageNeverEndsInAnythingButAMessage(String name) {
    byte[] valid = valid(name);
    double[] samples = microvolts(open(name, valid));
    int refused = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      try {
        Recording read =
            open(name, ReaderFuzzTest.damage(valid.clone(), new SplittableRandom(seed)));
        read.segments();
        Span some = new Span(0, Math.min(1000, read.length()));
        read.samples().read(new int[] {0}, some);
        if (name.equals("7.set")) {
          assertThat(microvolts(read)).as("what a checksum covers").isEqualTo(samples);
        }
      } catch (InputException e) {
        assertThat(e.getMessage()).startsWith(name).contains("\n");
        refused++;
      } catch (RuntimeException | OutOfMemoryError e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isGreaterThan(TRIES / 10);
  }

  @Test
  void cellsThatHoldThemselvesOrLieTooDeepAreRefused() {
    assertThatThrownBy(() -> open("a.mat", version73("circle.mat")))
        .hasMessageContaining("an array contains itself");
    Object deep = "x";
    for (int i = 0; i < 100; i++) {
      deep = List.of(deep);
    }
    byte[] nested = file(with(EEG, "event", deep));
    assertThatThrownBy(() -> open("a.set", nested)).hasMessageContaining("deep in each other");
  }

  @Test
  void aChunkThatUnpacksToMoreThanTheHeapIsRefused() {
    assertThatThrownBy(() -> microvolts(open("a.set", version73("bomb.set"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("holds more than it claims");
  }

  @Test
  void aCompressedVariableThatClaimsGigabytesIsRefusedByItsHeader() {
    for (String name : List.of("data", "unit")) {
      ByteBuffer array = ByteBuffer.allocate(56).order(ByteOrder.LITTLE_ENDIAN);
      array
          .asIntBuffer()
          .put(
              new int[] {
                14, 48 + (1 << 30), 6, 8, 6, 0, 5, 8, 1, 1 << 27, 0x4_0001, 0, 9, 1 << 30
              });
      array.put(44, name.getBytes(US_ASCII));
      Deflater deflater = new Deflater();
      deflater.setInput(array.array());
      deflater.finish();
      byte[] packed = new byte[2 << 20];
      deflater.deflate(packed);
      deflater.end();
      ByteBuffer file = ByteBuffer.allocate(136 + packed.length).order(ByteOrder.LITTLE_ENDIAN);
      file.put(file(EEG), 0, 128).putInt(15).putInt(packed.length).put(packed);
      assertThatThrownBy(() -> open("a.set", file.array()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(
              name.equals("data") ? "holds less than it claims" : "claims 134217728 elements");
    }
  }

  @Test
  void complexSamplesAreCalledByTheirName() {
    assertThatThrownBy(() -> open("a.set", file(with(EEG, "data", Mat5.newComplex(2, 8)))))
        .hasMessageContaining("holds complex numbers in its field data");
  }
}
