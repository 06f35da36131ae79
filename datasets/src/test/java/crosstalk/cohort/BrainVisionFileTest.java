package crosstalk.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrainVisionFileTest {
  private static final String HEADER = RecordingBytes.header("MULTIPLEXED");
  private static final int LENGTH = 2500;

  private static MemoryFolder binary(String name, String header) {
    MemoryFolder folder =
        new MemoryFolder("study").with(name, header).with("x.vmrk", RecordingBytes.MARKERS);
    folder.files.put("x.eeg", new byte[] {1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0});
    return folder;
  }

  private static String joined(int count, String between, IntFunction<String> each) {
    return IntStream.range(0, count).mapToObj(each).collect(Collectors.joining(between));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"MULTIPLEXED|.|,", "MULTIPLEXED|,|'  '", "VECTORIZED|,|' '"})
  void textInEitherOrientation(String orientation, String decimal, String between) {
    String header = RecordingBytes.textHeader(orientation, decimal);
    String text =
        orientation.equals("VECTORIZED")
            ? joined(
                2, "\r\n", i -> "name " + joined(LENGTH, between, t -> (i - t) + decimal + "5"))
            : joined(
                LENGTH,
                "\r\n",
                t -> t + between + joined(2, between, i -> (i - t) + decimal + "5"));
    Recording recording =
        binary("x.vhdr", header).with("x.eeg", "a title\n" + text + "\n\n").open("x.vhdr");
    assertThat(recording.length()).isEqualTo(LENGTH);
    for (int from : new int[] {2047, 1020, 1024, 3}) {
      Matrix values = recording.samples().read(new int[] {1, 0}, new Span(from, from + 4));
      assertThat(values.get(0, 3)).isCloseTo(-2e-3 * (from + 2.5), within(1e-12));
      assertThat(values.get(1, 0)).isCloseTo(-0.5e-6 * (from + 0.5), within(1e-15));
    }
    MemoryFolder cut =
        binary("x.vhdr", header)
            .with("x.eeg", "a title\n" + text.substring(0, text.lastIndexOf(between)));
    assertThatThrownBy(() -> cut.open("x.vhdr")).hasMessageContaining("x.eeg is cut short");
  }

  @Test
  void faultsOfAChannelThatIsNoElectrodeAreItsOwn() {
    String header =
        RecordingBytes.textHeader("VECTORIZED", ".").replaceFirst("Ch2=.*", "Ch2=GSR,,?,uS")
            + "[Coordinates]\nCh1=-,-,-\n";
    MemoryFolder folder = binary("x.vhdr", header).with("x.eeg", "title\nFp1 2 4 6 8\nGSR 1 off 3");
    assertThat(folder.open("x.vhdr").samples().read(new int[] {0, 1}, new Span(0, 4)).data())
        .containsExactly(
            new double[] {1e-6, 1, 2e-6, Double.NaN, 3e-6, 3, 4e-6, Double.NaN}, within(1e-15));
    Recording worded = folder.with("x.eeg", "title\nFp1 2 off\nGSR 1 2").open("x.vhdr");
    assertThatThrownBy(() -> worded.samples().read(new int[] {0}, new Span(0, 2)))
        .hasMessageContaining("'off' where a number belongs");
  }

  @Test
  void anAhdrHasAChannelThatItDoesNotList() {
    Recording recording = binary("x.ahdr", HEADER).open("x.ahdr");
    assertThat(recording.samples().read(new int[] {1}, new Span(0, recording.length())).data())
        .containsExactly(new double[] {0.004, 0.010}, within(1e-12));
  }

  @Test
  void staleNamesAndCountsAreReadAndNoted() {
    assertThat(binary("x.vhdr", HEADER).open("x.vhdr").header().notes()).isEmpty();
    String stale = HEADER.replace("=x.", "=old.").replace("[Binary", "DataPoints=2\n[Binary");
    MemoryFolder folder = binary("x.vhdr", stale);
    assertThat(folder.open("x.vhdr").length()).isEqualTo(3);
    assertThat(folder.open("x.vhdr").marks()).hasSize(3);
    assertThat(String.join("\n", folder.open("x.vhdr").header().notes()))
        .contains(
            "'x.eeg' is read instead", "'x.vmrk' is read instead", "states 2 samples and holds 3");
    folder.files.remove("x.vmrk");
    assertThat(folder.open("x.vhdr").header().notes())
        .anyMatch(note -> note.contains("'old.vmrk', which is not there"));
    assertThatThrownBy(
            () -> binary("x.vhdr", stale.replace("MULTIPLEXED", "VECTORIZED")).open("x.vhdr"))
        .hasMessageContaining("unknown where each channel begins");
  }

  @Test
  void positionsAndFilters() {
    Recording recording =
        binary("x.vhdr", HEADER + RecordingBytes.PLACES_AND_FILTERS).open("x.vhdr");
    assertThat(recording.channel(0).position().toArray())
        .containsExactly(new double[] {-0.095, 0, 0}, within(1e-12));
    assertThat(recording.channel(1).position().toArray())
        .containsExactly(new double[] {0, 0.04, 0.04 * Math.sqrt(3)}, within(1e-12));
    assertThat(recording.acquisition(0).band()).isEqualTo(new PassBand(1 / (20 * Math.PI), 70));
    assertThat(recording.acquisition(1).band()).isEqualTo(new PassBand(0, 250));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.sqd||read_raw_kit",
        "a.CON||read_raw_kit",
        "c,rfDC||read_raw_bti",
        "a.cnt|Version 3.0|read_raw_cnt",
        "a.cnt|RIFF|read_raw_ant",
        "a.cdt||read_raw_curry",
        "x.eeg||Give the .vhdr"
      })
  void otherFormatsAreToldHowToConvert(String name, String head, String remedy) {
    assertThatThrownBy(() -> binary("x.vhdr", HEADER).with(name, head + " and data").open(name))
        .hasMessageContaining(remedy);
  }
}
