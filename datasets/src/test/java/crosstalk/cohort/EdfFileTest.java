package crosstalk.cohort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.io.Bytes;
import crosstalk.io.edf.EdfFile;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Mark;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.Triggers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdfFileTest {
  private static Recording open(EdfBytes edf) {
    return EdfFile.open(Bytes.of("x.edf", edf.bytes()));
  }

  private static EdfBytes plain(int seconds) {
    EdfBytes edf = new EdfBytes(seconds);
    edf.add("Cz", 100, t -> wave(t / 100.0));
    edf.add("Pz", 100, t -> 50);
    return edf;
  }

  /** In microvolts, with an offset and a drift. */
  private static double wave(double seconds) {
    return 900
        + seconds
        + 40 * Math.sin(2 * Math.PI * 10.3 * seconds)
        + 20 * Math.cos(2 * Math.PI * 27.1 * seconds);
  }

  private static double[] read(Recording recording, int channel, int from, int to) {
    return recording.samples().read(new int[] {channel}, new Span(from, to)).data();
  }

  @ParameterizedTest
  @ValueSource(ints = {75, 200, 333})
  void anElectrodeAtAnotherRateIsResampledAcrossBlocksWhateverElseIsRecorded(int rate) {
    EdfBytes edf = plain(400);
    edf.add("Oz", rate, t -> wave(t / (double) rate));
    IntStream.range(0, 5).forEach(i -> edf.add("Sensor" + i, 1, t -> t));
    IntStream.range(0, 3).forEach(i -> edf.add("EMG" + i, 150, t -> 0));
    Recording recording = open(edf);
    assertThat(recording.rate()).isEqualTo(100);
    assertThat(recording.acquisition(2).rate()).isEqualTo(rate);
    double[] all = read(recording, 2, 0, 40_000);
    double worst =
        IntStream.range(200, 39_800)
            .mapToDouble(t -> Math.abs(1e6 * all[t] - wave(t / 100.0)))
            .max()
            .orElseThrow();
    assertThat(worst).as("in microvolts, at a digital step of 0.1").isLessThan(0.3);
    assertThat(read(open(edf), 2, 16_290, 16_310))
        .isEqualTo(Arrays.copyOfRange(all, 16_290, 16_310));
  }

  @ParameterizedTest
  @CsvSource({
    "microV,1e-6",
    "\u00b5V,1e-6",
    "\u0083\u00caV,1e-6",
    "\u00c2\u00b5V,1e-6",
    "[uVolt],1e-6",
    "?V,1e-6",
    "mV,1e-3",
    "Volts,1",
    "nanoV,1e-9"
  })
  void unitsInAnySpelling(String unit, double volts) {
    EdfBytes edf = plain(1);
    edf.get("Pz").unit = unit;
    assertThat(read(open(edf), 1, 0, 1)[0] / volts).isCloseTo(50, within(1e-9));
    assertThat(open(edf).acquisition(1).unusable()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2,1", "0,1", "9,1", "-1,0", "6,0"})
  void everyRecordIsReadWhateverTheHeaderCounts(int stated, int notes) {
    EdfBytes edf = plain(6);
    edf.stated = stated;
    assertThat(open(edf).length()).isEqualTo(600);
    assertThat(open(edf).header().notes())
        .hasSize(notes)
        .allMatch(note -> note.contains("states " + stated) && note.contains("holds 6"));
  }

  @Test
  void limitsWithExponentsOrNoneAndFilters() {
    EdfBytes edf = plain(1);
    edf.get("Pz").range("-1e+04", "1.0E+004", -10_000, 10_000).filters = "HP:0,5Hz LP:0.04kHz N:50";
    edf.get("Cz").range("-100", "100", 0, 0).filters = "HP:10s LP:0Hz";
    Recording recording = open(edf);
    assertThat(read(recording, 1, 0, 1)[0]).isCloseTo(50e-6, within(1e-15));
    assertThat(recording.acquisition(0).unusable().orElseThrow()).contains("gain is unknown");
    assertThat(recording.acquisition(1).band()).isEqualTo(new PassBand(0.5, 40));
    assertThat(recording.acquisition(0).band()).isEqualTo(PassBand.of(1 / (20 * Math.PI), 0));
  }

  @Test
  void triggersAreCalibratedRoundedAndMaskedInEveryChannelOrTheOneNamed() {
    EdfBytes edf = plain(10);
    edf.add("Status", 100, t -> t % 100 / 5 == 10 && t < 300 ? 1 + t / 100 : 0)
        .range("0", "3", -32_767, 32_767);
    edf.add("TRIGGER", 400, t -> t == 2001 ? 1 : 0).range("0", "255", 0, 255);
    edf.add("DC1", 100, t -> t == 700 ? 1 : 0);
    Recording recording = open(edf);
    assertThat(Triggers.events(recording, List.of()))
        .containsExactly(
            new Mark("1", 50, 0),
            new Mark("2", 150, 0),
            new Mark("3", 250, 0),
            new Mark("1", 500, 0));
    assertThat(new Epoching(1, List.of("TRIGGER/1", "DC1/1"), 0).cut(recording).kept())
        .containsExactly(new Span(500, 600), new Span(700, 800));
    assertThatThrownBy(() -> new Epoching(1, List.of("TRIGGER/2"), 0).cut(recording))
        .hasMessageContaining("it has 'TRIGGER/1'");
  }

  @Test
  void bioSemisStatusMarksAPauseAndNotItsCodes() {
    EdfBytes edf = plain(6);
    edf.bdf = true;
    edf.add(
            "Status",
            100,
            t -> (1 << 20) + (t < 100 || t / 50 == 7 ? 1 << 16 : 0) + (t == 220 ? 202 : 0))
        .range("-8388608", "8388607", -8_388_608, 8_388_607);
    assertThat(open(edf).segments()).containsExactly(new Span(0, 350), new Span(350, 600));
    assertThat(Triggers.events(open(edf), List.of()))
        .filteredOn(mark -> !mark.isBreak())
        .containsExactly(new Mark("202", 220, 0));
  }

  @ParameterizedTest
  @CsvSource({"-187470,187470", "-262144,262143", "0,1"})
  void aBdfsStatusIsItsBitsInAnyRange(String low, String high) {
    EdfBytes edf = plain(6);
    edf.bdf = true;
    edf.add(
            "Status",
            100,
            t -> 0x1c0000 + (t / 50 == 7 ? 1 << 16 : 0) + (t == 120 ? 4 : t == 220 ? 1 : 0))
        .range("-8388608", "8388607", -8_388_608, 8_388_607);
    byte[] stored = edf.bytes();
    edf.get("Status").range(low, high, -8_388_608, 8_388_607);
    System.arraycopy(edf.bytes(), 0, stored, 0, 256 * (edf.signals.size() + 1));
    assertThat(Triggers.events(MatlabBytes.open("a.bdf", stored), List.of()))
        .containsExactly(new Mark(Mark.EDGE, 350, 0), new Mark("4", 120, 0), new Mark("1", 220, 0));
  }

  @Test
  void codesThatWereScaledUpAreNoPauses() {
    EdfBytes edf = plain(6);
    edf.bdf = true;
    edf.add("Status", 100, t -> t % 100 == 50 ? 1 + 2 * (t / 100) : 0)
        .range("0", "255", -8_388_608, 8_388_607);
    assertThat(open(edf).segments()).hasSize(1);
  }

  @Test
  void aSignalWithoutSamplesStopsOnlyIfItIsAnElectrode() {
    EdfBytes edf = plain(2);
    edf.add("SpO2", 0, t -> 0);
    assertThat(read(open(edf), 1, 0, 200)).isEqualTo(read(open(plain(2)), 1, 0, 200));
    assertThat(open(edf).header().notes()).singleElement().asString().contains("'SpO2'");
    edf.add("O1", 0, t -> 0);
    assertThatThrownBy(() -> open(edf)).hasMessageContaining("'O1' has no samples");
  }

  @ParameterizedTest
  @CsvSource({"19.03.15,2015-03-19", "01.12.99,1999-12-01", "xx.xx.xx,"})
  void theDateIsReadIfItIsOne(String day, String expected) {
    byte[] stored = plain(1).bytes();
    System.arraycopy((day + "08.04.01").getBytes(UTF_8), 0, stored, 168, 16);
    assertThat(MatlabBytes.open("a.edf", stored).header().timing().date())
        .isEqualTo(Optional.ofNullable(expected).map(date -> Instant.parse(date + "T08:04:01Z")));
  }

  @ParameterizedTest
  @CsvSource({
    "boundary,2",
    "New Segment/,2",
    "Comment/boundary,2",
    "DC Correction,2",
    "-99,2",
    "boundary_left,1"
  })
  void aCutIsABreakOfNoLength(String label, int segments) {
    EdfBytes edf = plain(6);
    edf.annotations =
        record ->
            "+"
                + record
                + "\u0014\u0014\0"
                + (record == 0 ? "+2\u00153\u0014" + label + "\u0014" : "");
    assertThat(open(edf).segments()).hasSize(segments);
    assertThat(open(edf).segments().stream().mapToInt(Span::length).sum()).isEqualTo(600);
  }

  @ParameterizedTest
  @CsvSource({"EDF+C,0.04,1", "EDF+D,0.04,2", "EDF+C,5,2"})
  void roundedRecordTimesAreNoBreakButAGapIs(String kind, double late, int segments) {
    EdfBytes edf = plain(6);
    edf.reserved = kind;
    edf.annotations =
        record -> Words.format("+%.2f\u0014\u0014", record + (record >= 3 ? late : 0));
    assertThat(open(edf).segments()).hasSize(segments);
  }

  /** The values are MNE-Python's, from read_raw_edf and find_events. */
  @Test
  void publicFilesWithMixedRatesAndSeveralTriggerChannels() {
    Path data = Path.of(System.getProperty("crosstalk.root"), "../shared/data");
    assumeTrue(
        Files.exists(data.resolve("formats")), "the public test data in ../shared are absent");
    try (OpenRecording open =
        new OpenRecording(Location.of(data + "/formats/EDF/test_reduced.edf"))) {
      assertThat(open.recording().sensors().channels()).hasSize(139);
      assertThat(read(open.recording(), 0, 5, 6)[0]).isCloseTo(-1.30518666e-05, within(1e-13));
      assertThat(read(open.recording(), 3, 5, 6)[0]).isCloseTo(-1.65272141e-05, within(1e-13));
      assertThat(Triggers.events(open.recording(), List.of()))
          .filteredOn(mark -> mark.label().equals("4100"))
          .extracting(Mark::onset)
          .contains(1603.0, 1859.0, 2116.0, 2372.0, 2628.0, 2884.0);
    }
    try (OpenRecording open =
        new OpenRecording(Location.of(data + "/sensors/exported4D_linux_raw.fif"))) {
      assertThat(Triggers.events(open.recording(), List.of()))
          .hasSize(15)
          .startsWith(new Mark("768", 5, 0));
    }
  }
}
