package crosstalk.recording.screening;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds where a whole recording dies without standing still: a muted amplifier leaves its own faint
 * noise, and some recorders bridge lost packets with straight lines.
 */
final class Dropouts {
  /** How many channels are watched, as a sample of all. */
  private static final int WATCHED = 9;

  private final int[] rows;
  private final List<Span> windows = new ArrayList<>();
  private final List<Double> roughness = new ArrayList<>();

  /** Takes the rows of one sensor type. */
  Dropouts(int[] type) {
    rows = Span.spread(type.length, WATCHED).map(k -> type[k]).toArray();
  }

  /** Takes windows in order. */
  void add(Matrix values, Span window) {
    double median =
        SampleSurvey.median(Arrays.stream(rows).mapToDouble(row -> roughness(values, row)));
    if (median > 0) {
      windows.add(window);
      roughness.add(median);
    }
  }

  /** The dropouts, each widened by a window to either side, where it may begin or end. */
  List<Span> found(int length) {
    double usual = SampleSurvey.median(roughness.stream().mapToDouble(value -> value));
    List<Span> dropouts = new ArrayList<>();
    for (int w = 0; w < windows.size(); w++) {
      Span window = windows.get(w);
      if (roughness.get(w) * SampleSurvey.FAINT < usual) {
        int from = Math.max(0, window.from() - window.length());
        int to = Math.min(length, window.to() + window.length());
        ChannelSurvey.append(dropouts, new Span(from, to), 0);
      }
    }
    return dropouts;
  }

  /** The mean size of the second difference, which a straight line lacks. */
  private static double roughness(Matrix values, int row) {
    double sum = 0;
    for (int t = 2; t < values.columns(); t++) {
      sum += Math.abs(values.get(row, t) - 2 * values.get(row, t - 1) + values.get(row, t - 2));
    }
    return sum / values.columns();
  }
}
