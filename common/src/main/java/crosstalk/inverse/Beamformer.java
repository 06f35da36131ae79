package crosstalk.inverse;

import crosstalk.forward.Forward;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import java.util.List;

/**
 * Scalar beamformers on whitened data, whose noise covariance is the identity. LCMV has unit gain
 * along the orientation of most output power (Van Veen and others). SAM takes the orientation of
 * the highest pseudo-Z, and has unit noise gain (Robinson and Vrba).
 */
public final class Beamformer {
  /**
   * An orientation with under this share of the strongest one's power is silent, as the radial one
   * is to MEG in a sphere.
   */
  private static final double SILENT = 1e-6;

  private Beamformer() {}

  /**
   * Makes the filters.
   *
   * @param data the whitened data's covariance, which is inverted in its own subspace
   * @param loading the share of its mean eigenvalue, over all channels, that is added to each
   */
  public static SourceFilters make(
      Forward forward,
      ChannelChoice choice,
      Whitener whitener,
      InverseSettings settings,
      Matrix data,
      double loading) {
    Eigen eigen = Eigen.of(data);
    double added = loading * data.trace() / choice.rows().length;
    Matrix inverse = eigen.first(NoiseRank.of(eigen.values())).apply(value -> 1 / (value + added));
    WhitenedGain gain = new WhitenedGain(forward, choice, whitener, settings.loose() == 0);
    int size = gain.components();
    return SourceFilters.choose(
        gain,
        (span, columns) -> {
          Matrix weighted = inverse.times(columns);
          return (own, source) ->
              filter(
                  own,
                  weighted.columnRange(source * size, (source + 1) * size),
                  settings.method() == InverseMethod.SAM);
        });
  }

  /** Takes L and C⁻¹ L. */
  private static List<Matrix> filter(Matrix gain, Matrix weighted, boolean sam) {
    Matrix seen = Eigen.of(gain.columnGram()).above(SILENT).vectors();
    if (seen.columns() == 0) {
      return List.of(
          Matrix.identity(gain.columns()).columnRange(0, 1), Matrix.zeros(gain.rows(), 1));
    }
    Matrix lead = gain.times(seen);
    Matrix through = weighted.times(seen);
    Matrix inversePower = lead.transposeTimes(through);
    Matrix direction;
    if (sam) {
      Matrix root = SmallEigen.power(through.columnGram(), -0.5, 1e-14);
      direction = root.times(Eigen.largest(root.times(inversePower).times(root), 1).vectors());
    } else {
      direction = Eigen.largest(inversePower.scaleColumns(j -> -1), 1).vectors();
    }
    double length = Math.sqrt(direction.dot(0, direction, 0));
    Matrix unit = direction.scaleColumns(j -> 1 / length);
    Matrix filter = through.times(unit);
    double norm = sam ? Math.sqrt(filter.dot(0, filter, 0)) : filter.dot(0, lead.times(unit), 0);
    return List.of(seen.times(unit), filter.scaleColumns(j -> 1 / norm));
  }
}
