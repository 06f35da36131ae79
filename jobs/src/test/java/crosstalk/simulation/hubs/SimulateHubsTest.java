package crosstalk.simulation.hubs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.anatomy.Annotation;
import crosstalk.cli.Call;
import crosstalk.cli.TestCohort;
import crosstalk.filesystem.Location;
import crosstalk.io.freesurfer.AnnotationFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateHubsTest {

  @TempDir Path temporary;
  private TestCohort cohort;

  @BeforeEach
  void copy() throws IOException {
    cohort = TestCohort.in(temporary);
  }

  private Call hubs(String out, Object... options) {
    return Call.of(
        List.of("simulate", "hubs", "--cohort", cohort.table(), "--out", temporary.resolve(out)),
        List.of("--epochs", 10, "--rate", 200),
        List.of(options));
  }

  @Test
  void leakageCostsLikenessAndTheTablesDependOnTheSeedAlone() throws IOException {
    hubs("one", "--noise", 0.1, "--algorithm", "--networks", 5, "--master", "local[1]").succeeds();
    cohort
        .run("parcellate", "parcels", "--algorithm", "sam", "--work", temporary.resolve("one/work"))
        .succeeds();
    Call more =
        hubs("one", "--noise", 0.1, "--algorithm", "sam", "--networks", 7, "--master", "local[1]")
            .succeeds();
    assertThat(more.log())
        .contains(
            "\naparc, three patches: 3 reused, 0 to compute",
            "\naparc, random networks: 5 reused, 2 to compute",
            "sam-aparc, random networks: 0 reused, 7 to compute")
        .doesNotContain("sam-aparc: computing");
    hubs("two", "--noise", 0.1, "--algorithm", "sam", "--networks", 7, "--master", "local[2]")
        .succeeds();
    assertThat(cohort.results("two")).isEqualTo(cohort.results("one"));

    assertThat(Files.readAllLines(temporary.resolve("two/hubs.tsv")))
        .hasSize(1 + 2 * 3 * 2)
        .first()
        .asString()
        .startsWith("parcellation\tscenario\tmeasure\thubs\thits\tmisses\tfalse_alarms\tr\t");
    JsonNode aparc = cohort.summary("two").at("/parcellations/aparc");
    assertThat(aparc.at("/ideal/coh/hits").intValue()).isPositive();
    assertThat(aparc.at("/leakage/coh/r").doubleValue())
        .isCloseTo(
            new PearsonsCorrelation().correlation(hubEdges("ideal"), hubEdges("leakage")),
            within(1e-9));
    assertThat(aparc.at("/leakage-free/coh/hits").intValue()).isPositive();
    for (String score : List.of("r", "auprc", "auprc_by_edge")) {
      assertThat(aparc.at("/leakage/coh/" + score).doubleValue())
          .isLessThan(aparc.at("/leakage-free/coh/" + score).doubleValue());
    }
    assertThat(
            Files.readAllLines(temporary.resolve("two/parcellations.tsv"))
                .get(2)
                .split("\t", -1)[3])
        .isEqualTo(
            cohort.summary("parcels").at("/parcellations/sam-aparc/sensitivity_rss").asText());
    assertThat(Files.readString(temporary.resolve("two/report.html")))
        .contains("Random networks", "Advice for this cohort", "sam-aparc covers");

    hubs("two", "--noise", 0.1, "--algorithm", "--networks", 5, "--seed", 2).succeeds();
    assertThat(cohort.summary("two").at("/parcellations/aparc/leakage-free/coh/r"))
        .isNotEqualTo(aparc.at("/leakage-free/coh/r"));
  }

  /** The written matrix of hub edges, below its diagonal. */
  private double[] hubEdges(String scenario) throws IOException {
    List<String> rows =
        Files.readAllLines(temporary.resolve("two/hcpmat/aparc_" + scenario + "_coh.tsv"));
    return IntStream.range(1, rows.size())
        .boxed()
        .flatMap(row -> Arrays.stream(rows.get(row).split("\t"), 1, row))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private Path label(String name, int... vertices) throws IOException {
    return Files.writeString(
        temporary.resolve(name),
        Arrays.stream(vertices)
            .mapToObj(vertex -> vertex + " 0 0 0 0\n")
            .collect(Collectors.joining("", "#!ascii label\n" + vertices.length + "\n", "")));
  }

  @Test
  void aHubThatNoParcelCoversHasNoScore() throws IOException {
    Annotation aparc =
        Location.of(temporary + "/subjects/fsaverage5/label/lh.aparc.annot")
            .read(AnnotationFile::read);
    int[] bare =
        IntStream.range(0, aparc.labels().length)
            .filter(
                v -> aparc.labels()[v] < 0 || !aparc.entries().get(aparc.labels()[v]).isCortex())
            .toArray();
    Call call =
        hubs(
                "out",
                "--algorithm",
                "--networks",
                0,
                "--sensor-snr",
                1.05,
                "--patches",
                "cuneus",
                "precentral-rh",
                label("lh.wall.label", bare))
            .succeeds();
    assertThat(call.log()).contains("aparc has no parcel on the hub's patch");
    assertThat(cohort.summary("out").at("/hubs/sensor_snr").doubleValue())
        .isCloseTo(1.05, within(1e-9));
    assertThat(Files.readAllLines(temporary.resolve("out/hubs.tsv")).subList(1, 7))
        .allMatch(line -> line.endsWith("\tNaN\tno parcel overlaps the hub"));
  }

  @Test
  void badPatchesAndOptionsAreRefused() throws IOException {
    hubs("out", "--patches", "cuneus", "insula", "sts")
        .isRefused("lh.aparc.annot", "no region 'sts'", "--patch-atlas");
    hubs("out", "--patches", "cuneus", "insula").isRefused("--patches names 2");
    hubs("out", "--patch-radius", 150).isRefused("overlap", "--patch-radius");
    hubs("out", "--patch-radius", 0)
        .isRefused("has no source in the patch", "Raise --patch-radius");
    hubs("out", "--noise", 0.1, "--sensor-snr", 2).isRefused("--noise and --sensor-snr");
    hubs("out", "--algorithm", "--sensor-snr", 100).isRefused("--sensor-snr is 100", "reach only");
    hubs("out", "--frequencies", 20, 50).isRefused("--frequencies", "from 5 to 35");
    hubs("out", "--band", "5:100").isRefused("Nyquist");
    hubs("out", "--duration", 20).isRefused("too short", "--duration");
    Function<Path, Call> with = file -> hubs("out", "--patches", "cuneus", "insula", file);
    with.apply(label("sts.label", 1)).isRefused("sts.label", "hemisphere");
    with.apply(label("lh.far.label", 99_999))
        .isRefused("lh.far.label", "vertices that the template");
    with.apply(Files.writeString(temporary.resolve("lh.cut.label"), "#\n2\n1 0 0 0 0\n"))
        .isRefused("lh.cut.label", "claims 2 vertices, and lists 1");
  }
}
