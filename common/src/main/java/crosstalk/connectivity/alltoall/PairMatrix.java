package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;

/** A matrix over all voxel pairs that is never held whole: it computes any tile when asked. */
public interface PairMatrix {
  /** The most rows or columns of a tile, which then fits a processor's cache. */
  int TILE = 512;

  int size();

  /** Whether only the tiles on and above the diagonal need computing. */
  default boolean isSymmetric() {
    return true;
  }

  FloatMatrix tile(Span rows, Span columns);
}
