package crosstalk.rhythms;

/**
 * A Gaussian that rises from a spectrum's aperiodic background.
 *
 * @param frequency of its centre, in hertz
 * @param height above the background, in log10 of power
 * @param width two standard deviations, in hertz
 */
public record Peak(double frequency, double height, double width) {
  /** It is taken for zero beyond so many standard deviations. */
  static final double REACH = 4.5;

  /** What it adds to log10 of the power at a frequency. */
  public double at(double hertz) {
    double distance = 2 * (hertz - frequency) / width;
    return Math.abs(distance) > REACH ? 0 : height * Math.exp(-distance * distance / 2);
  }
}
