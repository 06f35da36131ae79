package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a release stored opens in every later one. {@code stored-1.zip} is a generated cohort with
 * its results and work store in format 1. Never write it again: add an archive for a new format.
 */
class StoredFormatTest {
  @TempDir Path temporary;

  private String aparcIndices() throws IOException {
    return Files.readAllLines(temporary.resolve("out/indices.tsv")).stream()
        .filter(line -> line.startsWith("aparc\t"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void formatOneIsReusedButForWhatIsOutdated() throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(StoredFormatTest.class.getResourceAsStream("stored-1.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.createDirectories(temporary.resolve(entry.getName()).getParent());
        Files.copy(zip, temporary.resolve(entry.getName()));
      }
    }
    TestCohort cohort = new TestCohort(temporary);
    Map<Path, String> stored = cohort.results("out");
    String indices = aparcIndices();
    String log =
        cohort.run("parcellate", "out", "--min-vertices", 1, "--z-min", 2).succeeds().log();
    assertThat(log)
        .contains("1 reused, 0 to compute", "\naparc: reused")
        .contains("sam-aparc: computing, as the hemispheres are now mirrored symmetrically")
        .doesNotContain("it is new");
    assertThat(cohort.results("out")).containsKeys(stored.keySet().toArray(Path[]::new));
    assertThat(aparcIndices()).isEqualTo(indices);
    assertThat(
            cohort
                .run("resolution", "maps", "--work", temporary.resolve("out/work"))
                .succeeds()
                .log())
        .contains("1 reused, 0 to compute", "maxrad_ext was removed");
    Call.of("prune", "--out", temporary.resolve("out")).succeeds();
    assertThat(cohort.run("parcellate", "out", "--min-vertices", 1, "--z-min", 2).succeeds().log())
        .doesNotContain("computing");
  }
}
