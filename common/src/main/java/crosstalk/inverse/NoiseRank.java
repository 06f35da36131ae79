package crosstalk.inverse;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells a covariance's real dimensions from those that hold only rounding error. */
public final class NoiseRank {
  /** A drop by this factor from one eigenvalue to the next is the edge of a subspace. */
  private static final double CLIFF = 1e4;

  /** A drop among the first so many eigenvalues may only mark the end of strong interference. */
  private static final int MOST_INTERFERERS = 16;

  private NoiseRank() {}

  /**
   * Takes descending eigenvalues, with sensor types brought to one scale. The first rule is
   * MNE-Python's. The others catch null directions that were stored in single precision: they show
   * as negative values, or as a cliff.
   */
  public static int of(double[] values) {
    double floor =
        Math.max(values.length * Math.ulp(1.0) * values[0], -4 * values[values.length - 1]);
    int rank = 0;
    while (rank < values.length
        && values[rank] > floor
        && (rank < MOST_INTERFERERS || values[rank] * CLIFF > values[rank - 1])) {
      rank++;
    }
    return rank;
  }

  /**
   * The rank of a covariance of several sensor types. A room's field can be most of the
   * magnetometers' variance, and their own noise then lies a cliff below the gradiometers'. So the
   * rank is measured again with each type's first eigenvalue past the interference as its unit, and
   * the higher one counts.
   *
   * @param values its eigenvalues, with each type's mean variance as the unit
   */
  static int of(double[] values, Matrix covariance, List<SensorType> types) {
    int rank = of(values);
    if (rank == values.length || Set.copyOf(types).size() < 2) {
      return rank;
    }
    double[] scale = new double[values.length];
    for (SensorType type : Set.copyOf(types)) {
      int[] own = IntStream.range(0, scale.length).filter(i -> types.get(i) == type).toArray();
      double[] alone = Eigen.valuesOf(covariance.pick(own, own));
      if (of(alone) <= MOST_INTERFERERS) {
        return rank;
      }
      Arrays.stream(own).forEach(i -> scale[i] = 1 / Math.sqrt(alone[MOST_INTERFERERS]));
    }
    Matrix scaled = covariance.scaleRows(i -> scale[i]).scaleColumns(j -> scale[j]);
    return Math.max(rank, of(Eigen.valuesOf(scaled)));
  }
}
