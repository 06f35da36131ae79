package crosstalk.measure;

import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A correlation from running sums, kept in six places of an array. */
final class Pearson {
  static final int SUMS = 6;

  private Pearson() {}

  static void add(double[] sums, int at, double[] x, double[] y) {
    for (int t = 0; t < x.length; t++) {
      sums[at + 1] += x[t];
      sums[at + 2] += y[t];
      sums[at + 3] += x[t] * x[t];
      sums[at + 4] += y[t] * y[t];
      sums[at + 5] += x[t] * y[t];
    }
    sums[at] += x.length;
  }

  /** Zero if either is constant. */
  static double of(double[] sums, int at) {
    double first = sums[at + 3] - sums[at + 1] * sums[at + 1] / sums[at];
    double second = sums[at + 4] - sums[at + 2] * sums[at + 2] / sums[at];
    return first > 1e-12 * sums[at + 3] && second > 1e-12 * sums[at + 4]
        ? (sums[at + 5] - sums[at + 1] * sums[at + 2] / sums[at]) / Math.sqrt(first * second)
        : 0;
  }

  static double of(double[] x, double[] y) {
    double[] sums = new double[SUMS];
    add(sums, 0, x, y);
    return of(sums, 0);
  }

  /** Each column less its mean and at length one, so that products are correlations. */
  static Matrix standardised(Matrix signals) {
    double[] means =
        IntStream.range(0, signals.columns())
            .mapToDouble(j -> Arrays.stream(signals.column(j)).average().orElseThrow())
            .toArray();
    Matrix centred =
        Matrix.of(signals.rows(), signals.columns(), (t, j) -> signals.get(t, j) - means[j]);
    return centred.scaleColumns(
        j -> {
          double squares = centred.dot(j, centred, j);
          return squares > 0 ? 1 / Math.sqrt(squares) : 0;
        });
  }
}
