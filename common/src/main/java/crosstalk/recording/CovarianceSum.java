package crosstalk.recording;

import crosstalk.linalg.Matrix;
import java.util.Arrays;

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
    Arrays.setAll(sums, j -> sums[j] + Arrays.stream(stretch.column(j)).sum());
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
