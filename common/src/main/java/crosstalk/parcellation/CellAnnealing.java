package crosstalk.parcellation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Passes cells between touching parcels by simulated annealing, to raise the indices that {@link
 * CellLeakage} predicts. Parcels stay connected.
 */
final class CellAnnealing {
  /** How often each cell is offered to a neighbour. */
  private static final int SWEEPS = 60;

  /** The first temperature, times a parcel's cells: a cell matters less to a larger parcel. */
  private static final double HEAT = 0.2;

  private static final double COOLING = 3;

  /** The penalty for an outline twice as long as a disc's. */
  private static final double TENSION = 0.25;

  /**
   * The usual sum of squares of a column of RRmat: a little under 1, which is its value at a single
   * vertex.
   */
  private static final double COLUMN_POWER = 0.95;

  /** Bounds on a parcel's size, over the mean. */
  private static final double SMALLEST = 0.5;

  private static final double LARGEST = 3;

  /** The edges that leave a disc of n vertices, over √n, on a mesh of triangles. */
  private static final double ROUND = 7;

  private final Cells cells;
  private final CellLeakage leakage;
  private final int[] owners;
  private final Piece[] pieces;
  private final double meanSize;
  private final double leastSize;
  private float[] totals;
  private float[] trial;
  private final float[] scales;

  /**
   * A parcel with its predicted cross-talk.
   *
   * @param sums for every cell the power there of this parcel and its twin; then their amplitudes
   * @param own its amplitude in each member
   * @param cost the penalty for its outline and its size
   */
  private record Piece(int[] members, int size, float[] sums, float[] own, double cost) {}

  /** The start gives each cell's parcel. */
  CellAnnealing(Cells cells, CellLeakage leakage, int[] start, int leastVertices) {
    this.cells = cells;
    this.leakage = leakage;
    owners = start.clone();
    int parcels = Arrays.stream(start).max().orElseThrow() + 1;
    meanSize = (double) IntStream.range(0, cells.count()).map(cells::size).sum() / parcels;
    leastSize = Math.max(SMALLEST * meanSize, 1.5 * leastVertices);
    pieces = MeshRegions.of(start, parcels).stream().map(this::piece).toArray(Piece[]::new);
    totals = new float[2 * cells.count()];
    trial = new float[2 * cells.count()];
    scales = new float[cells.count()];
  }

  /** Each cell's parcel at the end. */
  int[] run(SplittableRandom random) {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double temperature =
          HEAT * pieces.length / cells.count() * StrictMath.exp(-COOLING * sweep / SWEEPS);
      Arrays.fill(totals, 0); // afresh, so that rounding errors do not pile up
      for (Piece piece : pieces) {
        add(totals, 1, piece.sums);
      }
      double value = value(totals);
      for (int cell = 0; cell < owners.length; cell++) {
        int[] around = cells.neighbours()[cell];
        int to = owners[around[random.nextInt(around.length)]];
        if (to != owners[cell] && canLeave(cell)) {
          value = offer(cell, to, value, temperature * StrictMath.log(random.nextDouble()));
        }
      }
    }
    return owners;
  }

  /**
   * Moves the cell if that gains more than the threshold, and gives the objective's value
   * afterwards.
   */
  private double offer(int cell, int to, double value, double threshold) {
    int from = owners[cell];
    Piece giver = pieces[from];
    Piece taker = pieces[to];
    int[] fewer = others(cell);
    int[] more = Arrays.copyOf(taker.members, taker.members.length + 1);
    more[taker.members.length] = cell;

    owners[cell] = to;
    pieces[from] = piece(fewer);
    pieces[to] = piece(more);
    System.arraycopy(totals, 0, trial, 0, totals.length);
    add(trial, 1, pieces[from].sums);
    add(trial, 1, pieces[to].sums);
    add(trial, -1, giver.sums);
    add(trial, -1, taker.sums);
    double reached = value(trial);
    if (reached - value > threshold) {
      float[] spare = totals;
      totals = trial;
      trial = spare;
      return reached;
    }
    owners[cell] = from;
    pieces[from] = giver;
    pieces[to] = taker;
    return value;
  }

  /** Sensitivity plus distinguishability, times the number of pieces, less their costs. */
  private double value(float[] sums) {
    int n = owners.length;
    for (int cell = 0; cell < n; cell++) {
      scales[cell] = 1 / (float) Math.sqrt(Math.abs(sums[cell]) + Float.MIN_NORMAL);
    }
    double diagonal = 0;
    double all = 0;
    double costs = 0;
    for (Piece piece : pieces) {
      for (int i = 0; i < piece.members.length; i++) {
        int cell = piece.members[i];
        float weight = scales[cell] * cells.size(cell) / piece.size;
        diagonal += weight * piece.own[i];
        all += weight * sums[n + cell];
      }
      costs += piece.cost;
    }
    int parcels = 2 * pieces.length;
    double mean = all / pieces.length / parcels;
    double spread = Math.max(0.05, COLUMN_POWER - parcels * mean * mean);
    return diagonal + (diagonal - pieces.length * mean) / Math.sqrt(spread) - costs;
  }

  private Piece piece(int[] members) {
    int n = owners.length;
    float[] weights = leakage.inFirstComponent(members);
    float[] near = new float[n];
    float[] across = new float[n];
    int size = 0;
    int outline = 0;
    for (int i = 0; i < members.length; i++) {
      int cell = members[i];
      add(near, weights[i], leakage.near()[cell]);
      add(across, weights[i], leakage.across()[cell]);
      size += cells.size(cell);
      outline += cells.outlines()[cell];
      int[] around = cells.neighbours()[cell];
      for (int k = 0; k < around.length; k++) {
        outline -= owners[around[k]] == owners[cell] ? cells.contacts()[cell][k] : 0;
      }
    }
    float[] own = new float[members.length];
    for (int i = 0; i < own.length; i++) {
      own[i] = (float) Math.sqrt(near[members[i]]);
    }
    float[] sums = new float[2 * n];
    for (int cell = 0; cell < n; cell++) {
      sums[cell] = near[cell] + across[cell];
      sums[n + cell] = (float) Math.sqrt(near[cell]) + (float) Math.sqrt(across[cell]);
    }
    double beyond = Math.max(0, Math.max(leastSize / size, size / (LARGEST * meanSize)) - 1);
    return new Piece(
        members, size, sums, own, TENSION * outline / (ROUND * Math.sqrt(size)) + 4 * beyond);
  }

  /** The members of the cell's parcel but itself. The last takes its place. */
  private int[] others(int cell) {
    int[] members = pieces[owners[cell]].members;
    int[] fewer = Arrays.copyOf(members, members.length - 1);
    for (int i = 0; i < fewer.length; i++) {
      fewer[i] = fewer[i] == cell ? members[fewer.length] : fewer[i];
    }
    return fewer;
  }

  /** Whether the cell's parcel stays in one piece without it. */
  private boolean canLeave(int cell) {
    int[] others = others(cell);
    return others.length > 0 && MeshRegions.isConnected(others, cells.neighbours());
  }

  private static void add(float[] sum, float factor, float[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }
}
