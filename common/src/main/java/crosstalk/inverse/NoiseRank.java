package crosstalk.inverse;

/** Tells a covariance's real dimensions from those that hold only rounding error. */
public final class NoiseRank {
  /** A drop by this factor from one eigenvalue to the next is the edge of a subspace. */
  private static final double CLIFF = 1e4;

  /** Before this many, a cliff may be mere interference, far above the sensors' own noise. */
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
}
