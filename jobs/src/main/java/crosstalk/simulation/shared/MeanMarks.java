package crosstalk.simulation.shared;

import crosstalk.report.Chart;
import crosstalk.statistics.MeanInterval;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws means of scores, which cannot be negative, with their intervals. */
public final class MeanMarks {
  private MeanMarks() {}

  /** The means stand at x, x + 1 and so on, in multiples of the unit. */
  public static void add(
      Chart chart, String name, double x, List<MeanInterval> means, double unit) {
    double[] across = IntStream.range(0, means.size()).mapToDouble(i -> i + x).toArray();
    Function<ToDoubleFunction<MeanInterval>, double[]> up =
        end -> means.stream().mapToDouble(end).map(value -> Math.max(0, value) / unit).toArray();
    chart.intervals(name, across, up.apply(MeanInterval::low), up.apply(MeanInterval::high));
    chart.points(name, across, up.apply(MeanInterval::mean));
  }
}
