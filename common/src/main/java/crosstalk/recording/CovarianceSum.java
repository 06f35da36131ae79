package crosstalk.recording;

import crosstalk.linalg.Matrix;

/** The sample covariance of signals that come a stretch at a time. */
public final class CovarianceSum {
  private final Matrix products;
  private final double[] sums;
  private long samples;

  public CovarianceSum(int signals) {
    products = Matrix.zeros(signals, signals);
    sums = new double[signals];
  }

  /** A column per signal. */
  public void add(Matrix stretch) {
    products.add(1, stretch.columnGram());
    for (int j = 0; j < sums.length; j++) {
      double sum = 0;
      for (int t = 0; t < stretch.rows(); t++) {
        sum += stretch.get(t, j);
      }
      sums[j] += sum;
    }
    samples += stretch.rows();
  }

  public long samples() {
    return samples;
  }

  /** About the mean of all samples. */
  public Matrix covariance() {
    return Matrix.of(
        sums.length,
        sums.length,
        (i, j) -> (products.get(i, j) - sums[i] * sums[j] / samples) / (samples - 1));
  }
}
