package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Span;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixOptionsTest {
  private static final String NAMES = "F3 F4 C3 Cz C4 Pz O1 O2";
  private static final String OPTIONS =
      " --matrix-rate 128 --matrix-unit uV --matrix-channels " + NAMES;

  @TempDir private Path folder;
  private String said = "";

  /** Two people, with 20 s each. The first sample of O2 is 12.5. */
  @BeforeEach
  void writeMatrices() throws IOException {
    Files.createDirectory(folder.resolve("eeg"));
    SplittableRandom random = new SplittableRandom(1);
    for (String person : new String[] {"a", "b"}) {
      StringBuilder text = new StringBuilder("1,-2,3,-4,5,-6,7,12.5\n");
      for (int t = 1; t < 20 * 128; t++) {
        double shared = 10 * random.nextGaussian();
        text.append(
            IntStream.range(0, 8)
                .mapToObj(i -> Double.toString(shared + 3 * random.nextGaussian()))
                .collect(Collectors.joining(",", "", "\n")));
      }
      Files.writeString(folder.resolve("eeg/" + person + ".csv"), text);
    }
  }

  /** An at sign stands for the folder. */
  private int run(String call) {
    StringWriter out = new StringWriter();
    int status =
        Main.run(
            Stream.of(call.split(" ")).map(word -> word.replace("@", folder + "/")).toList(),
            new PrintWriter(out),
            new PrintWriter(out));
    said = out.toString();
    return status;
  }

  @Test
  void convertTakesTheNamesFromAFileToo() throws IOException {
    assertThat(run("convert @eeg/a.csv @a.fif")).isEqualTo(2);
    assertThat(said).contains("--matrix-rate", "--matrix-channels", "--matrix-unit");
    Files.writeString(folder.resolve("names.txt"), NAMES.replace(' ', '\n'));
    assertThat(run("convert @eeg/a.csv @a.fif" + OPTIONS.replace(NAMES, "@names.txt"))).isZero();
    try (OpenRecording open = new OpenRecording(Location.of(folder + "/a.fif"))) {
      assertThat(open.recording().sensors().names()).containsExactly(NAMES.split(" "));
      assertThat(open.recording().samples().read(new int[] {7}, new Span(0, 1)).get(0, 0))
          .isCloseTo(12.5e-6, within(1e-11));
    }
  }

  @Test
  void aDraftKeepsTheOptionsAndTheyArePartOfTheKeys() throws IOException {
    assertThat(run("check --cohort @c.tsv --draft @eeg" + OPTIONS)).as(() -> said).isZero();
    assertThat(run("check --cohort @c.tsv --matrix-rate 250")).isEqualTo(2);
    assertThat(said).contains("matrix_rate '128' in the table");

    String clean = "clean --cohort @c.tsv --out @out --pictures 0";
    assertThat(run(clean)).as(() -> said).isZero();
    assertThat(Files.readString(folder.resolve("out/cohort.tsv"))).contains("matrix_unit");
    Path table = folder.resolve("c.tsv");
    Files.writeString(table, Files.readString(table).replaceFirst("\t128", "\t125"));
    assertThat(run(clean)).as(() -> said).isZero();
    assertThat(said).contains("1 reused, 1 to compute", "the --matrix options changed");
  }
}
