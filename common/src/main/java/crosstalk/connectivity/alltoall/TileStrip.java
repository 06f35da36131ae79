package crosstalk.connectivity.alltoall;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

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
    List<Span> spans = spans(matrix.size());
    return IntStream.range(0, strips.size() * spans.size())
        .filter(
            at ->
                !upperOnly
                    || spans.get(at % spans.size()).from() <= strips.get(at / spans.size()).from())
        .mapToObj(
            at -> {
              Span rows = spans.get(at % spans.size());
              Span columns = strips.get(at / spans.size());
              boolean turned = matrix.isSymmetric() ? rows.from() > columns.from() : transposed;
              return new Block(
                  rows,
                  columns,
                  turned ? matrix.tile(columns, rows) : matrix.tile(rows, columns),
                  turned);
            })
        .iterator();
  }

  /** Cuts a matrix with a column per voxel at the tiles' edges. */
  public static List<FloatMatrix> cut(FloatMatrix left) {
    return spans(left.columns()).stream()
        .map(span -> left.columnRange(span.from(), span.to()))
        .toList();
  }

  /** The product of a matrix, as {@link #cut} gives it, with a whole strip. */
  public static FloatMatrix multiply(List<FloatMatrix> left, Span columns, Iterator<Block> strip) {
    FloatMatrix product = FloatMatrix.zeros(left.get(0).rows(), columns.length());
    float[] sum = product.data();
    float[] part = new float[sum.length];
    for (FloatMatrix factor : left) {
      Block block = strip.next();
      factor.times(block.values, block.turned, part);
      for (int at = 0; at < sum.length; at++) {
        sum[at] += part[at];
      }
    }
    return product;
  }

  /** Joins the strips' products. */
  public static FloatMatrix join(List<FloatMatrix> products, int size) {
    FloatMatrix whole = FloatMatrix.zeros(products.get(0).rows(), size);
    IntStream.range(0, products.size())
        .forEach(i -> whole.setColumns(i * products.get(0).columns(), products.get(i)));
    return whole;
  }

  /** Offers the entries above the diagonal. */
  public static void scan(Block block, StrongestPairs leaders) {
    int rows = block.rows.length();
    for (int j = 0; j < block.columns.length(); j++) {
      int column = block.columns.from() + j;
      leaders.offer(
          block.values.data(),
          j * rows,
          block.rows.from(),
          Math.min(rows, column - block.rows.from()),
          column);
    }
  }
}
