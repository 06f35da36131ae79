package crosstalk.recording.cleaning;

import crosstalk.fault.Labelled;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;

/**
 * A fraction of a second of every channel, as it was recorded.
 *
 * @param columns its place in its block's filtered samples
 * @param marked whether the recording's own BAD annotations touch it
 * @param noise each channel's root mean square at high frequencies
 * @param range each channel's highest value less its lowest, in its quietest part
 * @param plateau each channel's highest or lowest value if several samples have it, else NaN
 */
record Window(
    Span samples,
    Span columns,
    boolean marked,
    State[] states,
    double[] noise,
    double[] range,
    double[] plateau) {
  private static final int FEWEST_ON_A_PLATEAU = 3;
  private static final int FEWEST_CLIPPED = 6;

  /** A dead stretch counts if it fills one of so many parts, and so many samples. */
  private static final int PARTS = 5;

  private static final int FEWEST_IN_A_PART = 12;

  private static final double CLIPPED_SHARE = 0.1;

  /** A signal of fewer digital steps repeats its extremes by chance. */
  private static final int FEWEST_STEPS = 16;

  /** Whether a channel's numbers are measurements at all. */
  enum State implements Labelled {
    VALID,
    MISSING,
    FLAT,
    SATURATED
  }

  /** Looks at one row of the samples, which are finite, and notes its state, range and plateau. */
  void examine(Matrix raw, int row, double lowestRail, double highestRail) {
    double[] data = raw.data();
    double top = data[row];
    double bottom = top;
    int repeats = 0;
    for (int at = row + raw.rows(); at < data.length; at += raw.rows()) {
      double value = data[at];
      if (value > top) {
        top = value;
      } else if (value < bottom) {
        bottom = value;
      }
      if (value == data[at - raw.rows()]) {
        repeats++;
      }
    }
    range[row] = leastRange(raw, row);
    plateau[row] = Double.NaN;
    states[row] = State.VALID;
    if (repeats > 0) {
      examineRepeats(raw, row, bottom, top, bottom <= lowestRail, top >= highestRail);
    }
  }

  /** Takes the same samples without lines and drift, which are no sign of life. */
  void narrowRanges(Matrix without) {
    Arrays.setAll(range, row -> Math.min(range[row], leastRange(without, row)));
  }

  private static double leastRange(Matrix raw, int row) {
    int parts = Math.max(1, Math.min(PARTS, raw.columns() / FEWEST_IN_A_PART));
    double least = Double.POSITIVE_INFINITY;
    for (int part = 0, t = 0; part < parts; part++) {
      double top = raw.get(row, t);
      double bottom = top;
      for (int end = (part + 1) * raw.columns() / parts; t < end; t++) {
        double value = raw.get(row, t);
        top = value > top ? value : top;
        bottom = value < bottom ? value : bottom;
      }
      least = Math.min(least, top - bottom);
    }
    return least;
  }

  private void examineRepeats(
      Matrix raw, int row, double bottom, double top, boolean lowRail, boolean highRail) {
    int atTop = 0;
    int atBottom = 0;
    int run = 0;
    int longest = 0;
    double step = Double.POSITIVE_INFINITY;
    for (int t = 0; t < raw.columns(); t++) {
      double value = raw.get(row, t);
      double change = t == 0 ? 0 : Math.abs(value - raw.get(row, t - 1));
      atTop += value == top ? 1 : 0;
      atBottom += value == bottom ? 1 : 0;
      run = change == 0 ? run + 1 : 1;
      longest = Math.max(longest, run);
      step = change > 0 && change < step ? change : step;
    }
    int most = Math.max(atTop, atBottom);
    boolean fine = top - bottom >= FEWEST_STEPS * step;
    if (most >= FEWEST_ON_A_PLATEAU && (fine || 4 * most > raw.columns())) {
      plateau[row] = atTop >= atBottom ? top : bottom;
    }
    if ((highRail && atTop >= FEWEST_ON_A_PLATEAU)
        || (lowRail && atBottom >= FEWEST_ON_A_PLATEAU)) {
      states[row] = State.SATURATED;
    } else if (longest >= Math.max(FEWEST_IN_A_PART, raw.columns() / PARTS)) {
      states[row] = State.FLAT;
    } else if (fine && most >= Math.max(FEWEST_CLIPPED, CLIPPED_SHARE * raw.columns())) {
      states[row] = State.SATURATED;
    }
  }

  double medianRange(int[] rows) {
    return Robust.median(rows, i -> range[i]);
  }

  /** Each row's root mean square within this window, of its block's samples or a mixture. */
  double[] spreads(Matrix block) {
    return spreads(block, columns);
  }

  static double[] spreads(Matrix signals, Span columns) {
    double[] sums = new double[signals.rows()];
    double[] data = signals.data();
    for (int t = columns.from(); t < columns.to(); t++) {
      int from = t * sums.length;
      for (int i = 0; i < sums.length; i++) {
        sums[i] += data[from + i] * data[from + i];
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = Math.sqrt(sums[i] / columns.length());
    }
    return sums;
  }
}
