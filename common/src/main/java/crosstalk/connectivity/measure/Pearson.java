package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A correlation from running sums, kept in six places of an array. */
final class Pearson {
  static final int SUMS = 6;

  private Pearson() {}

  static void add(double[] sums, int at, double[] x, double[] y) {
    // Held in registers, the sums take a third of the time.
    double ofX = sums[at + 1];
    double ofY = sums[at + 2];
    double squaresOfX = sums[at + 3];
    double squaresOfY = sums[at + 4];
    double products = sums[at + 5];
    for (int t = 0; t < x.length; t++) {
      ofX += x[t];
      ofY += y[t];
      squaresOfX += x[t] * x[t];
      squaresOfY += y[t] * y[t];
      products += x[t] * y[t];
    }
    sums[at] += x.length;
    sums[at + 1] = ofX;
    sums[at + 2] = ofY;
    sums[at + 3] = squaresOfX;
    sums[at + 4] = squaresOfY;
    sums[at + 5] = products;
  }

  /** A signal's sum, and that of its squares. */
  record Moments(double sum, double squares) {
    static List<Moments> ofColumns(Matrix signals) {
      List<Moments> moments = new ArrayList<>();
      for (int j = 0; j < signals.columns(); j++) {
        double sum = 0;
        for (int t = 0; t < signals.rows(); t++) {
          sum += signals.get(t, j);
        }
        moments.add(new Moments(sum, signals.dot(j, signals, j)));
      }
      return moments;
    }
  }

  static double of(double[] sums, int at) {
    return of(
        sums[at],
        new Moments(sums[at + 1], sums[at + 3]),
        new Moments(sums[at + 2], sums[at + 4]),
        sums[at + 5]);
  }

  /** Zero if either is constant. */
  static double of(double count, Moments x, Moments y, double products) {
    double first = x.squares - x.sum * x.sum / count;
    double second = y.squares - y.sum * y.sum / count;
    return first > 1e-12 * x.squares && second > 1e-12 * y.squares
        ? (products - x.sum * y.sum / count) / Math.sqrt(first * second)
        : 0;
  }

  /** Each column less its mean and at length one, so that products are correlations. */
  static Matrix standardised(Matrix signals) {
    double[] means = new double[signals.columns()];
    Arrays.setAll(means, j -> Arrays.stream(signals.column(j)).average().orElseThrow());
    Matrix centred =
        Matrix.of(signals.rows(), signals.columns(), (t, j) -> signals.get(t, j) - means[j]);
    return centred.scaleColumns(
        j -> {
          double squares = centred.dot(j, centred, j);
          return squares > 0 ? 1 / Math.sqrt(squares) : 0;
        });
  }
}
