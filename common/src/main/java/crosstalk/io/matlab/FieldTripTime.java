package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How FieldTrip's trials lie in time. Trials of one length are epochs, unless each goes on where
 * the last one ended. Others are continuous data, with a break wherever time jumps.
 */
final class FieldTripTime {
  private static final int BLOCK = 1 << 14;

  private final Bytes file;
  private final TrialArrays trials;
  private final double rate;

  /** Each trial's first time, in seconds. */
  private final double[] starts;

  /** Each trial's first and last sample in the acquisition, from one; none if unknown. */
  private final List<double[]> sampleInfo;

  private final List<double[]> trialInfo;

  /** The samples before which time jumps within a trial. */
  private final List<Integer> jumps = new ArrayList<>();

  FieldTripTime(Bytes file, MatValue data, TrialArrays trials) {
    this.file = file;
    this.trials = trials;
    List<MatValue> times = data.field("time").items();
    for (int i = 0; i < Math.max(times.size(), trials.count()) && !times.isEmpty(); i++) {
      if (times.size() != trials.count()
          || !(times.get(i) instanceof MatValue.Numeric axis)
          || axis.size() != trials.span(i).length()) {
        throw uneven("has a time axis that does not fit its trial " + (i + 1));
      }
    }
    double stated = data.field("fsample").number();
    rate = stated > 0 ? stated : rateOf(times);
    starts = new double[trials.count()];
    for (int i = 0; i < times.size(); i++) {
      starts[i] = follow((MatValue.Numeric) times.get(i), trials.span(i));
    }
    List<double[]> samples = perTrial(data.field("sampleinfo"));
    // Resampling can leave the old numbers behind.
    sampleInfo =
        IntStream.range(0, samples.size())
                .allMatch(
                    i ->
                        samples.get(i).length == 2
                            && samples.get(i)[1] - samples.get(i)[0] + 1 == trials.span(i).length())
            ? samples
            : List.of();
    trialInfo = perTrial(data.field("trialinfo"));
  }

  double rate() {
    return rate;
  }

  int epochLength() {
    int length = trials.span(0).length();
    return jumps.isEmpty()
            && IntStream.range(1, trials.count()).allMatch(i -> trials.span(i).length() == length)
            && !IntStream.range(1, trials.count()).allMatch(this::continues)
        ? length
        : 0;
  }

  /** With breaks, each trial's code, and the events of a list such as ft_read_event gives. */
  Recording addTo(Recording recording, MatValue events) {
    long overlapping =
        IntStream.range(1, sampleInfo.size())
            .filter(
                i ->
                    sampleInfo.get(i)[0] > sampleInfo.get(i - 1)[0]
                        && sampleInfo.get(i)[0] <= sampleInfo.get(i - 1)[1])
            .count();
    return (recording.epochLength() > 0 ? epochs(recording) : continuous(recording, events))
        .withNotes(
            overlapping == 0
                ? List.of()
                : List.of(
                    Words.format(
                        "has %s overlapping the one before, so some samples count twice",
                        Words.count(overlapping, "trial"))));
  }

  private Recording epochs(Recording recording) {
    boolean alike =
        IntStream.range(0, starts.length)
            .allMatch(i -> Math.abs(starts[i] - starts[0]) * rate < 0.5);
    List<Timing.Event> events =
        IntStream.range(0, trials.count()).mapToObj(i -> new Timing.Event(i, "", code(i))).toList();
    return recording
        .withMarks(
            IntStream.range(0, trials.count())
                .mapToObj(i -> new Mark("event/" + code(i), trials.span(i).from(), 0))
                .toList())
        .withTiming(
            new Timing(
                alike && Math.abs(starts[0] * rate) < 1e9 ? (int) Math.round(starts[0] * rate) : 0,
                events));
  }

  private Recording continuous(Recording recording, MatValue events) {
    List<Mark> marks = new ArrayList<>();
    jumps.forEach(sample -> marks.add(new Mark(Mark.EDGE, sample, 0)));
    for (int i = 0; i < trials.count(); i++) {
      Span span = trials.span(i);
      if (i > 0 && !continues(i)) {
        marks.add(new Mark(Mark.EDGE, span.from(), 0));
      }
      double zero = Math.rint(-starts[i] * rate);
      if (!trialInfo.isEmpty() && trials.count() > 1) {
        marks.add(
            new Mark(
                Integer.toString(code(i)),
                span.from() + (zero > 0 && zero < span.length() ? zero : 0),
                0));
      }
    }
    // A trial's code is its trigger's as a rule, which would then stand twice.
    for (MatValue event :
        trialInfo.isEmpty() || trials.count() == 1 ? events.items() : List.<MatValue>of()) {
      double sample = event.field("sample").number();
      double length = event.field("duration").number();
      String label =
          Stream.of(event.field("type").text(), event.field("value").text())
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("/"));
      for (int i = 0; i < sampleInfo.size(); i++) {
        if (sample >= sampleInfo.get(i)[0] && sample <= sampleInfo.get(i)[1]) {
          marks.add(
              new Mark(
                  label,
                  trials.span(i).from() + sample - sampleInfo.get(i)[0],
                  length > 0 && length < Integer.MAX_VALUE ? length : 0));
          break;
        }
      }
    }
    return recording.withMarks(marks);
  }

  /** The first column of trialinfo, or 1. */
  private int code(int trial) {
    return trialInfo.isEmpty() ? 1 : (int) trialInfo.get(trial)[0];
  }

  private boolean continues(int trial) {
    double step = (starts[trial] - starts[trial - 1]) * rate;
    return Math.abs(step - trials.span(trial - 1).length()) < 0.5
        && (sampleInfo.isEmpty() || sampleInfo.get(trial)[0] == sampleInfo.get(trial - 1)[1] + 1);
  }

  private List<double[]> perTrial(MatValue table) {
    List<double[]> rows = table.matrix();
    if (rows.size() == 1 && rows.get(0).length == trials.count()) {
      return Arrays.stream(rows.get(0)).mapToObj(value -> new double[] {value}).toList();
    }
    return rows.size() == trials.count() ? rows : List.of();
  }

  /** From the median step, refined over the steps that are like it. */
  private double rateOf(List<MatValue> times) {
    if (times.isEmpty() || trials.span(0).length() < 2) {
      throw uneven("has neither fsample nor a time axis that gives a rate");
    }
    double[] axis =
        ((MatValue.Numeric) times.get(0))
            .elements()
            .read(0, Math.min(BLOCK, trials.span(0).length()));
    double[] steps =
        IntStream.range(1, axis.length).mapToDouble(t -> axis[t] - axis[t - 1]).sorted().toArray();
    double median = steps[steps.length / 2];
    double exact =
        1
            / Arrays.stream(steps)
                .filter(step -> Math.abs(step / median - 1) < 0.5)
                .average()
                .orElse(0);
    return Math.abs(exact - Math.rint(exact)) < 1e-6 * exact ? Math.rint(exact) : exact;
  }

  /** Notes a trial's jumps, and gives its first time. */
  private double follow(MatValue.Numeric axis, Span trial) {
    double first = Double.NaN;
    double before = Double.NaN;
    double elapsed = 0;
    int steps = 0;
    for (Span block : Span.cut(trial.length(), BLOCK)) {
      double[] times = axis.elements().read(block.from(), block.length());
      first = block.from() == 0 ? times[0] : first;
      for (int t = 0; t < times.length; t++) {
        // Times may be in single precision.
        double slack = 0.5 + 2 * Math.ulp((float) times[t]) * rate;
        if (Math.abs((times[t] - before) * rate - 1) < slack) {
          elapsed += times[t] - before;
          steps++;
        } else if (block.from() + t > 0) {
          jumps.add(trial.from() + block.from() + t);
        }
        before = times[t];
      }
      if (jumps.size() > 1e5) {
        break;
      }
    }
    if (2 * steps < trial.length() - 1
        || jumps.size() > 1e5
        || Math.abs(elapsed * rate - steps) > 0.5 + 0.002 * steps) {
      throw uneven("has a time axis that does not go at " + Words.number(rate) + " Hz");
    }
    return first;
  }

  private InputException uneven(String cause) {
    return InputException.in(
        file.name(), cause, "Mend its fields time (in seconds) and fsample, and save it again.");
  }
}
