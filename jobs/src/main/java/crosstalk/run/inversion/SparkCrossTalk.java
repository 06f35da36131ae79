package crosstalk.run.inversion;

import crosstalk.anatomy.Grid;
import crosstalk.linalg.Span;
import crosstalk.parcellation.GroupCrossTalk;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelMap;
import crosstalk.parcellation.SplitVotes;
import crosstalk.parcellation.VertexSurvey;
import crosstalk.resolution.CrossTalkTotals;
import crosstalk.resolution.MembershipGradient;
import crosstalk.run.engine.Engine;
import crosstalk.run.engine.Shipped;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.linalg.DenseMatrix;
import org.apache.spark.mllib.linalg.Matrix;
import org.apache.spark.mllib.linalg.distributed.BlockMatrix;
import scala.Tuple2;

/**
 * Group cross-talk on Spark. A task owns some rows and a run of subjects, reads those subjects from
 * the store one by one, and adds them up in place. Runs are then added in their order, so results
 * do not depend on the master, the cores or a retry.
 */
public final class SparkCrossTalk implements GroupCrossTalk {
  private final Engine engine;
  private final StoredSubjects subjects;
  private final int gridSize;
  private final Tiling tiling;

  /**
   * How the work is cut.
   *
   * @param blockRows the rows of a block, which is what Spark shuffles
   * @param vertexBlocks how many blocks of vertices a task sums at once, to repay reading its
   *     subjects
   * @param vertexRun the most subjects in such a task; long, as each further run shuffles the whole
   *     matrix
   * @param parcelRun the most subjects in a task on parcels; short, as there are few blocks to
   *     share out
   */
  public record Tiling(int blockRows, int vertexBlocks, int vertexRun, int parcelRun) {
    public static final Tiling USUAL = new Tiling(128, 8, 256, 12);
  }

  public SparkCrossTalk(Engine engine, StoredSubjects subjects, Grid grid, Tiling tiling) {
    this.engine = engine;
    this.subjects = subjects.cached();
    this.gridSize = grid.size();
    this.tiling = tiling;
  }

  @Override
  public List<ParcelMap> rvCtfs(List<Parcel> parcels) {
    if (parcels.isEmpty()) {
      return List.of();
    }
    List<Span> blocks = Span.cutEvenly(parcels.size(), tiling.blockRows);
    List<CrossTalkTile> tiles =
        tiles(blocks, parcels.stream().map(Parcel::vertices).toList(), tiling.parcelRun);
    List<CrossTalkTotals> totals =
        engine.collect(
            "Parcels' cross-talk",
            tiles.size(),
            sum(tiles, parcels.size(), blocks.get(0).length()).values());
    List<ParcelMap> maps = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      maps.addAll(ParcelMap.of(blocks.get(i).of(parcels), totals.get(i)));
    }
    return maps;
  }

  @Override
  public SplitVotes splitVotes(List<Parcel> parcels, double variance) {
    List<VotesTask> tasks =
        subjects.runs(tiling.parcelRun).stream()
            .map(run -> new VotesTask(parcels, variance, run))
            .toList();
    return engine.map("Counting components", tasks, VotesTask::count).stream()
        .reduce(SplitVotes::plus)
        .orElseThrow();
  }

  @Override
  public MembershipGradient.Answer membershipSlopes(MembershipGradient question) {
    List<SlopesTask> tasks =
        subjects.runs(tiling.parcelRun).stream().map(run -> new SlopesTask(question, run)).toList();
    return engine.map("Parcels' boundaries", tasks, SlopesTask::answer).stream()
        .reduce(MembershipGradient.Answer::add)
        .orElseThrow();
  }

  @Override
  public VertexSurvey surveyVertices(double halfMaximum) {
    BlockMatrix ctfs = vertexCtfs();
    int size = gridSize;
    int blockRows = ctfs.rowsPerBlock();
    JavaRDD<VertexSurvey> parts =
        ctfs.blocks()
            .toJavaRDD()
            .mapPartitions(
                blocks -> List.of(survey(blocks, size, blockRows, halfMaximum)).iterator());
    VertexSurvey survey = VertexSurvey.empty(size);
    engine.collect("Vertices' cross-talk", vertexTiles().size(), parts).forEach(survey::join);
    return survey;
  }

  /**
   * Row v is the group CTF of grid vertex v. Blocks are computed as they are read, and never kept.
   */
  BlockMatrix vertexCtfs() {
    JavaPairRDD<Tuple2<Object, Object>, Matrix> blocks =
        sum(vertexTiles(), gridSize, tiling.blockRows)
            .mapToPair(
                block -> {
                  CrossTalkTotals totals = block._2();
                  return new Tuple2<>(
                      new Tuple2<>(block._1(), 0),
                      new DenseMatrix(
                          totals.rows(), totals.byVertex().length, totals.means().data(), true));
                });
    return new BlockMatrix(blocks.rdd(), tiling.blockRows, gridSize, gridSize, gridSize);
  }

  /** Counts, for one run of subjects, the pieces into which each parcel should be split. */
  public record VotesTask(List<Parcel> parcels, double variance, StoredSubjects subjects) {
    SplitVotes count() {
      List<SplitVotes> votes = new ArrayList<>();
      subjects.forEach(subject -> votes.add(SplitVotes.of(subject, parcels, variance)));
      return votes.stream().reduce(SplitVotes::plus).orElseThrow();
    }
  }

  /** Sums, for one run of subjects, the slopes by which the parcels' boundaries move. */
  public record SlopesTask(MembershipGradient question, StoredSubjects subjects) {
    MembershipGradient.Answer answer() {
      MembershipGradient.Answer sum = question.none();
      subjects.forEach(subject -> sum.add(question.answer(subject)));
      return sum;
    }
  }

  /** A block's values lie row by row. */
  private static VertexSurvey survey(
      Iterator<Tuple2<Tuple2<Object, Object>, Matrix>> blocks,
      int size,
      int blockRows,
      double halfMaximum) {
    VertexSurvey survey = VertexSurvey.empty(size);
    float[] ctf = new float[size];
    while (blocks.hasNext()) {
      Tuple2<Tuple2<Object, Object>, Matrix> block = blocks.next();
      double[] values = ((DenseMatrix) block._2()).values();
      for (int row = 0; row < block._2().numRows(); row++) {
        for (int vertex = 0; vertex < size; vertex++) {
          ctf[vertex] = (float) values[row * size + vertex];
        }
        survey.enter((Integer) block._1()._1() * blockRows + row, ctf, halfMaximum);
      }
    }
    return survey;
  }

  private List<CrossTalkTile> vertexTiles() {
    return tiles(
        Span.cut(gridSize, tiling.blockRows * tiling.vertexBlocks), List.of(), tiling.vertexRun);
  }

  private List<CrossTalkTile> tiles(List<Span> rows, List<int[]> parcels, int longestRun) {
    List<StoredSubjects> runs = subjects.runs(longestRun);
    List<CrossTalkTile> tiles = new ArrayList<>();
    for (Span span : rows) {
      List<int[]> own = parcels.isEmpty() ? parcels : span.of(parcels);
      for (int run = 0; run < runs.size(); run++) {
        tiles.add(new CrossTalkTile(span, own, run, runs.get(run), gridSize));
      }
    }
    return tiles;
  }

  /** Each block's totals over all subjects, under the block's number, and in that order. */
  private JavaPairRDD<Integer, CrossTalkTotals> sum(
      List<CrossTalkTile> tiles, int rows, int blockRows) {
    int runs = tiles.get(tiles.size() - 1).run() + 1;
    JavaPairRDD<Integer, CrossTalkTotals> parts =
        engine
            .distribute(tiles, tile -> new Tuple2<>(tile, tile.sum()))
            .flatMapToPair(summed -> blocks(summed._1(), summed._2(), blockRows, runs));
    if (runs == 1) {
      return parts;
    }
    return parts
        .mapValues(Shipped::new)
        .repartitionAndSortWithinPartitions(new ByBlock(Span.cut(rows, blockRows).size(), runs))
        .mapValues(Shipped::value)
        .mapPartitionsToPair(
            inOrder -> {
              Tuple2<Integer, CrossTalkTotals> first = inOrder.next();
              inOrder.forEachRemaining(next -> first._2().add(next._2()));
              return List.of(new Tuple2<>(first._1() / runs, first._2())).iterator();
            });
  }

  /** Cuts a tile's totals into blocks, under the keys of {@link ByBlock}. */
  private static Iterator<Tuple2<Integer, CrossTalkTotals>> blocks(
      CrossTalkTile tile, CrossTalkTotals totals, int blockRows, int runs) {
    List<Tuple2<Integer, CrossTalkTotals>> blocks = new ArrayList<>();
    for (Span block : Span.cut(tile.rows().length(), blockRows)) {
      int number = (tile.rows().from() + block.from()) / blockRows;
      blocks.add(new Tuple2<>(number * runs + tile.run(), totals.slice(block)));
    }
    return blocks.iterator();
  }

  /** Keys count the runs of the first block, then those of the second. */
  private static final class ByBlock extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final int blocks;
    private final int runs;

    ByBlock(int blocks, int runs) {
      this.blocks = blocks;
      this.runs = runs;
    }

    @Override
    public int numPartitions() {
      return blocks;
    }

    @Override
    public int getPartition(Object key) {
      return (Integer) key / runs;
    }
  }
}
