package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.recording.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActivityTest {
  private static final String PLANTED = "postcentral-lh";
  private static final double GAIN = 2;

  @TempDir static Path folder;
  private static TestCohort cohort;

  /** Six rows of one recording. Every second one is about twice as loud. */
  @BeforeAll
  static void record() throws IOException {
    cohort = TestCohort.recorded(folder, List.of(List.of(PLANTED)));
    StringBuilder table =
        new StringBuilder("subject\tanatomy\tforward\tcovariance\trecording\tgroup\n");
    try (OpenRecording open =
        new OpenRecording(Location.of(folder.resolve("meg/sub-01/sub-01_raw.fif").toString()))) {
      Recording plain = open.recording();
      for (int row = 0; row < 6; row++) {
        double gain = row % 2 == 0 ? 1 + row / 100.0 : GAIN + row / 100.0;
        Recording scaled =
            plain.withSamples(
                (channels, span) -> plain.samples().read(channels, span).scaleColumns(t -> gain));
        cohort.replace(folder.resolve(row + "_raw.fif"), out -> RecordingFile.write(out, scaled));
        table.append(
            String.join(
                "\t",
                "r" + row,
                "sub-01",
                cohort.file("sub-01", "fwd").toString(),
                cohort.file("sub-01", "cov").toString(),
                row + "_raw.fif",
                row % 2 == 0 ? "quiet\n" : "loud\n"));
      }
    }
    cohort.editTable(text -> table.toString());
    run("out").succeeds();
  }

  private static Call run(String out, Object... options) {
    return cohort.run(
        "activity", out, "--skew", "keep", "--work", folder.resolve("work"), List.of(options));
  }

  private static double value(String out, String subject, String column) throws IOException {
    return ResultRows.number(
        folder.resolve(out + "/rhythms.tsv"), column, "subject", subject, "parcel", PLANTED);
  }

  @Test
  void thePlantedRhythmIsFoundAndAGainMovesOnlyTheOffset() throws IOException {
    assertThat(Files.readAllLines(folder.resolve("out/rhythms.tsv")).get(0).split("\t", -1))
        .containsExactly(
            "subject",
            "event",
            "parcel",
            "offset",
            "exponent",
            "peak_frequency",
            "peak_height",
            "fit_error");
    assertThat(value("out", "r0", "peak_frequency")).isCloseTo(10, within(0.5));
    assertThat(value("out", "r1", "offset") - value("out", "r0", "offset"))
        .isCloseTo(2 * Math.log10(GAIN + 0.01), within(1e-4));
    for (String column : List.of("exponent", "peak_frequency", "peak_height")) {
      assertThat(value("out", "r1", column)).isCloseTo(value("out", "r0", column), within(1e-4));
    }
    assertThat(ResultRows.of(folder.resolve("out/peaks.tsv"), "subject", "r0", "parcel", PLANTED))
        .isNotEmpty();
    assertThat(ResultRows.of(folder.resolve("out/sensor_rhythms.tsv"), "subject", "r0"))
        .hasSize(cohort.summary("out").at("/subjects/r0/channels").asInt());
    // A rate of 100 Hz leaves less than the usual range.
    assertThat(cohort.summary("out").at("/methods/text").asText()).contains("From 2 to 37.5 Hz");
  }

  @Test
  void anotherRangeFitsTheStoredSpectraAgain() throws IOException {
    assertThat(run("narrow", "--fit-range", "3:30").succeeds().log())
        .contains("6 reused, 0 to compute", "Fits of spectra: 0 reused, 6 to compute");
    assertThat(value("narrow", "r0", "exponent")).isNotEqualTo(value("out", "r0", "exponent"));
    for (String range : List.of("30:3", "8:13", "2:60", "alpha", "2:10:40")) {
      run("wrong", "--fit-range", range).isRefused("--fit-range is '" + range + "'");
    }
  }

  @Test
  void aBeamformerFindsTheRhythmToo() throws IOException {
    run("lcmv", "--method", "LCMV", "--epochs", 6).succeeds();
    assertThat(value("lcmv", "r0", "peak_frequency")).isCloseTo(10, within(0.5));
    assertThat(ResultRows.numbers(folder.resolve("lcmv/subjects.tsv"), "seconds_used"))
        .containsOnly(30);
  }

  @Test
  void groupTestsTheRhythmsAloneOrBesideNetworksOfTheSameParcels() throws IOException {
    List<Object> question =
        List.of("--compare", "group", "loud", "quiet", "--out", folder.resolve("test"));
    Call.of("group", folder.resolve("out"), question).succeeds();
    assertThat(
            ResultRows.number(
                folder.resolve("test/tests.tsv"),
                "effect",
                "quantity",
                "offset",
                "parcel_a",
                PLANTED))
        .isCloseTo(2 * Math.log10(2.03 / 1.02), within(1e-3));
    assertThat(ResultRows.of(folder.resolve("test/tests.tsv")))
        .filteredOn(row -> "scale".equals(row.get("quantity")) && "".equals(row.get("parcel_a")))
        .singleElement()
        .satisfies(ofCortex -> assertThat(ofCortex).containsKey("explained_by"));
    Call.of("group", folder.resolve("out"), "--out", folder.resolve("test"))
        .isRefused("holds activity");

    cohort
        .run(
            "connectivity",
            "networks",
            "--exclude",
            "*-rh",
            "--measure",
            "imcoh",
            "--annealings",
            1,
            "--epochs",
            2,
            "--skew",
            "keep",
            "--keep",
            "matrices")
        .succeeds();
    Call.of("group", folder.resolve("networks"), "--activity", folder.resolve("out"), question)
        .isRefused("has other parcels than");
    run("left", "--exclude", "*-rh").succeeds();
    Call.of("group", folder.resolve("networks"), "--activity", folder.resolve("left"), question)
        .succeeds();
    assertThat(ResultRows.of(folder.resolve("test/tests.tsv")))
        .extracting(row -> row.get("quantity"))
        .contains("power", "edge", "offset", "exponent", "peak_frequency", "peak_height");
  }
}
