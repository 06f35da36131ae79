package crosstalk.recording.interference;

import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Evenly spaced times at which a slow signal is known. Between them it is the cubic through the
 * nearest four.
 *
 * @param first in samples, like the step
 */
record Knots(double first, double step, int count) {
  /** So many steps beyond the last knot, the signal stays as it is. */
  private static final double REACH = 2;

  double time(int knot) {
    return first + knot * step;
  }

  Knots part(Span knots) {
    return new Knots(time(knots.from()), step, knots.length());
  }

  /** The knots between which these samples are interpolated. */
  Span around(Span samples) {
    return new Span(nearest(samples.from()), nearest(samples.to() - 1) + Math.min(4, count));
  }

  /**
   * Fills in the weight at a sample of each knot that is {@link #around} it, and gives the first.
   */
  int weigh(int sample, double[] weights) {
    int from = nearest(sample);
    double place = Math.max(-REACH, Math.min(count - 1 + REACH, (sample - first) / step)) - from;
    for (int k = 0; k < weights.length; k++) {
      double above = 1;
      double below = 1;
      for (int other = 0; other < weights.length; other++) {
        if (other != k) {
          above *= place - other;
          below *= k - other;
        }
      }
      weights[k] = above / below;
    }
    return from;
  }

  /** An array for {@link #weigh} to fill. */
  double[] weights() {
    return new double[Math.min(4, count)];
  }

  /** Each sample of a segment goes to the nearest of its runs of knots, which are in order. */
  static List<Span> territories(List<Knots> runs, List<Span> segments) {
    List<Span> territories = new ArrayList<>();
    int at = 0;
    for (int r = 0; r < runs.size(); r++) {
      Knots run = runs.get(r);
      while (segments.get(at).to() <= run.first) {
        at++;
      }
      Span segment = segments.get(at);
      int from = Math.max(segment.from(), r == 0 ? 0 : territories.get(r - 1).to());
      boolean last = r + 1 == runs.size() || runs.get(r + 1).first >= segment.to();
      territories.add(
          new Span(
              from,
              last ? segment.to() : (int) ((run.time(run.count - 1) + runs.get(r + 1).first) / 2)));
    }
    return territories;
  }

  /** The stretches of places that are not left out. */
  static List<Span> runs(boolean[] leftOut) {
    List<Span> runs = new ArrayList<>();
    for (int from = 0, to = 0; to <= leftOut.length; to++) {
      if (to == leftOut.length || leftOut[to]) {
        if (to > from) {
          runs.add(new Span(from, to));
        }
        from = to + 1;
      }
    }
    return runs;
  }

  private int nearest(int sample) {
    return (int) Math.max(0, Math.min(count - 4, Math.floor((sample - first) / step) - 1));
  }
}
