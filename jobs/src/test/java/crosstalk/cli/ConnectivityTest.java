package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.Volume;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.synthetic.PlantedNetwork;
import crosstalk.synthetic.SyntheticHead;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectivityTest {
  private static final List<String> PAIR =
      List.of("inferiorparietal-rh", "rostralmiddlefrontal-lh");
  private static final String LONE = "postcentral-lh";

  /** Nine seeds take two tasks. */
  private static final List<String> SEEDS =
      Stream.of(
              "postcentral",
              "precentral",
              "superiorfrontal",
              "superiorparietal",
              "lateraloccipital")
          .flatMap(name -> Stream.of(name + "-lh", name + "-rh"))
          .limit(9)
          .toList();

  /** All parcels but those of the seeds, and one more. */
  private static final List<String> ONLY_SEEDS =
      List.of(
          "--exclude b* c* e* f* i* li* lateralorb* m* par* peri* posterior* precuneus* r* superiort* supra* t*"
              .split(" "));

  private static TestCohort original;

  @TempDir Path temporary;
  private TestCohort cohort;

  @BeforeAll
  static void record(@TempDir Path folder) throws IOException {
    original = TestCohort.recorded(folder, List.of(PAIR, List.of(LONE)));
  }

  @BeforeEach
  void copy() throws IOException {
    cohort = original.copyTo(temporary);
  }

  /**
   * One annealing run is enough for graph figures that no test reads, and generated recordings have
   * no skew to measure.
   */
  private Call run(String out, Object... options) {
    return cohort.run("connectivity", out, List.of(options), "--annealings", 1, "--skew", "keep");
  }

  private List<Map<String, String>> rows(String file) throws IOException {
    return ResultRows.of(temporary.resolve(file));
  }

  private double value(String file, String first, String second) throws IOException {
    return Double.parseDouble(
        rows(file).stream()
            .filter(row -> row.get("parcel").equals(first))
            .findFirst()
            .orElseThrow()
            .get(second));
  }

  private List<Map<String, String>> strongest(String extract, String measure) throws IOException {
    return rows("out/edges.tsv").stream()
        .filter(
            row ->
                row.get("band").equals("alpha")
                    && row.get("extract").equals(extract)
                    && row.get("measure").equals(measure))
        .filter(row -> !row.get("value").equals("NaN"))
        .sorted(Comparator.comparingDouble(row -> -Double.parseDouble(row.get("value"))))
        .toList();
  }

  private static boolean isPair(Map<String, String> edge) {
    return List.of(edge.get("parcel_a"), edge.get("parcel_b")).equals(PAIR);
  }

  @Test
  void thePlantedPairIsFoundAndLeakageIsMarked() throws IOException {
    cohort
        .run(
            "connectivity",
            "out",
            List.of("--measure", "plv,ciplv", "--extract", "mean", "peak"),
            List.of("--seeds", LONE, "--annealings", 1))
        .succeeds();
    assertThat(strongest("peak", "ciplv").subList(0, 5))
        .filteredOn(ConnectivityTest::isPair)
        .singleElement()
        .extracting(edge -> edge.get("leakage"))
        .isEqualTo("0");
    assertThat(strongest("mean", "plv").subList(0, 20))
        .allMatch(edge -> edge.get("leakage").equals(isPair(edge) ? "0" : "1"));
    assertThat(value("out/group/alpha_peak_plv.tsv", LONE, "precentral-lh")).isGreaterThan(0.5);
    assertThat(value("out/group/alpha_peak_ciplv.tsv", LONE, "precentral-lh")).isLessThan(0.15);

    assertThat(rows("out/power.tsv"))
        .filteredOn(
            row ->
                row.get("parcel").equals(LONE)
                    && row.get("extract").equals("peak")
                    && row.get("band").equals("alpha"))
        .hasSize(2)
        .allMatch(row -> Double.parseDouble(row.get("relative_power")) > 0.4);
    assertThat(rows("out/graphs.tsv")).hasSize(2 * 2 * 2);
    assertThat(temporary.resolve("out/seeds/sub-01_alpha_mean_plv-rh.stc")).hasSize(16 + 8 * 2562);
    assertThat(Files.readString(temporary.resolve("out/report.html")))
        .contains("could be leakage", "Seed map: " + LONE, "image/svg+xml");
  }

  @Test
  void eachBandHasItsOwnNetworkWhateverTheMasterAndIsComputedOnce() throws IOException {
    List<String> options =
        Call.words(
            List.of("--band", "alpha=8:13", "beta=20:30", "--method", "MNE"),
            List.of("--extract", "pca", "--measure", "ciplv"),
            List.of("--exclude", "*temporal*", "s*", "p*", "c*"));
    run("out", options).succeeds();
    assertThat(value("out/matrices/sub-02_alpha_pca_ciplv.tsv", PAIR.get(0), PAIR.get(1)))
        .isGreaterThan(0.15);
    assertThat(value("out/matrices/sub-02_beta_pca_ciplv.tsv", PAIR.get(0), PAIR.get(1)))
        .isLessThan(0.15);
    assertThat(run("out", options).succeeds().log()).contains("2 reused, 0 to compute");
    run("single", options, "--master", "local[1]").succeeds();
    assertThat(cohort.results("single")).isEqualTo(cohort.results("out"));
  }

  @Test
  void theAfterExtractionsBoundASingleSourcesValueAndNeedNoNoiseCovariance() throws IOException {
    cohort.editTable(text -> text.replace("covariance", "unused"));
    run(
            "out",
            List.of("--method", "sam", "--extract", "peak", "mean-after", "max-after"),
            List.of(
                "--measure",
                "ciplv",
                "--decimate",
                3,
                "--exclude",
                "*temporal*",
                "s*",
                "p*",
                "c*",
                "l*"))
        .succeeds();
    double peak = value("out/matrices/sub-01_alpha_peak_ciplv.tsv", PAIR.get(0), PAIR.get(1));
    assertThat(peak)
        .isGreaterThan(0.5)
        .isBetween(
            value("out/matrices/sub-01_alpha_mean-after_ciplv.tsv", PAIR.get(0), PAIR.get(1)),
            value("out/matrices/sub-01_alpha_max-after_ciplv.tsv", PAIR.get(0), PAIR.get(1))
                + 1e-9);
    assertThat(rows("out/subjects.tsv")).allMatch(row -> row.get("noise").equals("assumed"));
    run("out", "--method", "dSPM").isRefused("sub-01: dSPM divides by the noise");
  }

  /** A subject's maps of ciPLV by one extraction, for each seed over both hemispheres. */
  private double[][] seedMaps(String subject, String extract, int seeds) throws IOException {
    int half = 2562;
    double[][] maps = new double[seeds][2 * half];
    for (int side = 0; side < 2; side++) {
      String name = subject + "_alpha_" + extract + "_ciplv-" + (side == 0 ? "lh" : "rh");
      FloatBuffer values =
          ByteBuffer.wrap(Files.readAllBytes(temporary.resolve("out/seeds/" + name + ".stc")))
              .asFloatBuffer();
      for (int at = 0; at < seeds * half; at++) {
        maps[at / half][side * half + at % half] = values.get(4 + half + at);
      }
    }
    return maps;
  }

  @Test
  void extractionsAreComparedOnTheirSeedMaps() throws IOException {
    List<String> options =
        Call.words(
            List.of("--compare-extractions", "--fwhm", 0, "--epoch-length", 31),
            List.of("--method", "MNE", "--decimate", 3, "--seeds"),
            SEEDS,
            ONLY_SEEDS);
    run("out", options, "--master", "local[2]").succeeds();

    double endToEnd = 0;
    double[][] differences = new double[2][];
    for (int i = 0; i < 2; i++) {
      double[][] mean = seedMaps("sub-0" + (i + 1), "mean", SEEDS.size());
      double[][] most = seedMaps("sub-0" + (i + 1), "max-after", SEEDS.size());
      endToEnd +=
          new PearsonsCorrelation()
                  .correlation(
                      Stream.of(mean).flatMapToDouble(Arrays::stream).toArray(),
                      Stream.of(most).flatMapToDouble(Arrays::stream).toArray())
              / 2;
      differences[i] = MathArrays.ebeSubtract(mean[0], most[0]);
    }
    Path tables = temporary.resolve("out/extractions");
    assertThat(ResultRows.of(tables.resolve("correlations.tsv"))).hasSize((1 + SEEDS.size()) * 28);
    assertThat(
            ResultRows.number(
                tables.resolve("correlations.tsv"),
                "r",
                "region",
                "global",
                "extract_a",
                "mean",
                "measure_a",
                "ciplv",
                "extract_b",
                "max-after",
                "measure_b",
                "ciplv"))
        .isCloseTo(endToEnd, within(1e-9));
    // With two subjects, t is the sum of their differences over the gap between them.
    double[] t =
        IntStream.range(0, differences[0].length)
            .mapToDouble(
                v ->
                    (differences[0][v] + differences[1][v])
                        / Math.abs(differences[0][v] - differences[1][v]))
            .toArray();
    assertThat(
            ResultRows.number(
                tables.resolve("contrasts.tsv"),
                "t_median",
                "region",
                LONE,
                "measure",
                "ciplv",
                "extract_a",
                "mean",
                "extract_b",
                "max-after",
                "scaling",
                "raw"))
        .isCloseTo(StatUtils.percentile(t, 50), within(1e-9));
    assertThat(tables.resolve("t-maps/alpha_" + LONE + "-rh.stc"))
        .hasSize(16 + 4 * 2562 * (1 + 24));
    assertThat(ResultRows.of(tables.resolve("trees.tsv"), "region", "global")).hasSize(7);
    assertThat(Files.readString(temporary.resolve("out/report.html")))
        .contains(
            "Extractions in alpha",
            "The average-linkage tree",
            "unmarked edges may be leakage too");

    List<Object> again = List.of("--work", temporary.resolve("out/work"), "--master", "local[1]");
    assertThat(run("single", options, again).succeeds().log()).contains("2 reused, 0 to compute");
    assertThat(cohort.results("single")).isEqualTo(cohort.results("out"));
  }

  @Test
  void directedNetworksKeepBothDirectionsAndAreLeftOutOfGraphs() throws IOException {
    Call call =
        run(
                "out",
                "--method",
                "MNE",
                "--measure",
                "mim",
                "trgc",
                "--epoch-length",
                2,
                "--seeds",
                LONE)
            .succeeds();
    assertThat(cohort.summary("out").path("notes"))
        .extracting(JsonNode::asText)
        .anyMatch(
            note -> note.startsWith("trgc: directed") && note.endsWith("undirected networks only."))
        .contains("mim, trgc: --seeds gives no maps.");
    assertThat(call.out()).contains("seldom a real connection", "crosstalk links");
    assertThat(strongest("pca", "mim").subList(0, 20)).anyMatch(ConnectivityTest::isPair);
    List<Map<String, String>> flows = strongest("pca", "trgc");
    assertThat(flows).hasSize(2 * strongest("pca", "mim").size());
    Map<String, String> top = flows.get(0);
    assertThat(value("out/group/alpha_pca_trgc.tsv", top.get("parcel_a"), top.get("parcel_b")))
        .isPositive()
        .isEqualTo(Double.parseDouble(top.get("value")))
        .isEqualTo(
            -value("out/group/alpha_pca_trgc.tsv", top.get("parcel_b"), top.get("parcel_a")));
    assertThat(rows("out/graphs.tsv"))
        .hasSize(4)
        .allMatch(row -> row.get("clustering").equals("NaN") == row.get("measure").equals("trgc"));
    Call.of("group", temporary.resolve("out"), "--out", temporary.resolve("group")).succeeds();
    assertThat(Files.readString(temporary.resolve("group/report.html")))
        .contains("mim", "flow (trgc)");
  }

  @Test
  void checkOpensTheRecordings() throws IOException {
    Call.of("check", "--cohort", cohort.table()).succeeds();
    Path raw = temporary.resolve("meg/sub-02/sub-02_raw.fif");
    Files.write(raw, Arrays.copyOf(Files.readAllBytes(raw), 100_000));
    cohort.editTable(text -> text.replace("covariance", "unused"));
    Call call = Call.of("check", "--cohort", cohort.table());
    call.isRefused("sub-02: ", "sub-02_raw.fif is cut short");
    assertThat(call.out()).contains("1 of 2 subjects ready");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LCMV", "sLORETA"})
  void volumeSourcesWithAVolumeAtlasAndRecordedNoise(String method) throws IOException {
    SyntheticHead head = TestCohort.head(0);
    ForwardLayout layout = head.forward().layout();
    Forward volume =
        new Forward(
            new ForwardLayout(
                layout.sensors(),
                layout.spaces().stream()
                    .map(
                        s ->
                            new SourceSpace(
                                SourceSpace.Kind.VOLUME,
                                s.mesh(),
                                s.normals(),
                                s.vertices(),
                                new int[0],
                                new int[0]))
                    .toList(),
                layout.mriToHead(),
                layout.frame(),
                false),
            head.forward().gain());
    cohort.replace(cohort.file("sub-01", "fwd"), out -> ForwardFile.write(out, volume));
    cohort.replace(
        cohort.file("sub-01", "cov"),
        out ->
            RecordingFile.write(
                out,
                new PlantedNetwork(List.of()).record(head.forward(), head.noise(), 100, 3000, 2)));
    cohort.editTable(
        text ->
            text.replaceFirst("sub-02.*\n", "")
                .replace("recording\n", "recording\tanatomy\n")
                .replace("_raw.fif", "_raw.fif\tfsaverage5"));
    // Four quadrants: left and right at the back, and then at the front.
    Volume image =
        new Volume(
            new int[] {2, 2, 1},
            Transform.scaling(
                Frame.VOXEL, Frame.MNI, new Vector3D(0.2, 0.2, 0.4), new Vector3D(-0.1, -0.1, 0)),
            new double[] {1, 2, 3, 4});
    cohort.replace(temporary.resolve("quadrants.nii.gz"), out -> NiftiFile.write(out, image));

    run(
            "out",
            "--method",
            method,
            "--atlas",
            temporary.resolve("quadrants.nii.gz"),
            "--extract",
            "peak")
        .succeeds();
    assertThat(strongest("peak", "ciplv").get(0))
        .containsEntry("parcel_a", "region-2")
        .containsEntry("parcel_b", "region-3");
    assertThat(rows("out/subjects.tsv").get(0)).containsEntry("noise", "recorded");
    run("out").isRefused("needs a surface forward solution");

    Path atlas = temporary.resolve("quadrants.nii.gz");
    cohort
        .run("activity", "spectra", "--method", method, "--atlas", atlas, "--skew", "keep")
        .succeeds();
    assertThat(
            ResultRows.number(
                temporary.resolve("spectra/rhythms.tsv"), "peak_frequency", "parcel", "region-2"))
        .isBetween(9.0, 11.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--band gamma=30:60|Nyquist frequency of 50 Hz",
        "--band delta=1:4 --epoch-length 0.5|Epochs of 5 s would do",
        "--epoch-length 61|60 s at most",
        "--measure aec-symmetric --channels eeg|Use aec-pairwise",
        "--measure blp --epoch-length 0.7|0.8 or more",
        "--measure pls|Give any of plv",
        "--measure psi --extract mean-after|Run the two apart",
        "--band alpha|alpha=8:13",
        "--seeds cuneus|the atlas lacks",
        "--compare-extractions --extract pca|only one to compare",
        "--compare-extractions --fwhm=-1|from 0 to 30",
        "--fwhm 5|--compare-extractions only",
        "--exclude Vermis*|which the atlas lacks",
        "--bads Oz|has no channel 'Oz'",
        "--events go|has no event 'go'",
        "--measure aec-symmetric --extract max-after|give none"
      })
  void whatTheDataCannotGiveIsRefused(String options, String part) {
    run("out", List.of(options.split(" "))).isRefused(part);
  }
}
