package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.sensors.Covariance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cross-validation and {@code compare}, each against plain runs of {@code parcellate}. */
class CompareTest {
  private static final List<String> INDICES =
      List.of("parcels", "coverage", "sensitivity", "distinguishability_rss", "condition_rss");

  @TempDir Path temporary;
  private TestCohort cohort;

  @BeforeEach
  void makeCohort() throws IOException {
    cohort = TestCohort.in(temporary);
  }

  @Test
  void aFoldIsAFitWithoutItsSubjectsThatIsEvaluatedOnThem() throws IOException {
    cohort.editTable(
        text ->
            text.replace("covariance\n", "covariance\tfamily\n")
                .replace("01-cov.fif", "01-cov.fif\ta")
                .replace("02-cov.fif", "02-cov.fif\t<b>")
                .replace("03-cov.fif", "03-cov.fif\ta"));
    // Fewer seeds give the optimiser fewer parcels to place.
    List<String> few = List.of("--seed-wins", "4", "--algorithm", "rg", "optimised");
    Object[] options = {few, "sam", "--fold-by", "family", "--master", "local[2]"};
    assertThat(cohort.run("parcellate", "out", options).succeeds().out())
        .contains("Means of 2 folds");
    assertThat(Files.readString(temporary.resolve("out/folds.tsv")))
        .isEqualTo("subject\tfold\nsub-01\t1\nsub-02\t2\nsub-03\t1\n");
    assertThat(Files.readString(temporary.resolve("out/report.html")))
        .contains("On new subjects", "Where rg puts parcels", "Where optimised puts parcels");
    assertThat(rows("out/stability.tsv"))
        .as("one subject gives region growing no seeds")
        .singleElement()
        .satisfies(row -> assertThat(number(row, "dice")).isStrictlyBetween(0.0, 1.0));
    assertThat(cohort.run("parcellate", "out", options).succeeds().log())
        .contains("fold 2, rg: reused", "fold 2, optimised: reused")
        .doesNotContain("computing");

    String table = Files.readString(cohort.table());
    cohort.editTable(text -> table.replaceAll("sub-02\t.*\n", ""));
    cohort.run("parcellate", "fit", few, "--master", "local[1]").succeeds();
    for (String file : List.of("rg/lh.rg.annot", "optimised/lh.optimised.annot")) {
      assertThat(temporary.resolve("out/folds/2/" + file))
          .as("on another master")
          .hasSameBinaryContentAs(temporary.resolve("fit/" + file));
    }
    Path parcels = temporary.resolve("fit/optimised/lh.optimised.annot");
    cohort.editTable(text -> table.replaceAll("sub-0[13]\t.*\n", ""));
    cohort.run("evaluate", "rest", "--atlas", parcels).succeeds();
    List<Map<String, String>> fold =
        rows("out/cross-validation.tsv").stream()
            .filter(row -> row.containsValue("optimised") && "2".equals(row.get("fold")))
            .toList();
    assertThat(fold)
        .extracting(row -> row.get("scored_on") + " " + row.get("subjects"))
        .containsExactly("fitted 2", "held_out 1");
    assertAgree(fold.get(0), "fit", "optimised");
    assertAgree(fold.get(1), "rest", "optimised");

    JsonNode fit = cohort.summary("fit").get("parcellations");
    assertThat(fit.at("/optimised/parcels")).isEqualTo(fit.at("/rg/parcels"));
    for (String figure : List.of("coverage", "sensitivity_rss", "distinguishability_rss")) {
      assertThat(fit.get("optimised").get(figure).asDouble())
          .isGreaterThanOrEqualTo(fit.get("rg").get(figure).asDouble());
    }
  }

  @Test
  void eachRowIsWhatParcellateGivesForTheSubjectsThatEverySetupCanUse() throws IOException {
    Covariance noise = TestCohort.SMALL.head(2).noise();
    int[] meg = IntStream.range(0, 120).toArray();
    cohort.replace(
        cohort.file("sub-03", "cov"),
        out ->
            CovarianceFile.write(
                out,
                new Covariance(
                    noise.channels().subList(0, meg.length),
                    noise.values().pick(meg, meg),
                    List.of(),
                    List.of(),
                    999)));
    Call call =
        cohort.run(
            "compare",
            "out",
            "--inverse",
            "mne:depth=0.8:snr=2",
            "eLORETA",
            "--sensors",
            "meg",
            "eeg",
            "--algorithm",
            "--on-error",
            "skip");
    assertThat(call.status()).as(call.log()).isEqualTo(3);
    List<Map<String, String>> rows = rows("out/comparison.tsv");
    assertThat(rows)
        .extracting(row -> row.get("folder"))
        .containsExactly(
            "MNE_depth0.8_snr2_meg/aparc",
            "eLORETA_meg/aparc",
            "MNE_depth0.8_snr2_eeg/aparc",
            "eLORETA_eeg/aparc");
    assertThat(temporary.resolve("out/eLORETA_eeg/aparc/rrmat-rss.tsv")).exists();
    assertThat(Files.readString(temporary.resolve("out/report.html")))
        .contains("2 subjects", "leaks least", "eLORETA with eeg");

    cohort.editTable(text -> text.replaceAll("sub-03\t.*\n", ""));
    cohort.run("evaluate", "one", "--depth", 0.8, "--snr", 2, "--channels", "meg").succeeds();
    assertAgree(rows.get(0), "one", "aparc");
  }

  @Test
  void aPersonsRowsAreNeverInTwoFolds() throws IOException {
    cohort.editTable(
        text ->
            text.replace("covariance\n", "covariance\tperson\n")
                .replaceAll("(0[12]-cov.fif)", "$1\tann")
                .replace("03-cov.fif", "03-cov.fif\tbob"));
    cohort.run("parcellate", "out", "--folds", 3).isRefused("2 usable people", "--folds 2");
  }

  @Test
  void wrongOptionsAreRefusedBeforeAnythingIsWritten() throws IOException {
    cohort.run("parcellate", "out", "--folds", 1).isRefused("--folds is 1");
    cohort.run("parcellate", "out", "--folds", 4).isRefused("3 usable people", "--folds 3");
    cohort.run("parcellate", "out", "--fold-by", "family").isRefused("no column 'family'");
    cohort.editTable(
        text ->
            text.replace("covariance\n", "covariance\tfamily\n")
                .replace("01-cov.fif", "01-cov.fif\ta"));
    cohort.run("parcellate", "out", "--fold-by", "family").isRefused("no 'family' on line 3");
    cohort.run("compare", "out", "--inverse", "MNE", "mne:snr=3").isRefused("nothing to compare");
    cohort.run("compare", "out", "--inverse", "MNE", "LCMV").isRefused("'LCMV'", "eLORETA");
    cohort.run("compare", "out", "--inverse", "MNE:depth=1:depth=2").isRefused("each once");
    cohort.run("compare", "out", "--inverse", "MNE:loose=2").isRefused("MNE:loose=2", "from 0");
    cohort.run("compare", "out", "--sensors", "meg,eeg").isRefused("meg+eeg");
    assertThat(temporary.resolve("out")).doesNotExist();
  }

  private void assertAgree(Map<String, String> row, String out, String name) throws IOException {
    JsonNode figures = cohort.summary(out).get("parcellations").get(name);
    for (String index : INDICES) {
      assertThat(number(row, index))
          .as(index)
          .isCloseTo(figures.get(index).asDouble(), withinPercentage(1e-3));
    }
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.getOrDefault(column, "NaN"));
  }

  private List<Map<String, String>> rows(String file) throws IOException {
    return ResultRows.of(temporary.resolve(file));
  }
}
