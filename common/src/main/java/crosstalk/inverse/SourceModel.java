package crosstalk.inverse;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import java.util.function.UnaryOperator;

/**
 * A source covariance, scaled so that it gives the whitened sensors unit variance on average.
 *
 * @param sensors the eigendecomposition of A C Aᵀ, its covariance at the sensors
 */
record SourceModel(SourceBlocks covariance, Eigen sensors) {
  static SourceModel of(WhitenedGain gain, SourceBlocks covariance) {
    return of(gain, covariance, block -> block);
  }

  /** The same, where each block is transformed before it is projected to the sensors. */
  static SourceModel of(WhitenedGain gain, SourceBlocks covariance, UnaryOperator<Matrix> seenAs) {
    Matrix gram = gain.gram(covariance.map(seenAs).root());
    double scale = gain.rank() / gram.trace();
    return new SourceModel(covariance.scaled(scale), Eigen.of(gram.scaleColumns(j -> scale)));
  }

  /** (A C Aᵀ + λ² I) to a power. */
  Matrix regularised(double regularisation, double exponent) {
    return sensors.apply(value -> Math.pow(Math.abs(value) + regularisation, exponent));
  }
}
