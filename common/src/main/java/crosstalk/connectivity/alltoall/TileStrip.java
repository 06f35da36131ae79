package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/**
 * The tiles of one block of a {@link PairMatrix}'s columns, from the top down: the work of one
 * task. One task and many executors cut and add in the same order, so they agree to the bit.
 */
public final class TileStrip {
  private TileStrip() {}

  /** A tile at a place. If turned, the values are those of the tile across the diagonal. */
  public record Block(Span rows, Span columns, FloatMatrix values, boolean turned) {}

  public static List<Span> spans(int size) {
    return Span.cutEvenly(size, PairMatrix.TILE);
  }

  /** Strip after strip, computing each tile as it is reached. */
  public static Iterator<Block> of(
      PairMatrix matrix, List<Span> strips, boolean transposed, boolean upperOnly) {
    List<Supplier<Block>> tiles = new ArrayList<>();
    for (Span columns : strips) {
      for (Span rows : spans(matrix.size())) {
        boolean below = rows.from() > columns.from();
        if (!(upperOnly && below)) {
          tiles.add(() -> block(matrix, rows, columns, matrix.isSymmetric() ? below : transposed));
        }
      }
    }
    return tiles.stream().map(Supplier::get).iterator();
  }

  private static Block block(PairMatrix matrix, Span rows, Span columns, boolean turned) {
    FloatMatrix values = turned ? matrix.tile(columns, rows) : matrix.tile(rows, columns);
    return new Block(rows, columns, values, turned);
  }

  /** The products of a matrix that has a column per voxel with each of some whole strips. */
  public static List<FloatMatrix> multiply(
      FloatMatrix left, List<Span> strips, Iterator<Block> tiles) {
    List<FloatMatrix> factors =
        spans(left.columns()).stream()
            .map(span -> left.columnRange(span.from(), span.to()))
            .toList();
    List<FloatMatrix> products = new ArrayList<>();
    for (Span columns : strips) {
      float[] sum = new float[left.rows() * columns.length()];
      float[] part = new float[sum.length];
      for (FloatMatrix factor : factors) {
        Block block = tiles.next();
        factor.times(block.values, block.turned, part);
        for (int at = 0; at < sum.length; at++) {
          sum[at] += part[at];
        }
      }
      products.add(new FloatMatrix(left.rows(), columns.length(), sum));
    }
    return products;
  }

  /** The pairs of largest magnitude among the tiles' entries above the diagonal. */
  public static VoxelPairs strongest(Iterator<Block> tiles, int count) {
    StrongestPairs leaders = new StrongestPairs(count);
    while (tiles.hasNext()) {
      Block block = tiles.next();
      int first = block.rows.from();
      int rows = block.rows.length();
      for (int j = 0; j < block.columns.length(); j++) {
        int column = block.columns.from() + j;
        leaders.offer(block.values.data(), j * rows, first, Math.min(rows, column - first), column);
      }
    }
    return leaders.pairs();
  }
}
