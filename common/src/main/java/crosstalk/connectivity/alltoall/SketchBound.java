package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import java.util.Arrays;

/**
 * An upper bound on each magnitude of the smoothed difference: that of a sketch, leftᵀ right, plus
 * the smaller of the two voxels' errors.
 */
record SketchBound(FloatMatrix left, FloatMatrix right, float[] errors) implements PairMatrix {
  @Override
  public int size() {
    return errors.length;
  }

  @Override
  public FloatMatrix tile(Span rows, Span columns) {
    float[] tile = new float[rows.length() * columns.length()];
    left.columnRange(rows.from(), rows.to())
        .transposeTimes(right.columnRange(columns.from(), columns.to()), tile);
    float[] own = Arrays.copyOfRange(errors, rows.from(), rows.to());
    float[] column = new float[own.length]; // loops over arrays at one offset are vectorised
    for (int j = 0; j < columns.length(); j++) {
      float error = errors[columns.from() + j];
      System.arraycopy(tile, j * own.length, column, 0, own.length);
      for (int i = 0; i < own.length; i++) {
        column[i] = Math.abs(column[i]) + Math.min(own[i], error);
      }
      System.arraycopy(column, 0, tile, j * own.length, own.length);
    }
    return new FloatMatrix(rows.length(), columns.length(), tile);
  }

  /** The lower bound on a pair's magnitude, given its upper bound. */
  double floor(int first, int second, float ceiling) {
    return ceiling - 2.0 * Math.min(errors[first], errors[second]);
  }
}
