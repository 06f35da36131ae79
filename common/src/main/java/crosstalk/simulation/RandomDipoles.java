package crosstalk.simulation;

import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;

/**
 * Brain noise (de Munck and others; Calvetti and others): in every sample a Poisson number of
 * dipoles, at random sources, with Gaussian moments.
 */
final class RandomDipoles {
  private static final int MEAN_COUNT = 100;

  private RandomDipoles() {}

  /**
   * Adds noise to data, so that their power over the noise's is the given ratio.
   *
   * @param data a row per sample
   * @param fields a column per source
   */
  static void addTo(Matrix data, Matrix fields, double ratio, RandomGenerator random) {
    int size = fields.rows();
    Matrix noise = Matrix.zeros(size, data.rows());
    double[] sample = new double[size];
    double[] field = new double[size];
    for (int t = 0; t < data.rows(); t++) {
      Arrays.fill(sample, 0);
      for (double at = random.nextExponential(); at < MEAN_COUNT; at += random.nextExponential()) {
        System.arraycopy(fields.data(), random.nextInt(fields.columns()) * size, field, 0, size);
        double moment = random.nextGaussian();
        for (int i = 0; i < size; i++) {
          sample[i] += moment * field[i];
        }
      }
      System.arraycopy(sample, 0, noise.data(), t * size, size);
    }
    data.add(
        Math.sqrt(StatUtils.sumSq(data.data()) / StatUtils.sumSq(noise.data()) / ratio),
        noise.transpose());
  }
}
