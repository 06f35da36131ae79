package crosstalk.simulation.extraction;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.cli.Call;
import crosstalk.cli.TestCohort;
import crosstalk.cli.TinyCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateExtractionTest {
  @TempDir Path temporary;
  private TestCohort cohort;

  @BeforeEach
  void copy() throws IOException {
    cohort = TinyCohort.in(temporary);
  }

  private Call extraction(String table, String out, Object... options) {
    return Call.of(
        List.of("simulate", "extraction", "--cohort", temporary.resolve(table)),
        List.of("--out", temporary.resolve(out), "--quick", "--sources", 200, "--samples", 500),
        List.of(options));
  }

  @Test
  void afterMethodsTradeSpecificityForSensitivityOnAnyMaster() throws IOException {
    extraction("recordings.tsv", "one", "--master", "local[1]").succeeds();
    assertThat(
            extraction("recordings.tsv", "one", "--master", "local[1]", "--repeats", 2)
                .succeeds()
                .log())
        .contains("30 reused, 30 to compute");
    extraction("recordings.tsv", "two", "--master", "local[2]", "--repeats", 2).succeeds();
    assertThat(cohort.results("two")).isEqualTo(cohort.results("one"));

    assertThat(Files.readAllLines(temporary.resolve("two/extraction.tsv"))).hasSize(1 + 3 * 2 * 4);
    JsonNode plv = cohort.summary("two").at("/extraction/centre/plv");
    assertThat(plv.at("/max-after/sensitivity").doubleValue())
        .isGreaterThan(plv.at("/mean/sensitivity").doubleValue());
    assertThat(plv.at("/max-after/specificity").doubleValue())
        .isLessThan(plv.at("/mean/specificity").doubleValue());
    assertThat(Files.readString(temporary.resolve("two/report.html")))
        .contains("overlapping spheres", "SNR 10, loose 0 and depth 0.5", "Advice for this cohort");
  }

  @Test
  void withNoTableAHeadIsGenerated() throws IOException {
    Call.of(
            List.of("simulate", "extraction", "--out", temporary.resolve("out"), "--quick"),
            List.of("--sources", 100, "--samples", 500))
        .succeeds();
    assertThat(Files.readString(temporary.resolve("out/report.html")))
        .contains("synthetic", "100 sources of sub-01: overlapping spheres");
  }

  @Test
  void aRowsOwnForwardSolutionIsUsed() throws IOException {
    extraction("cohort.tsv", "out", "--subject", "sub-02").succeeds();
    assertThat(Files.readString(temporary.resolve("out/report.html")))
        .contains("200 sources of sub-02: the forward solution in sub-02-fwd.fif");
    assertThat(cohort.summary("out").at("/extraction/whole/ciplv/mean-after/auc").doubleValue())
        .isGreaterThan(0.55);
  }

  @Test
  void whatCannotBeSimulatedIsRefused() {
    extraction("cohort.tsv", "out", "--band-share", 1).isRefused("MVAR", "Lower --band-share");
    extraction("cohort.tsv", "out", "--subject", "nobody").isRefused("cohort.tsv", "'sub-01'");
    extraction("cohort.tsv", "out", "--band", "alpha").isRefused("--band", "8:12");
    extraction("cohort.tsv", "out", "--decimate", 8).isRefused("Nyquist", "--decimate");
    extraction("cohort.tsv", "out", "--band", "0.1:4", "--band-share", 0).isRefused("--samples");
    extraction("cohort.tsv", "out", "--patch-radius", 90).isRefused("No room", "--patch-radius");
  }
}
