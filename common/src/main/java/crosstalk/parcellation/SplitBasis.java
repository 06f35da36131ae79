package crosstalk.parcellation;

import java.util.Locale;

/**
 * The matrix whose number of components says into how many pieces split and merge cuts a parcel.
 */
public enum SplitBasis {
  /** The CTFs of the parcel's sources, as the paper describes. */
  CTF,
  /**
   * Those sources' rows of the inverse, in the sensors' own units, as its authors' scripts have it.
   */
  INVERSE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
