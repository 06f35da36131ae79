package crosstalk.simulation.regularisation.science;

import crosstalk.statistics.Finite;
import crosstalk.statistics.PairedT;
import crosstalk.statistics.Student;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * One metric over the sweep.
 *
 * @param samples each component's, case's or subject's values at every SNR
 */
public record SweepCurve(
    SweepResults.Data data,
    String network,
    String condition,
    SweepMetric metric,
    List<double[]> samples) {

  /** The index of the best SNR, and the range of indices that a paired test cannot tell from it. */
  public record Optimum(int place, int from, int to) {}

  /** Whether it is of one network in one condition, and no mean over several. */
  public boolean isSingle() {
    return !network.equals(SweepResults.ALL) && !condition.equals(SweepResults.ALL);
  }

  public double mean(int place) {
    return Finite.mean(samples.stream().mapToDouble(sample -> sample[place]));
  }

  /** The standard error of the mean; NaN for one sample. */
  public double error(int place) {
    double[] values = samples.stream().mapToDouble(sample -> sample[place]).toArray();
    return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values) / values.length);
  }

  /** The mean at every SNR, plus so many standard errors. */
  public double[] means(double errors) {
    return IntStream.range(0, samples.get(0).length)
        .mapToDouble(place -> mean(place) + (errors == 0 ? 0 : errors * error(place)))
        .toArray();
  }

  /** The share of the mean at one place that is lost at another. */
  public double relativeChange(int place, int other) {
    return mean(place) == 0 ? Double.NaN : 1 - mean(other) / mean(place);
  }

  /** Student's t for the paired differences between two places; NaN if one is missing. */
  public double pairedT(int place, int other) {
    PairedT test = new PairedT(1);
    samples.forEach(sample -> test.add(new double[] {sample[place]}, new double[] {sample[other]}));
    return test.count(0) == samples.size() ? test.t(0) : Double.NaN;
  }

  /** Two-sided. */
  public double pairedP(int place, int other) {
    return Student.twoSided(pairedT(place, other), samples.size() - 1.0);
  }

  /** Of tied values the middle one wins. The range ends where the paired test gives p < 0.05. */
  public Optimum optimum() {
    double[] scores = Arrays.stream(means(0)).map(mean -> metric.better * mean).toArray();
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
}
