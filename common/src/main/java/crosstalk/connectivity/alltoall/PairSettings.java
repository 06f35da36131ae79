package crosstalk.connectivity.alltoall;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import java.io.Serializable;
import java.util.Locale;

/**
 * How two conditions are contrasted.
 *
 * @param loading the share of a covariance's mean eigenvalue that is added to each
 * @param fwhm of the smoothing in metres, or {@link #NONE}, or {@link #ADAPTIVE}
 * @param top how many pairs pass the threshold
 */
public record PairSettings(Filters filters, double loading, double fwhm, int top)
    implements Serializable {
  public static final double NONE = 0;
  public static final double ADAPTIVE = -1;

  /** Whether both conditions share one set of filters. */
  public enum Filters {
    COMMON,
    SEPARATE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public PairSettings {
    if (!(loading >= 0 && loading <= 1e3)) {
      throw new InputException(
          Setting.LOADING + " is " + loading + ".",
          "Give a share of the mean eigenvalue, such as 0.05, or 0.");
    }
    if (top < 1 || top > 1_000_000) {
      throw new InputException(
          Setting.TOP + " is " + top + ".",
          "Give a number of pairs from 1 to 1,000,000, such as 200.");
    }
  }

  /** A smoothing as the user writes it. */
  public static String smoothing(double fwhm) {
    return fwhm == ADAPTIVE ? "adaptive" : fwhm == NONE ? "none" : Words.number(1e3 * fwhm);
  }
}
