package crosstalk.resolution;

import crosstalk.fault.Labelled;

/** The two ways to read a resolution matrix. */
public enum ResolutionFunction implements Labelled {
  /** Cross-talk, a row: how all sources leak into the estimate at one. */
  CTF,

  /** Point spread, a column: how one source leaks into all estimates. */
  PSF
}
