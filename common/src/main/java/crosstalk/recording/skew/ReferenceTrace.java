package crosstalk.recording.skew;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import java.util.Arrays;
import java.util.List;

/**
 * Takes out what a new reference leaves once a skew is undone. Every electrode holds one copy of
 * that reference, which undoing shifts by another time in each. To first order that adds the
 * reference's derivative, in the pattern of the delays.
 *
 * <p>Its time course is estimated by the filter of least variance that passes that pattern. So the
 * brain loses only the part of the pattern that the other electrodes cannot predict, where an
 * orthogonal projector would change the inverse everywhere.
 */
final class ReferenceTrace implements Recording.Samples {
  private static final int MOST_EPOCHS = 30;

  /** As a share of the mean variance. */
  private static final double LOADING = 1e-4;

  private final Recording.Samples aligned;
  private final int[] electrodes;
  private final double[] pattern;
  private final Matrix filter;

  /**
   * Learns the filter.
   *
   * @param electrodes those in use
   * @param delays of each of the recording's channels
   * @param epochs the usable ones, from which it learns
   */
  ReferenceTrace(Recording aligned, int[] electrodes, double[] delays, List<Span> epochs) {
    this.aligned = aligned.samples();
    this.electrodes = electrodes;
    int size = electrodes.length;
    double mean = Arrays.stream(electrodes).mapToDouble(i -> delays[i]).average().orElseThrow();
    pattern = new double[delays.length];
    Arrays.stream(electrodes).forEach(i -> pattern[i] = delays[i] - mean);

    Matrix averaging = Matrix.of(size, size, (i, j) -> (i == j ? 1 : 0) - 1.0 / size);
    Matrix covariance = Matrix.zeros(size, size);
    List<Span> chosen = Span.spread(epochs.size(), MOST_EPOCHS).mapToObj(epochs::get).toList();
    for (Span epoch : chosen) {
      Matrix signals = this.aligned.read(electrodes, epoch).transpose().centredColumns();
      Matrix own = signals.times(averaging).columnGram();
      covariance.add(size / own.trace() / chosen.size(), own);
    }
    Matrix field = Matrix.of(size, 1, (i, j) -> pattern[electrodes[i]]);
    Matrix weights = Eigen.of(covariance).apply(value -> 1 / (value + LOADING)).times(field);
    double gain = weights.dot(0, field, 0);
    filter = weights.scaleColumns(j -> gain > 0 ? 1 / gain : 0);
  }

  @Override
  public Matrix read(int[] channels, Span span) {
    Matrix values = aligned.read(channels, span);
    Matrix timeCourse =
        filter.transposeTimes(
            Arrays.equals(channels, electrodes) ? values : aligned.read(electrodes, span));
    for (int t = 0; t < values.columns(); t++) {
      for (int i = 0; i < channels.length; i++) {
        if (pattern[channels[i]] != 0) {
          values.set(i, t, values.get(i, t) - pattern[channels[i]] * timeCourse.get(0, t));
        }
      }
    }
    return values;
  }
}
