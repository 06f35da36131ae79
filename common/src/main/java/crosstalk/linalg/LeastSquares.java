package crosstalk.linalg;

import java.util.Arrays;
import java.util.List;

/** Linear least squares. */
public final class LeastSquares {
  private static final double SMALLEST = 1e-10;

  private LeastSquares() {}

  /**
   * The X that brings A X nearest to B. If A lacks rank, X has the least norm once A's columns are
   * scaled to length one.
   */
  public static Matrix solve(Matrix a, Matrix b) {
    double[] scales = new double[a.columns()];
    Arrays.setAll(scales, j -> 1 / Math.max(1e-150, Math.sqrt(a.dot(j, a, j))));
    Svd svd = Svd.of(a.scaleColumns(j -> scales[j]));
    double[] values = svd.values();
    Matrix left = svd.u().scaleColumns(j -> values[j] > SMALLEST * values[0] ? 1 / values[j] : 0);
    return svd.vt().scaleColumns(j -> scales[j]).transposeTimes(left.transposeTimes(b));
  }

  /** Solves equations that are given one by one, each with its right side last. */
  public static double[] solve(List<double[]> equations) {
    int unknowns = equations.get(0).length - 1;
    return solve(
            Matrix.of(equations.size(), unknowns, (i, j) -> equations.get(i)[j]),
            Matrix.of(equations.size(), 1, (i, j) -> equations.get(i)[unknowns]))
        .data();
  }
}
