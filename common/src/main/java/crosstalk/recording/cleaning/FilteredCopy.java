package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Acquisition;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Interference;
import crosstalk.recording.interference.InterferenceSurvey;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What cleaning looks at: a recording without drift, lines, high frequencies and the alpha band, at
 * a low rate. Blocks are made as they are asked for, and only the sample is held, so that the
 * recording's length does not set the memory.
 */
final class FilteredCopy {
  private static final double BLOCK_SECONDS = 10;
  private static final List<Double> MAINS = List.of(50.0, 60.0);
  private static final double MAINS_QUALITY = 2;

  /** Among high frequencies: wide enough for hum that comes in bursts, which is no line. */
  private static final double HUM_QUALITY = 10;

  /** A band about as wide as its middle frequency. */
  private static final double RHYTHM_QUALITY = 1;

  /** The least ratio of a rate to the frequency at which high frequencies begin. */
  private static final double OVERSAMPLING = 2.5;

  /** A block, and the unbroken stretch in which it lies. */
  private record Place(Span block, Span segment) {}

  private final Recording recording;
  private final ChannelRoles roles;
  private final Thresholds thresholds;
  private final Interference interference;
  private final double edge;
  private final double top;
  private final int step;
  private final List<Mark> badMarks;
  private final List<Place> places = new ArrayList<>();
  private final Map<Place, FilteredBlock> held = new HashMap<>();

  FilteredCopy(Recording recording, ChannelRoles roles, Thresholds thresholds) {
    this.recording = recording;
    this.roles = roles;
    this.thresholds = thresholds;
    edge = Math.min(thresholds.get(Threshold.NOISE_ABOVE), recording.rate() / 3);
    top = Math.max(1.5 * edge, thresholds.get(Threshold.NOISE_BELOW));
    interference =
        new Interference(
            InterferenceSurvey.of(recording, roles.channels()),
            recording,
            roles.channels(),
            Interference.Scope.of(List.of(new Band("judged", 1, top))));
    step = Math.max(1, (int) (recording.rate() / (OVERSAMPLING * edge)));
    badMarks = recording.badMarks();
    for (Span segment : recording.segments()) {
      if (segment.length() >= 4 * step) {
        pieces(segment, BLOCK_SECONDS).forEach(block -> places.add(new Place(block, segment)));
      }
    }
  }

  Recording recording() {
    return recording;
  }

  ChannelRoles roles() {
    return roles;
  }

  /** Of any row, also one that watches the eyes or the heart. */
  String channelName(int row) {
    return recording.channel(roles.channels()[row]).name();
  }

  /** Of the blocks' samples. */
  double rate() {
    return recording.rate() / step;
  }

  /** The blocks from which cleaning learns what is usual. */
  List<FilteredBlock> sample() {
    return spread(thresholds.get(Threshold.LEARN_SECONDS)).stream()
        .map(place -> held.computeIfAbsent(place, absent -> read(place, true)))
        .toList();
  }

  /** Whether a row stays within a digital step of zero, in the sample. */
  boolean isAtZero(int row) {
    int channel = roles.channels()[row];
    double most = Math.max(1e-12, 1.01 * recording.acquisition(channel).step());
    return spread(thresholds.get(Threshold.LEARN_SECONDS)).stream()
        .map(place -> recording.samples().read(new int[] {channel}, place.block))
        .allMatch(raw -> Arrays.stream(raw.data()).allMatch(value -> Math.abs(value) <= most));
  }

  long bytesHeld() {
    return held.values().stream().mapToLong(block -> 8L * block.samples().data().length).sum();
  }

  void release() {
    held.clear();
  }

  void forEach(Consumer<FilteredBlock> action) {
    for (Place place : places) {
      action.accept(held.containsKey(place) ? held.get(place) : read(place, true));
    }
  }

  /**
   * Passes over evenly spread blocks that add up to so many seconds. These keep the alpha band, and
   * the lines of which regular blinks consist.
   */
  void forEachWithRhythms(double seconds, Consumer<FilteredBlock> action) {
    spread(seconds).forEach(place -> action.accept(read(place, false)));
  }

  private List<Place> spread(double seconds) {
    double all = places.stream().mapToDouble(place -> place.block.length()).sum();
    if (all <= seconds * recording.rate()) {
      return places;
    }
    List<Place> open = places.stream().filter(place -> !isCovered(place.block)).toList();
    int count =
        (int) Math.min(open.size(), Math.ceil(places.size() * seconds * recording.rate() / all));
    return IntStream.range(0, count)
        .mapToObj(i -> open.get((int) ((i + 0.5) * open.size() / count)))
        .toList();
  }

  private boolean isCovered(Span span) {
    return badMarks.stream()
        .anyMatch(mark -> mark.onset() <= span.from() && mark.onset() + mark.length() >= span.to());
  }

  /** On a grid from its start, as epochs are. A short remainder joins the last piece. */
  private List<Span> pieces(Span whole, double seconds) {
    double each = Math.max(4 * step, seconds * recording.rate());
    int count = (int) Math.max(1, Math.round(whole.length() / each));
    IntUnaryOperator start =
        i -> i == count ? whole.to() : whole.from() + (int) Math.round(i * each);
    return IntStream.range(0, count)
        .mapToObj(i -> new Span(start.applyAsInt(i), start.applyAsInt(i + 1)))
        .toList();
  }

  private FilteredBlock read(Place place, boolean removeRhythms) {
    Span block = place.block;
    int margin = step * (int) (rate() / thresholds.get(Threshold.DRIFT_BELOW));
    Span wide =
        new Span(
            block.from() - Math.min(margin, (block.from() - place.segment.from()) / step * step),
            (int) Math.min(place.segment.to(), (long) block.to() + margin));
    Reading reading = new Reading(wide, removeRhythms);
    reading.skim(new Span(wide.from(), block.from()));
    List<Window> windows =
        pieces(block, thresholds.get(Threshold.SPAN_SECONDS)).stream()
            .map(span -> reading.window(span, block.from()))
            .toList();
    reading.skim(new Span(block.to(), wide.to()));
    double drift = Math.min(thresholds.get(Threshold.DRIFT_BELOW), edge / 4);
    new Biquad(Biquad.Pass.HIGH, drift / rate(), Biquad.FLATTEST).bothWays(reading.slow);
    double rhythm = thresholds.get(Threshold.RHYTHM_AT);
    if (removeRhythms && rhythm > 0 && rhythm < edge) {
      new Biquad(Biquad.Pass.AROUND, rhythm / rate(), RHYTHM_QUALITY).bothWays(reading.slow);
    }
    return new FilteredBlock(
        reading.slow.columnRange(
            column(block.from(), wide.from()), column(block.to(), wide.from())),
        windows);
  }

  /** The first kept sample from this one on. */
  private int column(int sample, int origin) {
    return (sample - origin + step - 1) / step;
  }

  /** Goes through a stretch in order, and splits it into low and high frequencies. */
  private final class Reading {
    private final int[] channels = roles.channels();
    private final double[] last = new double[channels.length];
    private final List<Biquad> lowPass = new ArrayList<>();
    private final List<Biquad> highPass = new ArrayList<>();
    private final boolean removeLines;
    private final int origin;
    private final Matrix slow;

    Reading(Span wide, boolean removeLines) {
      this.removeLines = removeLines;
      origin = wide.from();
      slow = Matrix.zeros(channels.length, column(wide.to(), origin));
      Arrays.fill(last, Double.NaN);
      double rate = recording.rate();
      for (double quality : Biquad.STEEP) {
        lowPass.add(new Biquad(Biquad.Pass.LOW, edge / rate, quality));
        highPass.add(new Biquad(Biquad.Pass.HIGH, edge / rate, quality));
        if (top < 0.4 * rate) {
          highPass.add(new Biquad(Biquad.Pass.LOW, top / rate, quality));
        }
      }
      for (double mains : MAINS) {
        if (mains < 0.49 * rate) {
          lowPass.add(new Biquad(Biquad.Pass.AROUND, mains / rate, MAINS_QUALITY));
          // Near the Nyquist frequency the same quality would give a notch that rings for long.
          double turn = 2 * Math.PI * mains / rate;
          highPass.add(
              new Biquad(Biquad.Pass.AROUND, mains / rate, HUM_QUALITY * Math.sin(turn) / turn));
        }
      }
    }

    /** For the margins, in which the filters settle. */
    void skim(Span span) {
      if (span.length() > 0) {
        Matrix raw = recording.samples().read(channels, span);
        fill(raw);
        subtract(span, raw);
        split(raw, span);
      }
    }

    Window window(Span span, int blockOrigin) {
      Matrix raw = recording.samples().read(channels, span);
      boolean[] missing = fill(raw);
      Window window =
          new Window(
              span,
              new Span(column(span.from(), blockOrigin), column(span.to(), blockOrigin)),
              badMarks.stream().anyMatch(mark -> mark.touches(span)),
              new Window.State[channels.length],
              new double[channels.length],
              new double[channels.length],
              new double[channels.length]);
      for (int i = 0; i < channels.length; i++) {
        Acquisition how = recording.acquisition(channels[i]);
        window.examine(raw, i, how.lowest() + how.step() / 2, how.highest() - how.step() / 2);
        if (missing[i]) {
          window.states()[i] = Window.State.MISSING;
        }
      }
      if (subtract(span, raw)) {
        window.narrowRanges(raw);
      }
      double[] noise = Window.spreads(split(raw, span), new Span(0, span.length()));
      System.arraycopy(noise, 0, window.noise(), 0, noise.length);
      return window;
    }

    /** Takes lines and drift out, and says whether there were any. */
    private boolean subtract(Span span, Matrix raw) {
      return removeLines && interference.subtract(channels, span, raw);
    }

    /** Keeps the low frequencies, and gives the high ones. */
    private Matrix split(Matrix raw, Span span) {
      Matrix fast = raw.columnRange(0, raw.columns());
      highPass.forEach(filter -> filter.next(fast));
      lowPass.forEach(filter -> filter.next(raw));
      int rows = channels.length;
      for (int t = column(span.from(), origin); t < column(span.to(), origin); t++) {
        System.arraycopy(
            raw.data(), (origin + t * step - span.from()) * rows, slow.data(), t * rows, rows);
      }
      return fast;
    }

    /** Puts a channel's last number where it has none, and says which channels those were. */
    private boolean[] fill(Matrix raw) {
      boolean[] missing = new boolean[channels.length];
      double[] data = raw.data();
      for (int at = 0; at < data.length; at++) {
        if (!(Math.abs(data[at]) < Float.MAX_VALUE)) {
          int row = at % channels.length;
          missing[row] = true;
          double before = at == row ? last[row] : data[at - channels.length];
          data[at] = Double.isNaN(before) ? firstFinite(raw, row) : before;
        }
      }
      System.arraycopy(data, data.length - last.length, last, 0, last.length);
      return missing;
    }

    private static double firstFinite(Matrix raw, int row) {
      return IntStream.range(0, raw.columns())
          .mapToDouble(t -> raw.get(row, t))
          .filter(value -> Math.abs(value) < Float.MAX_VALUE)
          .findFirst()
          .orElse(0);
    }
  }
}
