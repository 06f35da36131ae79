package crosstalk.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Solves A X = B with products alone (Saad and Schultz, "GMRES: a generalized minimal residual
 * algorithm for solving nonsymmetric linear systems"). Each column has its own Krylov space, and
 * all step together, so that A is read once a step. Hipparchus's solvers need a symmetric A.
 *
 * @param product multiplies by A
 * @param preconditioner multiplies by an approximate inverse of A
 * @param tolerance the residual's norm over the right side's, to be reached in every column
 */
public record Gmres(
    UnaryOperator<Matrix> product,
    UnaryOperator<Matrix> preconditioner,
    double tolerance,
    int mostSteps) {

  /** Empty if the steps did not suffice. */
  public Optional<Matrix> solve(Matrix right) {
    List<Space> spaces =
        IntStream.range(0, right.columns()).mapToObj(j -> new Space(right.column(j))).toList();
    for (int step = 0; step <= mostSteps; step++) {
      List<Space> open = spaces.stream().filter(space -> !space.isWithin(tolerance)).toList();
      if (open.isEmpty()) {
        Matrix best = Matrix.ofColumns(right.rows(), spaces.stream().map(Space::best).toList());
        return Optional.of(preconditioner.apply(best));
      }
      Matrix newest = Matrix.ofColumns(right.rows(), open.stream().map(Space::newest).toList());
      Matrix next = product.apply(preconditioner.apply(newest));
      for (int j = 0; j < open.size(); j++) {
        open.get(j).extend(next.column(j));
      }
    }
    return Optional.empty();
  }

  /** An orthonormal basis, and the least-squares problem in it, kept triangular by rotations. */
  private static final class Space {
    private final List<double[]> basis = new ArrayList<>();
    private final List<double[]> triangle = new ArrayList<>();
    private final List<double[]> rotations = new ArrayList<>();
    private double[] target;
    private final double size;

    Space(double[] right) {
      size = adopt(right);
      target = new double[] {size};
    }

    boolean isWithin(double tolerance) {
      return Math.abs(target[triangle.size()]) <= tolerance * size;
    }

    double[] newest() {
      return basis.get(basis.size() - 1);
    }

    void extend(double[] next) {
      int last = triangle.size();
      double[] column = new double[last + 2];
      for (int k = 0; k <= last; k++) {
        column[k] = dot(basis.get(k), next);
        add(-column[k], basis.get(k), next);
      }
      column[last + 1] = adopt(next);
      for (int k = 0; k < last; k++) {
        rotate(rotations.get(k), column, k);
      }
      double length = Math.hypot(column[last], column[last + 1]);
      double[] rotation = {column[last] / length, column[last + 1] / length};
      target = Arrays.copyOf(target, last + 2);
      rotate(rotation, column, last);
      rotate(rotation, target, last);
      rotations.add(rotation);
      triangle.add(column);
    }

    double[] best() {
      double[] rest = target.clone();
      double[] sum = new double[newest().length];
      for (int k = triangle.size() - 1; k >= 0; k--) {
        double weight = rest[k] / triangle.get(k)[k];
        add(-weight, Arrays.copyOf(triangle.get(k), k), rest);
        add(weight, basis.get(k), sum);
      }
      return sum;
    }

    /** Adds the vector's direction to the basis, and gives its length. */
    private double adopt(double[] vector) {
      double length = Math.sqrt(dot(vector, vector));
      double[] unit = new double[vector.length];
      add(length > 0 ? 1 / length : 0, vector, unit);
      basis.add(unit);
      return length;
    }

    private static void rotate(double[] rotation, double[] values, int at) {
      double first = values[at];
      values[at] = rotation[0] * first + rotation[1] * values[at + 1];
      values[at + 1] = rotation[0] * values[at + 1] - rotation[1] * first;
    }

    private static double dot(double[] a, double[] b) {
      double sum = 0;
      for (int i = 0; i < a.length; i++) {
        sum += a[i] * b[i];
      }
      return sum;
    }

    private static void add(double factor, double[] vector, double[] into) {
      for (int i = 0; i < vector.length; i++) {
        into[i] += factor * vector[i];
      }
    }
  }
}
