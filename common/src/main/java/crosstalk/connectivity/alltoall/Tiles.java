package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;

/** Where the tiles of a {@link PairMatrix} are computed: in this task, or across executors. */
public interface Tiles {
  /** The same matrix, with its tiles cached if they fit, for repeated use. */
  PairMatrix keep(PairMatrix matrix);

  /** X M, or X Mᵀ. */
  FloatMatrix multiply(FloatMatrix left, PairMatrix matrix, boolean transposed);

  /** The pairs of largest magnitude in a symmetric matrix, in the order of the tiles. */
  VoxelPairs strongest(PairMatrix matrix, int count);
}
