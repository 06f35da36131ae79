package crosstalk.statistics;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;

/** Student's paired t at each place of a map, from subjects who come one at a time. */
public final class PairedT {
  private final int[] counts;
  private final double[] means;
  private final double[] squares;

  public PairedT(int places) {
    counts = new int[places];
    means = new double[places];
    squares = new double[places];
  }

  /** The two-sided p-value of a t. */
  static double twoSided(double t, long freedom) {
    if (freedom < 1 || Double.isNaN(t)) {
      return Double.NaN;
    }
    return Double.isInfinite(t)
        ? 0
        : 2 * new TDistribution((double) freedom).cumulativeProbability(-Math.abs(t));
  }

  /** Adds one subject's two maps, by Welford's rule, where both are finite. */
  public void add(double[] first, double[] second) {
    for (int i = 0; i < counts.length; i++) {
      double difference = first[i] - second[i];
      if (Double.isFinite(difference)) {
        double step = difference - means[i];
        means[i] += step / ++counts[i];
        squares[i] += step * (difference - means[i]);
      }
    }
  }

  /** Positive where the first is larger; NaN where the differences do not vary. */
  public double[] t() {
    double[] t = new double[counts.length];
    Arrays.setAll(
        t,
        i ->
            squares[i] > 0
                ? means[i] * Math.sqrt(counts[i] * (counts[i] - 1.0) / squares[i])
                : Double.NaN);
    return t;
  }
}
