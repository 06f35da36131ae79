package crosstalk.statistics;

import org.hipparchus.distribution.continuous.TDistribution;

/** Student's t distribution. Without a degree of freedom, every result is NaN. */
public final class Student {
  private static final double NORMAL_CRITICAL = 1.959963984540054;

  private Student() {}

  /** The two-sided p-value of a t. */
  public static double twoSided(double t, double freedom) {
    if (!(freedom > 0) || Double.isNaN(t)) {
      return Double.NaN;
    }
    return Double.isInfinite(t)
        ? 0
        : 2 * new TDistribution(freedom).cumulativeProbability(-Math.abs(t));
  }

  /**
   * Half the width of a 95% interval, in standard errors. Every test may have its own degrees of
   * freedom, so this takes one or two of Newton's steps from Fisher's series, and no search.
   */
  public static double criticalValue(double freedom) {
    if (!(freedom > 0)) {
      return Double.NaN;
    }
    TDistribution student = new TDistribution(freedom);
    double t = NORMAL_CRITICAL + (2.372271 + (2.822499 + 2.555850 / freedom) / freedom) / freedom;
    double step;
    do {
      step = (student.cumulativeProbability(-t) - 0.025) / student.density(t);
      t += step;
    } while (Math.abs(step) > 1e-6 * t);
    return t;
  }
}
