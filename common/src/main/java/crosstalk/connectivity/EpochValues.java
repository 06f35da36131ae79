package crosstalk.connectivity;

import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.List;

/**
 * One band and extraction, epoch by epoch. Matrices have a row per parcel and a column per epoch,
 * and no columns where there is no value for one epoch.
 *
 * @param positions where each parcel's signal is taken, in metres
 * @param strengths for each measure, a parcel's mean with all others
 * @param treeDegrees for each measure, in the epoch's minimum spanning tree
 * @param series if they are kept, each epoch's band-passed signals, with a column per parcel
 * @param step the series have one in so many of the recording's samples
 */
public record EpochValues(
    Points positions,
    Matrix relativePower,
    List<Matrix> strengths,
    List<Matrix> treeDegrees,
    List<FloatMatrix> series,
    int step) {
  /** With the positions in another frame. */
  public EpochValues moved(Transform transform) {
    return new EpochValues(
        positions.map(transform::apply), relativePower, strengths, treeDegrees, series, step);
  }
}
