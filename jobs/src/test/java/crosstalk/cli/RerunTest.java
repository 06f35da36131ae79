package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.io.fiff.CovarianceFile;
import crosstalk.sensors.Covariance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However a result was reached, it is that of one clean run, to the bit. */
class RerunTest {
  @TempDir Path temporary;
  private TestCohort cohort;
  private List<String> job = List.of("evaluate");
  private int cleanRuns;

  @BeforeEach
  void makeCohort() throws IOException {
    cohort = TinyCohort.in(temporary);
  }

  private Call run(String out, Object... options) {
    return Call.of(
            job, "--cohort", cohort.table(), "--out", temporary.resolve(out), List.of(options))
        .succeeds();
  }

  private String rerun() {
    return run("out").log();
  }

  private void assertEqualsACleanRun() throws IOException {
    String clean = "clean" + cleanRuns++;
    run(clean, "--master", "local[1]");
    assertThat(cohort.results("out")).isEqualTo(cohort.results(clean));
  }

  @Test
  void otherSettingsInBetweenAndADamagedStore() throws IOException {
    job = List.of("parcellate", "--algorithm", "rg");
    rerun();
    assertThat(cohort.run("parcellate", "out", "--snr", 1, "--algorithm").succeeds().log())
        .contains("sub-01: computing, as --snr changed");
    assertThat(temporary.resolve("out/rg")).doesNotExist();
    assertThat(rerun()).contains("3 reused, 0 to compute", "rg: reused");
    assertEqualsACleanRun();

    assertThat(Call.of("prune", "--out", temporary.resolve("out")).succeeds().out())
        .contains("Removed 4 files", "5 stay");
    Path entries = temporary.resolve("out/work/entries");
    for (Path entry : TestCohort.files(entries)) {
      byte[] bytes = Files.readAllBytes(entries.resolve(entry));
      bytes[bytes.length / 2] ^= 1;
      Files.write(entries.resolve(entry), bytes);
    }
    assertThat(rerun())
        .contains(
            "sub-02: computing, as its stored entry is damaged",
            "rg: computing, as its stored entry is damaged");
    assertThat(cohort.results("out")).isEqualTo(cohort.results("clean0"));
  }

  @Test
  void aSubjectAddedChangedInPlaceAndRemoved() throws IOException {
    String whole = Files.readString(cohort.table());
    UnaryOperator<String> withoutLast = text -> text.replaceFirst("sub-03.*\n", "");
    cohort.editTable(withoutLast);
    rerun();
    Map<Path, String> ofTwo = cohort.results("out");
    cohort.editTable(text -> whole);
    assertThat(rerun()).contains("2 reused, 1 to compute", "sub-03: computing, as it is new");
    assertEqualsACleanRun();

    Path file = cohort.file("sub-03", "cov");
    FileTime modified = Files.getLastModifiedTime(file);
    Covariance noise = TinyCohort.HEADS.head(2).noise();
    cohort.replace(
        file,
        out ->
            CovarianceFile.write(
                out,
                new Covariance(
                    noise.channels(),
                    TinyCohort.HEADS.head(0).noise().values(),
                    noise.bads(),
                    noise.projections(),
                    9)));
    Files.setLastModifiedTime(file, modified);
    assertThat(rerun())
        .contains("2 reused, 1 to compute", "sub-03: computing, as covariance changed");
    assertEqualsACleanRun();

    cohort.editTable(withoutLast);
    assertThat(rerun()).contains("2 reused, 0 to compute");
    assertThat(cohort.results("out")).isEqualTo(ofTwo);
  }

  @Test
  void skippingABadSubjectEqualsLeavingItOut() throws IOException {
    Files.writeString(cohort.file("sub-02", "fwd"), "<html>");
    assertThat(cohort.run("evaluate", "out", "--on-error", "skip").status()).isEqualTo(3);
    assertThat(cohort.summary("out").get("skipped").get(0).get("subject").asText())
        .isEqualTo("sub-02");
    assertThat(Files.readString(temporary.resolve("out/report.html")))
        .contains("Skipped sub-02", "is an HTML page");
    Map<Path, String> skipping = cohort.results("out");

    cohort.run("evaluate", "out").isRefused("sub-02: ");
    assertThat(cohort.results("out")).isEqualTo(skipping);
    cohort.editTable(text -> text.replaceFirst("sub-02.*\n", ""));
    cohort.run("evaluate", "clean").succeeds();
    assertThat(cohort.results("clean")).isEqualTo(skipping);
  }
}
