package crosstalk.connectivity.alltoall;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.statistics.Seeds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds the strongest pairs of S = K D Kᵀ without forming it, which would cost the cube of the
 * voxels.
 *
 * <p>S is smooth, so a few dozen directions hold nearly all of it. They are found by applying S to
 * random vectors, and further random vectors measure what each row of the sketch lacks (Halko,
 * Martinsson and Tropp, "Finding structure with randomness"). That rules out all but a few rows,
 * which are then computed in full. The sketch only chooses rows: every value given is exact.
 */
final class SmoothedSearch {
  private static final int FIRST_RANK = 64;
  private static final int PROBES = 16;

  /**
   * Sixteen probes underestimate a row's error by this factor once in 16,000 times, and a single
   * entry has about a fifth of its row's error.
   */
  private static final double MARGIN = 2.5;

  /** A direction of the sketch takes six products, and an exact row two. */
  private static final int ROWS_PER_DIRECTION = 3;

  /** The most numbers in a basis. The driver holds about ten copies, and sends two to each task. */
  private static final long MOST_NUMBERS = 1 << 24;

  /** Bounds the pairs that each task returns. */
  private static final int MOST_OPEN_PAIRS = 1_000_000;

  private final PairMatrix difference;
  private final SmoothingKernels gaussians;
  private final PairMatrix kernels;
  private final Tiles tiles;
  private final int size;
  private final SplittableRandom random = Seeds.stream(0);

  SmoothedSearch(PairMatrix difference, SmoothingKernels gaussians, Tiles tiles) {
    this.difference = difference;
    this.gaussians = gaussians;
    this.tiles = tiles;
    kernels = tiles.keep(gaussians);
    size = difference.size();
  }

  VoxelPairs strongest(int count) {
    return exact(rowsThatMatter(count).orElseGet(() -> IntStream.range(0, size).toArray()), count);
  }

  /** Empty if a sketch would cost more than it saves. */
  private Optional<int[]> rowsThatMatter(int count) {
    if (size < 4 * ROWS_PER_DIRECTION * FIRST_RANK) {
      return Optional.empty();
    }
    Matrix start = noise(PROBES + FIRST_RANK);
    Matrix samples = smoothed(start);
    Matrix probes = start.rowRange(0, PROBES);
    Matrix probed = samples.rowRange(0, PROBES);
    Matrix basis = orthonormal(samples.rowRange(PROBES, samples.rows()));
    if (basis.rows() == 0) {
      return Optional.of(new int[0]);
    }
    Matrix images = smoothed(basis);
    for (int tried = FIRST_RANK; ; tried *= 2) {
      Optional<int[]> rows = cover(ceiling(basis, images, probes, probed), count);
      if (!mayDouble(tried, size)
          || rows.orElse(new int[size]).length <= 2 * ROWS_PER_DIRECTION * tried) {
        return rows;
      }
      Matrix more = orthonormal(outside(outside(smoothed(noise(tried)), basis), basis));
      if (more.rows() == 0) {
        return rows;
      }
      basis = stacked(basis, more);
      images = stacked(images, smoothed(more));
    }
  }

  /** Whether a sketch of twice this rank would save time, and fit the default heap. */
  static boolean mayDouble(int rank, int size) {
    return 2 * ROWS_PER_DIRECTION * rank <= size / 2 && 2L * rank * size <= MOST_NUMBERS;
  }

  /** With P the projector on the basis, the sketch is S − (I − P) S (I − P). */
  private SketchBound ceiling(Matrix basis, Matrix images, Matrix probes, Matrix probed) {
    Matrix half = images.timesTranspose(basis).scaleColumns(j -> -0.5).times(basis);
    half.add(1, images);
    Matrix missed = outside(probed.minus(probes.timesTranspose(basis).times(images)), basis);
    float[] errors = new float[size];
    for (int v = 0; v < size; v++) {
      errors[v] = (float) (MARGIN * Math.sqrt(missed.dot(v, missed, v) / PROBES));
    }
    return new SketchBound(
        stacked(half, basis).toFloats(), stacked(basis, half).toFloats(), errors);
  }

  /**
   * Voxels such that every pair that may be among the strongest has an end in them, if the pairs
   * are few.
   */
  private Optional<int[]> cover(SketchBound ceiling, int count) {
    // A peak spans a share of all pairs, so a finer grid has more of them within the error.
    int room = (int) Math.min(MOST_OPEN_PAIRS, Math.max(10_000, 1e-3 * size * size)) + 12 * count;
    VoxelPairs pairs = tiles.strongest(ceiling, room);
    double[] floors = new double[pairs.size()];
    Arrays.setAll(
        floors, i -> ceiling.floor(pairs.first()[i], pairs.second()[i], pairs.values()[i]));
    double reached = floors.length < count ? 0 : StrongestPairs.largest(floors, count);
    int[] open =
        IntStream.range(0, pairs.size()).filter(i -> pairs.values()[i] >= reached).toArray();
    if (open.length == room) {
      return Optional.empty();
    }
    int[] degrees = new int[size];
    for (int i : open) {
      degrees[pairs.first()[i]]++;
      degrees[pairs.second()[i]]++;
    }
    BitSet chosen = new BitSet();
    for (int i : open) {
      int first = pairs.first()[i];
      int second = pairs.second()[i];
      if (!chosen.get(first) && !chosen.get(second)) {
        chosen.set(degrees[first] >= degrees[second] ? first : second);
      }
    }
    return Optional.of(chosen.stream().toArray());
  }

  private VoxelPairs exact(int[] voxels, int count) {
    boolean[] computed = new boolean[size];
    Arrays.stream(voxels).forEach(v -> computed[v] = true);
    StrongestPairs leaders = new StrongestPairs(count);
    for (Span span : Span.cutEvenly(voxels.length, PairMatrix.TILE)) {
      int[] own = Arrays.copyOfRange(voxels, span.from(), span.to());
      FloatMatrix rows =
          tiles.multiply(tiles.multiply(gaussians.asRows(own), difference, false), kernels, false);
      for (int partner = 0; partner < size; partner++) {
        for (int i = 0; i < own.length && (!computed[partner] || own[i] < partner); i++) {
          leaders.offer(own[i], partner, rows.get(i, partner));
        }
      }
    }
    return leaders.pairs();
  }

  /** X S. */
  private Matrix smoothed(Matrix rows) {
    FloatMatrix spread = tiles.multiply(rows.toFloats(), kernels, true);
    return tiles.multiply(tiles.multiply(spread, difference, false), kernels, false).toDoubles();
  }

  private Matrix noise(int rows) {
    return Matrix.of(rows, size, (i, j) -> random.nextGaussian());
  }

  private static Matrix orthonormal(Matrix rows) {
    return Eigen.of(rows.rowGram())
        .above(1e-11)
        .scaledVectors(value -> 1 / Math.sqrt(value))
        .transposeTimes(rows);
  }

  private static Matrix outside(Matrix rows, Matrix basis) {
    return rows.minus(rows.timesTranspose(basis).times(basis));
  }

  private static Matrix stacked(Matrix upper, Matrix lower) {
    Matrix both = Matrix.zeros(upper.rows() + lower.rows(), upper.columns());
    both.setRows(0, upper);
    both.setRows(upper.rows(), lower);
    return both;
  }
}
