package crosstalk.group;

import java.util.Arrays;
import java.util.List;

/**
 * Corrects over several families by Westfall and Young's smallest p: a result is set against the
 * smallest counted p that each permutation gives in any of them. In no family can more than a share
 * p of the permutations reach a p, so the corrected one is never above Bonferroni's, and families
 * that repeat each other cost less.
 *
 * <p>Counts alone would tie the best permutation of every family, and a small study could then find
 * nothing, however clear. The extrapolated tails break those ties, and decide nothing else.
 */
final class RunCorrection {
  private final double share;
  private final int fewest;

  /** Each permutation's best {@link #rank}, rising. */
  private final double[] best;

  /**
   * Takes each family's statistic. One that is the same in all permutations is no family.
   *
   * @param share of the run's error rate that these families have together
   * @param smallestP the least that the permutations allow
   */
  RunCorrection(List<NullDistribution> statistics, double share, double smallestP) {
    List<NullDistribution> varying = statistics.stream().filter(NullDistribution::varies).toList();
    this.share = share;
    best = new double[statistics.get(0).permutations()];
    fewest = (int) Math.round(smallestP * best.length);
    Arrays.fill(best, -best.length);
    for (NullDistribution statistic : varying) {
      Arrays.setAll(best, k -> Math.max(best[k], rank(statistic, statistic.draw(k), 0)));
    }
    Arrays.sort(best);
  }

  /** Never below the family's own p. NaN for NaN. */
  double p(NullDistribution statistic, double value) {
    double rank = rank(statistic, value, NullDistribution.tolerance(value));
    int reaching = Math.max(fewest, NullDistribution.atLeast(best, rank));
    return Math.min(1, Math.max(statistic.p(value), reaching / (double) best.length) / share);
  }

  /** The least |t| that is significant over the run; infinite if none is. */
  double criticalT(NullDistribution statistic, double significance) {
    double low = 0;
    double high = PermutationBatches.LARGEST_T;
    if (p(statistic, high) > significance) {
      return Double.POSITIVE_INFINITY;
    }
    while (high - low > 1e-3) {
      double middle = (low + high) / 2;
      if (p(statistic, middle) > significance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Its whole part is minus the count, and its fraction rises with the surprise. */
  private double rank(NullDistribution statistic, double value, double tolerance) {
    double surprise = statistic.surprise(value - tolerance);
    return surprise / (1 + surprise) - Math.max(fewest, statistic.reaching(value));
  }
}
