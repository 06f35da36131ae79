package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Computes all tiles in this task, and keeps them if they are few. */
public final class LocalTiles implements Tiles {
  /** A difference and its kernels then take 400 MB. */
  public static final int MOST_KEPT = 8192;

  private record Kept(PairMatrix matrix, Map<List<Span>, FloatMatrix> tiles) implements PairMatrix {

    @Override
    public int size() {
      return matrix.size();
    }

    @Override
    public boolean isSymmetric() {
      return matrix.isSymmetric();
    }

    @Override
    public FloatMatrix tile(Span rows, Span columns) {
      return tiles.computeIfAbsent(List.of(rows, columns), place -> matrix.tile(rows, columns));
    }
  }

  @Override
  public PairMatrix keep(PairMatrix matrix) {
    return matrix.size() <= MOST_KEPT ? new Kept(matrix, new HashMap<>()) : matrix;
  }

  @Override
  public FloatMatrix multiply(FloatMatrix left, PairMatrix matrix, boolean transposed) {
    List<Span> strips = TileStrip.spans(matrix.size());
    Iterator<TileStrip.Block> tiles = TileStrip.of(matrix, strips, transposed, false);
    return FloatMatrix.sideBySide(TileStrip.multiply(left, strips, tiles));
  }

  @Override
  public VoxelPairs strongest(PairMatrix matrix, int count) {
    return TileStrip.strongest(
        TileStrip.of(matrix, TileStrip.spans(matrix.size()), false, true), count);
  }
}
