package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.results.Json;
import crosstalk.table.ParquetTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Release 0c35335's results and work store open whole. {@code release.zip} holds a generated cohort
 * and what that release wrote for the calls in {@code release-calls.tsv}; its large files are left
 * empty, and count by their names. Never write either again: add others for a later release.
 *
 * <p>The calls give most options unusual values, so one that stops having its effect changes a key
 * or a table.
 */
class ReleaseTest {
  /** Each kind that was raised since, with words of a reason that the log must give. */
  private static final List<String> SUPERSEDED =
      List.of(
          "networks: absolute power was added",
          "epoch-networks: absolute power was added",
          "networks: lines and drift",
          "contrast: screened for faults",
          "swept-head: screened for faults",
          "sam: mirrored symmetrically",
          "metrics: maxrad_ext was removed");

  /** The files, and the columns after them, whose values CHANGELOG.md says have changed. */
  private static final Pattern CHANGED =
      Pattern.compile(
          String.join(
              "|",
              "parcellate/(indices|optimised|rg|sam-aparc|overlap|parquet/(?!subjects)).*",
              ".* relative_power",
              "agreement/.* (icc(_absolute)?_(low|high)|bias_(low|high|p))"));

  private static final Pattern REMOVED = Pattern.compile("resolution/.*maxrad_ext.*");

  private static final double ROUNDING = 2e-5;

  @TempDir static Path study;

  @BeforeAll
  static void unpackAll() throws IOException {
    unpack("");
  }

  private static void unpack(String prefix) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(ReleaseTest.class.getResourceAsStream("release.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().startsWith(prefix)) {
          Files.createDirectories(study.resolve(entry.getName()).getParent());
          Files.copy(zip, study.resolve(entry.getName()));
        }
      }
    }
  }

  @Test
  void everyKindIsStoredAndEveryEntryDecodesToItsLastByte() throws IOException {
    Map<String, String> schemas = FormatOneEntry.schemas();
    List<String> seen = new ArrayList<>();
    for (Path file : TestCohort.files(study.resolve("work"))) {
      byte[] bytes = Files.readAllBytes(study.resolve("work").resolve(file));
      if (FormatOneEntry.isOne(bytes)) {
        List<String> kinds =
            schemas.keySet().stream()
                .filter(kind -> FormatOneEntry.fits(bytes, schemas.get(kind)))
                .toList();
        assertThat(kinds).as("the kinds of %s", file).isNotEmpty();
        seen.addAll(kinds);
      }
    }
    assertThat(schemas).hasSize(23 + 2); // with the history and the runs
    assertThat(seen).containsAll(schemas.keySet());
  }

  @Test
  void pruningKnowsWhatTheReleasesRunsUsed() throws IOException {
    List<Path> before = entries();
    assertThat(Call.of("prune", "--work", study.resolve("work")).succeeds().out())
        .contains("Removed 0 files");
    Path runs = Files.move(study.resolve("work/runs"), study.resolve("runs"));
    String unused = Call.of("prune", "--work", study.resolve("work"), "--dry-run").succeeds().out();
    Files.move(runs, study.resolve("work/runs"));
    assertThat(unused).contains(" " + before.size() + " files");
    assertThat(entries()).isEqualTo(before);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "release-calls.tsv", delimiter = '\t', numLinesToSkip = 1)
  void aRerunReusesTheStoreAndGivesTheReleasesTables(String folder, String kinds, String arguments)
      throws IOException {
    List<String> reasons =
        SUPERSEDED.stream()
            .map(line -> line.split(": ", 2))
            .filter(parts -> List.of(kinds.split(",")).contains(parts[0]))
            .map(parts -> parts[1])
            .toList();
    // Each call must find the history as the release left it.
    Location.of(study.resolve("work/history").toString()).delete();
    unpack("work/history");
    List<Path> before = entries();
    String log = run(folder, arguments, "work");
    if (reasons.isEmpty()) {
      assertThat(entries()).as(log).isEqualTo(before);
      assertThat(log).doesNotContain("computing");
    } else {
      assertThat(log).contains(reasons).doesNotContain("it is new");
    }
  }

  /** Slower, and a parcellation's ties may fall otherwise on another processor. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "release-calls.tsv", delimiter = '\t', numLinesToSkip = 1)
  @EnabledIfSystemProperty(named = "crosstalk.afresh", matches = "true")
  void anEmptyStoreGivesTheReleasesTables(String folder, String kinds, String arguments)
      throws IOException {
    run(folder, arguments, "afresh");
  }

  private static List<Path> entries() throws IOException {
    return TestCohort.files(study.resolve("work/entries"));
  }

  /** Repeats a call, compares every file with the release's, and gives the log. */
  private static String run(String folder, String arguments, String work) throws IOException {
    Path then = study.resolve("results").resolve(folder);
    Path now = study.resolve(work + "-results").resolve(folder);
    List<String> words =
        Arrays.stream(arguments.split(" "))
            .map(word -> word.startsWith("./") ? study.resolve(word.substring(2)).toString() : word)
            .toList();
    // The changelog's step for those who want connectivity's earlier inverse.
    boolean hadDefaults = words.get(0).equals("connectivity") && !words.contains("--method");
    List<String> upgrade = hadDefaults ? List.of("--method", "MNE", "--snr", "10") : List.of();
    String log =
        Call.of(words, upgrade, "--out", now, "--work", study.resolve(work)).succeeds().log();
    for (Path file : TestCohort.files(then)) {
      Path old = then.resolve(file);
      String name = folder + "/" + file;
      if (REMOVED.matcher(name).matches()) {
        continue;
      }
      assertThat(now.resolve(file)).exists();
      if (name.endsWith("-fwd.fif")) {
        double[] gain = gain(study.resolve("grid-fwd.fif"));
        assertThat(MathArrays.distance(gain, gain(now.resolve(file))))
            .isLessThan(ROUNDING * MathArrays.safeNorm(gain));
      } else if (name.endsWith(".annot") && !CHANGED.matcher(name).matches()) {
        assertThat(now.resolve(file)).hasSameBinaryContentAs(old);
      } else if (name.endsWith(".json")) {
        hasFields(
            name,
            Json.parse(Files.readString(old)),
            Json.parse(Files.readString(now.resolve(file))));
      } else if (name.matches(".*\\.(tsv|parquet)") && Files.size(old) > 0 && drawsAlike(folder)) {
        Map<String, List<String>> columns = columns(now.resolve(file));
        columns(old)
            .forEach(
                (column, cells) -> {
                  if (!CHANGED.matcher(name + " " + column).matches()) {
                    agree(
                        name + " " + column,
                        comparable(folder, column, cells),
                        comparable(
                            folder, column, Objects.requireNonNull(columns.get(column), column)));
                  }
                });
      }
    }
    return log;
  }

  /**
   * The release ran on Java 17. The Gaussian numbers of Java 25 part from those after some
   * millions, which one simulation draws.
   */
  private static boolean drawsAlike(String folder) {
    return !folder.equals("regularisation") || Runtime.version().feature() == 17;
  }

  /** The release gave clusters the sign of common filters, which is often the wrong one. */
  private static List<String> comparable(String folder, String column, List<String> cells) {
    return folder.equals("contrast") && column.matches("sign|peak|difference")
        ? cells.stream().map(cell -> cell.replaceFirst("^-", "")).toList()
        : cells;
  }

  private static double[] gain(Path file) {
    return Location.of(file.toString())
        .read(bytes -> ForwardFile.open(bytes).read())
        .gain()
        .toDoubles()
        .data();
  }

  /** Leaves out what names this run's own files and computations. */
  private static void hasFields(String path, JsonNode then, JsonNode now) {
    assertThat(now.isMissingNode()).as("%s is gone", path).isFalse();
    if (!path.matches(".*/(run/computed|inputs/files)")) {
      then.properties().stream()
          .filter(one -> !REMOVED.matcher(path + "/" + one.getKey()).matches())
          .forEach(
              one -> hasFields(path + "/" + one.getKey(), one.getValue(), now.path(one.getKey())));
    }
  }

  private static Map<String, List<String>> columns(Path file) throws IOException {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    if (file.toString().endsWith(".tsv")) {
      List<String[]> rows =
          Files.readAllLines(file).stream().map(line -> line.split("\t", -1)).toList();
      IntStream.range(0, rows.get(0).length)
          .forEach(
              j ->
                  columns.put(
                      rows.get(0)[j],
                      new ArrayList<>(rows.stream().skip(1).map(row -> row[j]).toList())));
    } else {
      Location table = Location.of(file.toString());
      List<String> names = ParquetTable.columns(table);
      names.forEach(name -> columns.put(name, new ArrayList<>()));
      ParquetTable.forEachRow(
          table, names, row -> columns.forEach((name, cells) -> cells.add(row.text(name))));
    }
    // Rows of what was removed.
    List<String> metrics = List.copyOf(columns.getOrDefault("metric", List.of()));
    for (int i = metrics.size() - 1; i >= 0; i--) {
      int row = i;
      if (metrics.get(row).equals("maxrad_ext")) {
        columns.values().forEach(cells -> cells.remove(row));
      }
    }
    return columns;
  }

  /** Text exactly, and numbers to the rounding of single precision in sums of the column's size. */
  private static void agree(String column, List<String> then, List<String> now) {
    assertThat(now).as(column).hasSameSizeAs(then);
    double largest =
        then.stream()
            .filter(ReleaseTest::isNumber)
            .mapToDouble(cell -> Math.abs(Double.parseDouble(cell)))
            .max()
            .orElse(0);
    for (int i = 0; i < then.size(); i++) {
      if (!then.get(i).equals(now.get(i))) {
        assertThat(List.of(then.get(i), now.get(i))).as(column).allMatch(ReleaseTest::isNumber);
        assertThat(Double.parseDouble(now.get(i)))
            .as("%s, row %d", column, i + 1)
            .isCloseTo(Double.parseDouble(then.get(i)), within(ROUNDING * largest));
      }
    }
  }

  private static boolean isNumber(String cell) {
    return cell.matches("-?\\d[\\d.]*([eE][-+]?\\d+)?");
  }
}
