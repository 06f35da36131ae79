package crosstalk.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.synthetic.SyntheticStudy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A results folder that its user has worked in, through reruns, other questions and a failure. */
class NothingLostTest {
  private static final List<String> FIRST = List.of("--compare", "condition", "task", "rest");
  private static final List<String> SECOND = List.of("--compare", "condition", "rest", "task");
  private static final String FIRST_ANSWER = "answers/compare_condition_task_rest";
  private static final String SECOND_ANSWER = "answers/compare_condition_rest_task";

  @TempDir Path folder;

  /** The fingerprints of the user's own files, by path, and of the results that they edited. */
  private final Map<String, String> planted = new TreeMap<>();

  private final List<String> edited = new ArrayList<>();

  private Path out(String path) {
    return folder.resolve("out").resolve(path);
  }

  private Call study(Object... options) {
    return Call.of(
        List.of("study", folder.resolve("eeg"), "--pattern", SyntheticStudy.PATTERN),
        List.of("--subjects-dir", folder.resolve("subjects"), "--work", folder.resolve("work")),
        List.of("--out", out("")),
        List.of(
            ("--band alpha=8:13 --measure ciplv --parcels 8 --model sphere --spacing ico2"
                    + " --annealings 1 --no-links")
                .split(" ")),
        Call.words(options));
  }

  /** Each file's fingerprint by its path, within a folder of the results. */
  private Map<String, String> contents(String path) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (Path file : TestCohort.files(out(path))) {
      contents.put(
          file.toString().replace('\\', '/'),
          Fingerprint.of(Files.readAllBytes(out(path).resolve(file))));
    }
    return contents;
  }

  /** A file in every folder, and an edit to a result in each that no later step reads. */
  private void workInTheResults() throws IOException {
    Map<Path, String> toEdit = new TreeMap<>();
    for (String path : contents("").keySet()) {
      if (!path.matches("(.*/)?\\..*|.*(cohort|heads|decisions|cleaning)\\.tsv|.*\\.json")) {
        toEdit.put(out(path).getParent(), path);
      }
    }
    for (String path : toEdit.values()) {
      edited.add(Fingerprint.of(Files.readAllBytes(Files.writeString(out(path), path, APPEND))));
    }
    try (Stream<Path> all = Files.walk(out(""))) {
      for (Path inner : all.filter(Files::isDirectory).toList()) {
        String path = out("").relativize(inner.resolve("mine.tsv")).toString().replace('\\', '/');
        if (!path.contains(".crosstalk")) {
          Files.writeString(out(path), path);
          planted.put(path, Fingerprint.of(path));
        }
      }
    }
    assertThat(planted).containsKeys("connectivity/matrices/mine.tsv", "parcellate/whole/mine.tsv");
    assertThat(edited).hasSizeGreaterThan(20);
  }

  private void everythingIsStillThere() throws IOException {
    Map<String, String> all = contents("");
    assertThat(all).containsAllEntriesOf(planted);
    assertThat(all.values()).containsAll(edited);
  }

  private List<String> setAside() throws IOException {
    return contents("").keySet().stream().filter(path -> path.contains("replaced-")).toList();
  }

  @Test
  void rerunsOtherQuestionsAndAFailureLoseNothing() throws IOException {
    Location heads = Location.of(TinyCohort.in(folder).table().toString());
    new SyntheticStudy(4, 25, 3).write(heads, Location.of(folder.resolve("eeg").toString()));
    assertThat(study(FIRST).succeeds().out()).contains(out(FIRST_ANSWER).toString());
    workInTheResults();
    Path table = out("find/cohort.tsv");
    String shorter = Files.readString(table).replaceAll("(?m)^p04.*\n", "");
    Files.writeString(table, shorter);

    assertThat(study(FIRST).succeeds().log()).contains("2 rows removed", "replaced-");
    everythingIsStillThere();
    assertThat(Files.readString(table)).isEqualTo(shorter);
    assertThat(out("connectivity/subjects.tsv")).content().contains("p03").doesNotContain("p04");
    assertThat(contents("connectivity/matrices").keySet()).noneMatch(name -> name.contains("p04"));
    Map<String, String> first = contents(FIRST_ANSWER);
    assertThat(out(FIRST_ANSWER + "/report.html")).hasSameBinaryContentAs(out("report.html"));
    assertThat(out(FIRST_ANSWER + "/group/tests.tsv"))
        .hasSameBinaryContentAs(out("group/tests.tsv"));
    List<String> aside = setAside();
    double firstT = firstT();

    Call second = study(SECOND).succeeds();
    assertThat(second.log().substring(0, second.log().indexOf("== group")))
        .as("another comparison repeats only the test")
        .contains("6 reused")
        .doesNotContain("computing");
    assertThat(firstT()).isCloseTo(-firstT, within(1e-9));
    assertThat(second.out())
        .contains(out(FIRST_ANSWER).toString(), out(SECOND_ANSWER).toString())
        .doesNotContain("outdated");
    assertThat(Specimens.words(out("report.html"))).contains(FIRST_ANSWER, SECOND_ANSWER);
    assertThat(contents("").get("group/tests.tsv"))
        .isEqualTo(contents(SECOND_ANSWER).get("group/tests.tsv"))
        .isNotEqualTo(first.get("group/tests.tsv"));

    failsAfterConnectivity();

    assertThat(study(SECOND, "--no-clean").succeeds().out()).contains("outdated");
    everythingIsStillThere();
    assertThat(contents(FIRST_ANSWER)).isEqualTo(first);
    assertThat(setAside()).isEqualTo(aside);
    assertThat(out("UNFINISHED.txt")).doesNotExist();
    assertThat(contents("clean"))
        .containsKeys("decisions.tsv", "unused/report.html")
        .doesNotContainKeys("report.html", "summary.json");

    groupAloneKeepsItsAnswersToo();
    editsThatCannotHoldAreRefused();
  }

  private double firstT() throws IOException {
    return Double.parseDouble(ResultRows.of(out("group/tests.tsv")).get(0).get("t"));
  }

  private void groupAloneKeepsItsAnswersToo() throws IOException {
    Call.of("group", out(""), FIRST, "--out", out("alone")).succeeds();
    String tests = Files.readString(out("alone/tests.tsv"));
    assertThat(Call.of("group", out(""), SECOND, "--out", out("alone")).succeeds().out())
        .contains(out("alone/" + FIRST_ANSWER).toString());
    assertThat(out("alone/" + FIRST_ANSWER + "/tests.tsv")).hasContent(tests);
    assertThat(out("alone/tests.tsv")).hasSameBinaryContentAs(out("group/tests.tsv"));
  }

  private void failsAfterConnectivity() throws IOException {
    Map<String, String> before = contents("");
    // A file stands where the last step's folder should be.
    Files.move(out("group"), folder.resolve("group"));
    Files.createFile(out("group"));
    study(SECOND, "--snr", 1).isRefused("== group", "is a file", "still that of an earlier run");
    Files.delete(out("group"));
    Files.move(folder.resolve("group"), out("group"));

    Map<String, String> after = contents("");
    assertThat(after.get("connectivity/power.tsv"))
        .isNotEqualTo(before.get("connectivity/power.tsv"));
    before.keySet().removeIf(path -> !path.matches("report.html|answers/.*"));
    assertThat(after)
        .containsAllEntriesOf(before)
        .containsKey("UNFINISHED.txt")
        .doesNotContainKey("summary.json");
    everythingIsStillThere();
  }

  private void editsThatCannotHoldAreRefused() throws IOException {
    for (String path : List.of("forward/cohort.tsv", "find/heads.tsv")) {
      String written = Files.readString(out(path));
      Files.writeString(out(path), written.replace("p0", "q0"));
      study(SECOND, "--no-clean").isRefused(path, "was edited", "find/cohort.tsv");
      Files.writeString(out(path), written);
    }
    Path subjects = out("connectivity/subjects.tsv");
    Files.writeString(subjects, Files.readString(subjects).replace("\ttask", "\trest"));
    Call.of("group", out(""), FIRST, "--out", folder.resolve("alone"))
        .isRefused("subjects.tsv", "was edited");
  }
}
