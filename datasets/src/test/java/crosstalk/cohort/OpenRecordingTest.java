package crosstalk.cohort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenRecordingTest {
  @TempDir Path temporary;

  private OpenRecording open(String name, byte[] content) throws IOException {
    return new OpenRecording(Location.of(Files.write(temporary.resolve(name), content).toString()));
  }

  private static OpenRecording shared(String name) {
    Path file = Path.of(System.getProperty("crosstalk.root"), "../shared/data/recordings", name);
    assumeTrue(Files.exists(file), "the public test data in ../shared are absent");
    return new OpenRecording(Location.of(file.toString()));
  }

  @Test
  void rawFifRoundTrips() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    RecordingFile.write(bytes, RecordingBytes.small());
    try (OpenRecording open = open("x_raw.fif", bytes.toByteArray())) {
      assertThat(open.recording().samples().read(new int[] {1}, new Span(3, 10)).data())
          .containsExactly(103, 104, 105, 106, 107, 108, 109);
      assertThat(open.recording().marks()).isEqualTo(RecordingBytes.small().marks());
    }
  }

  @Test
  void aFilesTriggersAreScannedOnceUntilItChanges() throws IOException {
    List<Mark> first = List.of(new Mark("1", 3, 0));
    try (OpenRecording open = open("x.edf", RecordingBytes.edf(0, 1, 5));
        OpenRecording again = new OpenRecording(open.files().get(0))) {
      assertThat(open.recording().samples().scannedOnce("a", () -> first)).isEqualTo(first);
      assertThat(again.recording().samples().scannedOnce("a", List::of)).isEqualTo(first);
      assertThat(again.recording().samples().scannedOnce("b", List::of)).isEmpty();
    }
    try (OpenRecording changed = open("x.edf", RecordingBytes.edf(0, 1))) {
      assertThat(changed.recording().samples().scannedOnce("a", List::of)).isEmpty();
    }
  }

  @Test
  void edfWithAPauseInIt() throws IOException {
    byte[] edf = RecordingBytes.edf(0, 1, 5);
    try (OpenRecording open = open("x.edf", edf)) {
      Recording recording = open.recording();
      assertThat(recording.sensors().names()).startsWith("Fp1", "Cz..");
      assertThat(recording.samples().read(new int[] {1}, new Span(3, 5)).data())
          .containsExactly(new double[] {101.4e-6, 102.4e-6}, within(1e-15));
      assertThat(recording.segments()).containsExactly(new Span(0, 8), new Span(8, 12));
      assertThat(recording.marks()).contains(new Mark("BAD_x", 10, 1));
    }
    assertThatThrownBy(() -> open("short.edf", Arrays.copyOf(edf, edf.length - 10)))
        .hasMessageContaining("short.edf is cut short");
  }

  @ParameterizedTest
  @CsvSource({"MULTIPLEXED,0.004,0.008", "VECTORIZED,0.008,0.010"})
  void brainVisionInBothOrientations(String orientation, double first, double second)
      throws IOException {
    byte[] header = RecordingBytes.header(orientation).getBytes(ISO_8859_1);
    assertThatThrownBy(() -> open("x.vhdr", header))
        .hasMessageContainingAll("'x.eeg' as its DataFile", "does not exist");
    Files.write(temporary.resolve("x.eeg"), new byte[] {1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0});
    Files.writeString(temporary.resolve("x.vmrk"), RecordingBytes.MARKERS);
    try (OpenRecording open = open("x.vhdr", header)) {
      assertThat(open.recording().rate()).isEqualTo(250);
      assertThat(open.recording().sensors().names()).containsExactly("Fp1", "a,b");
      assertThat(open.recording().samples().read(new int[] {1}, new Span(0, 2)).data())
          .containsExactly(new double[] {first, second}, within(1e-12));
      assertThat(open.recording().marks())
          .filteredOn(Mark::isBad)
          .containsExactly(new Mark("Bad Interval/", 1, 2));
    }
    assertThat(OpenRecording.partsOf(Location.of(temporary.resolve("x.vhdr").toString()), false))
        .extracting(Location::fileName)
        .containsExactly("x.vhdr", "x.eeg", "x.vmrk");
  }

  /**
   * The expected values are what MNE-Python 1.3 reads: the count of samples, and channel 5 at
   * sample 290.
   */
  @ParameterizedTest
  @CsvSource({
    "S003R01.edf,9760,1.66000000e-04",
    "sample_audvis_trunc_raw_sss.fif,301,5.41940122e-14",
    "preproc_S1.fif,16533,-9.38266126e-07"
  })
  void publicRecordings(String name, int length, double value) {
    try (OpenRecording open = shared(name)) {
      assertThat(open.recording().length()).isEqualTo(length);
      assertThat(open.recording().samples().read(new int[] {5}, new Span(290, 291)).get(0, 0))
          .isCloseTo(value, withinPercentage(1e-4));
    }
  }
}
