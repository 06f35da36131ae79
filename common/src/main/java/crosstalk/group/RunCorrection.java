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

  /**
   * A family's largest statistic.
   *
   * @param weight its share of the error rate, beside that of a family of weight one
   */
  record Member(NullDistribution distribution, double weight) {
    double surprise(double value) {
      return distribution.surprise(value) + Math.log(weight);
    }
  }

  RunCorrection(List<Member> members, int permutations) {
    double[] most = new double[permutations];
    for (Member member : members) {
      for (int k = 0; k < permutations; k++) {
        most[k] = Math.max(most[k], member.surprise(member.distribution.draw(k)));
      }
    }
    mostSurprising = new NullDistribution(most, DoubleUnaryOperator.identity());
  }

  /** Never below the family's own p. */
  double p(Member member, double value) {
    return Math.max(member.distribution.p(value), mostSurprising.p(member.surprise(value)));
  }

  /** The least |t| that is significant over the run; infinite if none is. */
  double criticalT(Member member, double significance) {
    double low = 0;
    double high = PermutationBatches.LARGEST_T;
    if (p(member, high) > significance) {
      return Double.POSITIVE_INFINITY;
    }
    while (high - low > 1e-3) {
      double middle = (low + high) / 2;
      if (p(member, middle) > significance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
