package crosstalk.simulation.hubs.science;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Parcels' signals as linear mixtures of all sources. The sources' noise reaches them only through
 * this map, so it is drawn from its covariance among the parcels, and never source by source.
 */
final class ParcelMixture {
  /** In the baseline a patch's sources carry white noise with a third of the waves' amplitude. */
  static final double BASELINE_VARIANCE = 1.0 / 9;

  private final Matrix weights;
  private final Matrix gram;
  private final int[] parcels;

  /** Takes a row per parcel and a column per source. */
  ParcelMixture(Matrix weights) {
    this.weights = weights;
    gram = weights.rowGram();
    parcels = IntStream.range(0, weights.rows()).toArray();
  }

  /** How much of each patch's wave each row takes, given a column per source. */
  static Matrix gains(Matrix weights, List<int[]> patches) {
    Matrix.Entries sum =
        (i, k) -> Arrays.stream(patches.get(k)).mapToDouble(s -> weights.get(i, s)).sum();
    return Matrix.of(weights.rows(), patches.size(), sum);
  }

  /** Each epoch's waves, mixed, after a baseline and with noise. Patches are given as sources. */
  Stream<Matrix> epochs(
      List<Matrix> waves,
      int baseline,
      List<int[]> patches,
      double variance,
      RandomGenerator random) {
    Matrix gains = gains(weights, patches);
    Matrix inside =
        weights.pick(parcels, patches.stream().flatMapToInt(Arrays::stream).toArray()).rowGram();
    Matrix covariance = gram.minus(inside).scaleColumns(j -> variance);
    Matrix during = Eigen.of(covariance).root();
    covariance.add(BASELINE_VARIANCE, inside);
    Matrix before = Eigen.of(covariance).root();
    return waves.stream()
        .map(
            epoch -> {
              Matrix signals = Matrix.zeros(baseline + epoch.rows(), parcels.length);
              signals.setRows(0, noise(baseline, before, random));
              signals.setRows(baseline, noise(epoch.rows(), during, random));
              signals.addRows(baseline, 1, epoch.timesTranspose(gains));
              return signals;
            });
  }

  private static Matrix noise(int samples, Matrix root, RandomGenerator random) {
    return Matrix.of(samples, root.rows(), (t, j) -> random.nextGaussian()).times(root);
  }
}
