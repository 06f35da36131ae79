package crosstalk.simulation.alltoall;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.cli.Call;
import crosstalk.cli.ResultRows;
import crosstalk.cli.TestCohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatePairsTest {
  @TempDir Path temporary;

  @Test
  void theSimulationIsTheSameOnAnyMasterAndResumes() throws IOException {
    BiFunction<String, String, Call> simulate =
        (out, master) ->
            Call.of(
                "simulate",
                "all-to-all",
                "--quick",
                "--grid",
                24,
                "--sweep",
                "homogeneous",
                "--master",
                master,
                "--out",
                temporary.resolve(out));
    simulate.apply("one", "local[1]").succeeds();
    simulate.apply("two", "local[2]").succeeds();

    assertThat(simulate.apply("two", "local[2]").succeeds().log())
        .contains("9 reused, 0 to compute");
    assertThat(TestCohort.resultsIn(temporary.resolve("two")))
        .isEqualTo(TestCohort.resultsIn(temporary.resolve("one")));
    assertThat(
            ResultRows.of(temporary.resolve("one/homogeneous.tsv")).stream()
                .map(row -> row.get("value"))
                .distinct())
        .hasSize(6);
  }
}
