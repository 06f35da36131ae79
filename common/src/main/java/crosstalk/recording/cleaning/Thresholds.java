package crosstalk.recording.cleaning;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** A value for each {@link Threshold}, in its order. */
public record Thresholds(double[] values) implements Serializable {
  public static final Thresholds USUAL = of(Threshold::usual);

  public static Thresholds of(ToDoubleFunction<Threshold> value) {
    return new Thresholds(Arrays.stream(Threshold.values()).mapToDouble(value).toArray());
  }

  @SuppressWarnings("EnumOrdinal") // never stored
  public double get(Threshold threshold) {
    return values[threshold.ordinal()];
  }

  /** Of a threshold that is a share. */
  public double percent(Threshold threshold) {
    return 100 * get(threshold);
  }
}
