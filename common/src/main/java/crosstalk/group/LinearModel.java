package crosstalk.group;

import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A general linear model with a contrast (Winkler and others, 2014, "Permutation inference for the
 * general linear model"). Each outcome is fitted to the people who have it, if they are at least
 * half of all.
 */
public record LinearModel(Stratum stratum) {
  /** Takes the parts of a {@link Stratum} with one contrast. */
  public LinearModel(Matrix matrix, double[] contrast, int[] groups) {
    this(new Stratum(matrix, contrast, groups));
  }

  public Matrix matrix() {
    return stratum.matrix();
  }

  public double[] contrast() {
    return stratum.contrasts().column(0);
  }

  /** Whether only a mean is fitted and tested, so that the t is Student's for one sample. */
  public boolean isMean() {
    return matrix().columns() == 1;
  }

  /** Whether the means of two groups are compared, with nothing beside them. */
  boolean isTwoMeans() {
    Matrix matrix = matrix();
    Matrix nuisance = stratum.partitioned().columnRange(0, 1);
    return matrix.columns() == 2
        && stratum.tested() == 1
        && Arrays.stream(matrix.column(0)).distinct().count() == 2
        && Basis.of(Matrix.sideBySide(List.of(nuisance, Matrix.of(people(), 1, (i, j) -> 1))))
                .rank()
            == 1;
  }

  int people() {
    return matrix().rows();
  }

  /** An estimate for each column of outcomes. */
  public List<Estimate> fit(Matrix outcomes) {
    Estimate[] estimates = new Estimate[outcomes.columns()];
    Arrays.setAll(estimates, j -> Estimate.none(present(outcomes, j).cardinality()));
    for (LeastSquares fit : fits(outcomes)) {
      for (int j = 0; j < fit.outcomes().length; j++) {
        estimates[fit.outcomes()[j]] = fit.estimate(j);
      }
    }
    return List.of(estimates);
  }

  /** One outcome, with further covariates that have a value for each person. */
  public Estimate fit(double[] outcome, List<double[]> covariates) {
    double[] known = outcome.clone();
    for (double[] covariate : covariates) {
      Arrays.setAll(known, i -> Double.isFinite(covariate[i]) ? known[i] : Double.NaN);
    }
    Matrix further =
        Matrix.of(
            known.length,
            covariates.size(),
            (i, j) -> Double.isFinite(known[i]) ? covariates.get(j)[i] : 0);
    return new LinearModel(stratum.with(further)).fit(new Matrix(known.length, 1, known)).get(0);
  }

  /** The residuals' degrees of freedom where nothing is missing. */
  int freedom() {
    return Basis.of(matrix()).freedom();
  }

  /** Leaves out the outcomes that too few people have. */
  List<LeastSquares> fits(Matrix outcomes) {
    Map<BitSet, List<Integer>> byPeople = new LinkedHashMap<>();
    for (int j = 0; j < outcomes.columns(); j++) {
      byPeople.computeIfAbsent(present(outcomes, j), people -> new ArrayList<>()).add(j);
    }
    Matrix partitioned = stratum.partitioned();
    List<LeastSquares> fits = new ArrayList<>();
    byPeople.forEach(
        (present, columns) -> {
          int[] people = present.stream().toArray();
          Basis basis = Basis.of(partitioned.pickRows(people));
          if (2 * people.length >= people() && basis.canEstimate(stratum.tested())) {
            int[] own = columns.stream().mapToInt(Integer::intValue).toArray();
            fits.add(new LeastSquares(stratum, basis, people, own, outcomes.pick(people, own)));
          }
        });
    return fits;
  }

  private static BitSet present(Matrix outcomes, int column) {
    BitSet people = new BitSet(outcomes.rows());
    for (int i = 0; i < outcomes.rows(); i++) {
      people.set(i, Double.isFinite(outcomes.get(i, column)));
    }
    return people;
  }
}
