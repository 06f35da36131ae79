package crosstalk.simulation.regularisation.science;

import crosstalk.linalg.Matrix;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * How far a signal stands above two kinds of noise. Each ratio is the signal's largest variance on
 * any channel over that noise's largest.
 *
 * @param brain over white noise from dipoles
 * @param sensor over noise that is white in the whitened sensor space
 */
public record NoiseLevels(double brain, double sensor) {

  /**
   * Gives whitened data, with a row per sample, whose sensor noise has unit variance.
   *
   * @param signals a column for each of the fields
   * @param background the fields of the noise dipoles
   * @param channels each channel's reading of the whitened dimensions, as a column of length one
   */
  public Matrix record(
      Matrix signals, Matrix fields, Matrix background, Matrix channels, RandomGenerator random) {
    Matrix noise = Matrix.of(signals.rows(), background.columns(), (t, j) -> random.nextGaussian());
    Matrix data = Matrix.of(signals.rows(), fields.rows(), (t, j) -> random.nextGaussian());
    data.add(1, signals.timesTranspose(scaled(fields, signals, channels, sensor)));
    data.add(1, noise.timesTranspose(scaled(background, noise, channels, sensor / brain)));
    return data;
  }

  /** The fields, at the strength that gives these signals this variance on their best channel. */
  private static Matrix scaled(Matrix fields, Matrix signals, Matrix channels, double variance) {
    Matrix seen = fields.transposeTimes(channels);
    Matrix weighted = signals.columnGram().times(seen);
    double largest =
        IntStream.range(0, seen.columns())
            .mapToDouble(j -> seen.dot(j, weighted, j) / signals.rows())
            .max()
            .orElseThrow();
    return fields.scaleColumns(j -> largest > 0 ? Math.sqrt(variance / largest) : 0);
  }
}
