package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.cohort.Cleaning;
import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.heads.PreparedHead;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.synthetic.PlantedNetwork;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.hipparchus.stat.inference.TTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Nine people in four conditions: noise, half as much noise, two rhythms apart, and the same two
 * coupled. So each comparison plants one difference alone.
 */
class GroupJobTest {
  private static final int PEOPLE = 9;

  @TempDir static Path folder;
  private static TestCohort cohort;

  @BeforeAll
  static void connect() throws IOException {
    cohort = TestCohort.in(folder);
    Location head = Location.of(cohort.file("sub-01", "fwd").toString());
    Location noise = Location.of(cohort.file("sub-01", "cov").toString());
    Forward forward = PreparedHead.readForward(head);
    int sources = forward.layout().positions().size();
    int one = PlantedNetwork.central(forward, IntStream.range(0, sources / 2).toArray());
    int other = PlantedNetwork.central(forward, IntStream.range(sources / 2, sources).toArray());
    Map<String, List<int[]>> planted =
        Map.of(
            "noise", List.of(),
            "brief", List.of(),
            "apart", List.of(new int[] {one}, new int[] {other}),
            "coupled", List.of(new int[] {one, other}));
    List<String> lines =
        new ArrayList<>(List.of("subject,person,rank,anatomy,forward,covariance,recording"));
    for (int person = 0; person < PEOPLE; person++) {
      for (String condition : List.of("noise", "brief", "apart", "coupled")) {
        String name = condition + person;
        cohort.replace(
            folder.resolve(name + "_raw.fif"),
            out ->
                RecordingFile.write(
                    out,
                    new PlantedNetwork(planted.get(condition))
                        .record(
                            forward,
                            noise.read(CovarianceFile::read),
                            50,
                            condition.equals("brief") ? 500 : 1500,
                            7919L * lines.size())));
        lines.add(
            String.join(
                ",",
                name,
                "p" + person,
                condition,
                "sub-01",
                head.absolute(),
                noise.absolute(),
                name + "_raw.fif"));
      }
    }
    Files.write(cohort.table(), lines);
    cohort
        .run(
            "connectivity",
            "networks",
            "--measure",
            "ciplv",
            "plv",
            "--epoch-length",
            5,
            "--block-length",
            "all",
            "--annealings",
            1,
            "--channels",
            "mag",
            "--skew",
            "keep",
            "--keep",
            "matrices")
        .succeeds();
  }

  /** The conditions' column has a name that the run's own table uses too. */
  private static Call compare(String out, String first, String second, Object... more) {
    return group(out, "--compare", "rank", first, second, List.of(more));
  }

  private static Call group(String out, Object... options) {
    return Call.of(
        "group", folder.resolve("networks"), "--out", folder.resolve(out), Call.words(options));
  }

  private static List<String> quantities(String out, String list) throws IOException {
    return cohort.summary(out).path("findings").path(list).findValuesAsText("quantity");
  }

  private static String flags(String out) throws IOException {
    return cohort.summary(out).path("findings").path("flagged").findValues("flags").toString();
  }

  @Test
  void couplingIsADifferenceInConnectivityOnAnyNumberOfCores() throws IOException {
    Call call = compare("coupling", "coupled", "apart", "--permutations", 300).succeeds();
    assertThat(call.out())
        .contains("connectivity (ciplv) is higher in rank coupled than in rank apart");
    assertThat(quantities("coupling", "differences"))
        .contains("edge", "component")
        .doesNotContain("power");
    assertThat(Files.readString(folder.resolve("coupling/report.html")))
        .contains("Findings", "left, medial", "Each person");
    assertThat(cohort.summary("coupling").path("methods").path("text").asText())
        .contains("300 sign flips");

    compare("again", "coupled", "apart", "--permutations", 300, "--master", "local[1]").succeeds();
    assertThat(cohort.results("again")).isEqualTo(cohort.results("coupling"));
  }

  @Test
  void powerAloneIsFoundAndItsEdgesAreFlagged() throws IOException {
    assertThat(compare("power", "apart", "noise").succeeds().out())
        .contains("Alpha power is higher", "a change in power could explain what differs in alpha");
    assertThat(quantities("power", "differences"))
        .contains("power")
        .isSubsetOf("power", "relative_power");
    assertThat(flags("power")).contains("power");

    Path power = folder.resolve("networks/power.tsv");
    double[] steps = new double[PEOPLE];
    for (int i = 0; i < PEOPLE; i++) {
      steps[i] =
          Math.log(
              ResultRows.number(power, "power", "subject", "apart" + i, "parcel", "precentral-lh")
                  / ResultRows.number(
                      power, "power", "subject", "noise" + i, "parcel", "precentral-lh"));
    }
    assertThat(
            ResultRows.number(
                folder.resolve("power/tests.tsv"),
                "t",
                "quantity",
                "power",
                "parcel_a",
                "precentral-lh"))
        .isCloseTo(new TTest().t(0, steps), within(1e-9));
  }

  @Test
  void whatWasExpectedComesFirstAndIsPartOfTheQuestion() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("expect.conf"),
            "expect = power:alpha:*:higher relative_power:*:lh/rh:* power:alpha:frontal:lower\n");
    compare("expected", "apart", "noise", "--config", config).succeeds();
    JsonNode summary = cohort.summary("expected");
    JsonNode findings = summary.path("findings");
    assertThat(findings.path("lead").asText())
        .startsWith("The expectation power:alpha:*:higher holds")
        .contains("frontal:lower does not hold, and the estimate is in the other direction")
        .contains("all else is exploratory")
        .doesNotContain("Alpha power is higher");
    assertThat(findings.path("expected")).hasSize(3);
    assertThat(findings.path("expected").path(0).path("holds").asBoolean()).isTrue();
    assertThat(summary.path("answer").path("question").asText())
        .contains("--expect power:alpha:*:higher power:alpha:frontal:lower relative_power");
    assertThat(summary.path("methods").path("text").asText()).contains("own 3 families alone");
    assertThat(ResultRows.of(folder.resolve("expected/expected.tsv")))
        .extracting(row -> row.get("verdict"))
        .hasSize(3)
        .startsWith("holds")
        .endsWith("other_direction");
  }

  @Test
  void inBlocksLengthGivesNoResultAndOneVeryShortRecordingIsLeftOut() throws IOException {
    List<String> lines = Files.readAllLines(cohort.table());
    // The brief recordings have five epochs, but for one that is cut to two.
    Location brief = Location.of(folder.resolve("brief0_raw.fif").toString());
    try (OpenRecording open = new OpenRecording(brief, Cleaning.NONE)) {
      Recording marked = open.recording().withMarks(List.of(new Mark("BAD", 210, 290)));
      cohort.replace(folder.resolve("spoilt_raw.fif"), out -> RecordingFile.write(out, marked));
    }
    Path table = folder.resolve("lengths.csv");
    Files.write(
        table,
        lines.stream()
            .filter(line -> !line.matches("(apart|coupled).*"))
            .map(line -> line.replace("brief0_raw", "spoilt_raw"))
            .toList());
    Path out = folder.resolve("blocks");
    Call call =
        Call.of(
                "connectivity",
                "--cohort",
                table,
                "--out",
                out,
                "--measure",
                "ciplv",
                "aec-pairwise",
                "--epoch-length",
                2,
                "--annealings",
                1,
                "--channels",
                "mag",
                "--skew=keep",
                "--keep=matrices")
            .succeeds();
    assertThat(call.log()).contains("'brief0' has less usable data than one block of 10 s");
    assertThat(ResultRows.numbers(out.resolve("subjects.tsv"), "blocks")).startsWith(3, 0, 3, 1);
    assertThat(ResultRows.numbers(out.resolve("subjects.tsv"), "seconds_used"))
        .startsWith(30, 4, 30, 10);

    Path tests = folder.resolve("in-blocks/tests.tsv");
    Call test =
        Call.of("group", out, "--out", tests.getParent(), "--compare", "rank", "brief", "noise")
            .succeeds();
    assertThat(test.log()).doesNotContain("Unequal amounts", "lack some parcels");
    assertThat(test.out()).doesNotContain("could explain");
    assertThat(
            Arrays.stream(ResultRows.numbers(tests, "t", "quantity", "edge", "measure", "ciplv"))
                .average()
                .orElseThrow())
        .isCloseTo(0, within(0.5));
    assertThat(ResultRows.numbers(tests, "people", "quantity", "edge", "measure", "ciplv"))
        .containsOnly(PEOPLE - 1);
    assertThat(ResultRows.numbers(tests, "people", "quantity", "edge", "measure", "aec-pairwise"))
        .containsOnly(PEOPLE);
  }

  @Test
  void lengthAloneIsFlagged() throws IOException {
    Call call = compare("length", "brief", "noise").succeeds();
    assertThat(call.log()).contains("Unequal amounts of data", "10 s in rank brief and 30 s");
    assertThat(call.out()).contains("unequal amounts of data");
    assertThat(quantities("length", "differences")).isSubsetOf("power", "relative_power");
    assertThat(flags("length")).contains("amount");

    Path nuisance = folder.resolve("length/nuisance.tsv");
    assertThat(ResultRows.number(nuisance, "mean_a", "measure", "seconds")).isEqualTo(10);
    assertThat(ResultRows.number(nuisance, "low", "measure", "seconds"))
        .isCloseTo(-20, within(1e-9));
    assertThat(ResultRows.number(nuisance, "p", "measure", "rate")).isEqualTo(1);
    assertThat(call.out()).contains("in amount of data (−20 s)");
    Path measures = folder.resolve("networks/nuisance_measures.tsv");
    assertThat(ResultRows.number(measures, "seconds", "subject", "brief0")).isEqualTo(10);
  }

  @Test
  void whoeverLacksAPartnerAmongTheChosenIsNamed() {
    List<String> chosen =
        Stream.of("apart8", "apart0", "noise0", "apart1", "noise1")
            .map(name -> "--where=subject=" + name)
            .toList();
    assertThat(compare("few", "apart", "noise", chosen.toArray()).succeeds().log())
        .contains("in 3 people, of whom 1 lacks a level", "Kept in the test", "'p8'");
  }

  @Test
  void withoutAQuestionTheCohortIsDescribed() throws IOException {
    assertThat(group("plain", "--where", "rank=brief").succeeds().out())
        .contains("9 recordings of nine people");
    double sum = 0;
    for (int i = 0; i < PEOPLE; i++) {
      sum +=
          ResultRows.number(
              folder.resolve("networks/graphs.tsv"),
              "clustering",
              "subject",
              "brief" + i,
              "measure",
              "plv");
    }
    assertThat(
            ResultRows.number(
                folder.resolve("plain/means.tsv"),
                "mean",
                "quantity",
                "clustering",
                "measure",
                "plv"))
        .isCloseTo(sum / PEOPLE, within(1e-12));
  }

  @Test
  void theReleasesResultsAreTestedWithATableOfParticipants() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("releases/0c35335.zip");
        ZipInputStream zip = new ZipInputStream(in)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().startsWith("results/epochs/")) {
          Files.createDirectories(folder.resolve(entry.getName()).getParent());
          Files.copy(zip, folder.resolve(entry.getName()));
        }
      }
    }
    Path scores =
        Files.writeString(
            folder.resolve("scores.csv"),
            "participant_id,<b>IQ\nsub-01,90\nsub-02,101\nsub-03,130\n");
    Call.of(
            "group",
            folder.resolve("results/epochs"),
            "--out",
            folder.resolve("old"),
            "--participants",
            scores,
            "--correlate",
            "<b>IQ")
        .succeeds();
    JsonNode design = cohort.summary("old").path("design");
    assertThat(design.path("smallest_p").asDouble()).isEqualTo(2.0 / 8);
    assertThat(ResultRows.of(folder.resolve("old/tests.tsv")))
        .extracting(row -> row.get("quantity"))
        .contains("relative_power", "edge", "modularity")
        .doesNotContain("power");
    assertThat(Files.readString(folder.resolve("old/report.html")))
        .contains("&lt;b&gt;IQ")
        .doesNotContain("<b>IQ");
  }

  @Test
  void threeLevelsGiveEachPairWithTheFolderAfterThem() throws IOException {
    Path out = folder.resolve("pairs");
    List<String> levels = List.of("coupled", "apart", "noise");
    Call call =
        Call.of("group", "--compare", "rank", levels, folder.resolve("networks"), "--out", out);
    assertThat(call.succeeds().out())
        .contains(
            "is higher in rank apart than in rank noise",
            "F test of all levels holds",
            "F(2, 16) = ");
    assertThat(Files.readAllLines(out.resolve("tests.tsv")))
        .anyMatch(line -> line.contains("\trank\tcoupled - noise"));
    assertThat(cohort.summary("pairs").path("design").path("tests").findValuesAsText("contrast"))
        .containsExactly("coupled - apart", "coupled - noise", "apart - noise");
    assertThat(out.resolve("answers/compare_rank_coupled_apart_noise")).isDirectory();
  }

  @Test
  void aConfigurationFileMayGiveTwoFactors() throws IOException {
    Files.write(
        folder.resolve("hands.csv"),
        IntStream.range(-1, PEOPLE)
            .mapToObj(i -> i < 0 ? "person,hand" : "p" + i + (i < 4 ? ",left" : ",right"))
            .toList());
    Path config =
        Files.writeString(
            folder.resolve("two.conf"),
            "compare = hand left right\ncompare = rank apart noise\nparticipants = hands.csv");
    assertThat(group("crossed", "--config", config).succeeds().out())
        .contains("No interaction of hand and rank", "Averaged over hand left and right, ");
    JsonNode summary = cohort.summary("crossed");
    assertThat(summary.path("design").path("tests").findValuesAsText("test"))
        .containsExactly("hand:rank", "hand", "rank");
    assertThat(summary.path("findings").path("differences").findValuesAsText("test"))
        .containsOnly("rank");
    assertThat(Files.readAllLines(folder.resolve("crossed/people.tsv")))
        .contains("p0\tapart0\tnoise0\tNaN\thand:rank\t(left - right):(apart - noise)")
        .contains("p8\t\tapart8, noise8\tNaN\thand\tleft - right");
  }

  @Test
  void aWrongCallIsRefusedBeforeAnythingIsWritten() {
    group("wrong", "--correlate", "age").isRefused("no column 'age'", "'person'");
    compare("wrong", "loud", "noise").isRefused("'loud'", "'apart', 'brief', 'coupled', 'noise'");
    group("wrong", "--compare", "rank", "noise").isRefused("nothing to compare");
    group("wrong", "--covariates", "rank").isRefused("nothing to test");
    compare("wrong", "apart", "noise", "--correlate", "rank").isRefused("tested twice");
    compare("wrong", "apart", "noise", "--where", "rank").isRefused("task=rest");
    compare("wrong", "apart", "noise", "--permutations", 0).isRefused("--permutations");
    group("wrong", "--expect", "power:*:*:*").isRefused("nothing to test");
    compare("wrong", "apart", "noise", "--expect", "wpli:*:*:*").isRefused("ciplv, plv");
    compare("wrong", "apart", "noise", "--expect", "power:*:frntal:*").isRefused("'frontal'");
    compare("networks", "apart", "noise").isRefused("a folder of its own");
    assertThat(folder.resolve("wrong")).doesNotExist();
  }
}
