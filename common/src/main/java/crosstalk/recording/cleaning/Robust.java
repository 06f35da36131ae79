package crosstalk.recording.cleaning;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.util.KthSelector;

/** Figures that the artefacts among the values do not move. Of no values they are NaN. */
final class Robust {
  /** The lower quartile of a standard normal variable's size. */
  private static final double NORMAL_QUARTILE = 0.3186;

  private Robust() {}

  /** Over the indices below a count. */
  static double median(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    return quantile(values, 0.5);
  }

  static double median(int[] places, IntToDoubleFunction value) {
    return median(places.length, i -> value.applyAsDouble(places[i]));
  }

  static <T> double median(List<T> items, ToDoubleFunction<T> value) {
    return median(items.size(), i -> value.applyAsDouble(items.get(i)));
  }

  /** The standard deviation about zero, of a signal of which even half may be artefact. */
  static double deviation(DoubleStream signal) {
    return quantile(signal.map(Math::abs).toArray(), 0.25) / NORMAL_QUARTILE;
  }

  /** Reorders the values. */
  private static double quantile(double[] values, double share) {
    return values.length == 0
        ? Double.NaN
        : new KthSelector().select(values, null, (int) (share * values.length));
  }
}
