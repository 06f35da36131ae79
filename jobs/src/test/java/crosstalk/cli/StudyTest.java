package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.filesystem.Location;
import crosstalk.results.Json;
import crosstalk.synthetic.SyntheticStudy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A generated study, in which the task weakens one rhythm and locks two others. */
class StudyTest {
  @TempDir static Path folder;
  private static Call first;

  private static Call study(String out, Object... options) {
    return Call.of(
        "study",
        folder.resolve("eeg"),
        "--pattern",
        SyntheticStudy.PATTERN,
        "--subjects-dir",
        folder.resolve("subjects"),
        "--work",
        folder.resolve("work"),
        "--out",
        folder.resolve(out),
        Call.words(options));
  }

  private static Call analyse(String out, Object... options) {
    return study(
        out,
        Call.words(
            "--band",
            "alpha=8:13",
            "beta=13:30",
            "--measure",
            "ciplv",
            "--atlas",
            "aparc",
            "--flips",
            39,
            "--spacing",
            "ico3",
            "--annealings",
            1,
            List.of(options)));
  }

  @BeforeAll
  static void run() throws IOException {
    TestCohort cohort = TinyCohort.in(folder);
    new SyntheticStudy(10, 25, 3)
        .write(
            Location.of(cohort.table().toString()), Location.of(folder.resolve("eeg").toString()));
    first = analyse("out", "--compare", "condition", "task", "rest").succeeds();
  }

  private static List<Map<String, String>> rows(String table) throws IOException {
    return ResultRows.of(folder.resolve(table));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void findsThePlantedDifferences() throws IOException {
    List<Map<String, String>> tests = rows("out/group/tests.tsv");
    Map<String, String> weakened =
        tests.stream()
            .filter(row -> row.get("quantity").equals("power") && row.get("band").equals("alpha"))
            .filter(row -> row.get("parcel_a").equals(SyntheticStudy.WEAKENED))
            .findFirst()
            .orElseThrow();
    assertThat(number(weakened, "effect")).isNegative();
    assertThat(number(weakened, "p_fwe")).isLessThan(0.05);
    Map<String, String> locked =
        tests.stream()
            .filter(row -> row.get("quantity").equals("edge") && row.get("band").equals("beta"))
            .filter(
                row ->
                    SyntheticStudy.LOCKED.containsAll(
                        List.of(row.get("parcel_a"), row.get("parcel_b"))))
            .findFirst()
            .orElseThrow();
    assertThat(number(locked, "effect")).isGreaterThan(0.3);
    assertThat(number(locked, "p_fwe")).isLessThan(0.05);
    assertThat(first.out().toLowerCase(Locale.ROOT)).contains("alpha power", "lower");
    JsonNode findings =
        Json.parse(Files.readString(folder.resolve("out/summary.json"))).path("findings");
    assertThat(findings.path("differences").findValuesAsText("quantity")).contains("power");
  }

  @Test
  void theLockedPairRecursAsALinkAndIsStrongerInTheTask() throws IOException {
    assertThat(rows("out/links/recurring.tsv"))
        .filteredOn(row -> row.get("band").equals("beta") && number(row, "p") <= 0.05)
        .singleElement()
        .satisfies(
            row ->
                assertThat(List.of(row.get("parcel_a"), row.get("parcel_b"), row.get("people")))
                    .containsExactlyInAnyOrder(
                        SyntheticStudy.LOCKED.get(0), SyntheticStudy.LOCKED.get(1), "10"));

    Call.of(
            "group",
            folder.resolve("out/links"),
            "--compare",
            "condition",
            "task",
            "rest",
            "--out",
            folder.resolve("alone"))
        .succeeds();

    for (String tests : List.of("out/group/tests.tsv", "alone/tests.tsv")) {
      assertThat(rows(tests))
          .filteredOn(row -> row.get("quantity").equals("link") && row.get("band").equals("beta"))
          .singleElement()
          .satisfies(
              row -> assertThat(number(row, "effect")).isGreaterThan(0.3),
              row -> assertThat(number(row, "p_fwe")).isLessThan(0.05));
    }
    Call.of("group", folder.resolve("out/links"), "--out", folder.resolve("alone"))
        .isRefused("--compare");
  }

  @Test
  void withoutAnAtlasItFitsParcelsAndDescribesTheCohort() throws IOException {
    Call call =
        study(
                "fitted",
                "--where",
                "condition=rest",
                "person=p01",
                "person=p02",
                "person=p03",
                "--band",
                "alpha=8:13",
                "--no-links",
                "--no-clean",
                "--config",
                Files.writeString(folder.resolve("fitted.conf"), "spacing = ico3\nparcels = 8\n"))
            .succeeds();

    assertThat(
            rows("fitted/connectivity/power.tsv").stream().map(row -> row.get("parcel")).distinct())
        .hasSize(8)
        .containsExactlyInAnyOrderElementsOf(
            rows("fitted/parcellate/whole-parcels.tsv").stream()
                .map(row -> row.get("parcel"))
                .toList());
    assertThat(call.out())
        .contains("nothing was compared", "highest in occipital cortex", "Peak frequency is");
    assertThat(Specimens.words(folder.resolve("fitted/report.html"))).contains("<h2>Spectra");
    assertThat(folder.resolve("fitted/links")).doesNotExist();
    assertThat(folder.resolve("fitted/dataset_description.json"))
        .content()
        .contains("derivative", "crosstalk study");
    eachStepsCommandRepeatsIt("fitted", 5);
  }

  @Test
  void printsItsPlanSharesOneHeadAndWritesOneReport() throws IOException {
    assertThat(first.log())
        .containsSubsequence(
            "The plan",
            "20 recordings of 10 persons",
            "A paired test",
            "== clean",
            "== forward",
            "== group");
    assertThat(TestCohort.files(folder.resolve("out/forward")))
        .filteredOn(file -> file.toString().endsWith("-fwd.fif"))
        .hasSize(1);
    assertThat(
            rows("out/connectivity/subjects.tsv").stream().map(row -> row.get("epochs")).distinct())
        .hasSize(1);
    assertThat(Specimens.words(folder.resolve("out/report.html")))
        .containsSubsequence(
            "<h2>Findings",
            "<h2>Spectrum",
            "<h2>Links",
            "<h2>Data quality",
            "<h2>What the sensors cannot resolve",
            "<h2>Methods",
            "eLORETA (Pascual-Marqui, 2007)",
            "Phase locking value revisited")
        .doesNotContain("Hipp et al.");
  }

  /** Runs each step's command of a finished study, into another folder. */
  private static void eachStepsCommandRepeatsIt(String study, int steps) throws IOException {
    JsonNode printed =
        Json.parse(Files.readString(folder.resolve(study + "/summary.json"))).path("steps");
    assertThat(printed).hasSize(steps);
    for (Map.Entry<String, JsonNode> step : printed.properties()) {
      Path alone = folder.resolve(study + "-alone").resolve(step.getKey());
      List<String> words = new ArrayList<>();
      step.getValue().path("arguments").forEach(word -> words.add(word.asText()));
      words.replaceAll(word -> word.startsWith("--out=") ? "--out=" + alone : word);

      String log = Call.of(words, "--work", folder.resolve("work")).succeeds().log();

      assertThat(Json.parse(Files.readString(alone.resolve("summary.json"))).path("settings"))
          .isEqualTo(step.getValue().path("settings"));
      if (!step.getKey().equals("group")) {
        assertThat(log).contains("reused").doesNotContain("computing");
      }
    }
  }

  @Test
  void thePrintedCommandsRepeatTheStepsFromTheStore() throws IOException {
    eachStepsCommandRepeatsIt("out", 7);
    assertThat(rows("out-alone/group/tests.tsv")).isEqualTo(rows("out/group/tests.tsv"));
  }

  @Test
  void aBadRecordingStopsItAtOnceOrTakesItsPartnerOut() throws IOException {
    Files.createDirectories(folder.resolve("eeg"));
    List<Path> added =
        List.of(folder.resolve("eeg/p11_rest_raw.fif"), folder.resolve("eeg/p11_task_raw.fif"));
    Files.copy(folder.resolve("eeg/p01_rest_raw.fif"), added.get(0));
    Files.write(added.get(1), Arrays.copyOf(Files.readAllBytes(added.get(0)), 500));
    try {
      Call stopped = analyse("bad", "--compare", "condition", "task", "rest");
      stopped.isRefused("p11_task_raw.fif");
      assertThat(stopped.log()).doesNotContain("== clean");
      Call skipped = analyse("bad", "--compare", "condition", "task", "rest", "--on-error", "skip");
      assertThat(skipped.status()).as(skipped.log()).isEqualTo(3);
      assertThat(skipped.out()).contains("Skipped", "p11_task");
      assertThat(rows("bad/group/tests.tsv")).isEqualTo(rows("out/group/tests.tsv"));
    } finally {
      for (Path file : added) {
        Files.delete(file);
      }
    }
  }

  @Test
  void mistakesAreRefusedBeforeTheWorkAndLeaveEarlierResults() {
    study("out", "--compare", "state", "task", "rest").isRefused("'state'", "condition");
    study("out", "--compare", "condition", "work", "rest").isRefused("'work'", "task");
    study("out", "--measure", "plvv").isRefused("'plvv'", "ciplv");
    study("out", "--band", "high=60:90").isRefused("Nyquist");
    study("out", "--epoch-length", 0.1).isRefused("None of the usual bands", "--band");
    study("out", "--parcels", 8, "--atlas", "aparc").isRefused("--parcels");
    study("out", "--flips", 3).isRefused("--flips");
    study("out", "--mindist", "far").isRefused("--mindist");
    Call.of(
            "study",
            folder.resolve("eeg"),
            "--pattern",
            "s{person}.edf",
            "--out",
            folder.resolve("out"))
        .isRefused("p01_rest_raw.fif");
    assertThat(folder.resolve("out/summary.json")).exists();
  }
}
