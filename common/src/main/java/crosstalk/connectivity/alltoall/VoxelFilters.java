package crosstalk.connectivity.alltoall;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.Arrays;

/**
 * LCMV filters along the orientation of most output power, up to a factor each.
 *
 * @param whitener whitens the covariance that the filters were made for, in its own subspace
 * @param white each voxel's filter on data so whitened
 */
record VoxelFilters(Matrix whitener, FloatMatrix white) {
  private static final double LEAST_ROUGHNESS = 2e-12;

  /** The loading is the share of the mean eigenvalue that is added to each. */
  static VoxelFilters make(VoxelFields leads, Eigen covariance, double loading) {
    double added = loading * Arrays.stream(covariance.values()).sum() / covariance.vectors().rows();
    Matrix whitener =
        covariance
            .scaledVectors(value -> Math.sqrt(covariance.values()[0] / (value + added)))
            .transpose();
    FloatMatrix fields = whitener.toFloats().times(leads.fields());
    int rank = fields.rows();
    int size = leads.directions();
    FloatMatrix white = FloatMatrix.zeros(rank, leads.lattice().size());
    for (int v = 0; v < white.columns(); v++) {
      int first = size * v;
      Matrix gram = Matrix.zeros(size, size);
      for (int k = 0; k < size; k++) {
        for (int l = 0; l <= k; l++) {
          gram.set(k, l, dot(fields, first + k, first + l));
          gram.set(l, k, gram.get(k, l));
        }
      }
      double[] direction = weakest(gram);
      for (int k = 0; k < direction.length; k++) {
        float weight = (float) direction[k];
        for (int i = 0; i < rank; i++) {
          white.data()[v * rank + i] += weight * fields.data()[(first + k) * rank + i];
        }
      }
    }
    return new VoxelFilters(whitener, white);
  }

  /**
   * Each voxel's resolution in metres, from how fast filters change between face neighbours (Barnes
   * and Hillebrand).
   */
  double[] fwhm(Lattice lattice) {
    FloatMatrix filters = unit(whitener.transpose().toFloats().times(white));
    int[] next = lattice.next();
    double[] sums = new double[next.length];
    int[] counts = new int[next.length];
    for (int at = 0; at < next.length; at++) {
      if (next[at] >= 0) {
        double cosine = dot(filters, at / 3, next[at]);
        for (int end : new int[] {at, 3 * next[at] + at % 3}) {
          sums[end] += Math.max(2 * (1 - cosine * cosine), LEAST_ROUGHNESS);
          counts[end]++;
        }
      }
    }
    double[] fwhm = new double[lattice.size()];
    for (int v = 0; v < fwhm.length; v++) {
      double product = 1;
      int axes = 0;
      for (int at = 3 * v; at < 3 * v + 3; at++) {
        product *= counts[at] > 0 ? sums[at] / counts[at] : 1;
        axes += counts[at] > 0 ? 1 : 0;
      }
      fwhm[v] =
          lattice.step() * Math.sqrt(4 * Math.log(2) / Math.pow(product, 1.0 / Math.max(1, axes)));
    }
    return fwhm;
  }

  /** The coupling of these filters' outputs in a condition. */
  CouplingFactors apply(ConditionCovariance condition) {
    Eigen real = condition.subspace();
    Matrix root = whitener.times(real.scaledVectors(value -> Math.sqrt(value / real.values()[0])));
    return couple(unit(root.transpose().toFloats().times(white)), condition);
  }

  /** The coupling in the condition that these filters were made for, without loading. */
  CouplingFactors applyToOwn(ConditionCovariance condition) {
    return couple(unit(white.columnRange(0, white.columns())), condition);
  }

  private static CouplingFactors couple(FloatMatrix signals, ConditionCovariance condition) {
    Matrix imaginary = condition.products().imaginary();
    if (imaginary.rows() == 0) {
      return new CouplingFactors(signals, FloatMatrix.zeros(0, signals.columns()));
    }
    Matrix whitening = condition.subspace().scaledVectors(value -> 1 / Math.sqrt(value));
    Matrix lagged = whitening.transposeTimes(imaginary.times(whitening));
    return new CouplingFactors(signals, lagged.toFloats().times(signals));
  }

  /** The direction in which Lᵀ C⁻¹ L is least, of those that are not silent: that of most power. */
  private static double[] weakest(Matrix gram) {
    int seen = 0;
    while (seen < gram.rows() && gram.get(seen, seen) > 0) {
      seen++;
    }
    if (seen == 2) {
      double angle = Math.atan2(2 * gram.get(0, 1), gram.get(0, 0) - gram.get(1, 1)) / 2;
      return new double[] {-Math.sin(angle), Math.cos(angle)};
    }
    return seen < 2 ? new double[] {1} : Eigen.of(gram).vectors().column(2);
  }

  /** Scales each column to length one, in place. */
  private static FloatMatrix unit(FloatMatrix columns) {
    float[] data = columns.data();
    for (int j = 0; j < columns.columns(); j++) {
      double square = dot(columns, j, j);
      float scale = square > 0 ? (float) (1 / Math.sqrt(square)) : 0;
      for (int at = j * columns.rows(); at < (j + 1) * columns.rows(); at++) {
        data[at] *= scale;
      }
    }
    return columns;
  }

  private static double dot(FloatMatrix matrix, int first, int second) {
    float[] data = matrix.data();
    int rows = matrix.rows();
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += (double) data[first * rows + i] * data[second * rows + i];
    }
    return sum;
  }
}
