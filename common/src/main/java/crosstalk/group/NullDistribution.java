package crosstalk.group;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A statistic's value in each permutation. */
public final class NullDistribution {
  private final double[] draws;
  private final double[] sorted;
  private final DoubleUnaryOperator straightened;
  private final double weight;

  /** Where the counted tail ends and the fitted one begins. */
  private final double knee;

  private final double slope;

  /**
   * Fits the tail.
   *
   * @param straightened a scale on which the statistic's tail falls about exponentially
   * @param weight its share of the run's error rate, beside that of a statistic of weight one
   */
  NullDistribution(double[] draws, DoubleUnaryOperator straightened, double weight) {
    this.weight = weight;
    this.draws = draws;
    this.straightened = straightened;
    sorted = draws.clone();
    Arrays.sort(sorted);
    double tail = Math.min(0.1 * draws.length, 100);
    knee = sorted[sorted.length - (int) Math.ceil(tail)];
    double below = sorted[sorted.length - (int) Math.ceil(5 * tail)];
    slope =
        p(below) > p(knee)
            ? Math.log(p(below) / p(knee))
                / (straightened.applyAsDouble(knee) - straightened.applyAsDouble(below))
            : 0;
  }

  double draw(int permutation) {
    return draws[permutation];
  }

  /** The share of permutations that reach a value; NaN for NaN. */
  double p(double value) {
    if (Double.isNaN(value)) {
      return value;
    }

    double least = value - PermutationBatches.TIE * (Math.abs(value) + 1e-3);
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Math.max(1, sorted.length - low) / (double) sorted.length;
  }

  /**
   * −ln (p / weight), continued smoothly through the last of the tail. Counts alone would tie the
   * best permutation of every family, and a small study could then find nothing, however clear.
   */
  double surprise(double value) {
    double unweighted =
        value > knee && slope > 0
            ? slope * (straightened.applyAsDouble(value) - straightened.applyAsDouble(knee))
                - Math.log(p(knee))
            : -Math.log(p(value));
    return unweighted + Math.log(weight);
  }
}
