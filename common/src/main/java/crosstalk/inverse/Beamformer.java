package crosstalk.inverse;

import com.google.errorprone.annotations.Immutable;
import crosstalk.forward.Forward;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import crosstalk.sensors.Modality;
import java.util.List;

/**
 * Scalar beamformers on whitened data, whose noise covariance is the identity. LCMV has unit gain
 * along the orientation of most output power (Van Veen and others). SAM takes the orientation of
 * the highest pseudo-Z, and has unit noise gain (Robinson and Vrba).
 *
 * <p>At unit gain, the direction that the sensors see least puts out most power, all of it noise.
 * Outside a sphere MEG's radial direction is faint but not silent, and LCMV would choose it
 * everywhere. So on MEG alone it chooses among the other two, as MNE-Python does with {@code
 * reduce_rank}.
 */
public final class Beamformer {
  /**
   * An orientation with under this share of the strongest one's power is silent, as the radial one
   * is to MEG in a sphere.
   */
  private static final double SILENT = 1e-6;

  private Beamformer() {}

  /** How a beamformer chooses a source's orientation and scales its filter. */
  @Immutable
  interface Steering {
    /** Takes a source's L and C⁻¹ L, and gives its unit orientation and its filter. */
    List<Matrix> of(Matrix lead, Matrix through);
  }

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
    boolean tangential =
        settings.method() == InverseMethod.LCMV
            && Whitener.Rank.usedBy(whitener.ranks(), Modality.EEG) == 0;
    return SourceFilters.choose(
        gain,
        (span, columns) -> {
          Matrix weighted = inverse.times(columns);
          return (own, source) ->
              filter(
                  own,
                  weighted.columnRange(source * size, (source + 1) * size),
                  tangential ? 2 : 3,
                  settings.method().steering());
        });
  }

  /**
   * Takes L and C⁻¹ L, and chooses the orientation among the given number of directions with the
   * largest gain.
   */
  private static List<Matrix> filter(
      Matrix gain, Matrix weighted, int directions, Steering steering) {
    Matrix audible = Eigen.of(gain.columnGram()).above(SILENT).vectors();
    Matrix seen = audible.columnRange(0, Math.min(directions, audible.columns()));
    if (seen.columns() == 0) {
      return List.of(
          Matrix.identity(gain.columns()).columnRange(0, 1), Matrix.zeros(gain.rows(), 1));
    }
    List<Matrix> steered = steering.of(gain.times(seen), weighted.times(seen));
    return List.of(seen.times(steered.get(0)), steered.get(1));
  }

  static List<Matrix> unitGain(Matrix lead, Matrix through) {
    Matrix unit =
        unit(Eigen.largest(lead.transposeTimes(through).scaleColumns(j -> -1), 1).vectors());
    Matrix filter = through.times(unit);
    double gain = filter.dot(0, lead.times(unit), 0);
    return List.of(unit, filter.scaleColumns(j -> 1 / gain));
  }

  static List<Matrix> unitNoiseGain(Matrix lead, Matrix through) {
    Matrix root = SmallEigen.power(through.columnGram(), -0.5, 1e-14);
    Matrix pseudoZ = root.times(lead.transposeTimes(through)).times(root);
    Matrix unit = unit(root.times(Eigen.largest(pseudoZ, 1).vectors()));
    return List.of(unit, unit(through.times(unit)));
  }

  private static Matrix unit(Matrix column) {
    double length = Math.sqrt(column.dot(0, column, 0));
    return column.scaleColumns(j -> 1 / length);
  }
}
