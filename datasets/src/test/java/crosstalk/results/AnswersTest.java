package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.filesystem.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each question keeps one answer, here on an object store. */
class AnswersTest {
  @TempDir Path disk;
  private final List<String> warnings = new ArrayList<>();

  private OutputFolder open() {
    return OutputFolder.open(
        ObjectStore.at("objects", disk), warnings::add, OutputFolder.Fingerprinter.HERE);
  }

  private static ObjectNode results(OutputFolder out, String content) {
    for (String path : List.of("tests.tsv", "parquet/tests/part-0.parquet", "report.html")) {
      out.write(path, to -> to.write(content.getBytes(UTF_8)));
    }
    ObjectNode summary = Json.object().put("job", "group");
    summary.putObject("run").put("started", Instant.now().toString());
    return summary;
  }

  private List<Answers.Kept> ask(String question, String data) {
    try (OutputFolder out = open()) {
      Answers answers = new Answers(out, "group", question, List.of());
      ObjectNode summary = results(out, question + " " + data);
      summary.putObject(Answers.KEY).putObject(Answers.BASIS).put("connectivity", data);
      List<Answers.Kept> others = answers.list(summary, "");
      out.publish("group", summary, List.of());
      answers.keep(summary);
      return others;
    }
  }

  private List<String> kept() {
    return Location.of(disk.resolve(Answers.FOLDER).toString()).list().stream()
        .filter(Location::isFolder)
        .map(folder -> OutputFolder.text(folder.resolve("tests.tsv")))
        .toList();
  }

  @Test
  void aQuestionRenewsItsOwnAnswerAndMarksOthersOfEarlierData() {
    ask("--correlate age", "old");
    assertThat(ask("--compare g a b", "old")).singleElement().matches(Answers.Kept::current);
    assertThat(ask("--compare g a b", "new")).singleElement().matches(kept -> !kept.current());
    assertThat(kept()).containsExactly("--compare g a b new", "--correlate age old");
    assertThat(disk.resolve("answers/index.tsv")).content().contains("correlate_age\toutdated");
    assertThat(disk.resolve("tests.tsv")).hasContent("--compare g a b new");
    assertThat(warnings).isEmpty();
  }

  @Test
  void questionsWhoseNamesWouldBeAlikeStayApart() {
    List<String> questions =
        List.of("a/b", "a:b", "A/B", "long ".repeat(20) + "x", "long ".repeat(20) + "y");
    for (String data : List.of("old", "new")) {
      questions.forEach(question -> ask(question, data));
    }
    assertThat(kept())
        .containsExactlyInAnyOrderElementsOf(questions.stream().map(own -> own + " new").toList());
  }

  @Test
  void anAnswerThatWasRenamedIsTheUsers() throws IOException {
    ask("first", "old");
    Files.move(disk.resolve("answers/first"), disk.resolve("answers/final"));
    ask("first", "new");
    assertThat(kept()).containsExactly("first old", "first new");
  }

  @Test
  void theAnswerOfARunWithoutAnInventoryIsKeptWhole() {
    try (OutputFolder out = open()) {
      out.publish("group", results(out, "released"), List.of());
    }
    Location.of(disk.toString()).resolve(Location.HIDDEN).delete();
    Path copy = disk.resolve(ask("other", "new").get(0).path());
    assertThat(List.of("tests.tsv", "parquet/tests/part-0.parquet", "report.html"))
        .allSatisfy(path -> assertThat(copy.resolve(path)).hasContent("released"));
    assertThat(ask("other", "new")).hasSize(1);
  }

  @Test
  void unusedResultsMoveAsideWhereverTheMoveIsCutOffUntilTheirJobRunsAgain() throws IOException {
    Path root = disk;
    boolean finished = false;
    for (int changes = 0; !finished; changes++) {
      disk = root.resolve("out" + changes);
      UnusedResults unused = new UnusedResults(ObjectStore.at("objects", disk), "group", Set.of());
      Runnable run =
          () -> {
            try (OutputFolder out = open()) {
              out.publish("group", results(out, "ours"), List.of());
            }
          };
      Runnable retire =
          () -> {
            try (OutputFolder out = open()) {
              out.retire(unused);
            }
          };
      run.run();
      Files.writeString(disk.resolve("notes.txt"), "mine");
      finished = ObjectStore.allowing(changes, () -> {}, retire);
      retire.run();

      assertThat(unused.arePresent()).isFalse();
      assertThat(List.of("tests.tsv", "parquet", "summary.json"))
          .allMatch(name -> !Files.exists(disk.resolve(name)))
          .allMatch(name -> Files.exists(disk.resolve("unused").resolve(name)));
      run.run();
      assertThat(disk.resolve("unused")).doesNotExist();
      assertThat(disk.resolve("notes.txt")).hasContent("mine");
    }
  }
}
