package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.Numbers;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How FieldTrip's trials lie in time. Trials of one length are epochs, unless each goes on where
 * the last one ended. Others are continuous data, with a break wherever time jumps.
 */
final class FieldTripTime {
  private static final int BLOCK = 1 << 14;

  private final Bytes file;
  private final List<Span> trials;
  private final double rate;

  /** Each trial's first time, in seconds. */
  private final double[] starts;

  /** Each trial's first and last sample in the acquisition, from one; none if unknown. */
  private final List<double[]> sampleInfo;

  private final List<double[]> trialInfo;

  /** The samples before which time jumps within a trial. */
  private final List<Integer> jumps = new ArrayList<>();

  FieldTripTime(Bytes file, MatValue data, List<Span> trials) {
    this.file = file;
    this.trials = trials;
    List<MatValue> times = data.field("time").items();
    for (int i = 0; i < Math.max(times.size(), trials.size()) && !times.isEmpty(); i++) {
      if (times.size() != trials.size()
          || !(times.get(i) instanceof MatValue.Numeric axis)
          || axis.size() != trials.get(i).length()) {
        throw uneven("has a time axis that does not fit its trial " + (i + 1));
      }
    }
    double stated = data.field("fsample").number();
    rate = stated > 0 ? stated : rateOf(times);
    starts = new double[trials.size()];
    for (int i = 0; i < times.size(); i++) {
      starts[i] = follow((MatValue.Numeric) times.get(i), trials.get(i));
    }
    List<double[]> samples = perTrial(data.field("sampleinfo"));
    // Resampling can leave the old numbers behind.
    boolean fitting =
        IntStream.range(0, samples.size()).allMatch(i -> isRangeOf(samples.get(i), trials.get(i)));
    sampleInfo = fitting ? samples : List.of();
    trialInfo = perTrial(data.field("trialinfo"));
  }

  private static boolean isRangeOf(double[] range, Span trial) {
    return range.length == 2 && range[1] - range[0] + 1 == trial.length();
  }

  double rate() {
    return rate;
  }

  int epochLength() {
    int length = trials.get(0).length();
    return jumps.isEmpty()
            && IntStream.range(1, trials.size()).allMatch(i -> trials.get(i).length() == length)
            && !IntStream.range(1, trials.size()).allMatch(this::continues)
        ? length
        : 0;
  }

  /** Adds breaks, each trial's code, and the events of a list such as ft_read_event gives. */
  Recording addTo(Recording recording, MatValue events) {
    int overlapping = 0;
    for (int i = 1; i < sampleInfo.size(); i++) {
      double first = sampleInfo.get(i)[0];
      overlapping += first > sampleInfo.get(i - 1)[0] && first <= sampleInfo.get(i - 1)[1] ? 1 : 0;
    }
    Recording marked =
        recording.epochLength() > 0 ? epochs(recording) : continuous(recording, events);
    String note =
        "has "
            + Words.count(overlapping, "trial")
            + " overlapping the one before, so some samples count twice";
    return overlapping == 0 ? marked : marked.withNote(note);
  }

  private Recording epochs(Recording recording) {
    List<Timing.Event> events = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      events.add(new Timing.Event(i, "", code(i)));
      marks.add(new Mark("event/" + code(i), trials.get(i).from(), 0));
    }
    boolean alike = Arrays.stream(starts).allMatch(at -> Math.abs(at - starts[0]) * rate < 0.5);
    int first = alike && Math.abs(starts[0] * rate) < 1e9 ? (int) Math.round(starts[0] * rate) : 0;
    return recording.withMarks(marks).withTiming(new Timing(first, events));
  }

  private Recording continuous(Recording recording, MatValue events) {
    boolean coded = !trialInfo.isEmpty() && trials.size() > 1;
    List<Mark> marks = new ArrayList<>();
    jumps.forEach(sample -> marks.add(new Mark(Mark.EDGE, sample, 0)));
    for (int i = 0; i < trials.size(); i++) {
      Span span = trials.get(i);
      if (i > 0 && !continues(i)) {
        marks.add(new Mark(Mark.EDGE, span.from(), 0));
      }
      double zero = Math.rint(-starts[i] * rate);
      if (coded) {
        double onset = span.from() + (zero > 0 && zero < span.length() ? zero : 0);
        marks.add(new Mark(Integer.toString(code(i)), onset, 0));
      }
    }
    // A trial's code is usually its trigger's, so the events would mark each trial a second time.
    for (MatValue event : coded ? List.<MatValue>of() : events.items()) {
      double sample = event.field("sample").number();
      double length = event.field("duration").number();
      String label =
          Stream.of(event.field("type").text(), event.field("value").text())
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("/"));
      for (int i = 0; i < sampleInfo.size(); i++) {
        if (sample >= sampleInfo.get(i)[0] && sample <= sampleInfo.get(i)[1]) {
          double onset = trials.get(i).from() + sample - sampleInfo.get(i)[0];
          marks.add(new Mark(label, onset, length > 0 && length < Integer.MAX_VALUE ? length : 0));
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
    return Math.abs(step - trials.get(trial - 1).length()) < 0.5
        && (sampleInfo.isEmpty() || sampleInfo.get(trial)[0] == sampleInfo.get(trial - 1)[1] + 1);
  }

  private List<double[]> perTrial(MatValue table) {
    List<double[]> rows = table.matrix();
    if (rows.size() == 1 && rows.get(0).length == trials.size()) {
      return Arrays.stream(rows.get(0)).mapToObj(value -> new double[] {value}).toList();
    }
    return rows.size() == trials.size() ? rows : List.of();
  }

  /** From the median step, refined over the steps that are like it. */
  private double rateOf(List<MatValue> times) {
    if (times.isEmpty() || trials.get(0).length() < 2) {
      throw uneven("has neither fsample nor a time axis that gives a rate");
    }
    Numbers first = ((MatValue.Numeric) times.get(0)).elements();
    double[] axis = first.read(0, Math.min(BLOCK, trials.get(0).length()));
    double[] steps =
        IntStream.range(1, axis.length).mapToDouble(t -> axis[t] - axis[t - 1]).sorted().toArray();
    double median = steps[steps.length / 2];
    DoubleStream usual = Arrays.stream(steps).filter(step -> Math.abs(step / median - 1) < 0.5);
    double exact = 1 / usual.average().orElse(0);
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
