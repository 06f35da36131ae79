package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import java.util.List;

/**
 * Some seconds of a {@link FilteredCopy}, without a break.
 *
 * @param samples a row for each channel
 */
record FilteredBlock(Matrix samples, List<Window> windows) {

  FilteredBlock mixed(Matrix mixing) {
    return new FilteredBlock(mixing.times(samples), windows);
  }

  /** The weighted sum of the channels. */
  double[] trace(double[] weights) {
    return new Matrix(1, weights.length, weights).times(samples).data();
  }

  /** Whether a column lies outside the recording's own BAD annotations. */
  boolean isUnmarked(int column) {
    return windows.stream()
        .noneMatch(w -> w.marked() && column >= w.columns().from() && column < w.columns().to());
  }
}
