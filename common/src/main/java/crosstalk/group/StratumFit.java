package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stratum's fit to the outcomes that the same people have. An effect's variance is a weighted sum
 * of the squared residuals (MacKinnon and White's HC2), so each person may have a variance of their
 * own. Its degrees of freedom are Satterthwaite's over the variance groups, and within each Bell
 * and McCaffrey's. For two groups this is Welch's t, and for several Brown and Forsythe's F.
 */
final class StratumFit {
  /** Residuals this much smaller than the values are rounding errors. */
  private static final double ROUNDING = 1e-12;

  private final Stratum stratum;
  private final int[] people;
  private final int[] outcomes;
  private final Basis basis;
  private final int tested;

  /** What the nuisance regressors leave of the outcomes; zero where that is nothing. */
  private final Matrix residuals;

  /** One minus each person's leverage. */
  private final double[] slack;

  private final double[] weights;
  private final List<VarianceGroup> groups;

  /** One column of a fit. */
  record Fitted(StratumFit fit, int column, Estimate estimate) {
    double[] influences() {
      return fit.influences(column);
    }
  }

  private record VarianceGroup(int[] rows, double freedom) {}

  /**
   * Takes a basis that can estimate the stratum's contrasts.
   *
   * @param values a row for each of these people, and a column for each of these outcomes
   */
  StratumFit(Stratum stratum, Basis basis, int[] people, int[] outcomes, Matrix values) {
    this.stratum = stratum;
    this.people = people;
    this.outcomes = outcomes;
    this.basis = basis;
    tested = stratum.tested();
    Matrix left = basis.residuals(values, firstTested());
    residuals =
        left.scaleColumns(
            j -> left.dot(j, left, j) > ROUNDING * ROUNDING * values.dot(j, values, j) ? 1 : 0);
    slack = new double[people.length];
    Arrays.setAll(slack, i -> 1 - basis.leverage(i, 0));
    weights = new double[people.length];
    // Someone who is fitted exactly, as a group of one is, takes the others' pooled variance.
    double borrowed =
        rows().filter(this::isFitted).mapToDouble(this::share).sum() / basis.freedom();
    Arrays.setAll(weights, i -> isFitted(i) ? 0 : share(i) / slack[i] + borrowed);
    groups =
        Partition.by(
                rows().filter(i -> weights[i] > ROUNDING * ROUNDING).boxed().toList(),
                i -> borrowed > ROUNDING ? 0 : stratum.groups()[people[i]])
            .stream()
            .map(own -> group(own.stream().mapToInt(Integer::intValue).toArray()))
            .toList();
  }

  int[] people() {
    return people;
  }

  int[] outcomes() {
    return outcomes;
  }

  Basis basis() {
    return basis;
  }

  Matrix residuals() {
    return residuals;
  }

  /** Of the squared residuals in the variance of the tested basis vectors' coefficients. */
  double[] weights() {
    return weights;
  }

  /** The weight that all would have if they had one variance. */
  double pooledWeight() {
    return tested / (double) basis.freedom();
  }

  int firstTested() {
    return basis.vectors().columns() - tested;
  }

  /** The rows of each. */
  List<int[]> varianceGroups() {
    return Partition.by(rows().boxed().toList(), i -> stratum.groups()[people[i]]).stream()
        .map(own -> own.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }

  /** With several contrasts, its t is the root of their F, and its effect has no meaning. */
  Estimate estimate(int column) {
    double[] left = residuals.column(column);
    double along = removeTested(left);
    double squares = 0;
    for (double residual : left) {
      squares += residual * residual;
    }
    double variance = 0;
    double spread = 0;
    for (VarianceGroup group : groups) {
      double own = 0;
      for (int i : group.rows) {
        own += weights[i] * left[i] * left[i];
      }
      variance += own;
      spread += own * own / group.freedom;
    }
    double scale = Math.sqrt(squares) > ROUNDING * Math.abs(along) ? 1 : 0;
    double error = scale * Math.sqrt(variance) / basis.lastLength();
    double pooled = scale * Math.sqrt(squares * pooledWeight()) / basis.lastLength();
    return new Estimate(
        along / basis.lastLength(),
        error,
        groups.size() == 1
            ? groups.get(0).freedom
            : error > 0 ? variance * variance / spread : basis.freedom(),
        Math.max(error, pooled),
        new Estimate.Pooled(pooled, scale * Math.sqrt(squares / basis.freedom()), basis.freedom()),
        people.length);
  }

  /**
   * What each of all people adds to the error of a single effect. The products of two effects'
   * influences sum to their covariance.
   */
  private double[] influences(int column) {
    double[] left = residuals.column(column);
    removeTested(left);
    double[] influences = new double[stratum.matrix().rows()];
    for (int i = 0; i < people.length; i++) {
      double coefficient = basis.vectors().get(i, firstTested()) / basis.lastLength();
      influences[people[i]] = isFitted(i) ? 0 : coefficient * left[i] / Math.sqrt(slack[i]);
    }
    return influences;
  }

  /** Gives the length of what it removes, with its sign if one vector is tested. */
  private double removeTested(double[] values) {
    Matrix column = new Matrix(values.length, 1, values);
    double along = 0;
    for (int k = firstTested(); k < basis.vectors().columns(); k++) {
      double own = basis.remove(k, column, 0);
      along = tested == 1 ? own : Math.hypot(along, own);
    }
    return along;
  }

  /** The degrees of freedom are tr(A)² / tr(A²), where A = (I − H) W (I − H). */
  private VarianceGroup group(int[] rows) {
    Matrix own = basis.vectors().pickRows(rows);
    Matrix fitted = own.transposeTimes(own.scaleRows(i -> weights[rows[i]]));
    double trace = Arrays.stream(rows).mapToDouble(i -> weights[i] * slack[i]).sum();
    double squared =
        Arrays.stream(rows).mapToDouble(i -> weights[i] * weights[i] * (2 * slack[i] - 1)).sum()
            + Arrays.stream(fitted.data()).map(value -> value * value).sum();
    double freedom = trace * trace / squared;
    return new VarianceGroup(
        rows, Math.abs(freedom - Math.rint(freedom)) < 1e-9 ? Math.rint(freedom) : freedom);
  }

  private double share(int row) {
    return basis.leverage(row, firstTested());
  }

  private boolean isFitted(int row) {
    return slack[row] < 1e-6;
  }

  private IntStream rows() {
    return IntStream.range(0, people.length);
  }
}
