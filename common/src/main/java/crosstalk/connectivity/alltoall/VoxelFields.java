package crosstalk.connectivity.alltoall;

import crosstalk.forward.Forward;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.function.DoubleUnaryOperator;

/**
 * Each voxel's lead field in its strongest directions, on one scale for all sensor types.
 *
 * @param fields a row per channel, and for each voxel a column per direction
 */
public record VoxelFields(Lattice lattice, FloatMatrix fields, int directions) {
  /** A direction with under this share of the strongest one's power is silent, and set to zero. */
  private static final double SILENT = 1e-8;

  /**
   * Reduces a forward solution.
   *
   * @param mixing scales and projects the channels in the given rows
   * @param most two for MEG, which hardly sees the radial direction, and three with EEG
   */
  public static VoxelFields of(
      Lattice lattice, Forward forward, int[] rows, Matrix mixing, int most) {
    int given = forward.layout().columnsPerSource();
    int directions = Math.min(most, given);
    FloatMatrix fields = FloatMatrix.zeros(mixing.rows(), directions * lattice.size());
    for (Span span : Span.cut(lattice.size(), 512)) {
      Matrix gain = mixing.times(forward.gain(rows, span));
      for (int v = 0; v < span.length(); v++) {
        Matrix own = gain.columnRange(given * v, given * (v + 1));
        Eigen axes = Eigen.largest(own.columnGram(), directions);
        // Filters are blind to a field's size, and near one it is safe in single precision.
        double largest = axes.values()[0];
        DoubleUnaryOperator scale = power -> power > SILENT * largest ? 1 / Math.sqrt(largest) : 0;
        Matrix kept = own.times(axes.scaledVectors(scale));
        fields.setColumns(directions * (span.from() + v), kept.toFloats());
      }
    }
    return new VoxelFields(lattice, fields, directions);
  }
}
