package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.storage.Location;
import crosstalk.synthetic.SyntheticRecordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The cluster jar through spark-submit, with all files on HDFS. Results stay in {@code
 * target/cluster}. {@code -Dcrosstalk.cohort=TABLE} takes another cohort.
 */
@EnabledOnOs(OS.LINUX)
class ClusterIT {
  private static final Location KEPT = Location.of("target/cluster");

  @TempDir static Path temporary;
  private static TestCluster cluster;
  private static Location table;

  @BeforeAll
  static void start() throws Exception {
    KEPT.delete();
    Location local =
        Location.of(
            System.getProperty(
                "crosstalk.cohort", TestCohort.in(temporary.resolve("cohort")).table().toString()));
    Call.of("parcellate", "--cohort", local.absolute(), "--out", KEPT.resolve("local").absolute())
        .succeeds();
    cluster = new TestCluster(Files.createDirectory(temporary.resolve("spark")));
    cluster.startSpark();
    TestCluster.copy(local.parent(), cluster.root().resolve("study"));
    table = cluster.root().resolve("study").resolve(local.fileName());
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
  }

  private static Jvm parcellate(String name) throws IOException {
    return cluster.submit(
        name, "parcellate", "--cohort", table.uri(), "--out", cluster.root().resolve(name).uri());
  }

  private static void assertEqualsLocalMode(Jvm driver, String name) throws Exception {
    assertThat(driver.status()).as(driver.output()).isZero();
    TestCluster.copy(cluster.root().resolve(name), KEPT.resolve(name));
    assertThat(TestCohort.resultsIn(Path.of(KEPT.absolute(), name)))
        .isEqualTo(TestCohort.resultsIn(Path.of(KEPT.absolute(), "local")));
  }

  @Test
  void equalsLocalModeWithOpenBlasOnTheExecutors() throws Exception {
    try (Jvm driver = parcellate("cluster")) {
      assertEqualsLocalMode(driver, "cluster");
      assertThat(driver.output()).contains("Matrix products use bundled OpenBLAS.");
    }
    // A rerun renames over what is there, which HDFS does otherwise than a disk.
    Location entry = cluster.root().resolve("cluster/work/entries").list().get(0).list().get(0);
    entry.writeText("damaged");
    assertThat(
            Call.of(
                    "parcellate",
                    "--cohort",
                    table.uri(),
                    "--out",
                    cluster.root().resolve("cluster").uri())
                .succeeds()
                .log())
        .containsOnlyOnce("is damaged");
  }

  @Test
  void forwardAndConnectivityRunThereToo() throws Exception {
    TestCohort cohort = TestCohort.in(temporary.resolve("recorded"));
    SyntheticRecordings.write(
        Location.of(cohort.table().toString()), List.of(List.of("cuneus-lh", "precentral-rh")), 1);
    Files.writeString(
        cohort.table(),
        "subject,recording,trans\nsub-01,meg/sub-01/sub-01_raw.fif,meg/sub-01/sub-01-trans.fif\n");
    Location local = Location.of(cohort.folder().toString());
    Location remote = cluster.root().resolve("recorded");
    TestCluster.copy(local, remote);
    Function<Location, List<List<String>>> calls =
        root ->
            List.of(
                Call.words(
                    "forward",
                    "--cohort",
                    root.resolve("cohort.tsv").uri(),
                    "--spacing",
                    "ico3",
                    "--channels",
                    "meg",
                    "--conductivity",
                    0.3,
                    "--out",
                    root.resolve("forwards").uri()),
                Call.words(
                    "connectivity",
                    "--cohort",
                    root.resolve("forwards/cohort.tsv").uri(),
                    "--out",
                    root.resolve("networks").uri()));
    calls.apply(local).forEach(call -> Call.of(call).succeeds());
    for (List<String> call : calls.apply(remote)) {
      try (Jvm driver = cluster.submit(call.get(0), call)) {
        assertThat(driver.status()).as(driver.output()).isZero();
      }
    }
    TestCluster.copy(remote.resolve("networks"), local.resolve("fetched"));
    assertThat(cohort.results("fetched")).isEqualTo(cohort.results("networks"));
  }

  @Test
  void survivesAnExecutorKilledInTheMiddle() throws Exception {
    try (Jvm driver = parcellate("killed")) {
      driver.await("sam-aparc: computing");
      cluster.killAnExecutor();
      assertEqualsLocalMode(driver, "killed");
      assertThat(driver.output()).containsPattern("Executor \\d+ is gone");
    }
  }
}
