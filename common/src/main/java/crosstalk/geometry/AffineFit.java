package crosstalk.geometry;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;

/** The least-squares affine map from one set of points to another. */
public final class AffineFit {
  private AffineFit() {}

  /** The root mean square distance that this map leaves, in the unit of {@code to}. */
  public static double residual(Points from, Points to) {
    Matrix x = centred(from);
    Matrix y = centred(to);
    Matrix explained = x.times(SmallEigen.power(x.columnGram(), -0.5, 1e-12)).transposeTimes(y);
    return Math.sqrt(
        Math.max(0, y.columnGram().trace() - explained.columnGram().trace()) / to.size());
  }

  private static Matrix centred(Points points) {
    double[] centre = points.mean().toArray();
    return Matrix.of(points.size(), 3, (i, axis) -> points.coordinate(i, axis) - centre[axis]);
  }
}
