package crosstalk.statistics;

import crosstalk.linalg.Matrix;
import java.util.stream.IntStream;

/**
 * The means of some variables and the sums of their products about them: all that correlations and
 * analyses of variance need, in a form that adds up over subjects.
 */
public record Comoments(long count, double[] means, Matrix products) {
  /** A spread below this share of the mean is rounding error. */
  private static final double ROUNDING = 1e-12;

  public static Comoments none(int variables) {
    return new Comoments(0, new double[variables], Matrix.zeros(variables, variables));
  }

  /** Takes each variable's observations, and leaves out those in which any is not finite. */
  public static Comoments of(double[]... variables) {
    int[] complete =
        IntStream.range(0, variables[0].length).filter(i -> isComplete(variables, i)).toArray();
    if (complete.length == 0) {
      return none(variables.length);
    }
    double[] means = new double[variables.length];
    Matrix centred = Matrix.zeros(complete.length, variables.length);
    for (int j = 0; j < means.length; j++) {
      for (int i : complete) {
        means[j] += variables[j][i];
      }
      means[j] /= complete.length;
      for (int i = 0; i < complete.length; i++) {
        centred.set(i, j, variables[j][complete[i]] - means[j]);
      }
    }
    return new Comoments(
        complete.length,
        means,
        Matrix.of(means.length, means.length, (i, j) -> centred.dot(i, centred, j)));
  }

  /** Those of both sets of observations together (Chan, Golub and LeVeque). */
  public Comoments plus(Comoments other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    double share = (double) other.count / (count + other.count);
    double[] steps =
        IntStream.range(0, size()).mapToDouble(j -> other.means[j] - means[j]).toArray();
    double[] joined =
        IntStream.range(0, size()).mapToDouble(j -> means[j] + share * steps[j]).toArray();
    Matrix.Entries summed =
        (i, j) ->
            products.get(i, j) + other.products.get(i, j) + count * share * (steps[i] * steps[j]);
    return new Comoments(count + other.count, joined, Matrix.of(size(), size(), summed));
  }

  /** The number of variables. */
  public int size() {
    return means.length;
  }

  /** NaN without observations. */
  public double mean(int variable) {
    return count == 0 ? Double.NaN : means[variable];
  }

  public boolean varies(int variable) {
    return products.get(variable, variable) > count * Math.pow(ROUNDING * means[variable], 2);
  }

  /** Pearson's; NaN if either variable is constant. */
  public double correlation(int first, int second) {
    return varies(first) && varies(second)
        ? products.get(first, second)
            / Math.sqrt(products.get(first, first) * products.get(second, second))
        : Double.NaN;
  }

  /** The two-sided p-value of {@link #correlation}, by Student's t. */
  public double correlationP(int first, int second) {
    double r = correlation(first, second);
    return Student.twoSided(r * Math.sqrt((count - 2) / Math.max(0, 1 - r * r)), count - 2.0);
  }

  private static boolean isComplete(double[][] variables, int observation) {
    for (double[] variable : variables) {
      if (!Double.isFinite(variable[observation])) {
        return false;
      }
    }
    return true;
  }
}
