package crosstalk.job.regularisation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * One figure over the sweep.
 *
 * @param samples each component's, case's or subject's values at every SNR
 */
record SweepCurve(
    SweepResults.Data data,
    String network,
    String condition,
    SweepFigure figure,
    List<double[]> samples) {

  /** The best place in the sweep, within the run of places that cannot be told from it. */
  record Optimum(int place, int from, int to) {}

  static double meanOfKnown(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }

  double mean(int place) {
    return meanOfKnown(samples.stream().mapToDouble(sample -> sample[place]));
  }

  /** The standard error of the mean; NaN for one sample. */
  double error(int place) {
    return standardError(samples.stream().mapToDouble(sample -> sample[place]).toArray());
  }

  /** The mean at every SNR, plus so many standard errors. */
  double[] means(double errors) {
    return IntStream.range(0, samples.get(0).length)
        .mapToDouble(place -> mean(place) + (errors == 0 ? 0 : errors * error(place)))
        .toArray();
  }

  /** The share of the mean at one place that is lost at another. */
  double relativeChange(int place, int other) {
    return mean(place) == 0 ? Double.NaN : 1 - mean(other) / mean(place);
  }

  /** Student's t for the paired differences between two places; NaN if there are none. */
  double pairedT(int place, int other) {
    double[] differences =
        samples.stream().mapToDouble(sample -> sample[place] - sample[other]).toArray();
    return StatUtils.mean(differences) / standardError(differences);
  }

  /** Two-sided. */
  double pairedP(int place, int other) {
    double t = Math.abs(pairedT(place, other));
    return Double.isNaN(t)
        ? t
        : Double.isInfinite(t)
            ? 0
            : 2 * new TDistribution(samples.size() - 1).cumulativeProbability(-t);
  }

  /** Among equals the middle one wins. A neighbour is told from it at p < 0.05. */
  Optimum optimum() {
    double[] scores = Arrays.stream(means(0)).map(mean -> figure.better() * mean).toArray();
    double best = StatUtils.max(scores);
    int[] equals = IntStream.range(0, scores.length).filter(at -> scores[at] == best).toArray();
    int place = equals[equals.length / 2];
    int from = place;
    while (from > 0 && !(pairedP(place, from - 1) < 0.05)) {
      from--;
    }
    int to = place;
    while (to < scores.length - 1 && !(pairedP(place, to + 1) < 0.05)) {
      to++;
    }
    return new Optimum(place, from, to);
  }

  private static double standardError(double[] values) {
    return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values) / values.length);
  }
}
