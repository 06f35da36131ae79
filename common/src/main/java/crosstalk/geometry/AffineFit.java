package crosstalk.geometry;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;

/** The least-squares affine map from one set of points to another. */
public final class AffineFit {
  private AffineFit() {}

  /** The root mean square distance that this map leaves, in the unit of {@code to}. */
  public static double residual(Points from, Points to) {
    Matrix x = from.centred().transpose();
    Matrix y = to.centred().transpose();
    Matrix explained = x.times(SmallEigen.power(x.columnGram(), -0.5, 1e-12)).transposeTimes(y);
    return Math.sqrt(
        Math.max(0, y.columnGram().trace() - explained.columnGram().trace()) / to.size());
  }
}
