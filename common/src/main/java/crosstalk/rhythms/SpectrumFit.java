package crosstalk.rhythms;

import crosstalk.signal.Band;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A spectrum in the model of Donoghue and others (2020), without a knee: log10 of the power at f is
 * offset − exponent · log10 f, plus a Gaussian for each peak.
 *
 * @param offset log10 of the background's power at 1 Hz
 * @param peaks by frequency
 * @param error the mean absolute difference between spectrum and model, in log10 of power
 */
public record SpectrumFit(double offset, double exponent, List<Peak> peaks, double error) {
  /** Of a spectrum that has no power, or too few frequencies. */
  public static final SpectrumFit NONE =
      new SpectrumFit(Double.NaN, Double.NaN, List.of(), Double.NaN);

  /** Where the dominant rhythm lies: alpha, or the theta to which it has slowed. */
  public static final Band DOMINANT = new Band("dominant", 4, 14);

  public static final int MOST_PEAKS = 6;

  /**
   * A larger error is a poor fit. Noise alone gives one sensor 0.05 in a minute, and 0.11 in 10 s.
   */
  public static final double POOR = 0.15;

  /** The centre and the standard deviation, in hertz, of the preference for alpha. */
  private static final double ALPHA = 10;

  private static final double PREFERENCE = 3.5;

  /** In hertz: the grid on which the sum of the peaks is examined. */
  private static final double STEP = 0.05;

  private static final int FEWEST_FREQUENCIES = 8;

  /** Frequencies whose power is NaN or zero are left out. */
  public static SpectrumFit of(double[] hertz, double[] power, FitRange range) {
    int[] used =
        IntStream.range(0, hertz.length)
            .filter(i -> range.contains(hertz[i]) && Double.isFinite(Math.log(power[i])))
            .toArray();
    if (!range.isWideEnough() || used.length < FEWEST_FREQUENCIES) {
      return NONE;
    }
    return PeakSearch.fit(
        new PeakModel(
            Arrays.stream(used).mapToDouble(i -> hertz[i]).toArray(),
            Arrays.stream(used).mapToDouble(i -> Math.log10(power[i])).toArray()));
  }

  public boolean exists() {
    return Double.isFinite(error);
  }

  public boolean isPoor() {
    return error > POOR;
  }

  /** Whether there is a fit, and it has no {@link #dominant} rhythm. */
  public boolean lacksDominant() {
    return exists() && dominant().isEmpty();
  }

  /** Of the {@link #dominant} rhythm; NaN without one. */
  public double peakFrequency() {
    return dominant().map(Peak::frequency).orElse(Double.NaN);
  }

  public double peakHeight() {
    return dominant().map(Peak::height).orElse(Double.NaN);
  }

  /** The background at a frequency, in log10 of power. */
  public double aperiodic(double hertz) {
    return offset - exponent * Math.log10(hertz);
  }

  /** What the peaks add to the background there. */
  public double periodic(double hertz) {
    double sum = 0;
    for (Peak peak : peaks) {
      sum += peak.at(hertz);
    }
    return sum;
  }

  /**
   * The dominant rhythm: the highest hump that the peaks together make within {@link #DOMINANT},
   * where heights count less the further they are from 10 Hz. Its frequency is the centre of
   * gravity of its upper half, so it does not jump when one Gaussian is fitted as two. For a
   * Gaussian that stands alone, this is that Gaussian.
   */
  public Optional<Peak> dominant() {
    return dominant(DOMINANT);
  }

  /** The same within a part of that band. */
  Optional<Peak> dominant(Band within) {
    double[] sum = new double[(int) (2 * DOMINANT.high() / STEP)];
    Arrays.setAll(sum, i -> periodic(i * STEP));
    int top = -1;
    double best = 0;
    for (int i = (int) (within.low() / STEP); i * STEP <= within.high(); i++) {
      double score = new Peak(ALPHA, sum[i], 2 * PREFERENCE).at(i * STEP);
      if (sum[i] > sum[i - 1] && sum[i] >= sum[i + 1] && score > best) {
        best = score;
        top = i;
      }
    }
    return top < 0 ? Optional.empty() : Optional.of(hump(sum, top));
  }

  private static Peak hump(double[] sum, int top) {
    int from = foot(sum, top, -1);
    int to = foot(sum, top, 1);
    double level = Math.max(sum[top] / 2, Math.max(sum[from], sum[to]));
    double mass = Double.MIN_NORMAL;
    double moment = 0;
    for (int i = from; i <= to; i++) {
      double excess = Math.max(0, sum[i] - level);
      mass += excess;
      moment += excess * (i - top);
    }
    double atHalfHeight = (to - from) * STEP;
    return new Peak(
        (top + moment / mass) * STEP, sum[top], atHalfHeight / Math.sqrt(2 * Math.log(2)));
  }

  /**
   * Where a hump has fallen to half its height. Where it runs into a higher hump instead, or out of
   * the dominant rhythm's range, the lowest place on the way.
   */
  private static int foot(double[] sum, int top, int direction) {
    int lowest = top;
    for (int i = top; i >= 0 && i < sum.length && sum[i] <= sum[top]; i += direction) {
      boolean outside = i * STEP < DOMINANT.low() || i * STEP > DOMINANT.high();
      if (sum[lowest] <= sum[top] / 2 || (outside && sum[i] > sum[lowest])) {
        break;
      }
      lowest = sum[i] < sum[lowest] ? i : lowest;
    }
    return lowest;
  }
}
