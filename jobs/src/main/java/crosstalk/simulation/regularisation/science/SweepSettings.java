package crosstalk.simulation.regularisation.science;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How each simulated minute and each recording is analysed.
 *
 * @param snrs ascending, so that λ falls
 * @param components the independent components to look for
 */
public record SweepSettings(double[] snrs, int components, RestingNetworks networks, long seed) {
  /** The SNR values that the paper compares: λ = 0.01 with about 0.1. */
  public static final double LESS_REGULARISED = 10;

  public static final double MORE_REGULARISED = 3;

  private static final int MOST_SNRS = 200;
  private static final int MOST_COMPONENTS = 200;

  public SweepSettings {
    snrs = Arrays.stream(snrs).sorted().distinct().toArray();
    if (snrs.length == 0) {
      throw new InputException(
          Setting.SWEEP + " has no value.", "Give SNR values, such as 1,3,10.");
    }
    if (snrs.length > MOST_SNRS
        || !Arrays.stream(snrs).allMatch(snr -> snr >= 1e-3 && snr <= 1e3)) {
      throw new InputException(
          Words.format(
              "%s has %s, from %s to %s.",
              Setting.SWEEP, Words.count(snrs.length, "value"), snrs[0], snrs[snrs.length - 1]),
          "Give up to " + MOST_SNRS + " SNR values, from 0.001 to 1000.");
    }
    if (components < 1 || components > MOST_COMPONENTS) {
      throw new InputException(
          Setting.COMPONENTS + " is " + components + ".",
          "Give a whole number from 1 to " + MOST_COMPONENTS + ".");
    }
  }

  /** The 30 values of Leone and others. */
  public static double[] paperSnrs() {
    IntStream whole = IntStream.rangeClosed(1, 100).filter(snr -> snr <= 20 || snr % 10 == 0);
    return DoubleStream.concat(DoubleStream.of(0.1, 0.5), whole.asDoubleStream()).toArray();
  }

  /** 1 / SNR², in decimal so that a table can be searched for 100 as well as for 0.01. */
  static double lambdaOf(double snr) {
    return BigDecimal.valueOf(snr).pow(-2, MathContext.DECIMAL128).doubleValue();
  }

  public double lambda(int place) {
    return lambdaOf(snrs[place]);
  }

  public double[] lambdas() {
    return IntStream.range(0, snrs.length).mapToDouble(this::lambda).toArray();
  }

  /** The place of {@link #LESS_REGULARISED} in the sweep, or a negative number. */
  public int less() {
    return Arrays.binarySearch(snrs, LESS_REGULARISED);
  }

  /** The place of {@link #MORE_REGULARISED} in the sweep, or a negative number. */
  public int more() {
    return Arrays.binarySearch(snrs, MORE_REGULARISED);
  }

  /** The places nearest to the four values that the paper looks at, from the least λ up. */
  public int[] landmarks() {
    return DoubleStream.of(100, 10, 3, 0.1).mapToInt(this::nearest).distinct().toArray();
  }

  private int nearest(double snr) {
    List<Double> gaps = Arrays.stream(snrs).mapToObj(one -> Math.abs(Math.log(one / snr))).toList();
    return gaps.indexOf(Collections.min(gaps));
  }
}
