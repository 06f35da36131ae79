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

  /** In hertz: the stretch that shows how a spectrum would go on without a low-pass. */
  private static final FitRange UNFILTERED = new FitRange(2, 20);

  /** In log10 of power below the background: what only a filter does, and where that sets in. */
  private static final double STOPPED = 1;

  private static final double SAGGING = 0.2;

  /** The usual range, as far as it lies well within a pass band. It may be empty. */
  public static FitRange within(PassBand passed) {
    double step = PowerSpectra.SPACING;
    return new FitRange(
        Math.max(USUAL.low, step * Math.rint(ABOVE_HIGH_PASS * passed.low() / step)),
        Math.min(USUAL.high, step * Math.rint(BELOW_LOW_PASS * passed.high() / step)));
  }

  /**
   * Finds a low-pass that no header states. Gives the frequency at which a spectrum begins to fall
   * away to under a tenth of its background, or infinity if it does not within the usual range.
   */
  public static double cutOff(double[] hertz, double[] power) {
    SpectrumFit below = SpectrumFit.of(hertz, power, UNFILTERED);
    double sound = UNFILTERED.high;
    for (int i = 0; i < hertz.length && hertz[i] <= USUAL.high; i++) {
      double loss = below.aperiodic(hertz[i]) - Math.log10(power[i]);
      if (hertz[i] > sound && loss > STOPPED) {
        return sound;
      } else if (loss < SAGGING) {
        sound = Math.max(sound, hertz[i]);
      }
    }
    return Double.POSITIVE_INFINITY;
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
