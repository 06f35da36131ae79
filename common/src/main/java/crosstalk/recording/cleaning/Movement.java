package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The two waveforms by which eye movements are recognised. Times are samples of {@link
 * ConcatenatedSignals}.
 */
enum Movement {
  /** The lids close and open again: a bump. */
  BLINK(12, 35, 40, 90),

  /** The gaze jumps, and stays: a step. */
  SACCADE(6, 15, 6, 28);

  /** The widths of a blink at half its height. */
  private static final int NARROWEST = 5;

  private static final int WIDEST = 45;

  /** A step has kept between these shares of its height a tenth of a second later. */
  private static final double LEAST_KEPT = 0.5;

  private static final double MOST_KEPT = 1.35;

  /** The share of the movements that must follow a quiet stretch. */
  private static final double ALONE = 1 / 3.0;

  /** The share of its height that a rhythm keeps a cycle later. */
  private static final double NEXT_PEAK = 0.35;

  /** One movement, and its size with a sign. */
  record Event(int time, double size) {}

  private final int lasts;
  private final int apart;
  private final int reach;
  private final int quiet;

  Movement(int lasts, int apart, int reach, int quiet) {
    this.lasts = lasts;
    this.apart = apart;
    this.reach = reach;
    this.quiet = quiet;
  }

  /** How long its peak lasts in the enhanced signals. */
  int lasts() {
    return lasts;
  }

  /** Filters signals so that each movement is one peak. */
  Matrix enhanced(Matrix signals) {
    return this == BLINK ? Traces.mean(signals, -5, 5) : Traces.rise(signals, 1, 5);
  }

  /** The peaks of an enhanced signal that exceed a height and have the right shape. */
  List<Event> find(Matrix signal, double[] enhanced, double height, BitSet out) {
    double[] lasting = Traces.rise(signal, 2, 12).data();
    return Peaks.of(enhanced, height, apart).stream()
        .filter(t -> !out.get(t))
        .filter(
            t ->
                this == BLINK
                    ? isBetween(Peaks.width(enhanced, t), NARROWEST, WIDEST)
                    : isBetween(lasting[t] / enhanced[t], LEAST_KEPT, MOST_KEPT))
        .map(t -> new Event(t, enhanced[t]))
        .toList();
  }

  /**
   * Whether they are waves of a rhythm: few follow a quiet stretch, or their mean has a peak on
   * each side.
   */
  boolean areWaves(List<Event> events, double[] enhanced) {
    double[] mean = new double[2 * quiet + 1];
    int alone = 0;
    for (Event event : events) {
      int from = Math.max(0, event.time - quiet);
      for (int t = from; t <= Math.min(enhanced.length - 1, event.time + quiet); t++) {
        mean[t - event.time + quiet] += event.size * enhanced[t];
      }
      int end = Math.max(0, event.time - (this == BLINK ? quiet / 2 : quiet / 3));
      if (Arrays.stream(enhanced, from, end)
          .allMatch(v -> 2 * Math.abs(v) < Math.abs(event.size))) {
        alone++;
      }
    }
    return alone < ALONE * events.size()
        || Math.min(nextPeak(mean, -1), nextPeak(mean, 1)) > NEXT_PEAK * mean[quiet];
  }

  /** The highest value beyond the first fall below zero, going one way from the middle. */
  private double nextPeak(double[] waveform, int way) {
    return IntStream.rangeClosed(0, quiet)
        .mapToDouble(offset -> waveform[quiet + way * offset])
        .dropWhile(value -> value > 0)
        .reduce(0, Math::max);
  }

  /** The samples of the enhanced signals that these reach. */
  BitSet during(List<Event> events) {
    return around(events, reach);
  }

  /** The samples in which these could pass for another movement. */
  BitSet near(List<Event> events) {
    return around(events, Math.max(apart, reach));
  }

  private static BitSet around(List<Event> events, int samples) {
    BitSet around = new BitSet();
    events.forEach(e -> around.set(Math.max(0, e.time - samples), e.time + samples + 1));
    return around;
  }

  private static boolean isBetween(double value, double least, double most) {
    return value >= least && value <= most;
  }
}
