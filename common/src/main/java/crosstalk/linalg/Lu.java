package crosstalk.linalg;

/** A square matrix, factored so that systems with it are quick to solve. */
public record Lu(Matrix factors, int[] pivots) {
  /** Overwrites the matrix, which may be most of the heap. */
  public static Lu inPlace(Matrix square) {
    Matrix.requireEqual(square.rows(), square.columns());
    int[] pivots = new int[square.rows()];
    require(Blas.kernels().dgetrf(square.rows(), square.data(), pivots));
    return new Lu(square, pivots);
  }

  /** A⁻¹ B. */
  public Matrix solve(Matrix right) {
    Matrix.requireEqual(pivots.length, right.rows());
    Matrix solution = right.columnRange(0, right.columns());
    if (right.columns() > 0) {
      require(
          Blas.kernels()
              .dgetrs(pivots.length, right.columns(), factors.data(), pivots, solution.data()));
    }
    return solution;
  }

  private static void require(int status) {
    if (status != 0) {
      throw new ArithmeticException("The LU solver ended with status " + status);
    }
  }
}
