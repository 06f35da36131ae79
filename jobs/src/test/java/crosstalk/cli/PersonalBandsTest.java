package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.recording.Recording;
import crosstalk.synthetic.PlantedNetwork;
import crosstalk.synthetic.SyntheticHead;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PersonalBandsTest {
  private static final List<Object> QUICK =
      List.of(
          "--measure",
          "imcoh",
          "--annealings",
          1,
          "--keep",
          "matrices",
          "--skew",
          "keep",
          "--exclude",
          "*-rh");

  @TempDir Path folder;

  private void write(TestCohort cohort, String name, Recording recording, double speed) {
    Recording played =
        new Recording(
            name,
            recording.sensors(),
            recording.projections(),
            recording.rate() * speed,
            recording.length(),
            0,
            List.of(),
            recording.samples());
    cohort.replace(folder.resolve(name + "_raw.fif"), out -> RecordingFile.write(out, played));
  }

  /** A rhythm of 10 Hz, played slower for one person and faster for another. The third has none. */
  private TestCohort cohort() throws IOException {
    TestCohort cohort = TestCohort.recorded(folder, List.of(List.of("postcentral-lh")));
    try (OpenRecording open =
        new OpenRecording(Location.of(folder.resolve("meg/sub-01/sub-01_raw.fif").toString()))) {
      write(cohort, "slow1", open.recording(), 0.8);
      write(cohort, "slow2", open.recording(), 0.84);
      write(cohort, "fast1", open.recording(), 1.15);
    }
    SyntheticHead head = TestCohort.head(0);
    write(
        cohort,
        "none1",
        new PlantedNetwork(List.of()).record(head.forward(), head.noise(), 100, 6000, 2),
        1);
    StringBuilder table = new StringBuilder("subject\tperson\tanatomy\tforward\trecording\n");
    for (String name : List.of("slow1", "slow2", "fast1", "none1")) {
      String forward = cohort.file("sub-01", "fwd").toString();
      table.append(
          String.join("\t", name, name.substring(0, 4), "sub-01", forward, name + "_raw.fif\n"));
    }
    cohort.editTable(text -> table.toString());
    return cohort;
  }

  private double value(String table, String subject, String column) throws IOException {
    return ResultRows.numbers(folder.resolve(table), column, "subject", subject)[0];
  }

  @Test
  void aBandFollowsEachPersonAndGivesWhatItsLimitsWouldGive() throws IOException {
    TestCohort cohort = cohort();
    Call call =
        cohort.run("connectivity", "own", QUICK, "--band", "alpha=peak-2:peak+2").succeeds();
    double slow = value("own/bands.tsv", "slow1", "peak_frequency");
    double fast = value("own/bands.tsv", "fast1", "peak_frequency");
    assertThat(slow)
        .isCloseTo(8.2, within(0.25))
        .isEqualTo(value("own/bands.tsv", "slow2", "peak_frequency"));
    assertThat(fast).isCloseTo(11.5, within(0.25));
    assertThat(call.log()).contains("'none' has no alpha peak");
    assertThat(value("own/bands.tsv", "none1", "peak_frequency")).isNaN();
    assertThat(value("own/bands.tsv", "none1", "low_hz"))
        .isCloseTo((slow + fast) / 2 - 2, within(0.06));
    assertThat(cohort.summary("own").at("/methods/text").asText())
        .contains("alpha (peak-2:peak+2 Hz) followed");

    String limits =
        value("own/bands.tsv", "fast1", "low_hz")
            + ":"
            + value("own/bands.tsv", "fast1", "high_hz");
    cohort.run("connectivity", "fixed", QUICK, "--band", "alpha=" + limits).succeeds();
    assertThat(value("own/power.tsv", "fast1", "power"))
        .isEqualTo(value("fixed/power.tsv", "fast1", "power"));
    assertThat(value("own/power.tsv", "slow1", "power"))
        .isGreaterThan(value("fixed/power.tsv", "slow1", "power"));

    cohort
        .run(
            "links",
            "links",
            "--band",
            "alpha=peak-2:peak+2",
            "--flips",
            19,
            "--seconds",
            12,
            "--skew",
            "keep")
        .succeeds();
    assertThat(folder.resolve("links/bands.tsv"))
        .hasSameTextualContentAs(folder.resolve("own/bands.tsv"));

    cohort
        .run("connectivity", "own", QUICK, "--band", "theta=7:peak-2")
        .isRefused("slow1", "runs from 7.0 to");
    cohort.editTable(text -> text.replaceAll("(?m)^(slow|fast).*\n", ""));
    cohort
        .run("connectivity", "own", QUICK, "--band", "alpha=peak-2:peak+2")
        .isRefused("nobody with a peak");
  }
}
