package crosstalk.statistics;

import crosstalk.linalg.Matrix;

/**
 * How a second method differs from a first on the same things (Bland and Altman).
 *
 * @param bias the mean of the second less the first
 * @param deviation the standard deviation of those differences
 * @param error the standard error of the bias, which has so many degrees of {@code freedom}
 */
public record BlandAltman(double bias, double deviation, double error, long freedom) {
  /** Takes two variables, of independent observations. */
  public static BlandAltman of(Comoments pairs) {
    double deviation = deviationOf(pairs);
    return new BlandAltman(
        biasOf(pairs), deviation, deviation / Math.sqrt((double) pairs.count()), pairs.count() - 1);
  }

  /** For observations that come in clusters, such as each subject's. */
  public static BlandAltman of(Jackknife clusters) {
    return new BlandAltman(
        biasOf(clusters.pooled()),
        deviationOf(clusters.pooled()),
        clusters.standardError(BlandAltman::biasOf),
        clusters.freedom());
  }

  private static double biasOf(Comoments pairs) {
    return pairs.mean(1) - pairs.mean(0);
  }

  private static double deviationOf(Comoments pairs) {
    Matrix products = pairs.products();
    double squares = Math.max(0, products.trace() - 2 * products.get(0, 1));
    return pairs.count() < 2 ? Double.NaN : Math.sqrt(squares / (pairs.count() - 1));
  }

  /** The lower of the limits of agreement, between which 95% of differences are expected. */
  public double lowerLimit() {
    return bias - 1.96 * deviation;
  }

  public double upperLimit() {
    return bias + 1.96 * deviation;
  }

  /** Half the width of the bias's 95% interval. */
  public double biasMargin() {
    return Student.criticalValue((double) freedom) * error;
  }

  /** Of the paired t-test that there is no bias. */
  public double p() {
    return Student.twoSided(bias / error, (double) freedom);
  }
}
