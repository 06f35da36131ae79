package crosstalk.inverse;

import crosstalk.forward.Forward;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import crosstalk.linalg.Span;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.Collections;

/** Raises the prior variance of sources that the sensors see weakly (Lin and others, 2006). */
final class DepthWeights {
  /** The most by which one source's weight may exceed another's, before the exponent. */
  private static final double RANGE = 100;

  private DepthWeights() {}

  /** Like MNE-Python, judges by one type of sensor: gradiometers, else magnetometers, else EEG. */
  static double[] of(Forward forward, ChannelChoice choice, double exponent) {
    double[] weights = new double[forward.layout().sourceCount()];
    if (exponent == 0) {
      Arrays.fill(weights, 1);
      return weights;
    }
    SensorType best =
        Collections.min(choice.channels().stream().flatMap(c -> c.type().stream()).toList());
    int[] rows = Arrays.stream(choice.where(best::equals)).map(i -> choice.rows()[i]).toArray();
    for (Span span : Span.cut(weights.length, WhitenedGain.BLOCK)) {
      Matrix gain = forward.gain(rows, span);
      for (int s = 0; s < span.length(); s++) {
        weights[span.from() + s] = 1 / SmallEigen.largestValue(SourceBlocks.ownGram(gain, s, 3));
      }
    }
    double[] sorted = Arrays.stream(weights).filter(Double::isFinite).sorted().toArray();
    double cap =
        Arrays.stream(sorted)
            .filter(weight -> weight > RANGE * sorted[0])
            .findFirst()
            .orElse(sorted.length == 0 ? 1 : sorted[sorted.length - 1]);
    return Arrays.stream(weights)
        .map(weight -> Math.pow(Math.min(weight / cap, 1), exponent))
        .toArray();
  }
}
