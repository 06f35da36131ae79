package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.quantity.Scale;
import crosstalk.rhythms.CohortSpectra;
import crosstalk.statistics.Finite;
import crosstalk.statistics.MatrixMean;
import crosstalk.statistics.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cohort's spectra within the range of their fit, in thirds of an octave, so that slow and fast
 * frequencies count alike. All power is a natural logarithm.
 *
 * @param centres of each third, in hertz
 * @param power for each third, a row for each recording and a column for each parcel
 * @param mean over the recordings: a row for each of the original frequencies, and a column for
 *     each parcel
 */
record CoarseSpectra(double[] centres, List<Matrix> power, Matrix mean) {
  static CoarseSpectra of(Measurements measured) {
    CohortSpectra spectra = measured.spectra().orElseThrow();
    int recordings = measured.seconds().length;
    int parcels = measured.parcels().size();
    double[] hertz = spectra.hertz();
    List<List<Integer>> thirds =
        Partition.by(
            IntStream.range(0, hertz.length)
                .filter(i -> spectra.range().contains(hertz[i]))
                .boxed()
                .toList(),
            i -> (int) (3 * Math.log(hertz[i]) / Math.log(2) + 1e-9));
    List<Matrix> power = thirds.stream().map(third -> Matrix.zeros(recordings, parcels)).toList();
    MatrixMean mean = new MatrixMean();
    for (int recording = 0; recording < recordings; recording++) {
      Matrix own = spectra.of(recording);
      Matrix log = Matrix.of(own.rows(), parcels, (i, j) -> Scale.LOGARITHMIC.apply(own.get(i, j)));
      mean.add(log);
      for (int parcel = 0; parcel < parcels; parcel++) {
        double[] column = log.column(parcel);
        for (int k = 0; k < thirds.size(); k++) {
          power.get(k).set(recording, parcel, meanAt(thirds.get(k), column));
        }
      }
    }
    double[] logHertz = Arrays.stream(hertz).map(Math::log).toArray();
    double[] centres =
        thirds.stream().mapToDouble(third -> Math.exp(meanAt(third, logHertz))).toArray();
    return new CoarseSpectra(centres, power, mean.mean());
  }

  private static double meanAt(List<Integer> places, double[] values) {
    return Finite.mean(places.stream().mapToDouble(i -> values[i]));
  }
}
