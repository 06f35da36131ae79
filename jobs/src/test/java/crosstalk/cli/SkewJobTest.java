package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.signal.Fourier;
import crosstalk.synthetic.SyntheticRecordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One recording without any link, and its twin from an amplifier that reads channels in turn. */
class SkewJobTest {
  @TempDir Path temporary;

  /** Gives the step: all channels are read within one sample. */
  private double writeTwin(Location plain, Location skewed) {
    try (OpenRecording open = new OpenRecording(plain)) {
      Recording recording = open.recording();
      int count = recording.sensors().channels().size();
      int length = recording.length();
      Matrix signals =
          recording
              .samples()
              .read(IntStream.range(0, count).toArray(), new Span(0, length))
              .transpose();
      Fourier fourier = new Fourier(length);
      double[][] early = new double[count][];
      for (int i = 0; i < count; i++) {
        double[] spectrum = fourier.forward(signals.column(i));
        for (int bin = 0; bin < fourier.bins(); bin++) {
          double phase = 2 * Math.PI * bin / length * i / count;
          double real = spectrum[2 * bin];
          spectrum[2 * bin] = real * Math.cos(phase) - spectrum[2 * bin + 1] * Math.sin(phase);
          spectrum[2 * bin + 1] = real * Math.sin(phase) + spectrum[2 * bin + 1] * Math.cos(phase);
        }
        early[i] = fourier.inverse(spectrum);
      }
      Recording twin =
          recording.withSamples(
              (rows, span) ->
                  Matrix.of(rows.length, span.length(), (i, t) -> early[rows[i]][span.from() + t]));
      skewed.writeAtomically(out -> RecordingFile.write(out, twin));
      return 1 / recording.rate() / count;
    }
  }

  private double[] numbers(String table, String column) throws IOException {
    return ResultRows.numbers(temporary.resolve(table), column);
  }

  private long claims(String out) throws IOException {
    return ResultRows.of(temporary.resolve(out + "/links.tsv")).stream()
        .filter(row -> row.get("subject").equals("skewed"))
        .filter(row -> Double.parseDouble(row.get("p")) <= 0.05)
        .count();
  }

  @Test
  void theSkewedTwinIsRealignedAndTheOtherLeftAlone() throws IOException {
    TestCohort cohort = TestCohort.in(temporary);
    cohort.editTable(text -> text.replaceAll("sub-0[23].*\n", ""));
    SyntheticRecordings.write(Location.of(cohort.table().toString()), List.of(), 1);
    Location folder = Location.of(temporary.resolve("meg/sub-01").toString());
    double step = writeTwin(folder.resolve("sub-01_raw.fif"), folder.resolve("skewed_raw.fif"));
    String files = ",sub-01,meg/sub-01/sub-01-fwd.fif,meg/sub-01/sub-01-cov.fif,meg/sub-01/";
    Files.writeString(
        cohort.table(),
        "subject,anatomy,forward,covariance,recording\n"
            + ("plain" + files + "sub-01_raw.fif\n")
            + ("skewed" + files + "skewed_raw.fif\n"));

    cohort.run("links", "out", "--band=13:30", "--flips=39", "--skew=keep").succeeds();
    assertThat(claims("out")).isPositive();
    assertThat(temporary.resolve("out/skew.tsv")).doesNotExist();

    assertThat(cohort.run("links", "out", "--band=13:30", "--flips=39").succeeds().log())
        .contains("In 1 of 2 recordings ('skewed')", "1 reused, 1 to compute", "delays changed");
    assertThat(claims("out")).isZero();
    assertThat(numbers("out/skew.tsv", "step"))
        .containsExactly(new double[] {0, step}, within(step / 50));
    assertThat(temporary.resolve("out/report.html")).content().contains("sampled in turn");

    Call.of(
            List.of("study", cohort.table(), "--out", temporary.resolve("study")),
            List.of("--work", temporary.resolve("out/work"), "--no-clean", "--atlas=aparc"),
            List.of(
                "--band=13:30", "--flips=39", "--method=MNE", "--measure=ciplv", "--annealings=1"))
        .succeeds();
    assertThat(cohort.summary("study").at("/methods/text").asText())
        .containsOnlyOnce("In 1 of 2 recordings, the channels were delayed");
  }
}
