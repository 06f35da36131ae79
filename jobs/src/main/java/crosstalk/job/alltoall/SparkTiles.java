package crosstalk.job.alltoall;

import crosstalk.connectivity.alltoall.PairMatrix;
import crosstalk.connectivity.alltoall.StrongestPairs;
import crosstalk.connectivity.alltoall.TileStrip;
import crosstalk.connectivity.alltoall.Tiles;
import crosstalk.connectivity.alltoall.VoxelPairs;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import crosstalk.run.engine.Engine;
import crosstalk.workstore.RecordCodec;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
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
    byte[] packed = RecordCodec.toBytes(left);
    int size = matrix.size();
    JavaRDD<byte[]> products =
        tiled(matrix, transposed, false)
            .blocks()
            .toJavaRDD()
            .mapPartitionsWithIndex(
                (task, blocks) -> {
                  List<FloatMatrix> parts =
                      TileStrip.cut(RecordCodec.read(packed, FloatMatrix.class));
                  Iterator<TileStrip.Block> tiles = unwrapped(blocks, size);
                  return stripsOf(task, size).stream()
                      .map(
                          columns -> RecordCodec.toBytes(TileStrip.multiply(parts, columns, tiles)))
                      .toList()
                      .iterator();
                },
                true);
    return TileStrip.join(
        engine.collect("Tiles", tasks(size).size(), products).stream()
            .map(bytes -> RecordCodec.read(bytes, FloatMatrix.class))
            .toList(),
        size);
  }

  @Override
  public VoxelPairs strongest(PairMatrix matrix, int count) {
    int size = matrix.size();
    JavaRDD<byte[]> tops =
        tiled(matrix, false, true)
            .blocks()
            .toJavaRDD()
            .mapPartitions(
                blocks -> {
                  StrongestPairs own = new StrongestPairs(count);
                  unwrapped(blocks, size).forEachRemaining(block -> TileStrip.scan(block, own));
                  return List.of(RecordCodec.toBytes(own.pairs())).iterator();
                });
    StrongestPairs leaders = new StrongestPairs(count);
    engine
        .collect("Tiles' strongest pairs", tasks(size).size(), tops)
        .forEach(bytes -> leaders.offer(RecordCodec.read(bytes, VoxelPairs.class)));
    return leaders.pairs();
  }

  private BlockMatrix tiled(PairMatrix matrix, boolean transposed, boolean upperOnly) {
    byte[] factors = RecordCodec.toBytes((Record) matrix);
    Class<? extends PairMatrix> type = matrix.getClass();
    int size = matrix.size();
    int side = TileStrip.spans(size).get(0).length();
    JavaRDD<Tuple2<Tuple2<Object, Object>, Matrix>> blocks =
        engine
            .distribute(
                IntStream.range(0, tasks(size).size()).boxed().toList(),
                task -> {
                  PairMatrix own = RecordCodec.read(factors, type);
                  return TileStrip.of(own, stripsOf(task, size), transposed, upperOnly);
                })
            .flatMap(tiles -> tiles)
            .map(
                tile ->
                    new Tuple2<>(
                        new Tuple2<>(tile.rows().from() / side, tile.columns().from() / side),
                        new DenseMatrix(
                            tile.rows().length(),
                            tile.columns().length(),
                            tile.values().toDoubles().data(),
                            tile.turned())));
    return new BlockMatrix(blocks.rdd(), side, side, size, size);
  }

  private static Iterator<TileStrip.Block> unwrapped(
      Iterator<Tuple2<Tuple2<Object, Object>, Matrix>> blocks, int size) {
    List<Span> spans = TileStrip.spans(size);
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(blocks, 0), false)
        .map(
            block -> {
              DenseMatrix dense = (DenseMatrix) block._2();
              int rows = dense.isTransposed() ? dense.numCols() : dense.numRows();
              return new TileStrip.Block(
                  spans.get((Integer) block._1()._1()),
                  spans.get((Integer) block._1()._2()),
                  new crosstalk.linalg.Matrix(rows, dense.values().length / rows, dense.values())
                      .toFloats(),
                  dense.isTransposed());
            })
        .iterator();
  }

  private static List<Span> tasks(int size) {
    return Span.cut(TileStrip.spans(size).size(), STRIPS_A_TASK);
  }

  private static List<Span> stripsOf(int task, int size) {
    return tasks(size).get(task).of(TileStrip.spans(size));
  }
}
