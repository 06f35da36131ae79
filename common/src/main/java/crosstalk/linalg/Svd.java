package crosstalk.linalg;

/** The thin singular value decomposition U diag(values) Vᵀ, largest value first. */
public record Svd(Matrix u, double[] values, Matrix vt) {
  public static Svd of(Matrix matrix) {
    int small = Math.min(matrix.rows(), matrix.columns());
    Matrix u = Matrix.zeros(matrix.rows(), small);
    Matrix vt = Matrix.zeros(small, matrix.columns());
    return new Svd(u, solve(matrix, u.data(), vt.data()), vt);
  }

  public static double[] valuesOf(Matrix matrix) {
    return solve(matrix, new double[0], new double[0]);
  }

  private static double[] solve(Matrix matrix, double[] u, double[] vt) {
    double[] values = new double[Math.min(matrix.rows(), matrix.columns())];
    if (values.length == 0) {
      return values;
    }
    int status =
        Blas.kernels()
            .dgesdd(matrix.rows(), matrix.columns(), matrix.data().clone(), values, u, vt);
    if (status != 0) {
      throw new ArithmeticException("dgesdd ended with status " + status);
    }
    return values;
  }
}
