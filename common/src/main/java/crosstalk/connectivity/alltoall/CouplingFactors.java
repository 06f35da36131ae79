package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;

/**
 * The correlation or coherency of all voxel pairs in one condition, as factors.
 *
 * @param signals unit columns, whose inner products are the real parts
 * @param lagged columns whose inner products with those are the imaginary parts; no rows for
 *     correlation
 */
record CouplingFactors(FloatMatrix signals, FloatMatrix lagged) {
  /** The magnitudes of a tile, or for correlation the signed values. */
  float[] tile(Span rows, Span columns) {
    float[] tile = new float[rows.length() * columns.length()];
    FloatMatrix left = signals.columnRange(rows.from(), rows.to());
    left.transposeTimes(signals.columnRange(columns.from(), columns.to()), tile);
    if (lagged.rows() > 0) {
      float[] imaginary = new float[tile.length];
      left.transposeTimes(lagged.columnRange(columns.from(), columns.to()), imaginary);
      for (int at = 0; at < tile.length; at++) {
        tile[at] = (float) Math.sqrt(tile[at] * tile[at] + imaginary[at] * imaginary[at]);
      }
    }
    return tile;
  }
}
