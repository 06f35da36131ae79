package crosstalk.group;

import java.util.Locale;

/** What else could explain a significant result. */
public enum Flag {
  /** The recordings differ in how much of them was used. */
  AMOUNT,
  /** Power differs, and with it the signal-to-noise ratio. */
  POWER,
  /** The parcels mostly repeat those of a stronger result. */
  LEAKAGE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
