package crosstalk.recording.cleaning;

import crosstalk.fault.Words;
import crosstalk.sensors.Projection;
import java.util.List;
import java.util.Optional;

/**
 * Heartbeats that were found in a session.
 *
 * @param where the channels in which they were found
 * @param patterns those that stand out, or else the strongest, in case a user wants it removed
 * @param ratio the strongest pattern's peak, over the usual signal in its direction
 */
record Artefact(String name, int events, String where, List<Projection> patterns, double ratio) {

  /** One or two patterns of a sensor type, and the first one's ratio. */
  record Candidate(Projection patterns, double ratio) {}

  static Optional<Artefact> of(
      String name, int events, String where, List<Candidate> candidates, Thresholds thresholds) {
    double strongest =
        candidates.stream().mapToDouble(Candidate::ratio).filter(r -> r > 0).max().orElse(0);
    double least = Math.min(strongest, thresholds.get(Threshold.ARTEFACT_RATIO));
    List<Projection> patterns =
        candidates.stream().filter(c -> c.ratio >= least).map(Candidate::patterns).toList();
    return Optional.of(new Artefact(name, events, where, patterns, strongest))
        .filter(found -> strongest > 0);
  }

  Decision decision(double fewestEvents, Thresholds thresholds) {
    boolean few = events < fewestEvents;
    boolean faint = ratio < thresholds.get(Threshold.ARTEFACT_RATIO);
    String found = Words.format("%d found in %s, at %.1f times the signal", events, where, ratio);
    return Decision.of(
        Decision.Kind.ARTEFACT,
        name,
        !few && !faint,
        (few ? "too few to be sure: " : faint ? "too faint to be worth a projector: " : "")
            + found);
  }
}
