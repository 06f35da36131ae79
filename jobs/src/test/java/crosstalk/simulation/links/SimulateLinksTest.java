package crosstalk.simulation.links;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.cli.Call;
import crosstalk.cli.ResultRows;
import crosstalk.cli.TestCohort;
import crosstalk.cli.TinyCohort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateLinksTest {
  @TempDir Path temporary;

  private Call simulate(String out, Object... options) {
    return Call.of(
        List.of(
            "simulate",
            "links",
            "--cohort",
            temporary.resolve("cohort.tsv"),
            "--out",
            temporary.resolve(out)),
        List.of(options));
  }

  @Test
  void laggedMeasuresBeatPlvOnAnyMaster() throws IOException {
    TestCohort cohort = TinyCohort.in(temporary);
    cohort.editTable(text -> text.replace("covariance", "unused"));
    List<Object> options =
        List.of(
            "--quick",
            "--channels",
            "grad",
            "--seconds",
            60,
            "--inverse",
            "SAM",
            "--extract",
            "peak",
            "--measure",
            "plv",
            "imcoh",
            "--snr",
            3);
    simulate("one", Call.words(options, "--master", "local[1]", "--cases", 5).toArray()).succeeds();
    assertThat(
            simulate("one", Call.words(options, "--master", "local[1]").toArray()).succeeds().log())
        .contains("5 reused, 5 to compute");
    simulate("two", Call.words(options, "--master", "local[2]").toArray()).succeeds();
    assertThat(cohort.results("two")).isEqualTo(cohort.results("one"));

    Path scores = temporary.resolve("two/scores.tsv");
    double chance = ResultRows.number(scores, "average_precision", "measure", "plv");
    assertThat(ResultRows.number(scores, "average_precision", "measure", "imcoh"))
        .isGreaterThan(chance + 0.1);
    assertThat(ResultRows.number(scores, "average_precision", "measure", "links"))
        .isGreaterThan(chance + 0.1);
    assertThat(ResultRows.number(scores, "precision", "measure", "imcoh")).isLessThan(0.05);
    assertThat(cohort.summary("two").at("/advice/connectivity").asText())
        .isEqualTo("--method SAM --extract peak --measure imcoh --channels grad");
    assertThat(Files.readString(temporary.resolve("two/report.html")))
        .contains("on 2 heads", "noise is independent");
  }

  @Test
  void whatCannotBeSimulatedIsRefused() {
    simulate("out", "--extract", "max-after").isRefused("minutes for each case");
    simulate("out", "--epoch-length", 0.2).isRefused("--epoch-length");
    simulate("out", "--measure", "psi", "--epoch-length", 0.5).isRefused("two frequency bins");
    simulate("out", "--tilt", 120).isRefused("--tilt");
  }
}
