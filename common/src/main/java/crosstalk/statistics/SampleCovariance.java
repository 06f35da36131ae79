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
    Matrix lower =
        Matrix.of(
            truth.rows(),
            truth.rows(),
            (i, j) ->
                i < j
                    ? 0
                    : i > j
                        ? random.nextGaussian()
                        : Math.sqrt(gamma.nextGamma((samples - i) / 2.0, 2)));
    return Eigen.of(truth)
        .apply(value -> Math.sqrt(Math.max(0, value) / samples))
        .times(lower)
        .rowGram();
  }
}
