package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
  private static final List<String> PAIR = List.of("cuneus-lh", "precentral-rh");

  /** Few flips, and no search for a skew, which generated recordings do not have. */
  private static final List<Object> QUICK = List.of("--flips", 39, "--skew", "keep");

  private static TestCohort original;

  @TempDir Path temporary;

  @BeforeAll
  static void record(@TempDir Path folder) throws IOException {
    original = TestCohort.recorded(folder, List.of(PAIR));
  }

  private List<Map<String, String>> claims(String out) throws IOException {
    return ResultRows.of(temporary.resolve(out + "/links.tsv")).stream()
        .filter(row -> Double.parseDouble(row.get("p")) <= 0.05)
        .toList();
  }

  @Test
  void findsThePlantedPairWithMegAndEegTogetherOnAnyMaster() throws IOException {
    TestCohort cohort = original.copyTo(temporary);

    cohort.run("links", "one", QUICK, "--master", "local[1]").succeeds();
    cohort.run("links", "two", QUICK, "--master", "local[2]").succeeds();

    assertThat(cohort.results("two")).isEqualTo(cohort.results("one"));
    assertThat(claims("one"))
        .filteredOn(row -> row.get("link").equals("0"))
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(List.of(row.get("parcel_a"), row.get("parcel_b")))
                    .containsExactlyInAnyOrderElementsOf(PAIR));
    assertThat(temporary.resolve("one/report.html"))
        .content()
        .contains("lag zero", "near neighbours");
    assertThat(cohort.run("links", "one", QUICK, "--seconds", 8).succeeds().log())
        .contains("--seconds, --block-length changed", "no link can pass");
    assertThat(claims("one")).isEmpty();
    cohort.run("links", "one", QUICK, "--band", "8.1:8.2").isRefused("no frequency");
  }

  @Test
  void aStudyOfMegOnOwnHeadsFindsItToo() throws IOException {
    TestCohort cohort = original.copyTo(temporary);
    cohort.editTable(text -> text.replaceAll("sub-02.*\n", ""));

    Call.of(
            "study",
            cohort.table(),
            "--channels",
            "meg",
            "--band",
            "alpha=8:13",
            "--parcels",
            4,
            "--flips",
            39,
            "--out",
            temporary.resolve("study"))
        .succeeds();

    assertThat(claims("study/links").get(0).values()).containsAll(PAIR);
  }

  @Test
  void radiiAllowForAnotherCortexWhereverOneStandsIn() throws IOException {
    TestCohort cohort = original.copyTo(temporary);
    Path subjects = temporary.resolve("subjects");
    List<String> lines = Files.readAllLines(cohort.table());
    cohort.editTable(text -> lines.get(0) + "\tanatomy\n" + lines.get(1) + "\tsub-01\n");
    double own = radius(cohort, 1);

    cohort.editTable(text -> text + lines.get(1).replaceFirst("sub-01", "other") + "\tsub-01\n");
    assertThat(radius(cohort, 0) - own).isCloseTo(3 * Math.hypot(1, 5.2) - 3, within(1e-6));

    cohort.editTable(text -> text.replaceAll("(?m)^other.*\n", ""));
    Files.createFile(subjects.resolve("sub-01/MRI scaling parameters.cfg"));
    assertThat(radius(cohort, 0)).isGreaterThan(3 * 5.2).isGreaterThan(own + 10);
  }

  /** Of the first link's leading end, with sensors that are placed to a millimetre. */
  private double radius(TestCohort cohort, int ownCortex) throws IOException {
    cohort.run("links", "out", "--channels", "meg", "--flips", 39, "--head-error", 1).succeeds();
    assertThat(ResultRows.numbers(temporary.resolve("out/subjects.tsv"), "own_cortex"))
        .containsOnly(ownCortex);
    return Double.parseDouble(claims("out").get(0).get("radius_a"));
  }

  @Test
  void aVolumeNeedsNoAtlas() throws IOException {
    TestCohort cohort = original.copyTo(temporary);
    cohort.editTable(text -> text.replaceAll("sub-02.*\n", ""));
    cohort.run("links", "surface", QUICK, "--channels", "meg").succeeds();
    Files.writeString(
        cohort.table(),
        "subject,recording,trans\nsub-01,meg/sub-01/sub-01_raw.fif,meg/sub-01/sub-01-trans.fif\n");
    cohort
        .run("forward", "grid", "--grid", 14, "--channels", "meg", "--model", "single-shell")
        .succeeds();

    Call.of(
            "links",
            "--cohort",
            temporary.resolve("grid/cohort.tsv"),
            QUICK,
            "--out",
            temporary.resolve("volume"))
        .succeeds();

    Map<String, String> found = claims("volume").get(0);
    assertThat(List.of(found.get("parcel_a"), found.get("vertex_a"))).containsExactly("", "-1");
    Map<String, String> onCortex = claims("surface").get(0);
    for (String end : List.of("_a", "_b")) {
      assertThat(
              Stream.of("_a", "_b")
                  .mapToDouble(other -> place(found, end).distance(place(onCortex, other)))
                  .min()
                  .orElseThrow())
          .isLessThan(Double.parseDouble(found.get("radius" + end)));
    }
  }

  private static Vector3D place(Map<String, String> row, String end) {
    return new Vector3D(
        Stream.of("x", "y", "z")
            .mapToDouble(axis -> Double.parseDouble(row.get(axis + end)))
            .toArray());
  }
}
