package crosstalk.recording.interference;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.signal.Whittaker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Each channel's sum in every half second, to which a smooth curve is fitted.
 *
 * @param sums a row for each channel, and a column for each block
 */
record Drift(double rate, List<Span> blocks, Matrix sums) {
  private static final double BLOCK_SECONDS = 0.5;
  private static final int FEWEST_BLOCKS = 4;

  /** A run gets one more degree for its ends with every so many seconds, from a line to a cubic. */
  private static final double SECONDS_PER_DEGREE = 6;

  /** A channel drifts if its curve is this many times as large as what the means add to it. */
  private static final double LEAST_RATIO = 4;

  /** The standard deviation of a normal variable, over the median of its size. */
  private static final double PER_MEDIAN = 1.4826;

  /** With sums of zero, to which {@link #add} adds. */
  static Drift start(Recording recording, int channels) {
    double rate = recording.rate();
    List<Span> blocks = new ArrayList<>();
    for (Span segment : recording.segments()) {
      long length = segment.length();
      long count =
          Math.min(length, Math.max(FEWEST_BLOCKS, Math.round(length / (BLOCK_SECONDS * rate))));
      for (long b = 0; b < count; b++) {
        Span block = new Span((int) (b * length / count), (int) ((b + 1) * length / count));
        blocks.add(block.shifted(segment.from()));
      }
    }
    return new Drift(rate, blocks, Matrix.zeros(channels, blocks.size()));
  }

  /** Adds a stretch that lies within a segment. */
  void add(Span span, Matrix values) {
    double[] data = values.data();
    double[] all = sums.data();
    int rows = sums.rows();
    int next = Span.firstEndingAfter(blocks, span.from());
    for (int t = span.from(); t < span.to(); t++) {
      while (t >= blocks.get(next).to()) {
        next++;
      }
      int from = (t - span.from()) * rows;
      int to = next * rows;
      for (int i = 0; i < rows; i++) {
        all[to + i] += data[from + i];
      }
    }
  }

  /**
   * The drift of some channels, if any of them has one. No curve crosses a break or a bad stretch.
   *
   * @param good the stretches without a fault, in order
   * @param rows the channels' places among those that were gathered
   * @param cutoff in hertz
   */
  Optional<Waveform> fit(List<Span> good, List<Span> segments, int[] rows, double cutoff) {
    List<Waveform.Piece> pieces = new ArrayList<>();
    List<Matrix> residuals = new ArrayList<>();
    int end = 0;
    for (Span stretch : good) {
      int first = end;
      while (first < blocks.size() && blocks.get(first).from() < stretch.from()) {
        first++;
      }
      end = first;
      while (end < blocks.size() && blocks.get(end).to() <= stretch.to()) {
        end++;
      }
      if (end > first) {
        int count = end - first;
        int from = blocks.get(first).from();
        double step = (blocks.get(end - 1).to() - from) / (double) count;
        Matrix means = means(rows, first, count);
        int order = (int) Math.min(4, 2 + count * step / rate / SECONDS_PER_DEGREE);
        Whittaker smoother = new Whittaker(count, cutoff * step / rate, order);
        Matrix curves = smoother.smooth(means);
        // In a short run, the curve takes much of what is no drift.
        double left = 1 - Arrays.stream(smoother.gains()).sum() / count;
        if (count > order) {
          residuals.add(means.minus(curves).scaleColumns(j -> 1 / left));
        }
        Knots knots = new Knots(from + (step - 1) / 2, step, count);
        pieces.add(new Waveform.Piece(knots, curves.transpose(), Optional.empty()));
      }
    }
    Waveform drift = new Waveform(0, pieces, segments);
    double[] sizes = drift.sizes(rows.length);
    for (int i = 0; i < rows.length; i++) {
      double rest = PER_MEDIAN * LineFit.medianSize(residuals, i);
      if (rest > 0 && sizes[i] > LEAST_RATIO * rest) {
        return Optional.of(drift);
      }
    }
    return Optional.empty();
  }

  /** A column for each channel. Where one has no number, it keeps its last or takes its first. */
  private Matrix means(int[] rows, int first, int count) {
    Matrix means =
        Matrix.of(
            count,
            rows.length,
            (b, i) -> sums.get(rows[i], first + b) / blocks.get(first + b).length());
    for (int i = 0; i < rows.length; i++) {
      double last = Arrays.stream(means.column(i)).filter(Drift::isNumber).findFirst().orElse(0);
      for (int b = 0; b < count; b++) {
        last = isNumber(means.get(b, i)) ? means.get(b, i) : last;
        means.set(b, i, last);
      }
    }
    return means;
  }

  static boolean isNumber(double value) {
    return Math.abs(value) < Float.MAX_VALUE;
  }
}
