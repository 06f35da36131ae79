package crosstalk.recording.skew;

import crosstalk.linalg.Lu;
import crosstalk.linalg.Matrix;

/**
 * The log likelihood of the sensors' delays, as a parabola about its top. Those of several
 * recordings add up.
 *
 * @param information Fisher's, per square second
 * @param pull the slope at no delay, as a column
 */
public record DelayLikelihood(Matrix information, Matrix pull) {
  static final DelayLikelihood NONE = new DelayLikelihood(Matrix.zeros(0, 0), Matrix.zeros(0, 1));

  /** In seconds: the scatter that is expected of delays on which the data say nothing. */
  private static final double PRIOR = 0.005;

  DelayLikelihood plus(DelayLikelihood other) {
    return new DelayLikelihood(
        Matrix.of(size(), size(), (i, j) -> information.get(i, j) + other.information.get(i, j)),
        Matrix.of(size(), 1, (i, j) -> pull.get(i, 0) + other.pull.get(i, 0)));
  }

  int size() {
    return pull.rows();
  }

  /** The likeliest delay of each sensor. */
  Matrix top() {
    Matrix held = information.columnRange(0, size());
    held.add(1 / (PRIOR * PRIOR), Matrix.identity(size()));
    return Lu.inPlace(held).solve(pull);
  }

  /** The χ² by which these delays beat none. */
  double gain(double[] delays) {
    return 2 * pull.dot(0, column(delays), 0) - weight(delays);
  }

  /** The χ² by which the likeliest delays beat none. */
  double mostGain() {
    return pull.dot(0, top(), 0);
  }

  /** The likeliest multiple of a pattern of delays. */
  double multiple(double[] pattern) {
    double weight = weight(pattern);
    return weight > 0 ? pull.dot(0, column(pattern), 0) / weight : 0;
  }

  /** The inverse variance of that multiple. */
  double weight(double[] pattern) {
    return column(pattern).dot(0, information.times(column(pattern)), 0);
  }

  private static Matrix column(double[] values) {
    return new Matrix(values.length, 1, values);
  }
}
