package crosstalk.rhythms;

import crosstalk.recording.PassBand;
import java.io.Serializable;

/** The frequencies to which spectra are fitted, in hertz, both ends included. */
public record FitRange(double low, double high) implements Serializable {
  /** Donoghue and others' range: above drift and the eyes, and below the mains. */
  public static final FitRange USUAL = new FitRange(2, 40);

  /**
   * A filter's edge is usually where it halves the power. At these multiples of a high-pass and a
   * low-pass edge, filters of the second and of the fourth order pass nine tenths.
   */
  private static final double ABOVE_HIGH_PASS = 2;

  private static final double BELOW_LOW_PASS = 0.75;

  /** A background cannot be told from peaks in a range whose ends are in a smaller ratio. */
  private static final double LEAST_RATIO = 3;

  /**
   * Above alpha, only a filter makes a spectrum fall as steeply as the seventh power of the
   * frequency, over a stretch whose ends are in this ratio.
   */
  private static final double STRETCH = 1.5;

  private static final double FILTER_SLOPE = 7;
  private static final double ABOVE_ALPHA = 13;

  /** The usual range, as far as it lies well within a pass band. It may be empty. */
  public static FitRange within(PassBand passed) {
    double step = PowerSpectra.SPACING;
    return new FitRange(
        Math.max(USUAL.low, step * Math.rint(ABOVE_HIGH_PASS * passed.low() / step)),
        Math.min(USUAL.high, step * Math.rint(BELOW_LOW_PASS * passed.high() / step)));
  }

  /**
   * Finds a low-pass that no header states, and gives the frequency at which the spectrum begins to
   * fall that steeply; infinity if it does not. It follows the least power so far, so that the
   * flank of a peak is no such fall.
   */
  public static double cutOff(double[] hertz, double[] power) {
    double[] floor = new double[hertz.length];
    for (int i = 0; i < floor.length; i++) {
      double own = Math.log10(power[i]);
      floor[i] = hertz[i] <= USUAL.low || i == 0 ? own : Math.min(own, floor[i - 1]);
    }
    for (int from = 0; from < floor.length; from++) {
      int edge = from;
      for (int i = from; i < floor.length && hertz[i] <= STRETCH * hertz[from]; i++) {
        if (hertz[from] >= ABOVE_ALPHA
            && floor[from] - floor[i] > FILTER_SLOPE * Math.log10(STRETCH)) {
          return hertz[edge];
        } else if (floor[edge] - floor[i] < FILTER_SLOPE * Math.log10(hertz[i] / hertz[edge])) {
          edge = i;
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** What both ranges hold. */
  public FitRange and(FitRange other) {
    return new FitRange(Math.max(low, other.low), Math.min(high, other.high));
  }

  public FitRange upTo(double hertz) {
    return new FitRange(low, Math.min(high, hertz));
  }

  public boolean isWideEnough() {
    return high >= LEAST_RATIO * low;
  }

  public boolean contains(double hertz) {
    return hertz >= low && hertz <= high;
  }
}
