package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks rows and numbers from a table of results. */
public final class ResultRows {
  private ResultRows() {}

  /** Takes a column's name and the value that a row must have there, any number of times. */
  public static List<Map<String, String>> of(Path file, String... wanted) throws IOException {
    return all(file).stream()
        .filter(
            row ->
                IntStream.range(0, wanted.length / 2)
                    .allMatch(i -> wanted[2 * i + 1].equals(row.get(wanted[2 * i]))))
        .toList();
  }

  static double[] numbers(Path file, String column, String... wanted) throws IOException {
    return of(file, wanted).stream()
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .toArray();
  }

  /** Of the one row that is wanted. */
  public static double number(Path file, String column, String... wanted) throws IOException {
    double[] found = numbers(file, column, wanted);
    assertThat(found).hasSize(1);
    return found[0];
  }

  private static List<Map<String, String>> all(Path file) throws IOException {
    List<String[]> lines =
        Files.readAllLines(file).stream().map(line -> line.split("\t", -1)).toList();
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, cells.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
        .toList();
  }
}
