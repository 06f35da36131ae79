package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.anatomy.Annotation;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Covariance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParcellateTest {
  @TempDir Path temporary;
  private TestCohort cohort;

  @BeforeEach
  void makeCohort() throws IOException {
    cohort = TestCohort.in(temporary);
  }

  @Test
  void adaptiveParcelsLeakLessAndEvaluateAgreesOnThem() throws IOException {
    assertThat(cohort.run("parcellate", "out").succeeds().out())
        .contains("sam-aparc", "report.html");
    JsonNode found = cohort.summary("out").get("parcellations");
    assertThat(found.fieldNames()).toIterable().containsExactly("aparc", "sam-aparc", "rg");
    for (String name : List.of("sam-aparc", "rg")) {
      assertThat(found.get(name).get("distinguishability_rss").asDouble())
          .isGreaterThan(found.get("aparc").get("distinguishability_rss").asDouble());
      assertThat(TestCohort.files(temporary.resolve("out/" + name)).stream().map(Path::toString))
          .contains(
              "lh." + name + ".annot",
              "rh." + name + ".annot",
              "parcels.tsv",
              "rrmat.tsv",
              "rrmat-rss.tsv",
              "rvctf-lh.stc",
              "rvctf-rh.stc");
    }
    assertThat(Specimens.words(temporary.resolve("out/report.html")))
        .contains("Before: aparc", "After: rg", "left, medial", "sub-03")
        .doesNotContainPattern("https?://(?!www.w3.org/2000/svg)"); // a name, not a place
    try (ParquetReader<Group> reader =
        ParquetReader.builder(
                new GroupReadSupport(),
                new org.apache.hadoop.fs.Path(
                    temporary.resolve("out/parquet/indices/part-0.parquet").toUri()))
            .build()) {
      assertThat(reader.read().getDouble("sensitivity", 0))
          .isEqualTo(found.get("aparc").get("sensitivity").asDouble());
    }

    cohort
        .run(
            "evaluate",
            "again",
            "--atlas",
            temporary.resolve("out/rg/rh.rg.annot"),
            "--work",
            temporary.resolve("out/work"))
        .succeeds();
    for (String index :
        List.of("parcels", "coverage", "sensitivity", "distinguishability_rss", "rank_rss")) {
      assertThat(cohort.summary("again").get("parcellations").get("rg").get(index).asDouble())
          .isCloseTo(found.get("rg").get(index).asDouble(), within(1e-6));
    }

    cohort.run("parcellate", "out", "--algorithm", "sam", "--split-by", "inverse").succeeds();
    assertThat(cohort.summary("out").at("/parcellations/sam-aparc/split").asInt())
        .as("the inverse's rows split an atlas into fewer pieces")
        .isBetween(69, found.at("/sam-aparc/split").asInt() - 1);
  }

  @Test
  void wholeParcelsCoverTheCortexWithFullRankAndAreNamed() throws IOException {
    cohort.run("parcellate", "out", "--algorithm", "whole", "--method", "sLORETA").succeeds();

    JsonNode found = cohort.summary("out").get("parcellations");
    JsonNode whole = found.get("whole");
    assertThat(whole.get("coverage")).isEqualTo(found.get("aparc").get("coverage"));
    assertThat(whole.get("rank")).isEqualTo(whole.get("parcels")).isEqualTo(whole.get("rank_rss"));
    assertThat(whole.get("parcels").asInt()).isGreaterThan(6);
    assertThat(temporary.resolve("out/whole-parcels.tsv"))
        .content()
        .contains("mni_x", "frontal")
        .doesNotContain("parcel0");
    assertThat(temporary.resolve("out/report.html"))
        .content()
        .contains("Why " + whole.get("parcels") + " parcels?");

    Call call =
        cohort
            .run(
                "parcellate",
                "out",
                "--parcels",
                68,
                "--method",
                "sLORETA",
                "--algorithm",
                "whole",
                "rg")
            .succeeds();

    whole = cohort.summary("out").get("parcellations").get("whole");
    assertThat(whole.get("parcels").asInt()).isEqualTo(68);
    assertThat(whole.get("sensitivity_rss").asDouble())
        .isGreaterThan(found.get("aparc").get("sensitivity_rss").asDouble());
    assertThat(call.log()).contains("Region growing found only", "--algorithm whole");
    assertThat(cohort.run("parcellate", "odd", "--parcels", 7).log()).contains("even number");
    assertThat(cohort.run("parcellate", "odd", "--parcels", 8, "--algorithm", "rg").log())
        .contains("Add whole");
  }

  @Test
  void namesStayTextAndAParcelWithoutSourcesIsMissing() throws IOException {
    String name = "=<b>x</b>";
    cohort.editTable(
        text ->
            text.replace("covariance\n", "covariance\tanatomy\tgroup\n")
                .replace("sub-01\t", name + "\t")
                .replace("sub-01-cov.fif", "sub-01-cov.fif\tsub-01\t@a"));
    int[] labels = IntStream.range(0, 2562).map(v -> v == 2561 ? 2 : v % 2).toArray();
    Annotation atlas =
        new Annotation(
            List.of(
                new Annotation.Entry(name, 1),
                new Annotation.Entry("b", 2),
                new Annotation.Entry("speck", 3)),
            labels);
    Stream.of("lh", "rh")
        .forEach(
            side ->
                cohort.replace(
                    temporary.resolve(side + ".my $atlas.annot"),
                    out -> AnnotationFile.write(out, atlas)));
    Call call =
        cohort
            .run(
                "parcellate",
                "out",
                "--algorithm",
                "sam",
                "--split-variance",
                0.01,
                "--atlas",
                temporary.resolve("lh.my $atlas.annot"))
            .succeeds();

    assertThat(call.log())
        .contains("no subject has a source in 'speck-lh', 'speck-rh'", "fewer than 10");
    assertThat(Files.readString(temporary.resolve("out/report.html")))
        .contains("=&lt;b&gt;x&lt;/b&gt;")
        .doesNotContain("<b>");
    assertThat(Files.readString(temporary.resolve("out/subjects.tsv")))
        .contains("\n'" + name + "\t", "\t'@a\n");
    assertThat(Files.readString(temporary.resolve("out/my__atlas/rrmat.tsv")))
        .contains("\nspeck-lh\tNaN\t", "\n'" + name + "-lh\t");
    assertThat(cohort.summary("out").get("not_found").has("sam-my__atlas")).isTrue();
  }

  @Test
  void aSubjectFarFromTheCohortIsFlagged() throws IOException {
    Covariance noise = TestCohort.SMALL.head(1).noise();
    Matrix keep = Matrix.of(144, 144, (i, j) -> i == j && (i < 12 || i >= 138) ? 1 : 0);
    cohort.replace(
        cohort.file("sub-02", "cov"),
        out ->
            CovarianceFile.write(
                out,
                new Covariance(
                    noise.channels(),
                    keep.times(noise.values()).times(keep),
                    List.of(),
                    List.of(),
                    9)));
    assertThat(cohort.run("evaluate", "out", "--rank", "meg=500").succeeds().log())
        .contains("sub-02 lies far", "rank of 500 was capped");
    JsonNode flagged = cohort.summary("out").get("flagged");
    assertThat(flagged.fieldNames()).toIterable().containsExactly("sub-02");
    assertThat(flagged.toString()).contains("MEG rank is 12", "resolution maps differ");
  }

  @Test
  void resolutionMapsShowThatSloretaHasNoPeakError() throws IOException {
    cohort.run("resolution", "out", "--method", "sloreta", "--loose", 0).succeeds();
    JsonNode metrics = cohort.summary("out").get("metrics");
    assertThat(metrics.get("psf-peak_err").get("p95").asDouble()).isZero();
    assertThat(metrics.get("ctf-peak_err").get("median").asDouble()).isBetween(5.0, 60.0);
    assertThat(
            cohort.results("out").keySet().stream()
                .filter(file -> file.toString().endsWith(".stc")))
        .hasSize(24)
        .contains(Path.of("psf-max_radius-rh.stc"));
    assertThat(
            cohort.run("resolution", "out", "--method", "sloreta", "--loose", 0).succeeds().log())
        .contains("metrics: 3 reused, 0 computed");
  }
}
