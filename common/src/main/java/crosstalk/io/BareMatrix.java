package crosstalk.io;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A matrix from a file that has no recording header, with any labels that the file gives.
 *
 * @param byRows whether the values of a row follow each other, or else those of a column
 */
public record BareMatrix(int rows, int columns, boolean byRows, Numbers values, Margins margins) {
  /**
   * The labels and other facts that the file gives beside the numbers. A list is empty if the file
   * has no such thing.
   *
   * @param header a label for each column
   * @param units one for each column
   * @param rowLabels the first column's cells, if they are all text
   * @param words by column, the first cell that is no number and where it is; its value is NaN
   * @param step the last decimal place that is written; 0 if unknown
   * @param rate in hertz, from a variable such as {@code fs}
   */
  public record Margins(
      List<String> header,
      List<String> units,
      List<String> rowLabels,
      Map<Integer, String> words,
      double step,
      OptionalDouble rate) {
    public static Margins of(OptionalDouble rate) {
      return new Margins(List.of(), List.of(), List.of(), Map.of(), 0, rate);
    }
  }

  public long size() {
    return (long) rows * columns;
  }

  /** Whether it is one column or one row. */
  public boolean isVector() {
    return rows == 1 || columns == 1;
  }
}
