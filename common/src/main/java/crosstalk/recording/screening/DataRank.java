package crosstalk.recording.screening;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The dimensions that a recording's data have: fewer than its channels after interpolation, ICA or
 * MaxFilter.
 *
 * @param empty the patterns that the data lack, as orthonormal columns in the sensors' own units
 */
public record DataRank(int rank, Matrix empty) {
  /** Why a result that was stored before is computed again. */
  public static final String SINCE = "the average reference hides no missing component";

  /** A drop by this factor from one eigenvalue to the next is the edge of the data. */
  private static final double CLIFF = 1e4;

  /** This drop is enough, where what follows is the converter's rounding. */
  private static final double DROP_TO_ROUNDING = 10;

  /** Below this share of the largest lies the rounding of single precision. */
  private static final double NOTHING = 1e-11;

  /** A cliff after fewer eigenvalues than this may only set interference apart from the rest. */
  private static final int MOST_INTERFERERS = 16;

  /** An average reference may have left out this share of the electrodes as bad. */
  private static final double MOST_BAD = 0.25;

  /** The share of a reference's direction that rounding leaves in the samples is far below this. */
  private static final double EMPTY = 1e-3;

  /**
   * Measures the rank.
   *
   * @param samples a row for each channel, after the projectors
   * @param scales bring the channels' types to one size
   * @param steps each channel's digital step, or 0
   * @param independent how many of the samples are; too few show no rank
   */
  static Optional<DataRank> of(
      Matrix samples, double[] scales, double[] steps, double independent) {
    Matrix products =
        samples.transpose().centredColumns().scaleColumns(i -> scales[i]).columnGram();
    return ofProducts(products, samples.columns(), scales, steps, independent);
  }

  /** The same, from the sums of the products of so many scaled samples. */
  public static Optional<DataRank> ofProducts(
      Matrix products, long samples, double[] scales, double[] steps, double independent) {
    int size = products.rows();
    Eigen eigen = Eigen.of(products);
    double step = IntStream.range(0, size).mapToDouble(i -> scales[i] * steps[i]).max().orElse(0);
    int rank = edge(eigen.values(), samples * step * step / 12);
    if (3 * rank > independent) {
      return Optional.empty();
    }
    Matrix empty = eigen.vectors().columnRange(rank, size).scaleRows(i -> scales[i]);
    return Optional.of(new DataRank(rank, Svd.of(empty).u()));
  }

  /** Whether so few are left that they are more likely a simulation's sources than a subspace. */
  public boolean isScant() {
    return rank < least(empty.rows());
  }

  /**
   * Whether what electrodes lack includes a reference: one of themselves, a pair, or their mean.
   */
  public boolean holdsItsReference() {
    int size = empty.rows();
    Matrix inner = Matrix.identity(size).minus(empty.rowGram());
    Matrix pairs =
        Matrix.of(size, size, (i, j) -> inner.get(i, i) + inner.get(j, j) + 2 * inner.get(i, j));
    return Arrays.stream(inner.data()).sum() < MOST_BAD * size
        || Arrays.stream(pairs.data()).anyMatch(share -> share < EMPTY);
  }

  private static int edge(double[] values, double rounding) {
    for (int rank = 1; rank < values.length; rank++) {
      double drop = values[rank - 1] / Math.max(values[rank], Double.MIN_NORMAL);
      boolean late = rank >= least(values.length);
      if ((drop > CLIFF && (late || values[rank] < NOTHING * values[0]))
          || (late && drop > DROP_TO_ROUNDING && values[rank] < 3 * rounding)) {
        return rank;
      }
    }
    return values.length;
  }

  private static int least(int channels) {
    return Math.min(MOST_INTERFERERS, channels / 2);
  }
}
