package crosstalk.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.ranking.NaturalRanking;

/**
 * Wilcoxon's two-sided signed-rank test. Hipparchus has one that is exact to 30 pairs only, and
 * does not allow for ties.
 *
 * @param pairs those that differ; equal and missing ones are left out
 * @param positive the sum of the ranks of the positive differences
 */
public record SignedRanks(int pairs, double positive, double p) {
  /** With more pairs the normal approximation is as good. */
  private static final int MOST_EXACT = 300;

  public static SignedRanks of(double[] differences) {
    double[] kept = Arrays.stream(differences).filter(d -> d != 0 && !Double.isNaN(d)).toArray();
    if (kept.length == 0) {
      return new SignedRanks(0, 0, 1);
    }
    double[] ranks = new NaturalRanking().rank(Arrays.stream(kept).map(Math::abs).toArray());
    double positive =
        IntStream.range(0, kept.length).filter(i -> kept[i] > 0).mapToDouble(i -> ranks[i]).sum();
    double total = StatUtils.sum(ranks);
    double lesser = Math.min(positive, total - positive);
    double tail =
        kept.length <= MOST_EXACT
            ? exactTail(ranks, lesser)
            : Erf.erfc((total / 2 - lesser) / Math.sqrt(StatUtils.sumSq(ranks) / 2)) / 2;
    return new SignedRanks(kept.length, positive, Math.min(1, 2 * tail));
  }

  /** Whether the positive differences outrank the negative ones. */
  public boolean isUpward() {
    return positive > pairs * (pairs + 1.0) / 4;
  }

  /** The chance that random signs give at most this sum. Ties make halves, so all is doubled. */
  private static double exactTail(double[] ranks, double sum) {
    double[] chances = new double[(int) Math.round(2 * sum) + 1];
    chances[0] = 1;
    for (double rank : ranks) {
      int step = (int) Math.round(2 * rank);
      for (int at = chances.length - 1; at >= 0; at--) {
        chances[at] = (chances[at] + (at >= step ? chances[at - step] : 0)) / 2;
      }
    }
    return StatUtils.sum(chances);
  }
}
