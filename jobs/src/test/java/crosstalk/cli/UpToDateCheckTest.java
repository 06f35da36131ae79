package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import crosstalk.filesystem.Location;
import crosstalk.filesystem.Stamp;
import crosstalk.results.OutputFolder;
import crosstalk.run.ExitStatus;
import crosstalk.run.RunSettings;
import crosstalk.run.UpToDateCheck;
import crosstalk.run.terminal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run is skipped only while all that it read, sought in vain or wrote is unchanged. */
class UpToDateCheckTest {
  private static final String SKIPPED = "No file or option has changed";

  @TempDir Path folder;
  private int status = ExitStatus.DONE;

  @BeforeEach
  void needsStamps() throws IOException {
    Path input = Files.writeString(folder.resolve("input"), "one");
    assumeTrue(
        Stamp.of(Location.of(input.toString())).isPresent(),
        "This file system has no time of change.");
  }

  /** Whether a job ran that copies the file {@code input} to {@code out/result}. */
  private boolean runs(boolean reread, String... call) {
    Location root = Location.of(folder.toString());
    Location out = root.resolve("out");
    RunSettings settings =
        new RunSettings(out, out.resolve("work"), Optional.empty(), 0, false, reread, false);
    StringWriter printed = new StringWriter();
    StringWriter log = new StringWriter();
    int given =
        new UpToDateCheck(settings, List.of(call))
            .runUnlessCurrent(
                new Terminal(new PrintWriter(printed), new PrintWriter(log), false),
                terminal -> {
                  out.resolve("result").write(OutputFolder.contentOf(root.resolve("input")));
                  terminal.result("Copied.");
                  return status;
                });
    assertThat(given).isEqualTo(status);
    assertThat(printed.toString()).isEqualToIgnoringNewLines("Copied.");
    return !log.toString().contains(SKIPPED);
  }

  @Test
  void aChangedInputResultOrCallRunsAgainOnce() throws IOException {
    assertThat(List.of(runs(false), runs(false))).containsExactly(true, false);
    Files.writeString(folder.resolve("input"), "two");
    assertThat(List.of(runs(false), runs(false))).containsExactly(true, false);
    Files.delete(folder.resolve("out/result"));
    assertThat(List.of(runs(false), runs(false))).containsExactly(true, false);
    assertThat(folder.resolve("out/result")).hasContent("two");
    assertThat(List.of(runs(true), runs(false))).containsExactly(true, false);
    assertThat(List.of(runs(false, "--snr"), runs(false, "--snr"))).containsExactly(true, false);
  }

  @Test
  void aRunThatSkippedSubjectsIsRepeated() {
    status = ExitStatus.SUBJECTS_SKIPPED;
    assertThat(List.of(runs(false), runs(false))).containsOnly(true);
  }

  private Call study(Object... options) {
    return Call.of(
        "study",
        folder.resolve("eeg"),
        "--subjects-dir",
        folder.resolve("subjects"),
        "--out",
        folder.resolve("out"),
        List.of(
            ("--pattern {person}_task.edf --band alpha=8:13 --measure ciplv --parcels 4"
                    + " --model sphere --spacing ico2 --annealings 1 --no-links --no-clean")
                .split(" ")),
        Call.words(options));
  }

  @Test
  void aStudyNoticesItsOptionsAndANewRecording() throws IOException {
    Release.FIRST.unpack(folder, name -> name.startsWith("subjects/fsaverage5"));
    FlatCortex.in(folder);
    Release.SECOND.unpack(folder, "eeg/p1_task.edf"::equals);
    Call first = study("--reread").succeeds();
    Call second = study().succeeds();
    assertThat(second.log()).contains(SKIPPED).doesNotContain("== forward");
    assertThat(second.out()).isEqualTo(first.out());
    study("--where", "person=p2").isRefused("p2");

    Release.SECOND.unpack(folder, "eeg/p2_task.edf"::equals);
    assertThat(study().succeeds().log()).contains("2 recordings").doesNotContain(SKIPPED);
  }
}
