package crosstalk.group;

import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A general linear model with a t contrast (Winkler and others, 2014, "Permutation inference for
 * the general linear model"). Each outcome is fitted to the people who have it, if they are at
 * least half of all.
 *
 * @param matrix the design matrix, with a row for each person and a column for each regressor
 * @param contrast a weight for each regressor; the effect is the weighted sum of their coefficients
 * @param blocks each person's exchangeability block; people are permuted only within their block
 */
public record LinearModel(Matrix matrix, double[] contrast, int[] blocks) {
  /** Residuals this much smaller than the values are rounding errors. */
  private static final double ROUNDING = 1e-12;

  /**
   * Outcomes that the same people have.
   *
   * @param residuals what the nuisance regressors leave of them; zero where that is nothing
   */
  record CompleteCases(BitSet people, int[] outcomes, Basis basis, Matrix residuals) {}

  /** An estimate for each column of outcomes. */
  public List<Estimate> fit(Matrix outcomes) {
    Estimate[] estimates = new Estimate[outcomes.columns()];
    Arrays.setAll(estimates, j -> Estimate.none(present(outcomes, j).cardinality()));
    for (CompleteCases cases : completeCases(outcomes)) {
      for (int j = 0; j < cases.outcomes.length; j++) {
        estimates[cases.outcomes[j]] = estimate(cases.basis, cases.residuals, j);
      }
    }
    return List.of(estimates);
  }

  /** One outcome, with further covariates that have a value for each person. */
  public Estimate fit(double[] outcome, List<double[]> covariates) {
    int own = matrix.columns();
    Matrix wider =
        Matrix.of(
            matrix.rows(),
            own + covariates.size(),
            (i, j) -> j < own ? matrix.get(i, j) : covariates.get(j - own)[i]);
    double[] known = outcome.clone();
    for (double[] covariate : covariates) {
      Arrays.setAll(known, i -> Double.isFinite(covariate[i]) ? known[i] : Double.NaN);
    }
    LinearModel model = new LinearModel(wider, Arrays.copyOf(contrast, wider.columns()), blocks);
    return model.fit(new Matrix(known.length, 1, known)).get(0);
  }

  /**
   * Whether the null hypothesis fixes the outcomes' mean, as it does for paired differences: it
   * does unless the nuisance regressors can fit a constant. No permutation changes a mean, so such
   * a contrast is tested by flipping signs.
   */
  public boolean testsMean() {
    Matrix withConstant = partitioned();
    withConstant.setColumns(matrix.columns() - 1, Matrix.of(matrix.rows(), 1, (i, j) -> 1));
    return Basis.of(withConstant).lastLength() > 0;
  }

  /**
   * The same model in other terms: first the nuisance regressors, which span all that the null
   * hypothesis allows, and last one regressor whose coefficient is the contrast's effect.
   */
  Matrix partitioned() {
    int pivot =
        IntStream.range(0, contrast.length).filter(j -> contrast[j] != 0).findFirst().orElseThrow();
    Matrix tested = Matrix.of(matrix.rows(), 1, (i, j) -> matrix.get(i, pivot) / contrast[pivot]);
    List<Matrix> regressors = new ArrayList<>();
    for (int j = 0; j < contrast.length; j++) {
      if (j != pivot) {
        Matrix nuisance = matrix.columnRange(j, j + 1);
        nuisance.add(-contrast[j], tested);
        regressors.add(nuisance);
      }
    }
    regressors.add(tested);
    return Matrix.sideBySide(regressors);
  }

  /** The residuals' degrees of freedom where nothing is missing. */
  int freedom() {
    return Basis.of(partitioned()).freedom();
  }

  /** Leaves out the outcomes that too few people have. */
  List<CompleteCases> completeCases(Matrix outcomes) {
    Map<BitSet, List<Integer>> byPeople = new LinkedHashMap<>();
    for (int j = 0; j < outcomes.columns(); j++) {
      byPeople.computeIfAbsent(present(outcomes, j), people -> new ArrayList<>()).add(j);
    }
    Matrix partitioned = partitioned();
    List<CompleteCases> all = new ArrayList<>();
    byPeople.forEach(
        (people, columns) -> {
          Basis basis = Basis.of(partitioned, people);
          if (2 * people.cardinality() >= matrix.rows() && basis.canEstimate()) {
            int[] own = columns.stream().mapToInt(Integer::intValue).toArray();
            Matrix values = outcomes.pick(people.stream().toArray(), own);
            all.add(new CompleteCases(people, own, basis, residuals(basis, values)));
          }
        });
    return all;
  }

  /** Of one column of the residuals that the nuisance regressors leave. */
  static Estimate estimate(Basis basis, Matrix residuals, int column) {
    double along = basis.vectors().dot(basis.last(), residuals, column);
    double squares = 0;
    for (int i = 0; i < residuals.rows(); i++) {
      double left = residuals.get(i, column) - along * basis.vectors().get(i, basis.last());
      squares += left * left;
    }
    double deviation =
        Math.sqrt(squares) > ROUNDING * Math.abs(along) ? Math.sqrt(squares / basis.freedom()) : 0;
    return new Estimate(
        along / basis.lastLength(),
        deviation / basis.lastLength(),
        deviation,
        basis.freedom(),
        residuals.rows());
  }

  private static Matrix residuals(Basis basis, Matrix values) {
    Matrix left = basis.residuals(values);
    return left.scaleColumns(
        j -> left.dot(j, left, j) > ROUNDING * ROUNDING * values.dot(j, values, j) ? 1 : 0);
  }

  private static BitSet present(Matrix outcomes, int column) {
    BitSet people = new BitSet(outcomes.rows());
    for (int i = 0; i < outcomes.rows(); i++) {
      people.set(i, Double.isFinite(outcomes.get(i, column)));
    }
    return people;
  }
}
