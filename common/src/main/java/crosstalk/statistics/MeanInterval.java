package crosstalk.statistics;

import java.util.Arrays;
import java.util.Locale;
import org.hipparchus.stat.StatUtils;

/** A mean with Student's 95% interval. The bounds are NaN for fewer than two values. */
public record MeanInterval(double mean, double low, double high) {
  /** Leaves out NaN. */
  public static MeanInterval of(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    double mean = StatUtils.mean(known);
    double margin =
        Student.criticalValue(known.length - 1.0)
            * Math.sqrt(StatUtils.variance(known) / known.length);
    return new MeanInterval(mean, mean - margin, mean + margin);
  }

  /** As in "0.31 (0.28 to 0.34)". */
  public String described(int decimals) {
    String number = "%." + decimals + "f";
    String pattern = Double.isNaN(low) ? number : number + " (" + number + " to " + number + ")";
    return Double.isNaN(mean) ? "–" : String.format(Locale.ROOT, pattern, mean, low, high);
  }
}
