package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.quantity.Scale;
import crosstalk.rhythms.CohortSpectra;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The recordings' spectra as the mean over parcels of the natural logarithm of power.
 *
 * @param power a row for each of the design's recordings, and a column for each frequency
 */
public record MeanSpectra(Design design, double[] hertz, Matrix power) {
  /** In hertz: drift lies below the first, and the mains above the second. */
  private static final double LOWEST = 1;

  private static final double HIGHEST = 45;

  public static MeanSpectra of(Design design, CohortSpectra spectra) {
    double[] all = spectra.hertz();
    int[] used =
        IntStream.range(0, all.length).filter(i -> all[i] >= LOWEST && all[i] <= HIGHEST).toArray();
    Matrix power = Matrix.zeros(design.recordings().size(), used.length);
    for (int recording = 0; recording < power.rows(); recording++) {
      Matrix own = spectra.of(recording).transpose();
      for (int i = 0; i < used.length; i++) {
        double[] parcels = own.column(used[i]);
        power.set(recording, i, Finite.mean(Arrays.stream(parcels).map(Scale.LOGARITHMIC::apply)));
      }
    }
    return new MeanSpectra(design, Arrays.stream(used).mapToDouble(i -> all[i]).toArray(), power);
  }

  /** The mean over the people who have a level. */
  public double[] ofLevel(int level) {
    return IntStream.range(0, hertz.length)
        .mapToDouble(i -> design.mean(level, power.column(i)))
        .toArray();
  }

  /** At each frequency. */
  public List<Estimate> effects() {
    return design.model().fit(design.outcomes(power));
  }
}
