package crosstalk.statistics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;

/** Student's t distribution. Without a degree of freedom, every result is NaN. */
public final class Student {
  /** By degrees of freedom, since inverting the distribution is slow. */
  private static final Map<Long, Double> CRITICAL = new ConcurrentHashMap<>();

  private Student() {}

  /** The two-sided p-value of a t. */
  public static double twoSided(double t, long freedom) {
    if (freedom < 1 || Double.isNaN(t)) {
      return Double.NaN;
    }
    return Double.isInfinite(t)
        ? 0
        : 2 * new TDistribution((double) freedom).cumulativeProbability(-Math.abs(t));
  }

  /** Half the width of a 95% interval, in standard errors. */
  public static double criticalValue(long freedom) {
    return freedom < 1
        ? Double.NaN
        : CRITICAL.computeIfAbsent(
            freedom,
            df -> new TDistribution((double) df, 1e-12).inverseCumulativeProbability(0.975));
  }
}
