package crosstalk.simulation.extraction.science;

import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.hipparchus.stat.StatUtils;

/**
 * Brain noise (de Munck and others; Calvetti and others): in every sample a Poisson number of
 * dipoles, at random sources, with Gaussian moments.
 */
final class BrainNoise {
  private static final int MEAN_COUNT = 100;

  private final Matrix recorded;

  /** Takes the fields with a column per source. */
  BrainNoise(int samples, Matrix fields, RandomGenerator random) {
    int size = fields.rows();
    Matrix noise = Matrix.zeros(size, samples);
    double[] sample = new double[size];
    double[] field = new double[size];
    for (int t = 0; t < samples; t++) {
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
    recorded = noise.transpose();
  }

  /** Scales the noise so that the data's power over it is the given ratio. A row is a sample. */
  void addTo(Matrix data, double ratio) {
    data.add(
        Math.sqrt(StatUtils.sumSq(data.data()) / StatUtils.sumSq(recorded.data()) / ratio),
        recorded);
  }
}
