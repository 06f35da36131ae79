package crosstalk.simulation.regularisation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.cli.Call;
import crosstalk.cli.TestCohort;
import crosstalk.cli.TinyCohort;
import crosstalk.filesystem.Location;
import crosstalk.synthetic.SyntheticRecordings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateRegularisationTest {
  private static final String HEADER = "network\tx\ty\tz\n";

  @TempDir Path temporary;
  private TestCohort cohort;

  @BeforeEach
  void copy() throws IOException {
    cohort = TinyCohort.in(temporary);
    cohort.editTable(text -> text.replaceAll("sub-0[23].*\n", ""));
  }

  private Call sweep(String out, Object... options) {
    return Call.of(
        List.of("simulate", "regularisation", "--cohort", cohort.table()),
        List.of("--out", temporary.resolve(out)),
        Call.words(options));
  }

  private Path nodes(String text) throws IOException {
    return Files.writeString(temporary.resolve("mine.tsv"), text);
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(temporary.resolve(file));
  }

  @Test
  void aSweepOfRecordingsResumesAndEndsInFlagsThatOtherJobsTake() throws IOException {
    SyntheticRecordings.write(
        Location.of(cohort.table().toString()),
        List.of(List.of("inferiorparietal-rh", "rostralmiddlefrontal-lh")),
        1);
    Files.move(
        temporary.resolve("connectivity.tsv"), cohort.table(), StandardCopyOption.REPLACE_EXISTING);
    List<Object> options =
        List.of(
            "--recordings",
            "--sweep=0.1,3,10,1000",
            "--sensor-snr=20",
            "--components=3",
            "--loose=1",
            "--nodes",
            nodes(HEADER + "<b>mine\t-40\t-20\t50\n<b>mine\t40\t-20\t50\n<b>mine\t20\t-85\t10\n"));
    sweep("one", options, "--repeats=1", "--master=local[1]").succeeds();
    assertThat(sweep("one", options, "--repeats=2", "--master=local[1]").succeeds().log())
        .contains(
            "1 subject: 1 reused",
            "too few to choose",
            "Simulated minutes: 2 reused, 2 to compute");
    Call call = sweep("two", options, "--repeats=2", "--master=local[2]").succeeds();
    assertThat(cohort.results("two"))
        .isEqualTo(cohort.results("one"))
        .containsOnlyKeys(
            Stream.of(
                    "curves",
                    "optima",
                    "comparisons",
                    "pairs",
                    "nodes",
                    "recordings",
                    "interference",
                    "channels_used",
                    "seconds_used")
                .map(table -> Path.of(table + ".tsv"))
                .toList());
    assertThat(lines("two/recordings.tsv")).hasSize(1 + 3 * 4);
    assertThat(lines("two/pairs.tsv")).hasSize(1 + (2 + 3) * 3 * 4);

    String[] least =
        lines("two/curves.tsv").stream()
            .filter(line -> line.startsWith("simulated\tall\tall\tblp_gcs_error\t4\t"))
            .map(line -> line.split("\t", -1))
            .min(Comparator.comparingDouble(cells -> Double.parseDouble(cells[7])))
            .orElseThrow();
    JsonNode recommended = cohort.summary("two").get("recommended");
    assertThat(recommended.at("/connectivity/snr").doubleValue())
        .isEqualTo(Double.parseDouble(least[5]))
        .isLessThan(1000);
    String report = Files.readString(temporary.resolve("two/report.html"));
    assertThat(report)
        .contains("Recordings: connectivity", "&lt;b&gt;mine")
        .doesNotContain("<b>mine");
    for (String purpose : List.of("localisation", "connectivity")) {
      String flags = recommended.get(purpose).get("flags").textValue();
      assertThat(flags).matches("--snr [\\d.]+ --method MNE --loose 1");
      assertThat(call.out()).contains(flags);
      assertThat(report).contains(flags);
      Call.of("check", "--cohort", cohort.table(), List.of(flags.split(" ", -1))).succeeds();
    }
  }

  @Test
  void oneValueOnThePapersNetworksIsFlaggedAsNoOptimum() throws IOException {
    Call call = sweep("out", "--sweep=3", "--sensor-snr=20", "--repeats=1", "--components=2");
    assertThat(call.succeeds().log()).contains("Widen --sweep");
    assertThat(
            lines("out/nodes.tsv").stream()
                .skip(1)
                .collect(
                    Collectors.groupingBy(line -> line.split("\t", -1)[0], Collectors.counting())))
        .isEqualTo(Map.of("visual", 6L, "motor", 8L, "dorsal-attention", 14L));
    assertThat(temporary.resolve("out/comparisons.tsv")).doesNotExist();
  }

  @Test
  void badOptionsAreRefused() {
    sweep("out", "--method=eLORETA").isRefused("one decomposition", "dSPM");
    sweep("out", "--sweep=0,3").isRefused("--sweep", "0.001 to 1000");
    sweep("out", "--sweep=NaN").isRefused("--sweep");
    sweep("out", "--sweep=,").isRefused("--sweep");
    sweep("out", "--sensor-snr=0").isRefused("--sensor-snr");
    sweep("out", "--sensor-snr=,").isRefused("--sensor-snr");
    sweep("out", "--components=0").isRefused("--components");
    sweep("out", "--repeats=0").isRefused("--repeats");
    sweep("out", "--snr=3").isRefused("--snr");
    sweep("out", "--epoch-length=2").isRefused("Add --recordings");
    sweep("out", "--recordings").isRefused("cohort.tsv", "recording");
    Call.of("simulate", "regularisation", "--recordings", "--out", temporary.resolve("out"))
        .isRefused("no --cohort");
  }

  @Test
  void badNodesAreRefused() throws IOException {
    Map.of(
            "network\tx\ty\na\t1\t2\n",
            "column named z",
            HEADER,
            "has no nodes",
            HEADER + "a\t40\t-20\t50\n",
            "15 mm apart",
            HEADER + "a\t0.04\t-0.02\t0.05\na\t-0.04\t-0.02\t0.05\n",
            "millimetres",
            HEADER + "a\t400\t-20\t50\n",
            "from the cortex",
            HEADER + "a\tleft\t-20\t50\n",
            "'left' on line 2",
            HEADER + "all\t40\t-20\t50\n",
            "not 'all'")
        .forEach(
            (text, cause) -> {
              cohort.replace(
                  temporary.resolve("mine.tsv"),
                  out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
              sweep("out", "--nodes", temporary.resolve("mine.tsv")).isRefused("mine.tsv", cause);
            });
  }
}
