package crosstalk.group;

import java.util.Arrays;

/** A statistic's value in each permutation: a family's largest |t|, or its largest component. */
public final class NullDistribution {
  private final double[] draws;
  private final double[] sorted;
  private final int freedom;

  /** What makes a value a |t|. For an excess, that of a component of one edge. */
  private final double offset;

  /** The value beyond which the tail is extrapolated. */
  private final double knee;

  /** The power of |t| by which the counted tail falls; infinite if Student's describes it. */
  private final double exponent;

  private NullDistribution(double[] draws, int freedom, double offset, boolean heavyTailed) {
    this.draws = draws;
    this.freedom = freedom;
    this.offset = offset;
    sorted = draws.clone();
    Arrays.sort(sorted);
    double tail = Math.min(0.2 * draws.length, 100);
    knee = sorted[sorted.length - (int) Math.ceil(tail)];
    double below = sorted[sorted.length - (int) Math.ceil(3 * tail)];
    exponent =
        heavyTailed && beyond(below) > beyond(knee)
            ? Math.log(beyond(below) / beyond(knee)) / Math.log((offset + knee) / (offset + below))
            : Double.POSITIVE_INFINITY;
  }

  static NullDistribution ofPeaks(double[] draws, int freedom) {
    return new NullDistribution(draws, freedom, 0, false);
  }

  /** Of the summed |t| above a threshold, which is zero in most permutations of a small network. */
  static NullDistribution ofExcesses(double[] draws, int freedom, double threshold) {
    return new NullDistribution(draws, freedom, threshold, true);
  }

  int permutations() {
    return draws.length;
  }

  double draw(int permutation) {
    return draws[permutation];
  }

  /** If not, no data could be told from chance by it. */
  boolean varies() {
    return reaching(sorted[sorted.length - 1]) < sorted.length;
  }

  /** The share of permutations that reach a value; NaN for NaN. */
  double p(double value) {
    return Double.isNaN(value) ? value : reaching(value) / (double) sorted.length;
  }

  /** How many permutations reach a value. The observed one always counts. */
  int reaching(double value) {
    return Math.max(1, atLeast(sorted, value - tolerance(value)));
  }

  /**
   * An estimate of −ln p that still rises where the counts end. The tail is Student's, in Wallace's
   * approximation, or the counted power law where that is heavier. So it is never steeper than that
   * of a single test, however few values the statistic takes.
   */
  double surprise(double value) {
    double t = offset + Math.max(value, knee);
    double from = offset + knee;
    double student = 0.5 * freedom * Math.log((freedom + t * t) / (freedom + from * from));
    double counted = t > from ? exponent * Math.log(t / from) : 0;
    return (counted < student ? counted : student) - Math.log(beyond(knee));
  }

  /** Values that differ by no more than this tie. */
  static double tolerance(double value) {
    return PermutationBatches.TIE * (Math.abs(value) + 1e-3);
  }

  /** How many of some rising values are at least so large. */
  static int atLeast(double[] rising, double least) {
    int low = 0;
    int high = rising.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rising[middle] < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return rising.length - low;
  }

  /** The share of permutations that exceed a value, without those that tie with it. */
  private double beyond(double value) {
    return Math.max(1, atLeast(sorted, value + tolerance(value))) / (double) sorted.length;
  }
}
