package crosstalk.connectivity.alltoall;

import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * The permutation test: reassigns the epochs to the two conditions at random, repeats the whole
 * analysis, filters included, and keeps the largest peak of any cluster.
 *
 * @param active how many of the epochs, the first ones, belong to the active condition
 */
public record EpochPermutations(VoxelFields fields, EpochProducts epochs, int active) {
  /** For a permutation's random stream, its largest peak, or zero if no cluster is left. */
  public ToDoubleFunction<RandomGenerator> largestPeak(PairSettings settings) {
    PairClustering clustering = new PairClustering(fields.lattice());
    return random -> {
      int[] order = epochs.shuffled(random);
      ConditionCovariance first = ConditionCovariance.of(epochs.mean(order, new Span(0, active)));
      ConditionCovariance second =
          ConditionCovariance.of(epochs.mean(order, new Span(active, order.length)));
      PairContrast contrast = new PairContrast(fields, first, second, settings, new LocalTiles());
      return clustering.clusters(contrast.strongest(settings.fwhm(), settings.top())).stream()
          .mapToDouble(cluster -> Math.abs(cluster.peak()))
          .max()
          .orElse(0);
    };
  }

  /** The share of labellings, the true one among them, whose largest peak reaches this one. */
  public static double pValue(double peak, double[] largest) {
    return (1.0 + Arrays.stream(largest).filter(other -> other >= Math.abs(peak)).count())
        / (1 + largest.length);
  }
}
