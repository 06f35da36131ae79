package crosstalk.statistics;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import java.util.random.RandomGenerator;
import org.hipparchus.random.RandomDataGenerator;

/** Covariances as if estimated from so many Gaussian samples, without drawing those. */
public final class SampleCovariance {
  private SampleCovariance() {}

  /**
   * By Bartlett's decomposition of the Wishart distribution. It needs no fewer samples than
   * channels.
   */
  public static Matrix draw(Matrix truth, int samples, RandomGenerator random) {
    RandomDataGenerator gamma = new RandomDataGenerator(random.nextLong());
    Matrix lower = Matrix.zeros(truth.rows(), truth.rows());
    for (int j = 0; j < lower.columns(); j++) {
      lower.set(j, j, Math.sqrt(gamma.nextGamma((samples - j) / 2.0, 2)));
      for (int i = j + 1; i < lower.rows(); i++) {
        lower.set(i, j, random.nextGaussian());
      }
    }
    return Eigen.of(truth)
        .apply(value -> Math.sqrt(Math.max(0, value) / samples))
        .times(lower)
        .rowGram();
  }
}
