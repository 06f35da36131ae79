package crosstalk.connectivity.links;

import crosstalk.linalg.FloatMatrix;
import java.util.Arrays;

/**
 * Each site's fields in a band's coordinates, and one beamformer filter for each, along the
 * orientation of the highest pseudo-Z and with an output power of one. All of it follows from the
 * real part of the cross-spectrum, so that flips leave it alone.
 *
 * @param fields three columns a site
 * @param grams for each site, the inner products of its three fields
 * @param filters a column a site
 */
record SiteFilters(FloatMatrix fields, double[][] grams, FloatMatrix filters, double[] pseudoZ) {
  /** An orientation with much under this share of a site's field counts as silent. */
  private static final double SILENT = 3e-3;

  static SiteFilters of(LinkHead head, LaggedSpectrum spectrum) {
    int rank = head.rank();
    int count = head.sites().count();
    FloatMatrix fields = spectrum.whitening().toFloats().times(head.fields());
    float[] f = fields.data();
    double[][] grams = new double[count][9];
    FloatMatrix filters = FloatMatrix.zeros(rank, count);
    double[] pseudoZ = new double[count];
    double[] noise = Arrays.stream(spectrum.loaded()).map(value -> 1 / value).toArray();
    double loading = (1 - spectrum.power()[0]) * spectrum.loaded()[0];
    Cholesky solver = new Cholesky(3);
    for (int site = 0; site < count; site++) {
      double[] signal = gram(f, site, spectrum.power());
      double[] floor = gram(f, site, noise);
      double silent = SILENT * (floor[0] + floor[4] + floor[8]);
      for (int k = 0; k < 9; k++) {
        grams[site][k] = signal[k] + loading * floor[k];
        floor[k] += k % 4 == 0 ? silent : 0;
      }
      double[] moment = strongest(signal, solver.of(floor));
      double power = form(signal, moment);
      if (power > 0) {
        pseudoZ[site] = power / form(floor, moment);
        double scale = 1 / Math.sqrt(power);
        for (int i = 0, at = 3 * site * rank; i < rank; i++, at++) {
          double along =
              moment[0] * f[at] + moment[1] * f[at + rank] + moment[2] * f[at + 2 * rank];
          filters.data()[site * rank + i] = (float) (scale * along);
        }
      }
    }
    return new SiteFilters(fields, grams, filters, pseudoZ);
  }

  /** The weighted inner products of a site's three fields. */
  private static double[] gram(float[] f, int site, double[] weights) {
    int rank = weights.length;
    double xx = 0;
    double xy = 0;
    double xz = 0;
    double yy = 0;
    double yz = 0;
    double zz = 0;
    for (int i = 0, at = 3 * site * rank; i < rank; i++, at++) {
      double x = f[at];
      double y = f[at + rank];
      double z = f[at + 2 * rank];
      xx += weights[i] * x * x;
      xy += weights[i] * x * y;
      xz += weights[i] * x * z;
      yy += weights[i] * y * y;
      yz += weights[i] * y * z;
      zz += weights[i] * z * z;
    }
    return new double[] {xx, xy, xz, xy, yy, yz, xz, yz, zz};
  }

  /** The leading eigenvector of B⁻¹ A, from that matrix's 32nd power. */
  private static double[] strongest(double[] a, Cholesky b) {
    double[] m = new double[9];
    double[] next = new double[9];
    double[] column = new double[3];
    for (int j = 0; j < 3; j++) {
      System.arraycopy(a, 3 * j, column, 0, 3);
      b.solve(column);
      System.arraycopy(column, 0, m, 3 * j, 3);
    }
    for (int round = 0; round < 5; round++) {
      double trace = m[0] + m[4] + m[8];
      double scale = trace > 0 ? 1 / (trace * trace) : 0;
      for (int j = 0; j < 9; j += 3) {
        for (int i = 0; i < 3; i++) {
          next[j + i] = scale * (m[i] * m[j] + m[3 + i] * m[j + 1] + m[6 + i] * m[j + 2]);
        }
      }
      System.arraycopy(next, 0, m, 0, 9);
    }
    int best = m[0] >= m[4] && m[0] >= m[8] ? 0 : m[4] >= m[8] ? 3 : 6;
    System.arraycopy(m, best, column, 0, 3);
    return column;
  }

  private static double form(double[] matrix, double[] vector) {
    double sum = 0;
    for (int k = 0; k < 9; k++) {
      sum += matrix[k] * vector[k / 3] * vector[k % 3];
    }
    return sum;
  }
}
