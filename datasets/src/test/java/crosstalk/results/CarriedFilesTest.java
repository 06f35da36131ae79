package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.filesystem.Location;
import crosstalk.workstore.WorkStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs({OS.LINUX, OS.MAC})
class CarriedFilesTest {
  @TempDir Path temporary;

  /** Publishes a subject's files, and says whether they had to be written. */
  private boolean writes(String build, String source, int part, boolean trusted) {
    Location folder = Location.of(temporary.toString());
    List<String> written = new ArrayList<>();
    try (OutputFolder out =
        OutputFolder.open(folder, warning -> {}, OutputFolder.Fingerprinter.HERE)) {
      new CarriedFiles(new WorkStore(folder.resolve("work")), folder, out.staging(), build, trusted)
          .obtain(
              "subject",
              List.of(source),
              part,
              () -> {
                written.addAll(List.of("parquet/t/part-" + part + ".parquet", "m/a.tsv"));
                written.forEach(
                    path ->
                        out.staging()
                            .resolve(path)
                            .writeOnce(to -> to.write(source.getBytes(UTF_8))));
                return written;
              });
      out.publish("job", Json.object().put("job", "job"), List.of());
    }
    assertThat(folder.resolve("parquet/t").list()).hasSize(1);
    assertThat(List.of("parquet/t/part-" + part + ".parquet", "m/a.tsv"))
        .allSatisfy(path -> assertThat(temporary.resolve(path)).hasContent(source));
    return !written.isEmpty();
  }

  @Test
  void filesAreCarriedOverOnlyWhileTheyWouldBeTheSame() throws IOException {
    assertThat(writes("1", "x", 0, true)).isTrue();
    assertThat(writes("1", "x", 0, true)).isFalse();
    assertThat(writes("1", "x", 1, true)).isFalse();
    assertThat(writes("1", "x", 2, true)).isFalse();
    assertThat(writes("1", "x", 2, false)).isTrue();
    assertThat(writes("1", "y", 2, true)).isTrue();
    assertThat(writes("2", "y", 2, true)).isTrue();
    Files.writeString(temporary.resolve("m/a.tsv"), "edited");
    assertThat(writes("2", "y", 2, true)).isTrue();
    Files.delete(temporary.resolve("m/a.tsv"));
    assertThat(writes("2", "y", 2, true)).isTrue();
  }
}
