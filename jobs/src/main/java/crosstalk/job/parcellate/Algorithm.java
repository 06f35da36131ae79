package crosstalk.job.parcellate;

import java.util.Locale;

/** The ways to adapt parcels to the sensors. */
public enum Algorithm {
  /** Split and merge, from each atlas. */
  SAM,

  /** Region growing, from none. */
  RG,

  /** Region growing's parcels, placed and shaped anew to maximise the indices. */
  OPTIMISED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
