package crosstalk.recording.interference;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.sensors.SensorType;
import crosstalk.signal.Fourier;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Watches one pass over a recording's samples for lines and drift. To keep the search for lines
 * quick, many channels are added up, with random signs, to a few signals.
 */
public final class InterferenceSurvey {
  private static final int MOST_SIGNALS = 20;
  private static final double LONGEST_SECONDS = 90;
  private static final int MOST_SAMPLES = 1 << 17;

  /** Shorter windows are searched together, until they add up to so many seconds. */
  private static final double BATCH_SECONDS = 45;

  private static final int FEWEST_SAMPLES = 32;

  /** A second that is so many times louder than usual is turned down to that. */
  private static final double LOUDEST = 3;

  private static final double TOWERING = 400;
  private static final int MOST_VALUES_READ = 1 << 17;

  private final double rate;
  private final int[] channels;
  private final int[] signalOf;
  private final double[] signs;
  private final int signals;
  private final int window;
  private final List<Span> windows = new ArrayList<>();
  private final List<Matrix> batch = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private final Drift drift;
  private int next;
  private long unsearched;
  private long batched;

  /** For some of a recording's channels. */
  public InterferenceSurvey(Recording recording, int[] channels) {
    this.channels = channels;
    rate = recording.rate();
    drift = Drift.start(recording, channels.length);
    signalOf = new int[channels.length];
    signs = new SplittableRandom(0).doubles(channels.length).map(u -> u < 0.5 ? -1 : 1).toArray();
    signals = group(recording);
    List<Span> segments = recording.segments();
    window = usualWindow(segments, (int) Math.min(MOST_SAMPLES, LONGEST_SECONDS * rate));
    for (Span segment : window < FEWEST_SAMPLES ? List.<Span>of() : segments) {
      for (Span part : segment.blocks(window)) {
        if (part.length() > 0.6 * window) {
          windows.add(part);
          unsearched += part.length();
        }
      }
    }
  }

  /** Makes a pass of its own. */
  public static LinesAndDrift of(Recording recording, int[] channels) {
    InterferenceSurvey survey = new InterferenceSurvey(recording, channels);
    for (Span segment : recording.segments()) {
      for (Span span : segment.blocks(1 + MOST_VALUES_READ / channels.length)) {
        survey.add(span, recording.samples().read(channels, span));
      }
    }
    return survey.found();
  }

  /** Takes stretches in order, each within a segment, with a row for each channel. */
  public void add(Span span, Matrix values) {
    drift.add(span, values);
    while (next < windows.size() && windows.get(next).from() < span.to()) {
      Span open = windows.get(next);
      if (open.from() >= span.from()) {
        batch.add(Matrix.zeros(signals, open.length()));
      }
      double[] sums = batch.get(batch.size() - 1).data();
      double[] data = values.data();
      for (int t = Math.max(open.from(), span.from()); t < Math.min(open.to(), span.to()); t++) {
        int from = (t - span.from()) * signs.length;
        int to = (t - open.from()) * signals;
        for (int i = 0; i < signs.length; i++) {
          sums[to + signalOf[i]] += signs[i] * data[from + i];
        }
      }
      if (open.to() > span.to()) {
        return;
      }
      next++;
      close(open);
    }
  }

  /** Whether a line is so large that a channel's size says little of the brain. */
  public boolean hasToweringLine() {
    return lines.stream().anyMatch(line -> line.strength() > TOWERING);
  }

  public LinesAndDrift found() {
    return new LinesAndDrift(channels, Line.merged(lines), drift, window);
  }

  private void close(Span done) {
    batch.add(differences(batch.remove(batch.size() - 1)));
    batched += done.length();
    unsearched -= done.length();
    double enough = Math.min(MOST_SAMPLES / 2.0, BATCH_SECONDS * rate);
    if (unsearched == 0 || (batched >= enough && unsearched >= enough / 2)) {
      lines.addAll(new LineSearch(batch, Fourier.fastLength(window), rate).lines());
      batch.clear();
      batched = 0;
    }
  }

  /** A column for each signal. Drift is gone from it, and no artefact drowns the rest. */
  private Matrix differences(Matrix sums) {
    int length = sums.columns();
    Matrix all = Matrix.zeros(length, signals);
    double[] data = all.data();
    List<Span> seconds = Span.cutEvenly(length, (int) Math.max(FEWEST_SAMPLES, rate));
    double[] sizes = new double[seconds.size()];
    for (int i = 0; i < signals; i++) {
      for (int s = 0; s < sizes.length; s++) {
        double squares = 0;
        for (int t = Math.max(1, seconds.get(s).from()); t < seconds.get(s).to(); t++) {
          double step = sums.get(i, t) - sums.get(i, t - 1);
          if (Math.abs(step) < Float.MAX_VALUE) {
            data[i * length + t] = step;
            squares += step * step;
          }
        }
        sizes[s] = Math.sqrt(squares / seconds.get(s).length());
      }
      double most = LOUDEST * Percentile.median(sizes);
      for (int s = 0; s < sizes.length; s++) {
        for (int t = seconds.get(s).from(); sizes[s] > most && t < seconds.get(s).to(); t++) {
          data[i * length + t] *= most / sizes[s];
        }
      }
    }
    return all;
  }

  /** Deals each type's channels to that type's signals, and gives the number of all. */
  private int group(Recording recording) {
    List<Optional<SensorType>> types =
        Arrays.stream(channels).mapToObj(i -> recording.channel(i).type()).toList();
    List<Optional<SensorType>> distinct = types.stream().distinct().toList();
    int count = 0;
    for (Optional<SensorType> type : distinct) {
      int[] own = IntStream.range(0, types.size()).filter(i -> types.get(i).equals(type)).toArray();
      int share = Math.min(own.length, MOST_SIGNALS / distinct.size());
      for (int k = 0; k < own.length; k++) {
        signalOf[own[k]] = count + k % share;
      }
      count += share;
    }
    return count;
  }

  /** The length of the pieces in which the middle sample lies, when they are sorted by length. */
  private static int usualWindow(List<Span> segments, int longest) {
    long left = segments.stream().mapToLong(Span::length).sum() / 2;
    for (Span segment : segments.stream().sorted(Comparator.comparingInt(Span::length)).toList()) {
      left -= segment.length();
      if (left < 0) {
        return Span.cutEvenly(segment.length(), longest).get(0).length();
      }
    }
    return 0;
  }
}
