package crosstalk.statistics;

import crosstalk.linalg.Matrix;

/** The mean of matrices of one shape, entry by entry, among those in which the entry is not NaN. */
public final class MatrixMean {
  private Matrix sums = Matrix.zeros(0, 0);
  private int[] counts = {};

  public void add(Matrix matrix) {
    double[] values = matrix.data();
    if (counts.length == 0) {
      sums = Matrix.zeros(matrix.rows(), matrix.columns());
      counts = new int[values.length];
    }
    for (int at = 0; at < values.length; at++) {
      if (!Double.isNaN(values[at])) {
        sums.data()[at] += values[at];
        counts[at]++;
      }
    }
  }

  public Matrix mean() {
    int rows = sums.rows();
    return Matrix.of(rows, sums.columns(), (i, j) -> sums.get(i, j) / counts[i + j * rows]);
  }
}
