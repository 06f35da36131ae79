package crosstalk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.filesystem.Fingerprint;
import crosstalk.workstore.WorkStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files of each {@link Release}'s work store. */
class StoredFormatTest {
  @TempDir Path temporary;

  /** The schemas of format 1, which its entries do not state. */
  private static Set<String> frozenSchemas() throws IOException {
    try (InputStream in = WorkStore.class.getResourceAsStream("format-1.tsv")) {
      String table = new String(in.readAllBytes(), UTF_8);
      assertThat(Fingerprint.of(table)).as("the frozen table").startsWith("06478164f79fb8b6");
      return table
          .lines()
          .map(line -> line.split("\t"))
          .filter(row -> row[1].equals("the entry"))
          .map(row -> row[2])
          .collect(Collectors.toSet());
    }
  }

  private static boolean fits(StoredEntry entry, String schema) {
    return entry.fields(schema).isPresent() || entry.fields("[<" + schema + ">]").isPresent();
  }

  @ParameterizedTest
  @MethodSource("crosstalk.cli.Release#all")
  void everyEntryDecodesToItsLastByte(Release release) throws IOException {
    release.unpack(temporary, name -> name.startsWith("work/"));
    Set<String> frozen = frozenSchemas();
    Set<String> seen = new HashSet<>();
    for (Path file : TestCohort.files(temporary)) {
      StoredEntry entry = StoredEntry.of(temporary.resolve(file));
      List<String> fitting =
          (entry.schema().isEmpty() ? frozen : Set.of(entry.schema()))
              .stream().filter(schema -> fits(entry, schema)).toList();
      assertThat(fitting).as("the schemas of %s", file).isNotEmpty();
      seen.addAll(fitting);
    }
    if (release.equals(Release.FIRST)) {
      assertThat(seen).isEqualTo(frozen);
    }
  }

  @ParameterizedTest
  @MethodSource("crosstalk.cli.Release#all")
  void pruningKnowsWhatTheReleasesRunsUsed(Release release) throws IOException {
    release.unpack(temporary, name -> name.startsWith("work/"));
    Path work = temporary.resolve("work");
    List<Path> before = TestCohort.files(work.resolve("entries"));
    assertThat(Call.of("prune", "--work", work).succeeds().out()).contains("Removed 0 files");
    Files.move(work.resolve("runs"), temporary.resolve("runs"));
    assertThat(Call.of("prune", "--work", work, "--dry-run").succeeds().out())
        .contains(" " + before.size() + " files");
    assertThat(TestCohort.files(work.resolve("entries"))).isEqualTo(before);
  }

  private String aparcIndices() throws IOException {
    return Files.readAllLines(temporary.resolve("out/indices.tsv")).stream()
        .filter(line -> line.startsWith("aparc\t"))
        .findFirst()
        .orElseThrow();
  }

  /** {@code stored-1.zip} is a cohort whose {@code out/} has results and a store of format 1. */
  @Test
  void formatOneIsReusedButForWhatIsOutdated() throws IOException {
    Release.unzip("stored-1.zip", temporary, name -> true);
    FlatCortex.in(temporary);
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
