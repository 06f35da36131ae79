package crosstalk.connectivity;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.Collections;
import java.util.List;

/**
 * One band and extraction, epoch by epoch. Matrices have a row per parcel and a column per epoch,
 * and no columns where there is no value for one epoch.
 *
 * @param strengths for each measure, a parcel's mean with all others
 * @param treeDegrees for each measure, in the epoch's minimum spanning tree
 * @param series if they are kept, each epoch's band-passed signals, with a column per parcel
 * @param step the series have one in so many of the recording's samples
 */
public record EpochValues(
    Matrix relativePower,
    List<Matrix> strengths,
    List<Matrix> treeDegrees,
    List<FloatMatrix> series,
    int step) {
  /** As the extractions after the measure have it, which give a parcel no signal. */
  EpochValues powerOnly(int measures) {
    List<Matrix> none = Collections.nCopies(measures, Matrix.zeros(relativePower.rows(), 0));
    return new EpochValues(relativePower, none, none, List.of(), step);
  }
}
