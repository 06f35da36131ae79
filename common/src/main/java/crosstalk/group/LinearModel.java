package crosstalk.group;

import crosstalk.group.StratumFit.Fitted;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A general linear model with a contrast (Winkler and others, 2014, "Permutation inference for the
 * general linear model"). Most have one stratum; partly paired people take two, and an F within
 * people one for each pair of levels. Outcomes have a row for each person in each stratum in turn.
 * Each is fitted to the people who have it, if they are at least half of all.
 */
public record LinearModel(List<Stratum> strata, Combination combination) {
  /** Takes the parts of one {@link Stratum} with one contrast. */
  public LinearModel(Matrix matrix, double[] contrast, int[] groups) {
    this(List.of(new Stratum(matrix, contrast, groups)), Combination.MEAN);
  }

  /** With other weights of each stratum's first regressors. */
  LinearModel withContrast(double[] weights) {
    return new LinearModel(
        strata.stream().map(one -> new Stratum(one.matrix(), weights, one.groups())).toList(),
        combination);
  }

  /** Whether only a mean is fitted and tested, so that the t is Student's for one sample. */
  public boolean isMean() {
    return strata.size() == 1 && strata.get(0).matrix().columns() == 1;
  }

  /** Whether an effect within people is joined by the same one between them. */
  public boolean isPartlyPaired() {
    return strata.size() > 1 && combination == Combination.MEAN;
  }

  /** Whether the means of two groups are compared, with nothing beside them. */
  boolean isTwoMeans() {
    return strata.size() == 1 && strata.get(0).isTwoMeans();
  }

  int people() {
    return strata.get(0).matrix().rows();
  }

  /** In all strata. */
  int regressors() {
    return strata.stream().mapToInt(stratum -> stratum.matrix().columns()).sum();
  }

  /** The residuals' degrees of freedom where nothing is missing. */
  int freedom() {
    return Basis.of(strata.get(0).matrix()).freedom();
  }

  /** An estimate for each column of outcomes. */
  public List<Estimate> fit(Matrix outcomes) {
    List<List<Fitted>> fitted = new ArrayList<>();
    IntStream.range(0, outcomes.columns()).forEach(j -> fitted.add(new ArrayList<>()));
    for (List<StratumFit> fits : fits(outcomes)) {
      for (StratumFit fit : fits) {
        for (int j = 0; j < fit.outcomes().length; j++) {
          fitted.get(fit.outcomes()[j]).add(new Fitted(fit, j, fit.estimate(j)));
        }
      }
    }
    return IntStream.range(0, outcomes.columns())
        .mapToObj(j -> combined(fitted.get(j), peopleWith(outcomes, j)))
        .toList();
  }

  /** One outcome, with further covariates that have the same rows. */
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
    List<Stratum> wider =
        IntStream.range(0, strata.size())
            .mapToObj(s -> strata.get(s).with(rowsOf(s, further)))
            .toList();
    return new LinearModel(wider, combination).fit(new Matrix(known.length, 1, known)).get(0);
  }

  /** Those of each stratum, without the outcomes that too few people have. */
  List<List<StratumFit>> fits(Matrix outcomes) {
    int[] tested =
        IntStream.range(0, outcomes.columns())
            .filter(j -> 2 * peopleWith(outcomes, j) >= people())
            .toArray();
    return IntStream.range(0, strata.size())
        .mapToObj(s -> fits(strata.get(s), rowsOf(s, outcomes), tested))
        .toList();
  }

  private static List<StratumFit> fits(Stratum stratum, Matrix outcomes, int[] tested) {
    Map<BitSet, List<Integer>> byPeople = new LinkedHashMap<>();
    for (int j : tested) {
      byPeople
          .computeIfAbsent(present(outcomes, j, outcomes.rows()), none -> new ArrayList<>())
          .add(j);
    }
    Matrix partitioned = stratum.partitioned();
    List<StratumFit> fits = new ArrayList<>();
    byPeople.forEach(
        (present, columns) -> {
          int[] people = present.stream().toArray();
          Basis basis = Basis.of(partitioned.pickRows(people));
          if (basis.canEstimate(stratum.tested())) {
            int[] own = columns.stream().mapToInt(Integer::intValue).toArray();
            fits.add(new StratumFit(stratum, basis, people, own, outcomes.pick(people, own)));
          }
        });
    return fits;
  }

  /** An outcome that is the same throughout a stratum has no t there. */
  private Estimate combined(List<Fitted> fitted, int people) {
    List<Fitted> varying =
        fitted.stream().filter(one -> !Double.isNaN(one.estimate().t())).toList();
    if (varying.isEmpty()) {
      return fitted.isEmpty() ? Estimate.none(people) : fitted.get(0).estimate();
    }
    return combination.estimate(varying, strata.size());
  }

  private Matrix rowsOf(int stratum, Matrix all) {
    return strata.size() == 1 ? all : all.rowRange(stratum * people(), (stratum + 1) * people());
  }

  private int peopleWith(Matrix outcomes, int column) {
    return present(outcomes, column, people()).cardinality();
  }

  /** Which of so many people have a value in any of their rows. */
  private static BitSet present(Matrix outcomes, int column, int people) {
    BitSet present = new BitSet(people);
    for (int i = 0; i < outcomes.rows(); i++) {
      if (Double.isFinite(outcomes.get(i, column))) {
        present.set(i % people);
      }
    }
    return present;
  }
}
