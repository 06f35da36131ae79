package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Computes all tiles in this task, and keeps them if they are few. */
public final class LocalTiles implements Tiles {
  /** A difference and its kernels then take 400 MB. */
  public static final int MOST_KEPT = 8192;

  private static final class Kept implements PairMatrix {
    private final PairMatrix matrix;
    private final Map<List<Span>, FloatMatrix> tiles = new HashMap<>();

    Kept(PairMatrix matrix) {
      this.matrix = matrix;
    }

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
    return matrix.size() <= MOST_KEPT ? new Kept(matrix) : matrix;
  }

  @Override
  public FloatMatrix multiply(FloatMatrix left, PairMatrix matrix, boolean transposed) {
    List<FloatMatrix> parts = TileStrip.cut(left);
    return TileStrip.join(
        TileStrip.spans(matrix.size()).stream()
            .map(
                columns ->
                    TileStrip.multiply(
                        parts, columns, TileStrip.of(matrix, List.of(columns), transposed, false)))
            .toList(),
        matrix.size());
  }

  @Override
  public VoxelPairs strongest(PairMatrix matrix, int count) {
    StrongestPairs leaders = new StrongestPairs(count);
    TileStrip.of(matrix, TileStrip.spans(matrix.size()), false, true)
        .forEachRemaining(block -> TileStrip.scan(block, leaders));
    return leaders.pairs();
  }
}
