package crosstalk.recording.interference;

import crosstalk.recording.KeptLines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A narrow peak in a recording's spectrum.
 *
 * @param reach how far it stands out to each side, in hertz
 * @param strength its power over that of the smooth spectrum up to 45 Hz, where that is largest
 */
record Line(double hertz, double reach, double strength) {
  /** Above this frequency the brain has no sharp peak. */
  static final double RHYTHMS_BELOW = 30;

  /** No heart beats faster, in hertz, and no eye blinks so often. */
  private static final double FASTEST_PULSES = 3.5;

  /** A tooth of a comb is at most this many times as strong as the next. */
  private static final double LIKE_TEETH = 30;

  /** The mains, or a screen, keeps within this share of its nominal frequency. */
  private static final double TOLERANCE = 0.005;

  /** How far a line may wander, in hertz, beyond where it is seen. */
  private static final double GAP = 0.1;

  /** Whether it is 50 or 60 Hz, or a harmonic. */
  static boolean isMains(double hertz) {
    return DoubleStream.of(50, 60)
        .anyMatch(mains -> Math.abs(hertz - mains * Math.rint(hertz / mains)) < TOLERANCE * hertz);
  }

  /** The mains is no harmonic of a stimulus, though it may be asked for itself. */
  boolean isAmong(KeptLines kept) {
    return kept.all()
        || kept.hertz().stream()
            .mapToDouble(
                base -> isMains(hertz) ? base : base * Math.max(1, Math.rint(hertz / base)))
            .anyMatch(wanted -> Math.abs(hertz - wanted) <= reach + GAP + TOLERANCE * hertz);
  }

  /** Joins each to a stronger one that it touches. The strongest come first. */
  static List<Line> merged(List<Line> lines) {
    List<Line> merged = new ArrayList<>();
    for (Line line :
        lines.stream().sorted(Comparator.comparingDouble(one -> -one.strength)).toList()) {
      int at = 0;
      while (at < merged.size() && !merged.get(at).touches(line)) {
        at++;
      }
      if (at == merged.size()) {
        merged.add(line);
      } else {
        Line main = merged.get(at);
        double reach = Math.max(main.reach, Math.abs(line.hertz - main.hertz) + line.reach);
        merged.set(at, new Line(main.hertz, reach, main.strength));
      }
    }
    return merged.stream().filter(line -> !line.isOfPulses(merged)).toList();
  }

  /**
   * Whether it is one of three close and evenly spaced harmonics. Such a comb is a regular train of
   * heartbeats, blinks or evoked responses, which would be mangled and not removed.
   */
  private boolean isOfPulses(List<Line> all) {
    double[] gaps =
        all.stream()
            .filter(other -> other.strength * LIKE_TEETH > strength)
            .mapToDouble(other -> other.hertz - hertz)
            .filter(gap -> Math.abs(gap) < 2 * FASTEST_PULSES)
            .toArray();
    for (double gap : gaps) {
      for (double third : gaps) {
        boolean even = Math.abs(third - 2 * gap) < GAP / 2 || Math.abs(third + gap) < GAP / 2;
        if (even && gap != 0 && Math.abs(gap) < FASTEST_PULSES) {
          return !isMains(hertz);
        }
      }
    }
    return false;
  }

  private boolean touches(Line other) {
    return Math.abs(hertz - other.hertz) < Math.max(reach, other.reach) + 2 * GAP;
  }
}
