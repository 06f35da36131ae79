package crosstalk.job.alltoall;

import crosstalk.connectivity.alltoall.PairMatrix;
import crosstalk.connectivity.alltoall.StrongestPairs;
import crosstalk.connectivity.alltoall.TileStrip;
import crosstalk.connectivity.alltoall.Tiles;
import crosstalk.connectivity.alltoall.VoxelPairs;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import crosstalk.run.engine.Encoded;
import crosstalk.run.engine.Engine;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.linalg.DenseMatrix;
import org.apache.spark.mllib.linalg.Matrix;
import org.apache.spark.mllib.linalg.distributed.BlockMatrix;
import scala.Tuple2;

/**
 * Tiles across executors, for a grid too large for one task. A task computes its strips of a {@link
 * BlockMatrix} as it reads them, and returns only their strongest pairs or their product with a few
 * rows.
 */
record SparkTiles(Engine engine) implements Tiles {
  /** Enough to repay unpacking the matrix's factors. */
  private static final int STRIPS_A_TASK = 4;

  @Override
  public PairMatrix keep(PairMatrix matrix) {
    return matrix;
  }

  @Override
  public FloatMatrix multiply(FloatMatrix left, PairMatrix matrix, boolean transposed) {
    Encoded<FloatMatrix> encoded = Encoded.of(left);
    int size = matrix.size();
    JavaRDD<FloatMatrix> products =
        tiled(matrix, transposed, false)
            .mapPartitionsWithIndex(
                (task, tiles) ->
                    TileStrip.multiply(encoded.decode(), stripsOf(task, size), tiles).iterator(),
                true);
    return FloatMatrix.sideBySide(engine.collect("Tiles", tasks(size).size(), products));
  }

  @Override
  public VoxelPairs strongest(PairMatrix matrix, int count) {
    JavaRDD<VoxelPairs> tops =
        tiled(matrix, false, true)
            .mapPartitions(tiles -> List.of(TileStrip.strongest(tiles, count)).iterator());
    StrongestPairs leaders = new StrongestPairs(count);
    engine
        .collect("Tiles' strongest pairs", tasks(matrix.size()).size(), tops)
        .forEach(leaders::offer);
    return leaders.pairs();
  }

  private JavaRDD<TileStrip.Block> tiled(PairMatrix matrix, boolean transposed, boolean upperOnly) {
    Encoded<?> factors = Encoded.of((Record) matrix);
    int size = matrix.size();
    int side = TileStrip.spans(size).get(0).length();
    Engine.Task<Integer, Iterator<TileStrip.Block>> strips =
        task ->
            TileStrip.of(
                (PairMatrix) factors.decode(), stripsOf(task, size), transposed, upperOnly);
    List<Integer> tasks = IntStream.range(0, tasks(size).size()).boxed().toList();
    JavaRDD<Tuple2<Tuple2<Object, Object>, Matrix>> blocks =
        engine.distribute(tasks, strips).flatMap(tiles -> tiles).map(tile -> wrapped(tile, side));
    BlockMatrix whole = new BlockMatrix(blocks.rdd(), side, side, size, size);
    return whole.blocks().toJavaRDD().map(block -> unwrapped(block, size));
  }

  private static Tuple2<Tuple2<Object, Object>, Matrix> wrapped(TileStrip.Block tile, int side) {
    double[] values = tile.values().toDoubles().data();
    return new Tuple2<>(
        new Tuple2<>(tile.rows().from() / side, tile.columns().from() / side),
        new DenseMatrix(tile.rows().length(), tile.columns().length(), values, tile.turned()));
  }

  private static TileStrip.Block unwrapped(Tuple2<Tuple2<Object, Object>, Matrix> block, int size) {
    List<Span> spans = TileStrip.spans(size);
    DenseMatrix dense = (DenseMatrix) block._2();
    int rows = dense.isTransposed() ? dense.numCols() : dense.numRows();
    return new TileStrip.Block(
        spans.get((Integer) block._1()._1()),
        spans.get((Integer) block._1()._2()),
        new crosstalk.linalg.Matrix(rows, dense.values().length / rows, dense.values()).toFloats(),
        dense.isTransposed());
  }

  private static List<Span> tasks(int size) {
    return Span.cut(TileStrip.spans(size).size(), STRIPS_A_TASK);
  }

  private static List<Span> stripsOf(int task, int size) {
    return tasks(size).get(task).of(TileStrip.spans(size));
  }
}
