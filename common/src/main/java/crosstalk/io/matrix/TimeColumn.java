package crosstalk.io.matrix;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A series of times or sample numbers. It is checked against the stated rate, and its jumps are
 * breaks.
 *
 * @param step the mean from one sample to the next, in the series' own unit; NaN if there is none
 */
record TimeColumn(String label, double step, List<Mark> breaks) {
  private static final int BLOCK = 1 << 16;

  /** Less than lies between 125 and 128 Hz, and more than a computer's clock drifts. */
  private static final double TOLERANCE = 0.01;

  private static final Pattern NAME =
      Pattern.compile("(?i)(time ?stamps?|times?|t|seconds?|secs?|s|ms|latency)([ _(\\[/:.].*)?");

  static boolean isName(String label) {
    return NAME.matcher(label).matches();
  }

  /** Whether it nearly always rises, as no electrode does. */
  static boolean rises(Series series, int index) {
    double[] steps = steps(series, index, new Span(0, Math.min(series.length(), 1 << 12)));
    return steps.length > 0
        && Arrays.stream(steps).filter(step -> step > 0).count() >= 0.4 * steps.length
        && Arrays.stream(steps).filter(step -> step < 0).count() <= 0.02 * steps.length;
  }

  static TimeColumn read(Series series, int index) {
    double[] rising =
        Arrays.stream(steps(series, index, new Span(0, Math.min(series.length(), BLOCK))))
            .filter(step -> step >= 0)
            .sorted()
            .toArray();
    // Times that are rounded, or stamped a packet at a time, step unevenly.
    DoubleStream largest = Arrays.stream(rising).skip(rising.length * 99L / 100);
    double limit = 1.5 * largest.filter(step -> step > 0).findFirst().orElse(Double.NaN);
    List<Mark> breaks = new ArrayList<>();
    double sum = 0;
    long count = 0;
    for (Span span : Span.cut(series.length() - 1, BLOCK)) {
      double[] steps = steps(series, index, new Span(span.from(), span.to() + 1));
      for (int t = 0; t < steps.length; t++) {
        if (Math.abs(steps[t]) > limit) {
          breaks.add(new Mark(Mark.EDGE, span.from() + t + 1, 0));
        } else if (Math.abs(steps[t]) <= limit) {
          sum += steps[t];
          count++;
        }
      }
    }
    return new TimeColumn(series.labels().get(index), sum / (double) count, breaks);
  }

  /** The rate that it implies, if it is in the unit that makes that a rate of EEG. */
  double rate() {
    return DoubleStream.of(1, 1e3, 1e6, 1e9)
        .map(unit -> unit / step)
        .filter(rate -> rate >= 20 && rate < 20_000)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Steps of one may count samples, unless the label says that they are milliseconds. */
  boolean counts() {
    return step == 1 && !label.matches("(?i)(.*[^a-z])?(ms|msec|millisec).*");
  }

  void require(String file, double stated) {
    if (step > 0
        && !counts()
        && DoubleStream.of(1, 1e3, 1e6, 1e9)
            .noneMatch(unit -> Math.abs(step * stated / unit - 1) < TOLERANCE)) {
      throw InputException.in(
          file,
          Words.format(
              "has times that step by %s%s, and %s is %s",
              Words.number(step),
              rate() > 0 ? ", which means " + Words.number(rate()) + " Hz" : "",
              Setting.MATRIX_RATE,
              Words.number(stated)),
          "Give the true rate. Where it differs between recordings, give each row of the cohort"
              + " table its own, in the column matrix_rate.");
    }
  }

  private static double[] steps(Series series, int index, Span span) {
    double[] times = series.read(index, span);
    return IntStream.range(1, times.length).mapToDouble(t -> times[t] - times[t - 1]).toArray();
  }
}
