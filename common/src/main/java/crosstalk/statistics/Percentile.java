package crosstalk.statistics;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/**
 * Percentiles of the finite values, at the rank p (n + 1) and between the nearest two, as NumPy's
 * method {@code weibull} has them. NaN if there are none.
 */
public final class Percentile {
  /** A normal distribution's standard deviation over its median absolute deviation. */
  private static final double NORMAL_SCALE = 1.4826;

  private Percentile() {}

  /** Takes 0 to 100. */
  public static double of(double[] values, double percent) {
    return StatUtils.percentile(
        Arrays.stream(values).filter(Double::isFinite).toArray(),
        Math.max(Double.MIN_VALUE, percent));
  }

  public static double median(double[] values) {
    return of(values, 50);
  }

  /** The standard deviation about zero, from the median size, which a few values cannot move. */
  public static double robustDeviation(double[] deviations) {
    return NORMAL_SCALE * median(Arrays.stream(deviations).map(Math::abs).toArray());
  }
}
