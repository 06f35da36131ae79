package crosstalk.group;

import crosstalk.linalg.Matrix;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The residuals whose signs are flipped: what the nuisance regressors leave when each variance
 * group is weighted by the inverse of its mean square about their plain fit. That fit takes up part
 * of a noisy group's chance deviation, so flips of its own residuals reach the observed effect too
 * seldom.
 */
final class NullResiduals {
  /** No group's mean square counts as less than this share of everyone's. */
  private static final double LEAST = 1e-6;

  private NullResiduals() {}

  /** One variance group's terms of the normal equations. */
  private record Group(Matrix residuals, Matrix gram, Matrix sums) {
    static Group of(Matrix nuisance, Matrix residuals) {
      return new Group(residuals, nuisance.columnGram(), nuisance.transposeTimes(residuals));
    }
  }

  static Matrix of(LeastSquares fit) {
    List<int[]> rows = fit.varianceGroups();
    Matrix plain = fit.residuals();
    if (rows.size() == 1 || fit.firstTested() == 0) {
      return plain;
    }
    Matrix nuisance = fit.basis().vectors().columnRange(0, fit.firstTested());
    List<Group> groups =
        rows.stream().map(own -> Group.of(nuisance.pickRows(own), plain.pickRows(own))).toList();
    Matrix coefficients = Matrix.zeros(nuisance.columns(), plain.columns());
    for (int j = 0; j < plain.columns(); j++) {
      double overall = meanSquare(plain, j);
      if (overall > 0) {
        coefficients.setColumns(j, new Matrix(nuisance.columns(), 1, solve(groups, j, overall)));
      }
    }
    return plain.minus(nuisance.times(coefficients));
  }

  private static double[] solve(List<Group> groups, int column, double overall) {
    int size = groups.get(0).gram.rows();
    RealMatrix gram = MatrixUtils.createRealMatrix(size, size);
    double[] sums = new double[size];
    for (Group group : groups) {
      double weight = 1 / Math.max(LEAST, meanSquare(group.residuals, column) / overall);
      for (int k = 0; k < size; k++) {
        sums[k] += weight * group.sums.get(k, column);
        for (int l = 0; l < size; l++) {
          gram.addToEntry(k, l, weight * group.gram.get(k, l));
        }
      }
    }
    for (int k = 0; k < size; k++) {
      // A regressor that follows from the others is a vector of zeros.
      gram.addToEntry(k, k, gram.getEntry(k, k) == 0 ? 1 : 0);
    }
    return new LUDecomposition(gram).getSolver().solve(new ArrayRealVector(sums, false)).toArray();
  }

  private static double meanSquare(Matrix values, int column) {
    return values.dot(column, values, column) / values.rows();
  }
}
