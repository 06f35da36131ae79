package crosstalk.simulation.extraction.science;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** The shares of positives and of negatives that exceed each of 100 thresholds from 0 to 1. */
public record RocCurve(double[] truePositives, double[] falsePositives) {
  private static final int THRESHOLDS = 100;

  public static double[] thresholds() {
    return IntStream.range(0, THRESHOLDS).mapToDouble(i -> i / (THRESHOLDS - 1.0)).toArray();
  }

  /** Takes values from 0 to 1, and leaves out NaN. */
  public static RocCurve of(double[] positives, double[] negatives) {
    return new RocCurve(rates(positives), rates(negatives));
  }

  /** By trapezoids, from the corner at which everything is accepted. */
  public double area() {
    double area = (1 - falsePositives[0]) * (1 + truePositives[0]) / 2;
    for (int i = 1; i < THRESHOLDS; i++) {
      area +=
          (falsePositives[i - 1] - falsePositives[i])
              * (truePositives[i - 1] + truePositives[i])
              / 2;
    }
    return area;
  }

  /** The mean over the thresholds. */
  public double sensitivity() {
    return StatUtils.mean(truePositives);
  }

  /** The mean over the thresholds. */
  public double specificity() {
    return 1 - StatUtils.mean(falsePositives);
  }

  private static double[] rates(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    return Arrays.stream(thresholds())
        .map(level -> Arrays.stream(known).filter(v -> v > level).count() / (double) known.length)
        .toArray();
  }
}
