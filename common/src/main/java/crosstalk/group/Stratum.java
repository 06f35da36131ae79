package crosstalk.group;

import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A regression of one value of each person, such as a mean or a difference.
 *
 * @param matrix the design matrix, with a row for each person and a column for each regressor
 * @param contrasts a row for each regressor, and one column for a t or several for an F
 * @param groups each person's variance group, for the degrees of freedom and {@link NullResiduals}
 */
public record Stratum(Matrix matrix, Matrix contrasts, int[] groups) {
  /** Takes the weights of the first regressors; the others have none. */
  public Stratum(Matrix matrix, double[] contrast, int[] groups) {
    this(
        matrix, new Matrix(matrix.columns(), 1, Arrays.copyOf(contrast, matrix.columns())), groups);
  }

  /** How many independent contrasts there are. */
  int tested() {
    return Basis.of(contrasts).rank();
  }

  /**
   * The same model in other terms: first the nuisance regressors, which span all that the null
   * hypothesis allows, and last the tested ones. The coefficient of a single one is its effect.
   */
  Matrix partitioned() {
    Matrix axes =
        Basis.of(Matrix.sideBySide(List.of(contrasts, Matrix.identity(matrix.columns()))))
            .vectors();
    double length = Math.sqrt(contrasts.dot(0, contrasts, 0));
    List<Matrix> regressors = new ArrayList<>();
    List<Matrix> tested = new ArrayList<>();
    for (int j = 0; j < axes.columns(); j++) {
      if (axes.dot(j, axes, j) > 0) {
        Matrix regressor = matrix.times(axes.columnRange(j, j + 1));
        if (j < contrasts.columns()) {
          tested.add(regressor.scaleColumns(only -> 1 / length));
        } else {
          regressors.add(regressor);
        }
      }
    }
    regressors.addAll(tested);
    return Matrix.sideBySide(regressors);
  }

  boolean isTwoMeans() {
    Matrix constant = Matrix.of(matrix.rows(), 1, (i, j) -> 1);
    return matrix.columns() == 2
        && tested() == 1
        && Arrays.stream(matrix.column(0)).distinct().count() == 2
        && Basis.of(Matrix.sideBySide(List.of(partitioned().columnRange(0, 1), constant))).rank()
            == 1;
  }

  /** Whether the rows of these people alone allow the test. */
  boolean canEstimate(int[] people) {
    return Basis.of(partitioned().pickRows(people)).canEstimate(tested());
  }

  /** With further regressors, which are not tested. */
  Stratum with(Matrix covariates) {
    Matrix wider = Matrix.zeros(contrasts.rows() + covariates.columns(), contrasts.columns());
    wider.setRows(0, contrasts);
    return new Stratum(Matrix.sideBySide(List.of(matrix, covariates)), wider, groups);
  }
}
