package crosstalk.io.matrix;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.io.BareMatrix;
import crosstalk.io.matrix.MatrixDescription.Layout;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Stretch;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A bare matrix as series over time, which are its channels and perhaps its clock.
 *
 * @param layout says what a series is
 * @param skipped the columns of labels that stand before the samples of a row
 */
record Series(BareMatrix matrix, Layout layout, int count, int length, int skipped) {

  /** A recording has more samples than channels, and that tells which way it lies. */
  static Series of(String file, BareMatrix matrix, MatrixDescription given) {
    if (matrix.isVector()) {
      return SingleColumn.cut(file, matrix, given);
    }
    if (given.layout().isEmpty() && Math.abs(matrix.rows() - matrix.columns()) <= 1) {
      throw InputException.in(
          file,
          "has " + shape(matrix) + ", and either may be the channels",
          Words.format("Say which with %1$s rows or %1$s columns.", Setting.MATRIX_LAYOUT));
    }
    Layout layout =
        given.layout().orElse(matrix.rows() < matrix.columns() ? Layout.ROWS : Layout.COLUMNS);
    if (layout != Layout.ROWS && layout != Layout.COLUMNS) {
      throw InputException.in(
          file,
          Words.format(
              "has %s, and %s %s is for a single one",
              shape(matrix), Setting.MATRIX_LAYOUT, layout),
          "Leave that option out, or give it rows or columns.");
    } else if (layout == Layout.COLUMNS) {
      return new Series(
          matrix, layout, Limits.CHANNELS.check(file, matrix.columns()), matrix.rows(), 0);
    }
    int rows = Limits.CHANNELS.check(file, matrix.rows());
    int skipped = !matrix.margins().rowLabels().isEmpty() || hasRowNumbers(matrix) ? 1 : 0;
    return new Series(matrix, layout, rows, matrix.columns() - skipped, skipped);
  }

  /** "7,680 rows and 16 columns". */
  static String shape(BareMatrix matrix) {
    return Words.count(matrix.rows(), "row") + " and " + Words.count(matrix.columns(), "column");
  }

  /** What one series is called in a message. */
  String noun() {
    return layout == Layout.ROWS ? "row" : "column";
  }

  /** One for each series; empty where the file has none. */
  List<String> labels() {
    return padded(
        switch (layout) {
          case COLUMNS -> matrix.margins().header();
          case ROWS -> matrix.margins().rowLabels();
          default -> List.of();
        });
  }

  /** The unit of each series; empty where the file has none. */
  List<String> units() {
    return padded(layout == Layout.COLUMNS ? matrix.margins().units() : List.of());
  }

  /** A cell that is no number, and where it is. Outside columns, any one counts for all series. */
  Optional<String> word(int series) {
    return matrix.margins().words().keySet().stream()
        .filter(column -> layout == Layout.COLUMNS ? column == series : column >= skipped)
        .min(Integer::compare)
        .map(matrix.margins().words()::get);
  }

  double[] read(int series, Span span) {
    return read(new int[] {series}, span).data();
  }

  /** A row for each of the series. */
  Matrix read(int[] series, Span span) {
    Layout adjacent = matrix.byRows() ? Layout.ROWS : Layout.COLUMNS;
    boolean multiplexed = layout != Layout.CHANNEL_BY_CHANNEL && layout != adjacent;
    double[] ones = DoubleStream.generate(() -> 1).limit(count).toArray();
    // The labels stand where samples before the first would.
    Stretch all = new Stretch(matrix.values(), new Span(-skipped, length), multiplexed, ones);
    return Stretch.joined(List.of(all)).read(series, span);
  }

  private List<String> padded(List<String> texts) {
    return IntStream.range(0, count).mapToObj(i -> i < texts.size() ? texts.get(i) : "").toList();
  }

  /** Whether the first column numbers the rows, as in files from pandas and R. */
  private static boolean hasRowNumbers(BareMatrix matrix) {
    long stride = matrix.byRows() ? matrix.columns() : 1;
    double first = matrix.values().read(0, 1)[0];
    return matrix.rows() > 3
        && (first == 0 || first == 1)
        && IntStream.range(1, matrix.rows())
            .allMatch(row -> matrix.values().read(row * stride, 1)[0] == first + row);
  }
}
