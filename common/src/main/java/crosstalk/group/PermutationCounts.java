package crosstalk.group;

import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;

/** Counts the permutations that reach each observed t in one family. */
final class PermutationCounts {
  private static final double LARGEST = PermutationBatches.LARGEST_T * PermutationBatches.LARGEST_T;

  private final List<? extends Refit> fits;
  private final double threshold;
  private final int direction;
  private final Edges edges;
  private final PermutationBatches.Draws draws;
  private final double[] effects;

  /** Infinite for an outcome that is not tested. */
  private final double[] variances;

  /** The t² that counts as reaching each outcome's own. */
  private final double[] observed;

  private final double[] t;
  private final int[] strong;

  /**
   * Takes the refits of a sample's outcomes.
   *
   * @param unchanged the batch of one permutation that changes nothing
   */
  PermutationCounts(
      PermutationBatches.Sample sample,
      List<? extends Refit> fits,
      Matrix unchanged,
      double threshold,
      int permutations) {
    int count = sample.outcomes().columns();
    this.fits = fits;
    this.threshold = threshold;
    direction = sample.direction();
    edges = new Edges(sample.parcels());
    draws =
        new PermutationBatches.Draws(
            new int[count],
            new double[permutations],
            new double[sample.parcels() > 0 ? permutations : 0]);
    effects = new double[count];
    variances = new double[count];
    Arrays.fill(variances, Double.POSITIVE_INFINITY);
    t = new double[count];
    strong = new int[count];
    for (Refit fit : fits) {
      fit.permute(unchanged);
      fit.write(0, effects, variances);
    }
    observed = new double[count];
    Arrays.setAll(observed, j -> tSquared(j) * (1 - PermutationBatches.TIE) - 1e-20);
  }

  PermutationBatches.Draws draw(List<Matrix> batches) {
    int permutation = 0;
    for (Matrix batch : batches) {
      fits.forEach(fit -> fit.permute(batch));
      for (int k = 0; k < batch.columns(); k++) {
        for (Refit fit : fits) {
          fit.write(k, effects, variances);
        }
        count(permutation++);
      }
    }
    return draws;
  }

  private void count(int permutation) {
    int[] asLarge = draws.asLarge();
    double least = edges.count() > 0 ? threshold * threshold : Double.POSITIVE_INFINITY;
    double largest = 0;
    int strongCount = 0;
    for (int j = 0; j < observed.length; j++) {
      double squared = tSquared(j);
      // One if this t² is the larger, without a branch that would be mispredicted half the time.
      asLarge[j] += (int) (Double.doubleToRawLongBits(observed[j] - squared) >>> 63);
      if (squared > largest) {
        largest = squared;
      }
      if (squared > least) {
        t[j] = Math.copySign(Math.sqrt(squared), effects[j]);
        strong[strongCount++] = j;
      }
    }
    draws.peaks()[permutation] = Math.sqrt(largest);
    if (strongCount > 0) {
      draws.excesses()[permutation] = edges.largestExcess(strong, strongCount, t, threshold);
    }
  }

  private double tSquared(int outcome) {
    if (direction * effects[outcome] < 0) {
      return 0;
    }
    double squared = effects[outcome] * effects[outcome] / variances[outcome];
    return squared < LARGEST ? squared : LARGEST;
  }
}
