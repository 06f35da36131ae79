package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.anatomy.Volume;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.linalg.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AllToAllTest {
  private static final String ACTIVE = "active-cov.fif";
  private static final String CONTROL = "control-cov.fif";

  @TempDir static Path shared;
  @TempDir Path temporary;
  private static TestContrast coarse;

  @BeforeAll
  static void solve() {
    coarse = TestContrast.in(shared, 18);
    coarse.write(CONTROL, coarse.covariance(0), 10_000);
  }

  private static Map<String, String> strongest(TestContrast head, String out) throws IOException {
    return ResultRows.of(head.folder().resolve(out).resolve("clusters.tsv")).get(0);
  }

  /** The summed distance of a cluster's peak from the dipoles. */
  private static double miss(TestContrast head, Map<String, String> cluster) {
    List<Vector3D> ends =
        Stream.of("1", "2")
            .map(
                end ->
                    new Vector3D(
                        Stream.of("x", "y", "z")
                            .mapToDouble(axis -> Double.parseDouble(cluster.get(axis + end)))
                            .toArray()))
            .toList();
    return head.dipoles().stream()
        .mapToDouble(dipole -> Math.min(dipole.distance(ends.get(0)), dipole.distance(ends.get(1))))
        .sum();
  }

  @Test
  void oneTaskAndTilesFindThePlantedPairAlike() throws IOException {
    TestContrast head = TestContrast.in(temporary, 9);
    head.write(ACTIVE, head.covariance(0.5), 10_000);
    head.write(CONTROL, head.covariance(0), 10_000);

    head.run(ACTIVE, CONTROL, "whole", "--filters", "separate", "--master", "local[1]").succeeds();
    head.run(
            ACTIVE,
            CONTROL,
            "tiled",
            "--filters",
            "separate",
            "--master",
            "local[2]",
            "--task-voxels",
            100)
        .succeeds();

    assertThat(TestCohort.resultsIn(temporary.resolve("tiled")))
        .isEqualTo(TestCohort.resultsIn(temporary.resolve("whole")));
    assertThat(strongest(head, "whole")).containsEntry("sign", "1").containsEntry("p", "NaN");
    assertThat(miss(head, strongest(head, "whole"))).isLessThan(30);
    Volume ends =
        Location.of(temporary.resolve("whole/maps/_b_/cluster-1.nii.gz").toString())
            .read(bytes -> NiftiFile.read(bytes, Frame.MRI));
    assertThat(
            ends.at(
                Points.of(head.dipoles())
                    .map(
                        mm ->
                            head.forward()
                                .layout()
                                .mriToHead()
                                .inverse()
                                .apply(mm.scalarMultiply(1e-3)))))
        .containsExactlyInAnyOrder(1, 2);
    assertThat(temporary.resolve("whole/report.html"))
        .content()
        .contains("&lt;b&gt;")
        .doesNotContain("<b>");
  }

  @Test
  void coherenceInRecordingsIsTestedAndTheTestResumes() throws IOException {
    coarse.record("on_raw.fif", true, 40);
    coarse.record("off_raw.fif", false, 40);
    Object[] options = {
      "--band",
      "alpha=8:12",
      "--epoch-length",
      1,
      "--permutations",
      24,
      "--reg",
      0.05,
      "--top",
      20,
      "--skew",
      "keep",
      "--bads",
      coarse.halfOfTheChannels()
    };

    coarse.run("off_raw.fif", "on_raw.fif", "out", options).succeeds();

    Map<String, String> cluster = strongest(coarse, "out");
    assertThat(cluster).containsEntry("sign", "-1").containsEntry("p", "0.04");
    assertThat(miss(coarse, cluster)).isLessThan(40);
    assertThat(coarse.run("off_raw.fif", "on_raw.fif", "out", options).succeeds().log())
        .contains("24 reused, 0 to compute");
    assertThat(strongest(coarse, "out")).isEqualTo(cluster);
  }

  @Test
  void conditionsThatCannotBeComparedAreRefused() throws IOException {
    Matrix whole = coarse.covariance(0.5);
    coarse.write("fewer-cov.fif", whole.rowRange(0, 246).columnRange(0, 246), 10_000);
    coarse.write("brief-cov.fif", whole, 100);
    coarse.record("brief_raw.fif", true, 2);

    coarse
        .run("fewer-cov.fif", CONTROL, "bad")
        .isRefused("fewer-cov.fif", "lacks 2 channels", "--bads");
    Call.of("check", "--cohort", coarse.table("fewer-cov.fif", CONTROL))
        .isRefused("lacks 2 channels");
    Call.of("check", "--cohort", coarse.table(CONTROL, CONTROL), "--thorough").succeeds();
    coarse
        .run("brief-cov.fif", CONTROL, "bad")
        .isRefused("brief-cov.fif", "too few samples", "Give more data");
    coarse
        .run("brief_raw.fif", CONTROL, "bad", "--epoch-length", 1)
        .isRefused("brief_raw.fif", "too few samples");
    coarse.run(CONTROL, CONTROL, "bad", "--band", "alpha=8:12").isRefused("has no frequencies");
    coarse
        .run(CONTROL, CONTROL, "bad", "--smoothing", "wide")
        .isRefused("--smoothing", "adaptive, none");
    coarse
        .run(
            "fewer-cov.fif",
            CONTROL,
            "mended",
            "--bads",
            coarse.channels().get(246),
            coarse.channels().get(247))
        .succeeds();
  }

  @Test
  void aSurfaceForwardSolutionIsRefused() throws IOException {
    TestCohort cohort = TestCohort.in(temporary);
    cohort.editTable(
        text ->
            "subject,forward,active,control\n"
                + "s,meg/S/S-fwd.fif,meg/S/S-cov.fif,meg/S/S-cov.fif\n".replace("S", "sub-01"));

    cohort.run("all-to-all", "out").isRefused("sub-01-fwd.fif", "on a surface", "forward --grid");
  }
}
