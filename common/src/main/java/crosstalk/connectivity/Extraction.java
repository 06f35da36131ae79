package crosstalk.connectivity;

import java.util.Locale;

/** How a parcel's many sources give one value. */
public enum Extraction {
  /** The mean signal, with the sources that point the other way turned over. */
  MEAN,

  /** The first principal component in the band, over all epochs. */
  PCA,

  /** The source with the highest pseudo-Z in the band. */
  PEAK,

  /** The source with the least summed distance to the others. */
  CENTROID,

  /** The mean of the measure over all pairs of sources. */
  MEAN_AFTER,

  /** Its maximum over them. */
  MAX_AFTER;

  public boolean isAfter() {
    return this == MEAN_AFTER || this == MAX_AFTER;
  }

  /** The extraction that gives the parcel a signal: the mean, where this one gives none. */
  Extraction signal() {
    return isAfter() ? MEAN : this;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
