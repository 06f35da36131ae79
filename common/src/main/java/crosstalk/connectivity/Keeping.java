package crosstalk.connectivity;

import java.util.Locale;

/** How much is kept of each subject. Each choice includes those before it. */
public enum Keeping {
  /** What is summed over all epochs. */
  MATRICES,

  /** Each parcel's values in each epoch, and where its signal is taken. */
  EPOCHS,

  /** The parcels' band-passed signals. */
  TIME_SERIES;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
