package crosstalk.quantity;

/** A property of a quantity that decides how its results are checked. */
public enum Trait {
  /** Its expected value depends on how many epochs were used. */
  BIASED_BY_AMOUNT_OF_DATA,

  /**
   * It depends on how noisy the values are from which it is derived. Those of a longer recording
   * are less so, in blocks or not.
   */
  BIASED_BY_NOISE,

  /** It changes with the signal-to-noise ratio of its parcels. */
  BIASED_BY_POWER,

  /** It measures that ratio, and so is a covariate in the check of those that are biased by it. */
  MEASURES_POWER,

  /**
   * It is derived from another tested quantity. It is corrected apart, so that it costs the others
   * no power, and is no finding unless it was expected.
   */
  SECONDARY,

  /** A change in one parcel or edge shows in those that share cross-talk with it. */
  SPREAD_BY_LEAKAGE,

  /** It is the mean level of the whole spectrum. */
  MEASURES_SCALE,

  /** It is power in its band, over the recording's scale. */
  NET_OF_SCALE,

  /** It is the exponent of the aperiodic line. */
  MEASURES_TILT,

  /** It is the aperiodic line's height at 1 Hz. */
  MEASURES_OFFSET,

  /** It is the frequency of the spectrum's main peak. */
  MEASURES_PEAK_FREQUENCY,

  /** It is that peak's height above the aperiodic line. */
  MEASURES_PEAK_HEIGHT,

  /** It is power in its band, so whatever adds a signal there raises it. */
  RAISED_BY_ARTEFACTS
}
