package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import crosstalk.cohort.OpenRecording;
import crosstalk.decisions.CleanedCohort;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.recording.cleaning.Decision;
import crosstalk.sensors.Projection;
import crosstalk.synthetic.SyntheticStudy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Two generated subjects. One electrode of the second is noise, and all of its EEG jumps at 21 s.
 */
class CleanTest {
  @TempDir static Path folder;
  private static TestCohort cohort;
  private static String noisy;
  private static String good;
  private static Call first;

  @BeforeAll
  static void record() throws IOException {
    cohort = TestCohort.in(folder);
    cohort.editTable(text -> text.replaceFirst("sub-03.*\n", ""));
    new SyntheticStudy(1, 40, 3).write(at("cohort.tsv"), at("eeg"));
    try (OpenRecording open = new OpenRecording(at("eeg/p01_task_raw.fif"))) {
      Recording task = open.recording();
      noisy = task.channel(5).name();
      good = task.channel(9).name();
      Matrix data =
          task.samples()
              .read(
                  IntStream.range(0, task.sensors().names().size()).toArray(),
                  new Span(0, task.length()));
      SplittableRandom random = new SplittableRandom(1);
      Matrix faulty =
          Matrix.of(
              data.rows(),
              data.columns(),
              (i, t) ->
                  i == 5
                      ? 1e-4 * random.nextGaussian()
                      : data.get(i, t) * ((int) (t / task.rate()) == 21 ? 20 : 1));
      at("eeg/faulty_raw.fif")
          .write(
              out ->
                  RecordingFile.write(
                      out,
                      task.withSamples(
                          (rows, span) ->
                              faulty.pick(
                                  rows, IntStream.range(span.from(), span.to()).toArray()))));
    }
    String head = "\t" + cohort.file("sub-01", "fwd") + "\tsub-01\t";
    cohort.editTable(
        text ->
            "subject\tforward\tanatomy\trecording\tage\n007"
                + head
                + "eeg/p01_rest_raw.fif\t31\n<b>"
                + head
                + "eeg/faulty_raw.fif\t45\n");
    first = clean("out").succeeds();
  }

  private static Location at(String path) {
    return Location.of(folder.resolve(path).toString());
  }

  private static Call clean(String out, Object... options) {
    return cohort.run(
        "clean", out, Call.words("--work", folder.resolve("work"), List.of(options)).toArray());
  }

  /** The first run's tables in another folder, with an edit to one of them. */
  private static void edit(String out, String table, UnaryOperator<String> change)
      throws IOException {
    Files.createDirectories(folder.resolve(out));
    for (String file : List.of("cohort.tsv", "decisions.tsv", "cleaning.tsv", "findings.json")) {
      String text = Files.readString(folder.resolve("out").resolve(file));
      Files.writeString(
          folder.resolve(out).resolve(file), file.equals(table) ? change.apply(text) : text);
    }
  }

  private static Call connect(String cleaned) {
    return Call.of(
        "connectivity",
        "--cohort",
        folder.resolve(cleaned + "/cohort.tsv"),
        "--epoch-length",
        2,
        "--band",
        "alpha=8:13",
        "--skew",
        "keep",
        "--measure",
        "plv",
        "--work",
        folder.resolve("work"),
        "--out",
        folder.resolve("networks"));
  }

  private static List<Map<String, String>> rows(String file, String... wanted) throws IOException {
    return ResultRows.of(folder.resolve(file), wanted);
  }

  @Test
  void writesItsTablesAndDrawsTheWorstSubjectFirst() throws IOException {
    assertThat(first.log()).doesNotContainIgnoringCase("warning");
    assertThat(rows("out/cleaning.tsv"))
        .extracting(
            row -> row.get("subject"), row -> row.get("bad_channels"), row -> row.get("projectors"))
        .containsExactly(tuple("007", "", "0"), tuple("<b>", noisy, "0"));
    double[] kept = ResultRows.numbers(folder.resolve("out/cleaning.tsv"), "seconds_kept");
    assertThat(kept[0]).isEqualTo(40);
    assertThat(kept[1]).isBetween(38.0, 39.0);
    assertThat(rows("out/cohort.tsv", "subject", "007").get(0))
        .containsEntry("recording", folder.resolve("eeg/p01_rest_raw.fif").toString())
        .containsEntry("age", "31");
    assertThat(Specimens.words(folder.resolve("out/report.html")))
        .containsSubsequence(
            "worst first",
            "&lt;b&gt;",
            "Channels over time",
            "Mean spectrum",
            noisy + " removed",
            ">007<",
            "Channels over time")
        .doesNotContain("<b>");
  }

  @Test
  void otherJobsHonourTheTableAsItStandsAndEditsOutlastARerun() throws IOException {
    edit("edited", "", text -> text);
    connect("edited").succeeds();
    assertThat(rows("networks/channels_used.tsv", "status", "excluded"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row.get("channel") + " " + row.get("reason"))
                    .startsWith(noisy + " cleaning: noise"));
    assertThat(rows("networks/seconds_used.tsv", "status", "unused"))
        .allMatch(row -> row.get("subject").equals("<b>"))
        .anyMatch(row -> row.get("reason").contains("BAD_"));

    // As a spreadsheet saves it: a changed action, a deleted span, and two new rows.
    edit(
        "edited",
        "decisions.tsv",
        text ->
            text.replaceAll("(?m)^.*\tspan\t.*\n", "")
                    .replace("\tremove\t", "\tkeep\t")
                    .replace('\t', ';')
                + "7;span;;4,5;6;remove;;talking\n7;channel;"
                + good
                + ";;;remove;;\n");
    connect("edited").succeeds();
    assertThat(rows("networks/channels_used.tsv", "status", "excluded"))
        .extracting(row -> row.get("subject"), row -> row.get("channel"))
        .containsExactly(tuple("007", good));
    assertThat(
            ResultRows.numbers(
                folder.resolve("networks/seconds_used.tsv"), "start", "status", "unused"))
        .containsExactly(4, 4.5);

    for (int rerun = 0; rerun < 2; rerun++) {
      clean("edited", "--pictures", 0).succeeds();
      assertThat(rows("edited/cleaning.tsv"))
          .extracting(
              row -> row.get("bad_channels"), row -> Double.valueOf(row.get("seconds_kept")))
          .containsExactly(tuple(good, 38.5), tuple("", 40.0));
    }
  }

  /** Findings of earlier releases have such projectors. */
  @Test
  void aStoredProjectorWithoutABackgroundIsStillHonoured() throws IOException {
    String pattern =
        "{'description':'blinks','kind':1,'channels':['%s'],'vectors':{'rows':1,'columns':1,'data':[1.0]}}"
            .formatted(good)
            .replace('\'', '"');
    edit(
        "stored",
        "findings.json",
        text -> text.replace("\"patterns\":[]", "\"patterns\":[" + pattern + "]"));
    Files.writeString(
        folder.resolve("stored/decisions.tsv"),
        "007\tartefact\tblinks\t\t\tremove\t\t\n",
        StandardOpenOption.APPEND);
    assertThat(CleanedCohort.decisions(at("stored/decisions.tsv"), "007").projections())
        .extracting(Projection::channels, Projection::knowsBackground)
        .containsExactly(tuple(List.of(good), false));
  }

  @Test
  void theListOfBadChannelsMayBeEditedToo() throws IOException {
    edit("listed", "cleaning.tsv", text -> text.replace(noisy, good));
    assertThat(
            CleanedCohort.decisions(at("listed/decisions.tsv"), "<b>").names(Decision.Kind.CHANNEL))
        .containsExactly(good);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "007,channel,Nose,,,remove,,|has no MEG or EEG channel 'Nose'",
        "008,channel,Cz,,,remove,,|Name one of the cohort's subjects",
        "007,span,,9,8,remove,,|ends after its start",
        "007,span,,9000,9500,remove,,|Give times in seconds",
        "007,span,,1,2,maybe,,|Write keep or remove",
        "007,artefact,blinks,,,remove,,|no blinks were found"
      })
  void anEditThatCannotBeCarriedOutIsRefused(String row, String message) throws IOException {
    String out = "wrong" + row.hashCode();
    edit(out, "decisions.tsv", text -> text + row.replace(',', '\t') + "\n");
    Call.of("check", "--cohort", folder.resolve(out + "/cohort.tsv"))
        .isRefused("decisions.tsv, line " + (rows("out/decisions.tsv").size() + 2), message);
  }

  @Test
  void aSubjectThatKeepsTooLittleStopsOrIsSkipped() throws IOException {
    clean("short", "--min-seconds", 39.5).isRefused("<b>", "which is under 39.5 s");
    assertThat(
            clean("short", "--min-seconds", 39.5, "--on-error", "skip", "--pictures", 0).status())
        .isEqualTo(3);
    assertThat(rows("short/cohort.tsv"))
        .extracting(row -> row.get("subject"))
        .containsExactly("007");
    assertThat(rows("short/decisions.tsv", "subject", "<b>"))
        .filteredOn(row -> row.get("action").equals("remove"))
        .hasSize(2);
  }
}
