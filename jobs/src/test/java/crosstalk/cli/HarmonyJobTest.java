package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Projection;
import crosstalk.synthetic.SyntheticRecordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One recording of MEG and EEG, and twins of it. Made equal, they must give equal results. */
class HarmonyJobTest {
  private static final String FOLDER = "meg/sub-01/";

  @TempDir Path temporary;
  private TestCohort cohort;

  @BeforeEach
  void record() throws IOException {
    cohort = TestCohort.in(temporary);
    cohort.editTable(text -> text.replaceAll("sub-0[23].*\n", ""));
    SyntheticRecordings.write(Location.of(cohort.table().toString()), List.of(), 1);
  }

  /** Makes a cohort of the recording and its twin, which is the same person's or another's. */
  private void twin(String person, UnaryOperator<Recording> change) throws IOException {
    Location folder = Location.of(temporary.resolve(FOLDER).toString());
    try (OpenRecording open = new OpenRecording(folder.resolve("sub-01_raw.fif"))) {
      Recording twin = change.apply(open.recording());
      folder.resolve("twin_raw.fif").writeAtomically(out -> RecordingFile.write(out, twin));
    }
    String files = ",sub-01," + FOLDER + "sub-01-fwd.fif," + FOLDER;
    Files.writeString(
        cohort.table(),
        "subject,person,anatomy,forward,recording\n"
            + ("plain,a" + files + "sub-01_raw.fif\n")
            + ("twin," + person + files + "twin_raw.fif\n"));
  }

  private String run(String... options) {
    return cohort
        .run(
            "connectivity",
            "out",
            "--method=MNE",
            "--measure=plv",
            "--annealings=1",
            List.of(options))
        .succeeds()
        .log();
  }

  private double[] numbers(String table, String column, String... wanted) throws IOException {
    return ResultRows.numbers(temporary.resolve("out/" + table), column, wanted);
  }

  private double largestPowerRatio() throws IOException {
    double[] plain = numbers("power.tsv", "power", "subject", "plain");
    double[] twin = numbers("power.tsv", "power", "subject", "twin");
    return IntStream.range(0, plain.length)
        .mapToDouble(i -> Math.max(plain[i] / twin[i], twin[i] / plain[i]))
        .max()
        .orElseThrow();
  }

  @Test
  void aSmallerCapAndOtherFiltersAreAllowedForUnlessEachKeepsItsOwn() throws IOException {
    twin(
        "b",
        plain -> {
          int[] electrodes = plain.sensors().rows(channel -> channel.kind() == Channel.EEG);
          List<String> gone = plain.names(Arrays.copyOf(electrodes, 3));
          return plain
              .withPassBand(new PassBand(2, 40))
              .withChannels(
                  i ->
                      gone.contains(plain.channel(i).name())
                          ? unplugged(plain.channel(i))
                          : plain.channel(i));
        });
    assertThat(run("--channels=eeg", "--band=alpha=8:13", "--band=beta=13:20"))
        .containsOnlyOnce("headers state different filters: ")
        .contains("from 8 to 20 Hz alike", "have different sensors");
    assertThat(largestPowerRatio()).isCloseTo(1, within(1e-4));
    assertThat(
            Arrays.stream(numbers("power.tsv", "relative_power", "subject", "twin"))
                .average()
                .orElseThrow())
        .as("the shares of two bands that fill the common one")
        .isCloseTo(0.5, within(1e-9));
    assertThat(
            ResultRows.of(temporary.resolve("out/subjects.tsv"), "subject", "plain")
                .get(0)
                .get("bad_channels"))
        .isEqualTo(
            ResultRows.of(temporary.resolve("out/subjects.tsv"), "subject", "twin")
                .get(0)
                .get("bad_channels"));
    assertThat(cohort.summary("out").at("/methods/text").asText())
        .contains("reduced to a common set");

    assertThat(run("--channels=eeg", "--keep-own", "sensors", "filters"))
        .doesNotContain("different");
    assertThat(largestPowerRatio()).isGreaterThan(1.1);
  }

  @Test
  void aPersonsOtherRecordingLosesWhatWasTakenOutOfOne() throws IOException {
    twin("a", HarmonyJobTest::withoutAMagnetometerPattern);
    assertThat(run("--channels=mag")).contains("one recording lacks components");
    assertThat(largestPowerRatio()).isCloseTo(1, within(1e-3));
    double[] shared = numbers("subjects.tsv", "rank");

    run("--channels=mag", "--keep-own=rank");
    assertThat(numbers("subjects.tsv", "rank")).containsExactly(shared[0] + 1, shared[1]);
    assertThat(largestPowerRatio()).isGreaterThan(1.05);
  }

  /** With a weight of 1, two electrodes are the reference. With another, a component is gone. */
  @ParameterizedTest
  @CsvSource({"0.5, 1", "1, 0"})
  void theAverageReferenceHidesNoMissingComponent(double weight, int lost) throws IOException {
    twin(
        "b",
        plain -> {
          int[] good =
              plain
                  .sensors()
                  .rows(
                      one ->
                          one.kind() == Channel.EEG
                              && !plain.sensors().bads().contains(one.name()));
          return plain.withSamples(
              (rows, span) ->
                  plain
                      .samples()
                      .read(
                          Arrays.stream(rows).map(i -> i == good[0] ? good[1] : i).toArray(), span)
                      .scaleRows(i -> rows[i] == good[0] ? -weight : 1));
        });
    run("--channels=eeg");
    double[] ranks = numbers("subjects.tsv", "rank");
    assertThat(ranks[0] - ranks[1]).isEqualTo(lost);
  }

  private static Channel unplugged(Channel electrode) {
    return new Channel(
        electrode.name(), Recording.OTHER, 0, electrode.unit(), electrode.location());
  }

  /** The header does not say so. */
  private static Recording withoutAMagnetometerPattern(Recording plain) {
    List<String> names = plain.sensors().names();
    int[] all = IntStream.range(0, names.size()).toArray();
    List<String> some =
        plain.names(
            plain
                .sensors()
                .rows(
                    one ->
                        one.unit() == Channel.TESLA
                            && one.kind() == Channel.MEG
                            && !plain.sensors().bads().contains(one.name())));
    Matrix pattern = Matrix.of(some.size(), 1, (i, j) -> Math.exp(-i / 4.0));
    Matrix projector =
        Projection.projector(List.of(new Projection("", Projection.FIELD, some, pattern)), names);
    return plain.withSamples(
        (rows, span) -> projector.pickRows(rows).times(plain.samples().read(all, span)));
  }
}
