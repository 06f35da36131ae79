package crosstalk.group;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Corrects over all the families of a run, by Westfall and Young's smallest p: a result is set
 * against the most surprising one that each permutation gives in any family. So a family's size
 * does not count against the others, and families that repeat each other cost little.
 */
final class RunCorrection {
  private final NullDistribution mostSurprising;

  RunCorrection(List<NullDistribution> statistics, int permutations) {
    double[] most = new double[permutations];
    for (NullDistribution statistic : statistics) {
      for (int k = 0; k < permutations; k++) {
        most[k] = Math.max(most[k], statistic.surprise(statistic.draw(k)));
      }
    }
    mostSurprising = new NullDistribution(most, DoubleUnaryOperator.identity(), 1);
  }

  /** Never below the family's own p. */
  double p(NullDistribution statistic, double value) {
    return Math.max(statistic.p(value), mostSurprising.p(statistic.surprise(value)));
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
}
