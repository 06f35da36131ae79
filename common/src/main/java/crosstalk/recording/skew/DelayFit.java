package crosstalk.recording.skew;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Delays that were fitted to one recording, with the evidence for them. A delay for each channel is
 * judged by what it adds to the best reading order.
 *
 * @param delays each sensor's, in seconds; NaN if it holds no signal
 * @param error of a typical channel's delay, in seconds
 * @param gain the lagged coupling that undoing them removes, as a χ² less what chance gives
 * @param broadGains the same in each band, outside the strongest lagged pair of patterns
 * @param left the lagged coupling that stays
 * @param bandShares the multiple of these delays that each band alone would give
 * @param bandWeights the inverse variances of those
 * @param rereferenced whether undoing them leaves a lagged copy of a reference
 */
public record DelayFit(
    double[] delays,
    double error,
    double gain,
    double[] broadGains,
    double left,
    double[] bandShares,
    double[] bandWeights,
    boolean rereferenced) {

  /** In seconds. A typical delay of this size turns the phase at 30 Hz by a fifth of a degree. */
  static final double NEGLIGIBLE = 2e-5;

  /** A typical channel's delay. */
  static double size(double[] delays) {
    return distance(delays, new double[delays.length]);
  }

  /** The mean difference of two sets of delays, without what all channels share. */
  static double distance(double[] one, double[] other) {
    double[] differences =
        IntStream.range(0, one.length)
            .mapToDouble(i -> one[i] - other[i])
            .filter(Double::isFinite)
            .toArray();
    double shared = Arrays.stream(differences).average().orElse(0);
    return Arrays.stream(differences)
        .map(difference -> Math.abs(difference - shared))
        .average()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
