package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Judges every window of a recording by what is usual for each channel, after the projectors, so
 * that no time is lost to an artefact that they remove.
 */
final class BadSpans {
  /**
   * A window beside a bad one may hold the artefact's edge, so it is bad from this share of the
   * limit.
   */
  private static final double FRINGE = 0.6;

  /** How bad a window is, where 1 is the limit, and why. */
  private record Verdict(double score, String reason) {
    Verdict orWorse(Verdict other) {
      return other.score > score ? other : this;
    }
  }

  /** What is usual for the channels of one type. */
  private record Usual(int[] rows, double[] spreads, double[] noise, double leastRange) {
    static Usual of(ReferenceWindows sample) {
      int[] rows = sample.rows();
      return new Usual(
          rows,
          floored(sample.spreads(), rows),
          floored(sample.noise(), rows),
          sample.leastRange());
    }
  }

  private final FilteredCopy copy;
  private final Thresholds thresholds;
  private final String role;
  private final List<Usual> types = new ArrayList<>();
  private final List<Decision> spans = new ArrayList<>();
  private Span before = new Span(-1, -1);
  private double scoreBefore;
  private double worst;
  private int end = -1;

  private BadSpans(FilteredCopy copy, Thresholds thresholds, String role) {
    this.copy = copy;
    this.thresholds = thresholds;
    this.role = role;
  }

  /** Also adds every window, as it was recorded, to the amplitudes for the picture. */
  static List<Decision> find(
      FilteredCopy copy,
      String role,
      Set<String> unjudged,
      Matrix projector,
      Thresholds thresholds,
      ChannelAmplitudes.Builder amplitudes) {
    BadSpans judge = new BadSpans(copy, thresholds, role);
    List<FilteredBlock> projected =
        copy.sample().stream().map(block -> block.mixed(projector)).toList();
    for (SensorType type : SensorType.values()) {
      int[] rows = copy.roles().rows(type, unjudged);
      ReferenceWindows sample = ReferenceWindows.of(projected, rows);
      if (!sample.windows().isEmpty()) {
        judge.types.add(Usual.of(sample));
      }
    }
    copy.forEach(
        block -> {
          Matrix cleaned = projector.times(block.samples());
          for (Window window : block.windows()) {
            amplitudes.add(window, window.spreads(block.samples()));
            judge.take(window, window.spreads(cleaned));
          }
        });
    return judge.spans;
  }

  /**
   * A channel that is nearly silent, as beside the reference, must not count as an outlier whenever
   * it moves.
   */
  private static double[] floored(double[] usual, int[] rows) {
    double least = Robust.median(rows, i -> usual[i]) / 2;
    return Arrays.stream(usual).map(value -> Math.max(least, value)).toArray();
  }

  private void take(Window window, double[] spreads) {
    Verdict verdict = new Verdict(0, "");
    for (Usual usual : window.marked() ? List.<Usual>of() : types) {
      verdict = verdict.orWorse(judge(window, spreads, usual));
    }
    Span now = window.samples();
    boolean continues = end == now.from();
    if (verdict.score >= 1 || (continues && scoreBefore >= 1 && verdict.score >= FRINGE)) {
      int from = before.to() == now.from() && scoreBefore >= FRINGE ? before.from() : now.from();
      double start = from / copy.recording().rate();
      String reason = verdict.reason;
      if (end >= from) {
        Decision earlier = spans.remove(spans.size() - 1);
        start = earlier.start();
        reason = verdict.score > worst ? reason : earlier.reason();
      }
      worst = end >= from ? Math.max(worst, verdict.score) : verdict.score;
      end = now.to();
      spans.add(
          new Decision(
              Decision.Kind.SPAN, role, start, end / copy.recording().rate(), true, false, reason));
    }
    before = now;
    scoreBefore = verdict.score;
  }

  private Verdict judge(Window window, double[] spreads, Usual usual) {
    int[] rows = usual.rows;
    double[] large = new double[rows.length];
    double[] noisy = new double[rows.length];
    int loudest = 0;
    List<Integer> failing = new ArrayList<>();
    double ratio = thresholds.get(Threshold.SPAN_RATIO);
    double counts = thresholds.get(Threshold.NOISE_SHARE) / ratio;
    for (int k = 0; k < rows.length; k++) {
      int i = rows[k];
      large[k] = spreads[i] / usual.spreads[i];
      noisy[k] = window.noise()[i] / Math.max(usual.noise[i], counts * usual.spreads[i]);
      loudest = large[k] > large[loudest] ? k : loudest;
      if (window.states()[i] != Window.State.VALID) {
        failing.add(i);
      }
    }
    if (!failing.isEmpty()) {
      String where =
          failing.size() == 1 ? copy.roles().name(failing.get(0)) : failing.size() + " channels";
      return new Verdict(
          Double.POSITIVE_INFINITY, window.states()[failing.get(0)].label() + " in " + where);
    } else if (window.medianRange(rows) < usual.leastRange) {
      return new Verdict(Double.POSITIVE_INFINITY, "flat, or almost, in most channels");
    }
    Verdict alone =
        new Verdict(
            large[loudest] / thresholds.get(Threshold.JUMP_RATIO),
            "jump in " + copy.roles().name(rows[loudest]));
    return new Verdict(reachedByMany(large) / ratio, "amplitude in many channels")
        .orWorse(new Verdict(reachedByMany(noisy) / ratio, "muscle or noise in many channels"))
        .orWorse(alone);
  }

  private double reachedByMany(double[] ratios) {
    int many = (int) Math.ceil(thresholds.get(Threshold.SPAN_CHANNELS) * ratios.length);
    Arrays.sort(ratios);
    return ratios[Math.max(0, ratios.length - Math.max(2, many))];
  }
}
