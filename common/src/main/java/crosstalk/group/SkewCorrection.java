package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps the level of a test of skewed values. Sign flips give t a symmetric distribution, but
 * between unequal groups, or on a skewed score, one of its true tails is the heavier. A t in that
 * tail is lowered by the first term of Cornish and Fisher's expansion.
 */
final class SkewCorrection {
  private SkewCorrection() {}

  /** Paired differences are symmetric if the levels are alike, and relabelling is then exact. */
  static boolean isNeeded(Design design, Permutations permutations) {
    List<Stratum> strata = design.model().strata();
    boolean ofDifferences = design.isPaired() && !design.contrast().isInteraction();
    return strata.size() == 1
        && strata.get(0).tested() == 1
        && !ofDifferences
        && !design.model().isMean()
        && !permutations.relabels();
  }

  /** Takes each outcome's t, and lowers its size in place. */
  static void apply(LinearModel model, Matrix outcomes, double[] t) {
    for (StratumFit fit : model.fits(outcomes).get(0)) {
      int[] people = fit.people();
      List<List<Integer>> groups =
          Partition.by(
              IntStream.range(0, people.length).boxed().toList(),
              i -> model.strata().get(0).groups()[people[i]]);
      for (int j = 0; j < fit.outcomes().length; j++) {
        int column = fit.outcomes()[j];
        t[column] = lowered(t[column], skewness(fit, groups, j));
      }
    }
  }

  /** Solves |t| = x + γ (2x² + 1) / 6 for x, where γ is the skewness against the effect's sign. */
  private static double lowered(double t, double skewness) {
    double against = -Math.signum(t) * skewness;
    if (!(against > 0)) {
      return t;
    }
    double rest = Math.max(0, Math.abs(t) - against / 6);
    return Math.copySign(2 * rest / (1 + Math.sqrt(1 + 4 * against * rest / 3)), t);
  }

  /**
   * Of the effect's estimate. A small group's own residuals are least skewed just when its t is too
   * large, so all people tell the shape, and a group only its spread. The spreads are taken as
   * equal where that gives more.
   */
  private static double skewness(StratumFit fit, List<List<Integer>> groups, int column) {
    Basis basis = fit.basis();
    Matrix left = fit.residuals().columnRange(column, column + 1);
    basis.remove(fit.firstTested(), left, 0);
    double[] residuals = left.data();
    Arrays.setAll(
        residuals, i -> residuals[i] / Math.sqrt(Math.max(1e-6, 1 - basis.leverage(i, 0))));
    double[] weights = basis.vectors().column(fit.firstTested());
    double alike = lopsidedness(weights);
    double cubes = 0;
    for (List<Integer> group : groups) {
      double squares = group.stream().mapToDouble(i -> residuals[i] * residuals[i]).sum();
      double spread = Math.sqrt(squares / group.size());
      for (int i : group) {
        cubes += spread > 0 ? Math.pow(residuals[i] / spread, 3) : 0;
        weights[i] *= spread;
      }
    }
    double own = lopsidedness(weights);
    double people = residuals.length;
    return cubes
        * people
        / ((people - 1) * (people - 2))
        * (Math.abs(own) > Math.abs(alike) ? own : alike);
  }

  /** The skewness of a sum with these weights, over that of its terms. */
  private static double lopsidedness(double[] weights) {
    return Arrays.stream(weights).map(w -> w * w * w).sum()
        / Math.pow(Arrays.stream(weights).map(w -> w * w).sum(), 1.5);
  }
}
