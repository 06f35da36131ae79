package crosstalk.rhythms;

import crosstalk.linalg.Matrix;
import java.util.function.IntFunction;

/**
 * The parcels' spectra in some recordings, which are read when they are asked for.
 *
 * @param range to which all of them were fitted
 * @param source gives what {@link #of} does
 */
public record CohortSpectra(FitRange range, IntFunction<Matrix> source) {
  /** A recording's power: a row for each of {@link #hertz}, and a column for each parcel. */
  public Matrix of(int recording) {
    return source.apply(recording);
  }

  /** A recording has NaN at those from its Nyquist frequency up. */
  public double[] hertz() {
    return PowerSpectra.frequencies(PowerSpectra.MOST_FREQUENCIES);
  }
}
