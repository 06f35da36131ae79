package crosstalk.signal;

import crosstalk.linalg.Matrix;

/**
 * Whittaker's smoother for evenly spaced values: least squares with a penalty on the differences of
 * one order. Far from the ends it is a Butterworth low-pass, run both ways. It needs no padding,
 * and leaves a polynomial below its order as it is.
 */
public final class Whittaker {
  private final int length;
  private final int order;
  private final double slack;
  private final double[] difference;

  /** Each row of the Cholesky factor of D Dᵀ + slack I, from the diagonal leftwards. */
  private final double[][] factor;

  /** The cutoff, where half of the amplitude is left, is in cycles per value. */
  public Whittaker(int length, double cutoff, int order) {
    this.length = length;
    this.order = order;
    slack = Math.pow(2 * Math.sin(Math.PI * Math.min(0.5, cutoff)), 2 * order);
    difference = signedBinomials(order);
    double[] band = signedBinomials(2 * order);
    factor = new double[Math.max(0, length - order)][order + 1];
    for (int i = 0; i < factor.length; i++) {
      for (int back = Math.min(i, order); back >= 0; back--) {
        double sum = band[order + back] * (order % 2 == 0 ? 1 : -1) + (back == 0 ? slack : 0);
        for (int k = back + 1; k <= Math.min(i, order); k++) {
          sum -= factor[i][k] * factor[i - back][k - back];
        }
        factor[i][back] = back == 0 ? Math.sqrt(sum) : sum / factor[i - back][0];
      }
    }
  }

  /** Each column y becomes y − Dᵀ (D Dᵀ + slack I)⁻¹ D y. */
  public Matrix smooth(Matrix columns) {
    double[] values = columns.data().clone();
    double[] work = new double[factor.length];
    for (int from = 0; from < values.length; from += length) {
      for (int i = 0; i < work.length; i++) {
        double sum = 0;
        for (int k = 0; k <= order; k++) {
          sum += difference[k] * values[from + i + k];
        }
        for (int k = 1; k <= Math.min(i, order); k++) {
          sum -= factor[i][k] * work[i - k];
        }
        work[i] = sum / factor[i][0];
      }
      for (int i = work.length - 1; i >= 0; i--) {
        for (int k = 1; k <= order && i + k < work.length; k++) {
          work[i] -= factor[i + k][k] * work[i + k];
        }
        work[i] /= factor[i][0];
        for (int k = 0; k <= order; k++) {
          values[from + i + k] -= difference[k] * work[i];
        }
      }
    }
    return new Matrix(length, columns.columns(), values);
  }

  /** Its eigenvalues, nearly, from the slowest mode up. They add up to its degrees of freedom. */
  public double[] gains() {
    double[] gains = new double[length];
    for (int mode = 0; mode < length; mode++) {
      double size = 2 * Math.sin(Math.PI * (mode - (order - 1) / 2.0) / (2 * length));
      gains[mode] = mode < order ? 1 : slack / (slack + Math.pow(size, 2 * order));
    }
    return gains;
  }

  private static double[] signedBinomials(int order) {
    double[] row = new double[order + 1];
    row[0] = 1;
    for (int k = 1; k <= order; k++) {
      row[k] = -row[k - 1] * (order - k + 1) / k;
    }
    return row;
  }
}
