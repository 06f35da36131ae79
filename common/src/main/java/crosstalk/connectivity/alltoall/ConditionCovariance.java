package crosstalk.connectivity.alltoall;

import crosstalk.fault.InputException;
import crosstalk.inverse.NoiseRank;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;

/**
 * The sensors' covariance or cross-spectrum in one condition.
 *
 * @param products a cross-spectrum, or a covariance, whose imaginary part has no rows
 * @param subspace the eigenpairs of the real part, without its null directions
 */
public record ConditionCovariance(Complex products, Eigen subspace) {
  public static ConditionCovariance of(Complex products) {
    Eigen all = Eigen.of(products.real());
    double[] values = all.values();
    if (!(values[0] > 0 && values[values.length - 1] > -1e-4 * values[0])) {
      throw new InputException(
          "it holds no signal, or is no covariance, having negative eigenvalues.",
          "Check the data, and estimate it again.");
    }
    return new ConditionCovariance(products, all.first(NoiseRank.of(values)));
  }

  public static ConditionCovariance of(Matrix covariance) {
    return of(new Complex(covariance, Matrix.zeros(0, 0)));
  }

  public int rank() {
    return subspace.values().length;
  }

  ConditionCovariance meanWith(ConditionCovariance other) {
    Matrix mean = products.real().scaleColumns(j -> 0.5);
    mean.add(0.5, other.products.real());
    return of(mean);
  }
}
