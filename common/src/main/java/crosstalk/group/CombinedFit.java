package crosstalk.group;

import crosstalk.group.Combination.Refitted;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Student;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Flips several strata alike, so that each person's values keep their correlations. */
final class CombinedFit implements Refit {
  private final Combination combination;
  private final List<List<FlippedFit>> strata = new ArrayList<>();
  private final List<Refitted> results = new ArrayList<>();

  /** Takes each stratum's fits of so many outcomes. */
  CombinedFit(Combination combination, List<List<StratumFit>> fits, int outcomes) {
    this.combination = combination;
    for (List<StratumFit> own : fits) {
      Refitted result =
          new Refitted(new double[outcomes], new double[outcomes], new double[outcomes]);
      Arrays.fill(result.variances(), Double.POSITIVE_INFINITY);
      Arrays.fill(result.criticalSquares(), 1);
      for (StratumFit fit : own) {
        double critical = Student.criticalValue(fit.basis().freedom());
        Arrays.stream(fit.outcomes())
            .forEach(j -> result.criticalSquares()[j] = critical * critical);
      }
      strata.add(own.stream().map(FlippedFit::new).toList());
      results.add(result);
    }
  }

  @Override
  public void permute(Matrix signs) {
    strata.forEach(fits -> fits.forEach(fit -> fit.permute(signs)));
  }

  @Override
  public void write(int flip, double[] effects, double[] variances) {
    for (int s = 0; s < strata.size(); s++) {
      for (FlippedFit fit : strata.get(s)) {
        fit.write(flip, results.get(s).effects(), results.get(s).variances());
      }
    }
    combination.combine(results, effects, variances);
  }
}
