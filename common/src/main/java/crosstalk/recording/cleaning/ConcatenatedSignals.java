package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Parts of a session's recordings, which have the same sensors, end to end and at one rate. Unlike
 * the copy in which channels and spans are judged it has the alpha band, which must be spared too.
 */
final class ConcatenatedSignals {
  static final int RATE = 100;

  /** Eyes may move rarely, so they are looked for in this many times the usual sample. */
  private static final int LONGER = 5;

  private static final double MOST_NUMBERS = 6e6;

  /** Samples beside a join or a fault that are not used. */
  private static final int MARGIN = 15;

  private final Thresholds thresholds;
  private final int recordingCount;
  private final List<Matrix> pieces = new ArrayList<>();
  private final List<Span> recordings = new ArrayList<>();
  private final BitSet unusable = new BitSet();
  private int length;
  private int reached;

  /** Takes the number of recordings that will be added. */
  ConcatenatedSignals(Thresholds thresholds, int recordingCount) {
    this.thresholds = thresholds;
    this.recordingCount = recordingCount;
  }

  void add(GoodChannels good) {
    FilteredCopy copy = good.copy();
    int[] sensors = good.types().stream().map(good::rows).flatMapToInt(Arrays::stream).toArray();
    double seconds = MOST_NUMBERS / recordingCount / RATE / good.roles().channels().length;
    int from = length;
    reached = -1;
    copy.forEachWithRhythms(
        Math.min(seconds, LONGER * thresholds.get(Threshold.LEARN_SECONDS)),
        block -> add(block.mixed(good.projector()), RATE / copy.rate(), sensors));
    leaveOut(length, length);
    recordings.add(new Span(from, length));
  }

  int length() {
    return length;
  }

  /** Where each recording lies. */
  List<Span> recordings() {
    return recordings;
  }

  /** The samples at a join, in a BAD annotation, or where a sensor is dead. */
  BitSet unusable() {
    return (BitSet) unusable.clone();
  }

  Matrix rows(int[] rows) {
    Matrix all = Matrix.zeros(rows.length, length);
    int at = 0;
    for (Matrix piece : pieces) {
      all.setColumns(at, piece.pickRows(rows));
      at += piece.columns();
    }
    return all;
  }

  private void add(FilteredBlock block, double stretch, int[] sensors) {
    Matrix samples = block.samples();
    if (block.windows().get(0).samples().from() != reached) {
      leaveOut(length, length);
    }
    for (Window window : block.windows()) {
      if (window.marked()
          || Arrays.stream(sensors).anyMatch(i -> window.states()[i] != Window.State.VALID)) {
        leaveOut(
            length + (int) (stretch * window.columns().from()),
            length + (int) (stretch * window.columns().to()));
      }
      reached = window.samples().to();
    }
    int last = samples.columns() - 1;
    Matrix piece = Matrix.zeros(samples.rows(), (int) Math.round(stretch * samples.columns()));
    for (int t = 0; t < piece.columns(); t++) {
      int before = Math.min(last, (int) (t / stretch));
      for (int i = 0; i < piece.rows(); i++) {
        double rise = samples.get(i, Math.min(last, before + 1)) - samples.get(i, before);
        piece.set(i, t, samples.get(i, before) + (t / stretch - before) * rise);
      }
    }
    pieces.add(piece);
    length += piece.columns();
  }

  private void leaveOut(int from, int to) {
    unusable.set(Math.max(0, from - MARGIN), to + MARGIN);
  }
}
