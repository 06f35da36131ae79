package crosstalk.linalg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Eigenvalues of a symmetric matrix, largest first, and their vectors as columns. */
public record Eigen(double[] values, Matrix vectors) {
  public static Eigen of(Matrix symmetric) {
    return largest(symmetric, symmetric.rows());
  }

  /** Only the {@code count} largest, which is several times quicker for one. */
  public static Eigen largest(Matrix symmetric, int count) {
    Matrix ascending = Matrix.zeros(symmetric.rows(), count);
    double[] values = solve(symmetric, count, ascending.data());
    return new Eigen(
        values, Matrix.of(symmetric.rows(), count, (i, j) -> ascending.get(i, count - 1 - j)));
  }

  /** The values alone, largest first. */
  public static double[] valuesOf(Matrix symmetric) {
    return solve(symmetric, symmetric.rows(), new double[0]);
  }

  /** The leading pairs. */
  public Eigen first(int count) {
    return new Eigen(Arrays.copyOf(values, count), vectors.columnRange(0, count));
  }

  /** The pairs whose value exceeds the given share of the largest. */
  public Eigen above(double share) {
    return first((int) Arrays.stream(values).filter(value -> value > share * values[0]).count());
  }

  /** V f(Λ): each vector times a function of its value. */
  public Matrix scaledVectors(DoubleUnaryOperator function) {
    return vectors.scaleColumns(j -> function.applyAsDouble(values[j]));
  }

  /** V f(Λ) Vᵀ: a function of the matrix. */
  public Matrix apply(DoubleUnaryOperator function) {
    return scaledVectors(function).timesTranspose(vectors);
  }

  private static double[] solve(Matrix symmetric, int count, double[] vectors) {
    Matrix.requireEqual(symmetric.rows(), symmetric.columns());
    double[] ascending = new double[symmetric.rows()];
    int status =
        Blas.kernels()
            .dsyevr(symmetric.rows(), symmetric.data().clone(), count, ascending, vectors);
    if (status != 0) {
      throw new ArithmeticException("dsyevr ended with status " + status);
    }
    double[] descending = new double[count];
    Arrays.setAll(descending, i -> ascending[count - 1 - i]);
    return descending;
  }

  /** The symmetric square root of a covariance, which does not depend on the vectors' signs. */
  public Matrix root() {
    return apply(value -> Math.sqrt(Math.max(0, value)));
  }
}
