package crosstalk.resolution;

import java.util.Locale;

/** The two ways to read a resolution matrix. */
public enum ResolutionFunction {
  /** Cross-talk, a row: how all sources leak into the estimate at one. */
  CTF,

  /** Point spread, a column: how one source leaks into all estimates. */
  PSF;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
