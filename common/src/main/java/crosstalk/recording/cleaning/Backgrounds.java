package crosstalk.recording.cleaning;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import crosstalk.sensors.BrainBackground;
import java.util.Arrays;
import java.util.BitSet;

/** Estimates the brain's covariance from signals in which the eyes move. */
final class Backgrounds {
  private static final int MOST_COMPONENTS = 20;
  private static final double LOADING = 1e-4;

  /** Patterns that add less than this share of the strongest are repeats. */
  private static final double INDEPENDENT = 0.01;

  private Backgrounds() {}

  /**
   * Estimates it.
   *
   * @param artefacts the eyes' patterns, as columns of length one
   * @param moving the samples in which they blink or jump
   */
  static BrainBackground of(Matrix signals, Matrix artefacts, BitSet unusable, BitSet moving) {
    int size = signals.rows();
    Matrix covariance = Traces.covariance(signals, unusable);
    Svd svd = Svd.of(artefacts);
    long count = Arrays.stream(svd.values()).filter(v -> v > INDEPENDENT * svd.values()[0]).count();
    Matrix spanning = svd.u().columnRange(0, (int) count);
    Matrix passing = Traces.inverse(covariance, LOADING).times(spanning);
    Matrix dual = passing.times(Eigen.of(spanning.transposeTimes(passing)).apply(v -> 1 / v));

    BitSet out = (BitSet) moving.clone();
    out.or(unusable);
    BitSet skipped = out.cardinality() > 0.9 * signals.columns() ? unusable : out;
    // The patterns are rotated so that the brain's activity along them is uncorrelated.
    Matrix changes = Traces.quick(dual.transposeTimes(signals));
    Matrix turn = Eigen.of(Traces.covariance(changes, skipped)).vectors();
    Matrix patterns = spanning.times(turn);
    Matrix filters = dual.times(turn);
    Matrix oblique = Matrix.identity(size).minus(patterns.timesTranspose(filters));
    double least = LOADING * covariance.trace() / size;
    double[] deviations = new double[patterns.columns()];
    for (int k = 0; k < deviations.length; k++) {
      Matrix removed = filters.columnRange(k, k + 1).transposeTimes(signals);
      Matrix left = patterns.columnRange(k, k + 1).transposeTimes(oblique).times(signals);
      deviations[k] = Math.max(Math.sqrt(least), brainsDeviation(removed, left, skipped));
    }

    Matrix cleaned = oblique.times(covariance).timesTranspose(oblique);
    Eigen strongest = Eigen.largest(cleaned, Math.min(MOST_COMPONENTS, size - 1));
    double rest =
        Math.max(0, cleaned.trace() - Arrays.stream(strongest.values()).sum())
            / (size - strongest.values().length);
    return new BrainBackground(
        strongest.scaledVectors(value -> Math.sqrt(Math.max(0, value - rest))),
        rest + least,
        patterns.scaleColumns(k -> deviations[k]),
        filters.scaleColumns(k -> 1 / deviations[k]));
  }

  /**
   * The brain's part of a signal that is removed. A gaze holds still or glides between its jumps,
   * so there the quick changes are the brain's. They are taken to be the same share of the whole as
   * in the signal that is left at the same place, and to be no larger than there.
   */
  private static double brainsDeviation(Matrix removed, Matrix left, BitSet moving) {
    double share =
        Traces.deviation(Traces.quick(removed).data(), moving)
            / Traces.deviation(Traces.quick(left).data(), moving);
    return Math.min(
        Traces.deviation(removed.data(), moving),
        (share < 1 ? share : 1) * Traces.deviation(left.data(), moving));
  }
}
