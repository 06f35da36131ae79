package crosstalk.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.bids.BidsRecording;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Axes;
import crosstalk.recording.Mark;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.recording.Voltage;
import crosstalk.sensors.Channel;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SidecarsTest {
  private static final String SESSION = "sub-01/ses-a/eeg/sub-01_ses-a_";
  private static final String RUN = SESSION + "task-rest_run-01_";
  private static final List<String> NAMES = List.of("Fz", "T7", "T8", "Oz", "Cz");

  /** With x to the nose, in millimetres. */
  private static final String CAP =
      "name x y z~Fz 70 0 60~T7 0 80 0~T8 0 -80 0~Oz -95 0 0~Cz 0 0 95";

  private Location root = Location.of("/");

  @BeforeEach
  void writeRecording(@TempDir Path temporary) {
    root = Location.of(temporary.toString());
    StringBuilder header =
        new StringBuilder(
            "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=a.eeg\n"
                + "MarkerFile=a.vmrk\nDataFormat=BINARY\nDataOrientation=MULTIPLEXED\n"
                + "NumberOfChannels=5\nSamplingInterval=10000\n[Binary Infos]\n"
                + "BinaryFormat=IEEE_FLOAT_32\n[Channel Infos]\n");
    IntStream.range(0, 5)
        .forEach(i -> header.append("Ch" + (i + 1) + "=" + NAMES.get(i) + ",,1,uV\n"));
    root.resolve(RUN + "eeg.vhdr").writeText(header.toString());
    root.resolve("sub-01/ses-a/eeg/a.vmrk")
        .writeText(
            "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
                + "Mk1=Comment,go,11,0,0\nMk2=Stimulus,S  1,21,0,0\n");
    root.resolve("sub-01/ses-a/eeg/a.eeg").write(out -> out.write(new byte[8000]));
  }

  private void table(String path, String text) {
    root.resolve(path).writeText(text.replace(' ', '\t').replace('~', '\n'));
  }

  private Recording read() {
    try (OpenRecording open = new OpenRecording(root.resolve(RUN + "eeg.vhdr"))) {
      return open.recording();
    }
  }

  @Test
  void theNearestTableCountsAndJsonIsMerged() {
    table("task-rest_channels.tsv", "name type status~Fz EEG bad~T7 EEG good");
    table(SESSION + "task-other_channels.tsv", "name type status~T8 EEG bad");
    table(
        "sub-01/sub-01_run-1_channels.tsv",
        "name type status high_cutoff~FZ EEG good 45~T7 VEOG n/a n/a~T8 MISC good 45~"
            + "Oz EEG Bad 45~Cz EEG good 45");
    root.resolve("eeg.json")
        .writeText(
            "{\"HardwareFilters\": {\"Highpass RC filter\": {\"Half amplitude cutoff (Hz)\": 0.5,"
                + " \"Roll-off\": 6}}, \"SoftwareFilters\": {\"LowPass\": {\"cutoff\": 20}}}");
    root.resolve(RUN + "eeg.json").writeText("{\"SoftwareFilters\": \"n/a\"}");
    Recording read = read();
    assertThat(read.sensors().bads()).containsExactly("Oz");
    assertThat(read.sensors().channels()).map(Channel::kind).containsExactly(2, 202, 502, 2, 2);
    assertThat(read.passBand()).isEqualTo(new PassBand(0.5, 45));
    assertThat(read.header().notes()).isEmpty();
    assertThat(OpenRecording.partsOf(root.resolve(RUN + "eeg.vhdr"), false))
        .map(Location::fileName)
        .contains("sub-01_run-1_channels.tsv", "eeg.json")
        .doesNotContain("task-rest_channels.tsv");
  }

  @ParameterizedTest
  @CsvSource({"uV,V,0", "uV,mV,0", "mV,uV,1", "V,microV,1", "counts,uV,0"})
  void ofTwoUnitsTheOneThatFitsABrainCounts(String inFile, String inTable, int notes) {
    table(
        RUN + "channels.tsv",
        "name type units~"
            + String.join("~", NAMES.stream().map(name -> name + " EEG " + inTable).toList()));
    double factor = Voltage.of(inFile).orElse(1);
    Recording stored =
        new Recording(
                "a",
                Recording.named(NAMES, i -> Channel.EEG),
                List.of(),
                100,
                400,
                0,
                List.of(),
                (channels, span) ->
                    Matrix.of(channels.length, span.length(), (i, t) -> 20 * factor * Math.cos(t)))
            .withAcquisitions(i -> Acquisition.of(NAMES.get(i)).withUnit(inFile, factor));
    Recording read = BidsRecording.amend(stored, root.resolve(RUN + "eeg.vhdr"), file -> {});
    assertThat(read.samples().read(new int[] {0}, new Span(0, 1)).get(0, 0))
        .isCloseTo(20e-6, within(1e-12));
    assertThat(read.header().notes()).hasSize(notes);
  }

  @Test
  void eventsJoinTheFilesOwn() {
    table(
        RUN + "events.tsv",
        "onset duration trial_type value~0.5 n/a Comment/go 1~1 0.5 BAD_blink 2~2 0 tone 3~"
            + "3 0 tone 4~n/a 0 tone 4~3.5 0 n/a 9");
    assertThat(read().marks())
        .containsExactly(
            new Mark("Stimulus/S  1", 20, 0),
            new Mark("Comment/go", 50, 0),
            new Mark("BAD_blink", 100, 50),
            new Mark("tone/3", 200, 0),
            new Mark("tone/4", 300, 0),
            new Mark("9", 350, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'EEGCoordinateSystem': 'CTF'|0.07|RIGHT_FRONT_UP",
        "'EEGCoordinateSystem': 'CTF', 'AnatomicalLandmarkCoordinates': {'NAS': [], 'LPA': [],"
            + " 'RPA': []}|0.07|RIGHT_FRONT_UP",
        "'EEGCoordinateSystem': 'Other', 'AnatomicalLandmarkCoordinates': {'NAS': [100, 0, 0],"
            + " 'LPA': [10, 80, 0], 'RPA': [10, -80, 0]}|0.06|RIGHT_FRONT_UP",
        "'EEGCoordinateSystem': 'Other'|0|UNSTATED"
      })
  void electrodesAreTurnedIntoTheHeadsFrame(String keys, double ahead, Axes axes) {
    table(SESSION + "space-MNI305_electrodes.tsv", CAP.replace("70", "50"));
    table(SESSION + "space-CTF_electrodes.tsv", CAP);
    root.resolve(SESSION + "space-MNI305_coordsystem.json").writeText("{}");
    root.resolve(SESSION + "space-CTF_coordsystem.json")
        .writeText("{" + keys.replace('\'', '"') + "}");
    Recording read = read();
    assertThat(read.channel(0).position().getY()).isCloseTo(ahead, within(1e-12));
    assertThat(read.channel(0).position().getZ()).isCloseTo(0.06, within(1e-12));
    assertThat(read.header().axes()).isEqualTo(axes);
    assertThat(read.header().notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "channels.tsv|name status~Fz noisy|'noisy' for status on line 2",
        "channels.tsv|name status~E1 bad|marks 'E1' as bad",
        "channels.tsv|label status~Fz bad|no column named name",
        "events.tsv|onset duration~1:30 0|'1:30' for onset on line 2",
        "eeg.json|{|not valid JSON"
      })
  void aVerdictThatCannotBeReadStops(String file, String text, String cause) {
    table(RUN + file, text);
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file, cause);
  }
}
