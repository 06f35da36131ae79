package crosstalk.group;

import crosstalk.linalg.Matrix;
import java.util.stream.IntStream;

/**
 * A model's columns made orthonormal in their order, so that the last is what the others cannot
 * explain. A column that follows from earlier ones becomes zero.
 *
 * @param lastLength of the last column before it was scaled; zero if it follows from the others
 */
record Basis(Matrix vectors, int rank, double lastLength) {
  private static final double DEPENDENT = 1e-9;

  /** Gram and Schmidt's method, twice over for accuracy. */
  static Basis of(Matrix columns) {
    int rows = columns.rows();
    Matrix vectors = new Matrix(rows, columns.columns(), columns.data().clone());
    int rank = 0;
    double length = 0;
    for (int j = 0; j < vectors.columns(); j++) {
      double before = Math.sqrt(vectors.dot(j, vectors, j));
      for (int k = 0; k < 2 * j; k++) {
        remove(vectors, k % j, vectors, j);
      }
      length = Math.sqrt(vectors.dot(j, vectors, j));
      length = length > DEPENDENT * before ? length : 0;
      rank += length > 0 ? 1 : 0;
      for (int i = 0; i < rows; i++) {
        vectors.set(i, j, length > 0 ? vectors.get(i, j) / length : 0);
      }
    }
    return new Basis(vectors, rank, length);
  }

  int freedom() {
    return vectors.rows() - rank;
  }

  /** Whether none of the last so many columns follows from the others, and residuals are left. */
  boolean canEstimate(int tested) {
    return freedom() > 0
        && IntStream.range(vectors.columns() - tested, vectors.columns())
            .allMatch(k -> vectors.dot(k, vectors, k) > 0);
  }

  /** A row's sum of squares, from one vector on. */
  double leverage(int row, int first) {
    return IntStream.range(first, vectors.columns())
        .mapToDouble(k -> vectors.get(row, k) * vectors.get(row, k))
        .sum();
  }

  /** What the first so many vectors leave of each column. */
  Matrix residuals(Matrix values, int count) {
    Matrix left = new Matrix(values.rows(), values.columns(), values.data().clone());
    for (int j = 0; j < left.columns(); j++) {
      for (int k = 0; k < count; k++) {
        remove(k, left, j);
      }
    }
    return left;
  }

  /** Takes one vector's part out of a column, and gives its coefficient. */
  double remove(int vector, Matrix from, int column) {
    return remove(vectors, vector, from, column);
  }

  private static double remove(Matrix vectors, int vector, Matrix from, int column) {
    double share = vectors.dot(vector, from, column);
    for (int i = 0; i < from.rows(); i++) {
      from.set(i, column, from.get(i, column) - share * vectors.get(i, vector));
    }
    return share;
  }
}
