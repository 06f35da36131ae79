package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.synthetic.SyntheticRecordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One recording as it is, and again with a line within alpha and a drift. */
class InterferenceTest {
  @TempDir static Path temporary;

  @BeforeAll
  static void record() throws IOException {
    TestCohort cohort = TestCohort.in(temporary);
    cohort.editTable(text -> text.replaceAll("sub-0[23].*\n", ""));
    Location table =
        SyntheticRecordings.write(Location.of(cohort.table().toString()), List.of(), 1);
    Location folder = table.parent().resolve("meg/sub-01");
    try (OpenRecording open = new OpenRecording(folder.resolve("sub-01_raw.fif"))) {
      Recording twin = open.recording();
      Recording spoilt = twin.withSamples((rows, span) -> spoil(twin, rows, span));
      folder.resolve("bad_raw.fif").writeAtomically(out -> RecordingFile.write(out, spoilt));
    }
    String row = ",meg/sub-01/sub-01-fwd.fif,sub-01,meg/sub-01/";
    Files.writeString(
        temporary.resolve("twins.csv"),
        "subject,forward,anatomy,recording\ngood"
            + row
            + "sub-01_raw.fif\nbad"
            + row
            + "bad_raw.fif\n");
  }

  private static Matrix spoil(Recording twin, int[] rows, Span span) {
    Matrix values = twin.samples().read(rows, span);
    return Matrix.of(
        rows.length,
        span.length(),
        (i, t) -> {
          double seconds = (span.from() + t) / twin.rate();
          double line =
              Math.cos(7 * rows[i]) * Math.sin(2 * Math.PI * 9.96 * seconds + Math.sin(rows[i]));
          return values.get(i, t)
              + 1e-5 * (line + Math.cos(3 * rows[i]) * seconds * (1 + seconds / 60));
        });
  }

  private static Call run(String out, Object... options) {
    return Call.of(
            "connectivity",
            "--cohort",
            temporary.resolve("twins.csv"),
            "--out",
            temporary.resolve(out),
            "--channels",
            "eeg",
            "--method",
            "LCMV",
            "--measure",
            "coh",
            "--annealings",
            1,
            List.of(options))
        .succeeds();
  }

  /** The spoilt recording's over the twin's, for each parcel. */
  private static double[] ratios(String out, String column) throws IOException {
    Path power = temporary.resolve(out + "/power.tsv");
    double[] good = ResultRows.numbers(power, column, "subject", "good");
    double[] bad = ResultRows.numbers(power, column, "subject", "bad");
    return IntStream.range(0, good.length).mapToDouble(p -> bad[p] / good[p]).toArray();
  }

  @Test
  void powerIsTheTwinsAndWhatWentIsNamed() throws IOException {
    assertThat(run("out").log()).containsOnlyOnce("narrow line at 9.96 Hz");
    for (String column : List.of("power", "relative_power")) {
      assertThat(ratios("out", column)).isNotEmpty();
      for (double ratio : ratios("out", column)) {
        assertThat(ratio).isCloseTo(1, within(0.05));
      }
    }
    assertThat(ResultRows.of(temporary.resolve("out/interference.tsv")))
        .extracting(row -> row.get("subject") + " " + row.get("kind") + " " + row.get("status"))
        .containsExactly("bad drift removed", "bad line removed");
    assertThat(temporary.resolve("out/report.html")).content().contains("drift, 9.96 Hz");
    assertThat(temporary.resolve("out/summary.json"))
        .content()
        .contains("lines were regressed out of 1 recording.");
  }

  @Test
  void aLineThatIsAskedForStays() throws IOException {
    assertThat(run("kept", "--keep-lines", 10).log()).doesNotContain("narrow line");
    assertThat(ResultRows.of(temporary.resolve("kept/interference.tsv"), "kind", "line"))
        .extracting(row -> row.get("status"))
        .containsExactly("kept");
  }
}
