package crosstalk.inverse;

import com.google.errorprone.annotations.Immutable;
import java.util.function.Supplier;

/** How a minimum-norm method chooses its source covariance. */
@Immutable
interface SourcePrior {
  /** The depth-weighted prior, which is the same at every λ. */
  SourcePrior DEPTH_WEIGHTED =
      (gain, orientations, depths, regularisation) ->
          SourceBlocks.diagonal(depths.get(), orientations);

  /**
   * Gives each source's block, at any common scale.
   *
   * @param orientations the variance of each of a source's components, the normal last
   * @param depths each source's depth weight
   */
  SourceBlocks covariance(
      WhitenedGain gain, double[] orientations, Supplier<double[]> depths, double regularisation);
}
