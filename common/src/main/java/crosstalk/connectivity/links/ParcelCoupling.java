package crosstalk.connectivity.links;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import java.util.List;

/**
 * The squared lagged coherence of each pair of parcels, between their loudest places. Products of a
 * block with itself are left out, so that it is zero on average without a coupling, however short
 * the recording. Like every such matrix, it holds each link's ghosts too.
 *
 * @param whole NaN for a parcel without sources
 * @param left the same once the claimed links are taken out
 * @param loudness the pseudo-Z of each parcel's loudest place: its power over that of the noise
 */
public record ParcelCoupling(FloatMatrix whole, FloatMatrix left, double[] loudness) {
  static ParcelCoupling of(
      LaggedSpectrum spectrum, Sites sites, SiteFilters all, List<int[]> parcels, Matrix rest) {
    if (parcels.isEmpty()) {
      return new ParcelCoupling(FloatMatrix.zeros(0, 0), FloatMatrix.zeros(0, 0), new double[0]);
    }
    int[] loudest = new int[parcels.size()];
    double[] loudness = Finite.missing(loudest.length);
    for (int p = 0; p < loudest.length; p++) {
      for (int source : parcels.get(p)) {
        int site = sites.siteOf(source);
        if (Double.isNaN(loudness[p]) || all.pseudoZ()[site] > loudness[p]) {
          loudest[p] = site;
          loudness[p] = all.pseudoZ()[site];
        }
      }
    }
    FloatMatrix single = all.filters().pickColumns(loudest);
    int count = spectrum.blocks().columns();
    double[] squares = new double[loudest.length * loudest.length];
    float[] part = new float[squares.length];
    for (int b = 0; b < count; b++) {
      float[] block = spectrum.blocks().columnRange(b, b + 1).data();
      single.transposeTimes(
          new FloatMatrix(spectrum.rank(), spectrum.rank(), block).times(single), part);
      for (int at = 0; at < part.length; at++) {
        squares[at] += (double) part[at] * part[at];
      }
    }
    Matrix filters = single.toDoubles();
    Matrix real = spectrum.real(filters);
    Matrix whole = filters.transposeTimes(spectrum.lagged().times(filters));
    Matrix left = filters.transposeTimes(rest.times(filters));
    for (int j = 0; j < loudest.length; j++) {
      for (int i = 0; i < loudest.length; i++) {
        double total = whole.get(i, j);
        double bias = (count * squares[i + j * loudest.length] - total * total) / (count - 1);
        double alike = Math.min(PairScan.TOO_ALIKE, Math.abs(real.get(i, j)));
        boolean missing = parcels.get(i).length == 0 || parcels.get(j).length == 0 || i == j;
        double scale = missing ? Double.NaN : 1 - alike * alike;
        whole.set(i, j, (total * total - bias) / scale);
        left.set(i, j, (left.get(i, j) * left.get(i, j) - bias) / scale);
      }
    }
    return new ParcelCoupling(whole.toFloats(), left.toFloats(), loudness);
  }

  /** The share of the matrix's sum that the claimed links account for, from 0 to 1. */
  public double explained() {
    double all = 0;
    double rest = 0;
    for (int at = 0; at < whole.data().length; at++) {
      if (Float.isFinite(whole.data()[at])) {
        all += whole.data()[at];
        rest += left.data()[at];
      }
    }
    return all > 0 ? Math.max(0, Math.min(1, 1 - rest / all)) : 0;
  }
}
