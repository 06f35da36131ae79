package crosstalk.statistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Works with finite values, and gives NaN where there is none. */
public final class Finite {
  private Finite() {}

  public static double mean(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** NaN if the text is no finite number. */
  public static double parse(String text) {
    try {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The largest, or the fallback if none is finite. */
  public static double max(DoubleStream values, double fallback) {
    return values.filter(Double::isFinite).max().orElse(fallback);
  }

  /** So many NaN. */
  public static double[] missing(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
