package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.io.fiff.RecordingFile;
import crosstalk.recording.Recording;
import crosstalk.synthetic.PlantedNetwork;
import crosstalk.synthetic.SyntheticHead;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Six people in three conditions. p2_b is ten times too large, and p4_c is a copy of p4_a. */
class OutliersJobTest {
  @TempDir static Path folder;

  @BeforeAll
  static void connect() throws IOException {
    TestCohort cohort = TinyCohort.in(folder);
    SyntheticHead head = TinyCohort.HEADS.head(0);
    StringBuilder table =
        new StringBuilder("subject\tperson\tcondition\tforward\tcovariance\tanatomy\trecording\n");
    for (int i = 0; i < 18; i++) {
      String person = "p" + i / 3;
      String condition = List.of("a", "b", "c").get(i % 3);
      String name = person + "_" + condition;
      int seed = name.equals("p4_c") ? i - 2 : i;
      Recording made =
          new PlantedNetwork(List.of()).record(head.forward(), head.noise(), 100, 1000, seed);
      double[] gains = new double[made.measurement().sensors().names().size()];
      Arrays.fill(gains, name.equals("p2_b") ? 10 : 1);
      Recording saved =
          new Recording(
              made.name(),
              made.measurement(),
              made.projections(),
              made.rate(),
              made.length(),
              0,
              List.of(),
              made.samples().scaled(gains),
              made.header());
      Path file = folder.resolve(name + "_raw.fif");
      cohort.replace(file, out -> RecordingFile.write(out, saved));
      List<String> cells =
          Call.words(
              name,
              person,
              condition,
              cohort.file("sub-01", "fwd"),
              cohort.file("sub-01", "cov"),
              "sub-01",
              file);
      table.append(String.join("\t", cells)).append('\n');
    }
    Files.writeString(cohort.table(), table);
    Call.withoutSpecimen(
            List.of(
                "connectivity", "--cohort", cohort.table(), "--out", folder.resolve("networks")),
            List.of("--measure", "plv", "--annealings", 1, "--skew", "keep"))
        .succeeds();
  }

  @Test
  void aFileThatIsTenTimesTooLargeIsNamedAndLeftOut() throws IOException {
    Path out = folder.resolve("without");
    assertThat(compare("b", out).succeeds().log())
        .containsPattern(
            "Left out of the test as an outlier: 'p2_b' has (9.|1[01]0) times the usual");
    assertThat(ResultRows.of(out.resolve("outliers.tsv"), "outlier", "left out"))
        .extracting(row -> row.get("subject"))
        .containsExactly("p2_b");
    assertThat(Files.readString(out.resolve("people.tsv"))).contains("p2_a").doesNotContain("p2_b");
    assertThat(Files.readString(out.resolve("summary.json"))).contains("1 recording was left out");
  }

  @Test
  void itCanBeKept() throws IOException {
    Path out = folder.resolve("with");
    assertThat(compare("b", out, "--keep-outliers").succeeds().log())
        .contains("but kept in the test: 'p2_b'");
    assertThat(Files.readString(out.resolve("people.tsv"))).contains("p2_b");
  }

  @Test
  void twoConditionsWithTheSameSamplesAreRefused() {
    compare("c", folder.resolve("copies"))
        .isRefused("compares rows that hold the same samples: 'p4_a', 'p4_c'");
  }

  private static Call compare(String level, Path out, String... more) {
    return Call.withoutSpecimen(
        List.of("group", folder.resolve("networks"), "--compare", "condition", "a", level),
        List.of("--out", out),
        List.of(more));
  }
}
