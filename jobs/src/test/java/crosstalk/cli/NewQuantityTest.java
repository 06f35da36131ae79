package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.Estimator;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.recording.Recording;
import crosstalk.synthetic.PlantedNetwork;
import crosstalk.synthetic.SyntheticHead;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recipe of docs/development.md for a new quantity: {@link MeanFrequency}, and one line. */
class NewQuantityTest {
  private static final int PEOPLE = 8;

  @TempDir Path folder;

  /** Rhythms near 10 Hz, of which every other person's is played a tenth faster. */
  private TestCohort cohort() throws IOException {
    TestCohort cohort = TinyCohort.in(folder);
    SyntheticHead head = TinyCohort.HEADS.head(0);
    Random random = new Random(1);
    int sources = head.forward().layout().positions().size();
    PlantedNetwork rhythms =
        new PlantedNetwork(
            Stream.generate(() -> new int[] {random.nextInt(sources)}).limit(40).toList());
    StringBuilder table =
        new StringBuilder("subject\tgroup\tforward\tcovariance\tanatomy\trecording\n");
    for (int i = 0; i < PEOPLE; i++) {
      Recording made = rhythms.record(head.forward(), head.noise(), i % 2 == 0 ? 100 : 91, 1200, i);
      Recording played =
          new Recording(
              made.name(),
              made.measurement(),
              made.projections(),
              100,
              made.length(),
              0,
              List.of(),
              made.samples(),
              made.header());
      Path file = folder.resolve("p" + i + "_raw.fif");
      cohort.replace(file, out -> RecordingFile.write(out, played));
      List<String> cells =
          Call.words(
              "p" + i,
              i % 2 == 0 ? "slow" : "fast",
              cohort.file("sub-01", "fwd"),
              cohort.file("sub-01", "cov"),
              "sub-01",
              file);
      table.append(String.join("\t", cells)).append('\n');
    }
    Files.writeString(cohort.table(), table);
    return cohort;
  }

  /** Runs a command as if the registry had the toy's line too. */
  private Call withToy(Object... command) throws IOException {
    Path line = folder.resolve("registry/META-INF/services/" + Estimator.class.getName());
    Files.createDirectories(line.getParent());
    Files.writeString(line, MeanFrequency.class.getName());
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    URL[] registry = {folder.resolve("registry").toUri().toURL()};
    try (URLClassLoader longer = new URLClassLoader(registry, usual)) {
      Thread.currentThread().setContextClassLoader(longer);
      return Call.withoutSpecimen(command).succeeds();
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  @Test
  void aToyQuantityIsStoredWrittenTestedReportedAndCompared() throws IOException {
    List<String> connectivity =
        Call.words(
            List.of("connectivity", "--cohort", cohort().table(), "--work", folder.resolve("work")),
            List.of("--measure", "plv", "--annealings", 1, "--epoch-length", 5),
            List.of("--skew", "keep", "--out"));
    Path without = folder.resolve("without");
    Path with = folder.resolve("with");
    Call.of(connectivity, without).succeeds();
    assertThat(withToy(connectivity, with).log()).contains("0 reused, 8 to compute");
    assertThat(withToy(connectivity, with).log()).contains("8 reused, 0 to compute");
    Map<Path, String> results = TestCohort.resultsIn(with);
    assertThat(results.remove(Path.of("frequencies.tsv"))).isNotNull();
    assertThat(results).isEqualTo(TestCohort.resultsIn(without));

    Path group = folder.resolve("group");
    Call test = withToy("group", with, "--compare", "group", "fast", "slow", "--out", group);
    List<Map<String, String>> tests =
        ResultRows.of(group.resolve("tests.tsv"), "quantity", "mean_frequency");
    assertThat(tests).hasSize(68);
    String parcel = tests.get(0).get("parcel_a");
    double[] hertz =
        ResultRows.numbers(with.resolve("frequencies.tsv"), "mean_frequency", "parcel", parcel);
    double difference = 0;
    for (int i = 0; i < PEOPLE; i++) {
      difference += (i % 2 == 0 ? -2 : 2) * hertz[i] / PEOPLE;
    }
    assertThat(difference).isBetween(0.3, 1.1);
    assertThat(Double.parseDouble(tests.get(0).get("effect"))).isCloseTo(difference, within(1e-12));
    assertThat(test.out()).containsIgnoringCase("mean alpha frequency is higher in group fast");
    assertThat(Files.readString(group.resolve("report.html")))
        .contains("<h2>Mean frequency</h2>", "Mean alpha frequency", " Hz");

    Path agreement = folder.resolve("agreement");
    withToy("agreement", with, with, "--out", agreement);
    assertThat(
            ResultRows.numbers(
                agreement.resolve("agreement.tsv"), "icc", "measure", "mean_frequency"))
        .hasSize(1 + 68);

    // Results from before the toy was added are still read.
    withToy("agreement", without, with, "--out", agreement);
    assertThat(ResultRows.of(agreement.resolve("agreement.tsv"), "measure", "mean_frequency"))
        .isEmpty();
  }
}
