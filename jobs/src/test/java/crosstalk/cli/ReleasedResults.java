package crosstalk.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.cohort.OpenRecording;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.results.Json;
import crosstalk.table.ParquetTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * What a release wrote for one call, to compare today's results with.
 *
 * @param unpacked the folder of the release's archive
 */
record ReleasedResults(Release.PinnedCall call, Path unpacked) {
  private static final Pattern REMOVED = Pattern.compile("resolution/.*maxrad_ext.*");

  /** A column, and the values that mark a row as removed, changed or added since both releases. */
  private static final Map<String, String> EXEMPT_ROWS =
      Map.of(
          "metric",
          "maxrad_ext",
          "quantity",
          "relative_power|offset|exponent|peak_frequency|peak_height|scale|net_power");

  private static final double ROUNDING = 2e-5;

  Path folder() {
    return unpacked.resolve("results").resolve(call.folder());
  }

  /** Every file, field and column is still there, and has the same values to rounding. */
  void assertRepeatedIn(Path out) throws IOException {
    for (Path file : TestCohort.files(folder())) {
      String name = call.folder() + "/" + file;
      if (!REMOVED.matcher(name).matches()) {
        assertThat(out.resolve(file)).exists();
        compare(name, folder().resolve(file), out.resolve(file), out);
      }
    }
  }

  private void compare(String name, Path then, Path now, Path out) throws IOException {
    if (name.matches("forward/.*-fwd.fif")) {
      double[] gain = gain(unpacked.resolve("grid-fwd.fif"));
      assertThat(MathArrays.distance(gain, gain(now)))
          .isLessThan(ROUNDING * MathArrays.safeNorm(gain));
    } else if (name.endsWith("_raw.fif")) {
      assertThat(samples(now)).isEqualTo(samples(then));
    } else if (name.endsWith(".annot") && !hasChanged(name)) {
      assertThat(now).hasSameBinaryContentAs(then);
    } else if (name.endsWith(".json")) {
      hasFields(name, Json.parse(Files.readString(then)), Json.parse(Files.readString(now)));
    } else if (name.matches(".*\\.(tsv|parquet)") && Files.size(then) > 0 && call.repeatsHere()) {
      Map<String, List<String>> columns = columns(now);
      columns(then)
          .forEach(
              (column, cells) -> {
                if (!hasChanged(name + " " + column)) {
                  assertThat(columns.keySet()).as(name).contains(column);
                  agree(
                      name + " " + column,
                      comparable(column, cells.stream().map(cell -> moved(cell, out)).toList()),
                      comparable(column, requireNonNull(columns.get(column))));
                }
              });
    }
  }

  private boolean hasChanged(String name) {
    return call.release().changed().matcher(name).matches()
        || name.matches("study/forward/.* residual.*") // of an exact fit, so only rounding
        || (!Release.SAME_KERNELS
            && name.matches(".* (modularity|modules)")); // annealing amplifies rounding
  }

  /** A path that the release wrote, as it is in the test's folders. */
  private String moved(String cell, Path out) {
    String root = call.release().folder();
    return cell.replace(root + "/results/" + call.folder(), out.toString())
        .replace(root + "/", unpacked + "/");
  }

  /** The first release gave clusters the sign of common filters, which is often the wrong one. */
  private List<String> comparable(String column, List<String> cells) {
    return call.toString().equals("0c35335 contrast") && column.matches("sign|peak|difference")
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

  private static double[] samples(Path file) {
    try (OpenRecording open = new OpenRecording(Location.of(file.toString()))) {
      Recording recording = open.recording();
      int[] all = IntStream.range(0, recording.sensors().channels().size()).toArray();
      return recording.samples().read(all, new Span(0, recording.length())).data();
    }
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

  private Map<String, List<String>> columns(Path file) throws IOException {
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
    // The calls of group and agreement read the release's own relative power.
    if (call.folder().matches("resolution|study")) {
      EXEMPT_ROWS.forEach((column, value) -> removeRows(columns, column, value));
    }
    return columns;
  }

  private static void removeRows(Map<String, List<String>> columns, String column, String value) {
    List<String> marks = List.copyOf(columns.getOrDefault(column, List.of()));
    for (int i = marks.size() - 1; i >= 0; i--) {
      int row = i;
      if (marks.get(row).matches(value)) {
        columns.values().forEach(cells -> cells.remove(row));
      }
    }
  }

  /** Text exactly, and numbers to the rounding of single precision in sums of the column's size. */
  static void agree(String column, List<?> then, List<?> now) {
    assertThat(now.size()).as("the length of %s", column).isEqualTo(then.size());
    if (then.equals(now)) {
      return;
    }
    double largest =
        then.stream()
            .filter(ReleasedResults::isNumber)
            .mapToDouble(cell -> Math.abs(number(cell)))
            .max()
            .orElse(0);
    for (int i = 0; i < then.size(); i++) {
      if (!isNumber(then.get(i)) || !isNumber(now.get(i))) {
        assertThat((Object) now.get(i)).as("%s, row %d", column, i + 1).isEqualTo(then.get(i));
      } else if (Math.abs(number(now.get(i)) - number(then.get(i))) > 0) {
        assertThat(number(now.get(i)))
            .as("%s, row %d", column, i + 1)
            .isCloseTo(number(then.get(i)), within(ROUNDING * largest));
      }
    }
  }

  private static boolean isNumber(Object cell) {
    return cell instanceof Double value
        ? Double.isFinite(value)
        : cell.toString().matches("-?\\d+\\.?\\d*([eE][-+]?\\d+)?");
  }

  private static double number(Object cell) {
    return cell instanceof Double value ? value : Double.parseDouble(cell.toString());
  }
}
