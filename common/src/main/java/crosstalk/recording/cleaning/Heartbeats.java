package crosstalk.recording.cleaning;

import crosstalk.fault.Words;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gathers the heartbeats of a session's recordings, which have the same sensors: sharp peaks at a
 * steady pace, in an ECG channel or else in the magnetometers.
 */
final class Heartbeats {
  static final String NAME = "heartbeats";

  /** Seconds: the least and the most between beats, and half of the QRS complex. */
  private static final double SHORTEST = 0.3;

  private static final double LONGEST = 2;
  private static final double HALF_COMPLEX = 0.06;

  /** A pace is steady if this share of the intervals lies within a fifth of the median. */
  private static final double STEADY = 0.6;

  /** The heart's dipole turns during a beat, so it takes two patterns. */
  private static final int MOST_PATTERNS = 2;

  private static final int COMPONENTS = 5;

  /** The beats in each block of the sample, and how many intervals are of the usual length. */
  private record Beats(String where, List<List<Integer>> peaks, long steady) {}

  /** One recording's mean beat. */
  private record Mean(Matrix beat, int count, String where) {}

  /**
   * One or two patterns of a sensor type, and the first one's peak over the usual signal in its
   * direction.
   */
  private record Candidate(Projection patterns, double ratio) {}

  private final Thresholds thresholds;
  private final List<Mean> means = new ArrayList<>();

  Heartbeats(Thresholds thresholds) {
    this.thresholds = thresholds;
  }

  void gather(GoodChannels good) {
    FilteredCopy copy = good.copy();
    List<Beats> found = new ArrayList<>();
    for (int row : good.roles().heart()) {
      beats(copy, copy.channelName(row), good.meanOf(new int[] {row})).ifPresent(found::add);
    }
    if (found.isEmpty()) {
      for (double[] weights : magneticProbes(good)) {
        beats(copy, "the magnetometers", weights).ifPresent(found::add);
      }
    }
    found.stream().max(Comparator.comparingLong(Beats::steady)).ifPresent(b -> average(good, b));
  }

  /**
   * Decides on the mean beat, for the channels of any of the recordings. It gives the patterns that
   * stand out, or else the strongest, in case a user wants it removed.
   */
  Decisions decide(GoodChannels good) {
    int count = means.stream().mapToInt(Mean::count).sum();
    if (count == 0) {
      return Decisions.NONE;
    }
    List<Candidate> candidates =
        good.types().stream().map(type -> candidate(good, type, count)).toList();
    double strongest =
        candidates.stream().mapToDouble(Candidate::ratio).filter(r -> r > 0).max().orElse(0);
    if (strongest == 0) {
      return Decisions.NONE;
    }
    double least = Math.min(strongest, thresholds.get(Threshold.ARTEFACT_RATIO));
    boolean few = count < thresholds.get(Threshold.MIN_HEARTBEATS);
    boolean faint = strongest < thresholds.get(Threshold.ARTEFACT_RATIO);
    String whyKept =
        few ? "too few to be sure: " : faint ? "too faint to be worth a projector: " : "";
    String found =
        Words.format(
            "%d found in %s, at %.1f times the signal", count, means.get(0).where, strongest);
    return new Decisions(
        List.of(Decision.of(Decision.Kind.ARTEFACT, NAME, !few && !faint, whyKept + found)),
        candidates.stream().filter(c -> c.ratio >= least).map(Candidate::patterns).toList());
  }

  private Candidate candidate(GoodChannels good, SensorType type, int count) {
    List<Matrix> beats = means.stream().map(mean -> good.asUsed(mean.beat, type)).toList();
    List<Matrix> weighted = new ArrayList<>();
    for (int r = 0; r < beats.size(); r++) {
      double weight = Math.sqrt(means.get(r).count / (double) count);
      weighted.add(beats.get(r).scaleColumns(j -> weight));
    }
    Matrix vectors = Svd.of(Matrix.sideBySide(weighted)).u();
    double[] ratios = new double[Math.min(MOST_PATTERNS, vectors.columns())];
    for (int k = 0; k < ratios.length; k++) {
      double peak = 0;
      for (int r = 0; r < beats.size(); r++) {
        double[] along = vectors.columnRange(k, k + 1).transposeTimes(beats.get(r)).data();
        peak += Arrays.stream(along).map(Math::abs).max().orElse(0) * means.get(r).count / count;
      }
      ratios[k] = peak / good.spreadAlong(vectors.column(k), type);
    }
    int kept = 1;
    while (kept < ratios.length && ratios[kept] >= thresholds.get(Threshold.ARTEFACT_RATIO)) {
      kept++;
    }
    return new Candidate(good.projection(NAME, type, vectors.columnRange(0, kept)), ratios[0]);
  }

  private void average(GoodChannels good, Beats beats) {
    List<FilteredBlock> blocks = good.copy().sample();
    int half = (int) Math.ceil(HALF_COMPLEX * good.copy().rate());
    List<Matrix> each = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      FilteredBlock block = blocks.get(b);
      beats.peaks.get(b).stream()
          .filter(t -> t >= half && t + half < block.samples().columns() && block.isUnmarked(t))
          .forEach(t -> each.add(block.samples().columnRange(t - half, t + half + 1)));
    }
    if (each.isEmpty()) {
      return;
    }
    // The median, since one burst would outweigh a minute of beats in a mean.
    Matrix beat =
        Matrix.of(
            each.get(0).rows(), 2 * half + 1, (i, j) -> Robust.median(each, one -> one.get(i, j)));
    means.add(new Mean(good.projector().times(beat), each.size(), beats.where));
  }

  /** The mean of the magnetometers, and their strongest components. */
  private static List<double[]> magneticProbes(GoodChannels good) {
    int[] rows = good.rows(SensorType.MAG);
    if (rows.length < COMPONENTS || good.copy().sample().isEmpty()) {
      return List.of();
    }
    Matrix projector = good.projector();
    Matrix sharp = Matrix.zeros(projector.rows(), projector.rows());
    for (FilteredBlock block : good.copy().sample()) {
      Matrix samples = block.samples();
      int last = samples.columns() - 1;
      sharp.addRowGram(samples.columnRange(1, last + 1).minus(samples.columnRange(0, last)));
    }
    Matrix onto = projector.pickRows(rows);
    Matrix components =
        onto.transposeTimes(
            Eigen.largest(onto.times(sharp).timesTranspose(onto), COMPONENTS).vectors());
    List<double[]> probes = new ArrayList<>(List.of(good.meanOf(rows)));
    IntStream.range(0, COMPONENTS).forEach(k -> probes.add(components.column(k)));
    return probes;
  }

  /** The peaks of the commoner sign, if they come at a heart's pace. */
  private Optional<Beats> beats(FilteredCopy copy, String where, double[] weights) {
    int lag = Math.max(1, (int) Math.round(HALF_COMPLEX * copy.rate() / 3));
    List<double[]> traces =
        copy.sample().stream().map(block -> sharpened(block.trace(weights), lag)).toList();
    double height =
        thresholds.get(Threshold.EVENT_Z)
            * Robust.deviation(traces.stream().flatMapToDouble(Arrays::stream));
    List<List<Integer>> peaks = new ArrayList<>();
    double balance = 0;
    for (double[] trace : traces) {
      for (int peak : Peaks.of(trace, height, (int) (SHORTEST * copy.rate()))) {
        balance += Math.signum(trace[peak]);
      }
    }
    List<Double> intervals = new ArrayList<>();
    for (double[] trace : traces) {
      for (int t = 0; t < trace.length; t++) {
        trace[t] = Math.max(0, balance < 0 ? -trace[t] : trace[t]);
      }
      List<Integer> found = Peaks.of(trace, height, (int) (SHORTEST * copy.rate()));
      peaks.add(found);
      for (int k = 1; k < found.size(); k++) {
        intervals.add((found.get(k) - found.get(k - 1)) / copy.rate());
      }
    }
    double usual = Robust.median(intervals, interval -> interval);
    long steady = intervals.stream().filter(gap -> Math.abs(gap - usual) < usual / 5).count();
    return Optional.of(new Beats(where, peaks, steady))
        .filter(beats -> usual <= LONGEST && steady >= STEADY * intervals.size());
  }

  /** The second difference, in which the QRS complex outweighs the T wave. */
  private static double[] sharpened(double[] trace, int lag) {
    double[] sharp = new double[trace.length];
    for (int t = lag; t + lag < trace.length; t++) {
      sharp[t] = 2 * trace[t] - trace[t - lag] - trace[t + lag];
    }
    return sharp;
  }
}
