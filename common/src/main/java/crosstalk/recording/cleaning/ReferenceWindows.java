package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The windows from which cleaning learns what is usual for some channels of one type: all that are
 * neither annotated as bad nor dead in many channels at once.
 */
record ReferenceWindows(List<FilteredBlock> blocks, int[] rows, List<Seen> windows) {
  /** The share of channels that, failing together, show a fault of the moment and not their own. */
  private static final double TOGETHER = 0.25;

  /** No window weighs more in a covariance than one of this many times the usual spread. */
  private static final double LOUDEST = 2;

  /** No brain falls quiet by this factor. */
  static final double MUTED = 15;

  /** A window of the block with this number, and each row's spread in it. */
  record Seen(int block, Window window, double[] spreads) {}

  static ReferenceWindows of(List<FilteredBlock> blocks, int[] rows) {
    List<Seen> all = new ArrayList<>();
    for (int b = 0; rows.length > 0 && b < blocks.size(); b++) {
      for (Window window : blocks.get(b).windows()) {
        if (!window.marked()) {
          all.add(new Seen(b, window, window.spreads(blocks.get(b).samples())));
        }
      }
    }
    int[] failing = all.stream().mapToInt(seen -> failing(seen.window, rows)).sorted().toArray();
    double most = all.isEmpty() ? 0 : failing[failing.length / 10] + TOGETHER * rows.length;
    ReferenceWindows alive =
        new ReferenceWindows(
            blocks, rows, all.stream().filter(seen -> failing(seen.window, rows) <= most).toList());
    double least = alive.leastRange();
    return new ReferenceWindows(
        blocks,
        rows,
        alive.windows.stream().filter(seen -> seen.window.medianRange(rows) >= least).toList());
  }

  /** A window whose median channel moves by less than this is dead. */
  double leastRange() {
    return Robust.median(windows, seen -> seen.window.medianRange(rows)) / MUTED;
  }

  /** Each row's median spread over the windows; zero for the blocks' other rows. */
  double[] spreads() {
    double[] spreads = new double[height()];
    Arrays.stream(rows).forEach(i -> spreads[i] = Robust.median(windows, seen -> seen.spreads[i]));
    return spreads;
  }

  /** Each row's median size at high frequencies. */
  double[] noise() {
    double[] noise = new double[height()];
    Arrays.stream(rows).forEach(i -> noise[i] = Robust.median(windows, s -> s.window.noise()[i]));
    return noise;
  }

  double share(Predicate<Seen> test) {
    return windows.stream().filter(test).count() / (double) windows.size();
  }

  /** Between the rows, zero for others. A channel's loud windows are turned down. */
  Matrix covariance() {
    double[] usual = spreads();
    Matrix sum = Matrix.zeros(height(), height());
    int next = 0;
    double count = 0;
    for (int b = 0; b < blocks.size(); b++) {
      Matrix samples = blocks.get(b).samples();
      Matrix weighted = Matrix.zeros(samples.rows(), samples.columns());
      for (; next < windows.size() && windows.get(next).block == b; next++) {
        Seen seen = windows.get(next);
        for (int i : rows) {
          double most = LOUDEST * usual[i];
          double gain = seen.spreads[i] > most ? most / seen.spreads[i] : 1;
          for (int t = seen.window.columns().from(); t < seen.window.columns().to(); t++) {
            weighted.set(i, t, gain * samples.get(i, t));
          }
        }
        count += seen.window.columns().length();
      }
      sum.addRowGram(weighted);
    }
    double total = Math.max(1, count);
    return sum.scaleColumns(j -> 1 / total);
  }

  private int height() {
    return blocks.isEmpty() ? 0 : blocks.get(0).samples().rows();
  }

  private static int failing(Window window, int[] rows) {
    return (int) Arrays.stream(rows).filter(i -> window.states()[i] != Window.State.VALID).count();
  }
}
