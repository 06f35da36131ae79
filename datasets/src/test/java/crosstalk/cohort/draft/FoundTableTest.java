package crosstalk.cohort.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.results.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An edit to a study's table of recordings holds, or is refused. */
class FoundTableTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private Optional<String> recorded = Optional.empty();
  private Optional<Set<String>> chosen = Optional.empty();

  private Path table() {
    return folder.resolve("out").resolve(FoundTable.PATH);
  }

  /** Takes and gives rows as "subject:group". */
  private List<String> study(String... rows) throws IOException {
    return study(
        Files.writeString(
            folder.resolve("data.tsv"),
            Stream.of(rows)
                .map(row -> row.replaceFirst("(.*):(.*)", "$1\t$2\t$1.edf\n"))
                .collect(Collectors.joining("", "subject\tgroup\trecording\n", ""))));
  }

  private List<String> study(Path data) {
    Location source = Location.of(data.toString());
    try (OutputFolder out =
        OutputFolder.open(
            Location.of(folder.resolve("out").toString()),
            warnings::add,
            OutputFolder.Fingerprinter.HERE)) {
      RecordingDraft found = RecordingDraft.of(Cohort.read(source, List.of()), Optional.empty());
      FoundTable table = new FoundTable(out, found, source, recorded);
      RecordingDraft all = table.recordings();
      Cohort used = Cohort.read(table.write(chosen.map(all::only).orElse(all)), List.of());
      return used.members().stream()
          .map(
              row ->
                  Stream.concat(
                          Stream.of(row.name()),
                          used.otherColumns().stream().map(column -> row.cell(column).orElse("")))
                      .collect(Collectors.joining(":")))
          .toList();
    }
  }

  private String edit(UnaryOperator<String> change) throws IOException {
    String text = change.apply(Files.readString(table()));
    Files.writeString(table(), text);
    return text;
  }

  private static String without(String text, String subject) {
    return text.replaceFirst("(?m)^" + subject + "\t.*\n", "");
  }

  @Test
  void anUneditedTableFollowsTheDataAndLeavesNoCopies() throws IOException {
    study("a:x", "b:y");
    assertThat(study("a:y", "c:x")).containsExactly("a:y", "c:x");
    assertThat(warnings).isEmpty();
  }

  @Test
  void editsHoldAndTheFileIsLeftAsASpreadsheetSavedIt() throws IOException {
    study("a:x", "b:y", "c:y");
    String saved = edit(text -> without(text, "b").replace("c\ty", "c\tx").replace("\n", "\r\n"));
    assertThat(study("a:x", "b:y", "c:y")).containsExactly("a:x", "c:x");
    chosen = Optional.of(Set.of("c"));
    assertThat(study("a:x", "b:y", "c:y")).containsExactly("c:x");
    assertThat(Files.readString(table())).isEqualTo(saved);
    assertThat(warnings).isEmpty();
  }

  @Test
  void editsOutlastAGrowingCohortWhichLeavesOneCopy() throws IOException {
    study("a:x", "b:y");
    edit(text -> without(text, "b").replace("group", "age\tgroup").replace("a\tx", "a\t31\tx"));
    assertThat(study("a:z", "b:y", "c:y")).containsExactly("a:31:z", "c::y");
    assertThat(study("a:z", "c:y", "d:x")).containsExactly("a:31:z", "c::y", "d::x");
    assertThat(study("a:z", "b:y", "c:y", "d:x")).containsExactly("a:31:z", "c::y", "d::x");
    assertThat(warnings).singleElement().asString().contains("hold", "replaced-");

    edit(text -> without(text, "c"));
    assertThat(study("a:z", "b:y", "c:y", "d:x")).containsExactly("a:31:z", "d::x");
    Files.delete(table());
    assertThat(study("a:z", "b:y")).containsExactly("a:z", "b:y");
  }

  @Test
  void rowsThatWereNotChosenWereNotRemoved() throws IOException {
    chosen = Optional.of(Set.of("a", "b"));
    study("a:x", "b:x", "c:y");
    edit(text -> without(text, "b"));
    chosen = Optional.empty();
    assertThat(study("a:x", "b:x", "c:y")).containsExactly("a:x", "c:y");
  }

  @Test
  void anEditThatTheDataContradictIsRefusedAndStays() throws IOException {
    study("a:x", "b:y");
    String saved = edit(text -> text.replace("b\ty", "b\tx"));
    assertThatThrownBy(() -> study("a:x", "b:z"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cohort.tsv", "'x'", "group", "'b'", "'z'");
    assertThatThrownBy(() -> study("a:x")).hasMessageContainingAll("'b'", "not found any more");
    assertThat(study(table())).containsExactly("a:x", "b:x");
    assertThat(Files.readString(table())).isEqualTo(saved);
  }

  private void forgetTheDraft() throws IOException {
    recorded = Optional.of(Fingerprint.of(Files.readAllBytes(table())));
    Files.delete(table().resolveSibling(".draft.tsv"));
    Location.of(folder.resolve("out/.crosstalk").toString()).delete();
  }

  @Test
  void withoutADraftTheSummarysFingerprintTells() throws IOException {
    study("a:x", "b:y");
    forgetTheDraft();
    assertThat(study("a:x", "b:y", "c:y")).hasSize(3);
    assertThat(warnings).isEmpty();

    forgetTheDraft();
    edit(text -> without(text, "b"));
    assertThatThrownBy(() -> study("a:x", "b:y", "c:y", "d:x")).hasMessageContaining("no draft");
    assertThat(study("a:x", "b:y", "c:y")).containsExactly("a:x", "c:y");
    recorded = Optional.empty();
    assertThat(study("a:x", "b:y", "c:y", "d:x")).containsExactly("a:x", "c:y", "d:x");
  }
}
