package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.cohort.Cleaning;
import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.recording.Mark;
import crosstalk.synthetic.SyntheticRecordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Epochs of 2 s, at 40 events: 0.5 s apart in one subject, and 1.25 s in the other. */
class OverlappingEpochsTest {
  @TempDir static Path temporary;
  private static TestCohort cohort;

  @BeforeAll
  static void record() throws IOException {
    cohort = TinyCohort.in(temporary);
    cohort.editTable(text -> text.replaceAll("sub-03.*\n", ""));
    SyntheticRecordings.write(Location.of(cohort.table().toString()), List.of(), 1);
    Files.move(
        temporary.resolve("connectivity.tsv"), cohort.table(), StandardCopyOption.REPLACE_EXISTING);
    mark("sub-01", 50);
    mark("sub-02", 125);
    cohort.editTable(text -> text.replace("_raw.fif", "_cued_raw.fif"));
  }

  private static void mark(String subject, int step) {
    Location plain = Location.of(temporary.resolve("meg/" + subject).toString());
    List<Mark> cues = IntStream.range(0, 40).mapToObj(i -> new Mark("cue", i * step, 0)).toList();
    try (OpenRecording open =
        new OpenRecording(plain.resolve(subject + "_raw.fif"), Cleaning.NONE)) {
      plain
          .resolve(subject + "_cued_raw.fif")
          .writeAtomically(out -> RecordingFile.write(out, open.recording().withMarks(cues)));
    }
  }

  private static Call run(String job, String out, Object... options) {
    return Call.of(
            job,
            "--cohort",
            cohort.table(),
            "--out",
            temporary.resolve(out),
            "--channels",
            "eeg",
            "--skew=keep",
            "--events",
            "cue",
            "--epoch-length",
            2,
            "--band",
            "alpha=8:13",
            Call.words(options))
        .succeeds();
  }

  private static Call connectivity(String out, Object... options) {
    return run("connectivity", out, Call.words("--annealings", 1, List.of(options)));
  }

  private static double[] column(String out, String name) throws IOException {
    return ResultRows.numbers(temporary.resolve(out + "/subjects.tsv"), name);
  }

  @Test
  void connectivityCountsEachSecondOnceAndEqualMeansEqualSeconds() throws IOException {
    connectivity("all", "--measure", "ciplv", "--epochs", "all");
    assertThat(column("all", "epochs")).containsExactly(40, 40);
    assertThat(column("all", "seconds_used")).containsExactly(39 * 0.5 + 2, 39 * 1.25 + 2);

    assertThat(connectivity("equal", "--measure", "ciplv", "--epochs", "equal").log())
        .contains("30 of its 40 are left out");
    assertThat(column("equal", "seconds_used")).containsExactly(20, 20);

    connectivity("ppc", "--measure", "ppc", "--epochs", "all");
    assertThat(column("ppc", "epochs")).containsExactly(10, 20);
  }

  @Test
  void linksUsesNoSampleTwice() throws IOException {
    run("links", "links", "--flips", 19, "--seconds", 44);

    assertThat(column("links", "epochs")).containsExactly(10, 22);
    assertThat(column("links", "seconds_used")).containsExactly(20, 44);
  }
}
