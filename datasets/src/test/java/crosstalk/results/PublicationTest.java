package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.filesystem.FolderEntry;
import crosstalk.filesystem.Location;
import crosstalk.table.ParquetTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A rerun loses nothing that Crosstalk did not write, or that was changed since. */
class PublicationTest {
  private static final String ASIDE = "aside/";

  @TempDir Path out;
  @TempDir Path elsewhere;
  private final List<String> warnings = new ArrayList<>();

  private OutputFolder open(Location folder) {
    return OutputFolder.open(folder, warnings::add, OutputFolder.Fingerprinter.HERE);
  }

  private void publish(Location folder, String content, String... paths) {
    try (OutputFolder held = open(folder)) {
      Stream.of(paths).forEach(path -> held.write(path, to -> to.write(content.getBytes(UTF_8))));
      held.publish("job", summary(content), List.of());
    }
  }

  private void publish(String content, String... paths) {
    publish(Location.of(out.toString()), content, paths);
  }

  private static ObjectNode summary(String content) {
    ObjectNode summary = Json.object().put("job", "job").put("content", content);
    summary.putObject("run").put("started", Instant.now().toString());
    return summary;
  }

  private static Path plant(Path folder, String path, String content) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    return Files.writeString(folder.resolve(path), content);
  }

  /** Each file's text by its path, with one name for all folders of what was set aside. */
  private static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String path = folder.relativize(file).toString().replace('\\', '/');
        if (!path.matches("\\.crosstalk/.*|.*summary\\.json")) {
          contents.put(path.replaceFirst("^replaced-[^/]*/", ASIDE), Files.readString(file));
        }
      }
    }
    return contents;
  }

  @Test
  void ownFilesStayAndEditedResultsAreSetAsideOnce() throws IOException {
    publish("one", "a/b/same", "a/b/edited", "a/gone", "a/gone-edited", "c/gone", "report.html");
    plant(out, "a/b/d/notes", "notes");
    plant(out, "a/taken", "taken");
    plant(out, "now-a-folder", "file");
    plant(out, "now-a-file/inner", "inner");
    plant(out, "a/gone-edited", "kept");
    plant(out, "report.html", "marked");
    Files.createDirectories(out.resolve("c/empty"));
    FileTime time = Files.getLastModifiedTime(out.resolve("a/b/edited"));
    Files.setLastModifiedTime(plant(out, "a/b/edited", "1ne"), time); // size and time as they were

    String[] second = {
      "a/b/same", "a/b/edited", "a/taken", "now-a-folder/x", "now-a-file", "report.html"
    };
    publish("two", second);

    Map<String, String> expected = new TreeMap<>(Map.of("a/b/d/notes", "notes"));
    Stream.of(second).forEach(path -> expected.put(path, "two"));
    Map.of(
            "a/b/edited", "1ne",
            "a/taken", "taken",
            "now-a-folder", "file",
            "now-a-file/inner", "inner",
            "a/gone-edited", "kept",
            "report.html", "marked")
        .forEach((path, content) -> expected.put(ASIDE + path, content));
    assertThat(contents(out)).isEqualTo(expected);
    assertThat(out.resolve("c/empty")).isDirectory();
    assertThat(warnings).singleElement().asString().contains("a/b/edited", "replaced-");

    publish("two", second);
    assertThat(contents(out)).isEqualTo(expected);
    assertThat(warnings).hasSize(1);
  }

  @Test
  void aCopyOfTheFolderKnowsItsOwnFiles() throws IOException {
    publish("one", "a/x", "a/y");
    try (Stream<Path> all = Files.walk(out)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        plant(elsewhere, out.relativize(file).toString(), Files.readString(file));
      }
    }
    publish(Location.of(elsewhere.toString()), "two", "a/x");
    assertThat(contents(elsewhere)).isEqualTo(Map.of("a/x", "two"));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "making a symbolic link needs a privilege")
  void noLinkIsFollowedOrLost() throws IOException {
    publish("one", "linked/x", "a/x", "a/y", "a/z");
    Path archive = Files.move(out.resolve("linked"), elsewhere.resolve("archive"));
    Files.createSymbolicLink(out.resolve("linked"), archive);
    Files.delete(out.resolve("a/x"));
    Files.createSymbolicLink(
        out.resolve("a/x"), out.resolve("a").relativize(plant(elsewhere, "mine", "mine")));
    Files.createSymbolicLink(out.resolve("a/nowhere"), Path.of("missing"));
    Files.createSymbolicLink(out.resolve("a/new"), Path.of("missing"));

    publish("two", "linked/x", "a/x", "a/new");

    assertThat(contents(elsewhere)).isEqualTo(Map.of("archive/x", "one", "mine", "mine"));
    assertThat(contents(out))
        .isEqualTo(Map.of("linked/x", "two", "a/x", "two", "a/new", "two", ASIDE + "a/x", "mine"));
    assertThat(FolderEntry.below(Location.of(out.toString()), any -> true))
        .extractingFromEntries(
            one ->
                one.getValue().kind() == FolderEntry.Kind.LINK
                    ? one.getKey().replaceFirst("^replaced-[^/]*/", ASIDE)
                    : "")
        .contains("a/nowhere", ASIDE + "a/new", ASIDE + "a/x", ASIDE + "linked");
  }

  @Test
  void noStrayFileIsReadWithATable() throws IOException {
    publish("one", "parquet/t/part-0.parquet");
    plant(out, "parquet/t/part-0 copy.parquet", "copy");
    plant(out, "parquet/t/part-7.parquet", "stray");
    publish("two", "parquet/t/part-0.parquet");
    assertThat(ParquetTable.parts(Location.of(out.resolve("parquet/t").toString())))
        .extracting(Location::fileName)
        .containsExactly("part-0.parquet");
    assertThat(contents(out))
        .containsEntry("parquet/t/part-0 copy.parquet", "copy")
        .containsEntry(ASIDE + "parquet/t/part-7.parquet", "stray");
  }

  @Test
  void ofResultsWithoutAnInventoryOnlyWhatIsWrittenAgainTheSameIsRemoved() throws IOException {
    publish("one", "m/same.tsv", "m/edited.tsv", "m/stale.tsv");
    Location.of(out.toString()).resolve(Location.HIDDEN).delete();
    plant(out, "m/edited.tsv", "edited");
    FileTime now = Files.getLastModifiedTime(out.resolve("summary.json"));
    Files.setLastModifiedTime(
        plant(out, "m/later.tsv", "later"), FileTime.fromMillis(now.toMillis() + 9));
    Files.setLastModifiedTime(plant(out, "m/old.pdf", "old"), FileTime.fromMillis(0));

    for (int run = 0; run < 2; run++) {
      publish("one", "m/same.tsv", "m/edited.tsv");
      assertThat(contents(out))
          .isEqualTo(
              Map.of(
                  "m/same.tsv", "one",
                  "m/edited.tsv", "one",
                  "m/later.tsv", "later",
                  "m/old.pdf", "old",
                  "aside/m/edited.tsv", "edited",
                  "aside/m/stale.tsv", "one"));
      assertThat(warnings).hasSize(2);
      assertThat(String.join(" ", warnings)).contains("m/edited.tsv", "no record", "m/stale.tsv");
    }
  }

  @Test
  void anEditedDescriptionStaysWhereItIs() throws IOException {
    for (String title : List.of("first", "second", "third", "fourth")) {
      try (OutputFolder held = open(Location.of(out.toString()))) {
        held.describe(title, "job", "1");
        held.publish("job", summary(title), List.of());
      }
      if (title.equals("second")) {
        assertThat(out.resolve("dataset_description.json")).content().contains("second");
        plant(out, "dataset_description.json", "authors");
      }
    }
    assertThat(contents(out)).isEqualTo(Map.of("dataset_description.json", "authors"));
  }

  @Test
  void aMoveThatIsCutOffAnywhereLosesNothingNorAnEditMadeAfterwards() throws IOException {
    boolean finished = false;
    for (int changes = 0; !finished; changes++) {
      Path disk = out.resolve("out" + changes);
      Location folder = ObjectStore.at("objects", disk);
      publish(folder, "one", "a/1", "a/2", "a/3", "report.html");
      plant(disk, "a/mine", "mine");
      plant(disk, "a/1", "before");
      Runnable second = () -> publish(folder, "two", "a/1", "a/2", "b/1", "report.html");

      finished =
          ObjectStore.allowing(
              changes, () -> assertThat(disk.resolve("report.html")).exists(), second);
      plant(disk, "a/2", "afterwards");
      second.run();

      assertThat(contents(disk))
          .as("after %d changes", changes)
          .isEqualTo(
              Map.of(
                  "a/1", "two",
                  "a/2", "two",
                  "b/1", "two",
                  "report.html", "two",
                  "a/mine", "mine",
                  "aside/a/1", "before",
                  "aside/a/2", "afterwards"));
    }
  }
}
