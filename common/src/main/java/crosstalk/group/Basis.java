package crosstalk.group;

import crosstalk.linalg.Matrix;
import java.util.BitSet;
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
      remove(vectors, j, vectors, j);
      remove(vectors, j, vectors, j);
      length = Math.sqrt(vectors.dot(j, vectors, j));
      length = length > DEPENDENT * before ? length : 0;
      rank += length > 0 ? 1 : 0;
      for (int i = 0; i < rows; i++) {
        vectors.set(i, j, length > 0 ? vectors.get(i, j) / length : 0);
      }
    }
    return new Basis(vectors, rank, length);
  }

  /** Of the rows of some people. */
  static Basis of(Matrix columns, BitSet people) {
    return of(
        people.cardinality() == columns.rows()
            ? columns
            : columns.pick(
                people.stream().toArray(), IntStream.range(0, columns.columns()).toArray()));
  }

  int last() {
    return vectors.columns() - 1;
  }

  int freedom() {
    return vectors.rows() - rank;
  }

  boolean canEstimate() {
    return lastLength > 0 && freedom() > 0;
  }

  /** What all vectors but the last leave of each column. */
  Matrix residuals(Matrix values) {
    Matrix left = new Matrix(values.rows(), values.columns(), values.data().clone());
    for (int j = 0; j < left.columns(); j++) {
      remove(vectors, last(), left, j);
    }
    return left;
  }

  private static void remove(Matrix vectors, int count, Matrix from, int column) {
    for (int k = 0; k < count; k++) {
      double share = vectors.dot(k, from, column);
      for (int i = 0; i < from.rows(); i++) {
        from.set(i, column, from.get(i, column) - share * vectors.get(i, k));
      }
    }
  }
}
