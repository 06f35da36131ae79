package crosstalk.recording.cleaning;

import crosstalk.fault.Words;
import crosstalk.recording.cleaning.Decision.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What cleaning found in one subject.
 *
 * @param channels those that were judged or marked
 * @param marked those that its files or the cohort's table mark as bad
 * @param annotated the time that its files annotate as bad, or did not record
 */
public record Cleaned(
    List<String> channels, List<String> marked, List<Decision> annotated, Decisions decisions) {

  public Cleaned overruled(List<Decision> overrules) {
    List<Decision> own = new ArrayList<>(overrules);
    own.removeIf(one -> one.kind() == Kind.CHANNEL && !channels.contains(one.name()));
    return new Cleaned(channels, marked, annotated, decisions.overruled(own));
  }

  /** Marked or removed, in the recording's order. */
  public List<String> badChannels() {
    List<String> removed = decisions.names(Kind.CHANNEL);
    return channels.stream().filter(c -> marked.contains(c) || removed.contains(c)).toList();
  }

  public double seconds() {
    return decisions.parts().stream().mapToDouble(Decisions.Part::seconds).sum();
  }

  public double secondsKept() {
    return decisions.parts().stream().mapToDouble(this::kept).sum();
  }

  public List<String> projectedArtefacts() {
    return decisions.names(Kind.ARTEFACT);
  }

  public int projectors() {
    return decisions.projections().stream().mapToInt(p -> p.vectors().columns()).sum();
  }

  /**
   * Why too little is left, as the rest of a sentence that begins with the subject. Channels that
   * were marked, or that the user removed, were given up knowingly and do not count.
   */
  public Optional<String> whyStopped(Thresholds thresholds) {
    List<Decision> lost =
        decisions.removed(Kind.CHANNEL).stream().filter(channel -> !channel.byUser()).toList();
    if (isTooMany(lost.size(), channels.size(), thresholds)) {
      return Optional.of(
          Words.format(
              "loses %d of its %d channels, which is over %.0f%%: %s",
              lost.size(),
              channels.size(),
              100 * thresholds.get(Threshold.MAX_LOST),
              Words.some(lost.stream().map(c -> c.name() + " (" + c.reason() + ")").toList())));
    }
    double least = thresholds.get(Threshold.MIN_SECONDS);
    for (Decisions.Part part : decisions.parts()) {
      if (kept(part) < least) {
        return Optional.of(
            Words.format(
                "keeps %.1f s of the %.1f s in its %s, which is under %s s",
                kept(part), part.seconds(), part.role(), Words.number(least)));
      }
    }
    return Optional.empty();
  }

  static boolean isTooMany(int lost, int channels, Thresholds thresholds) {
    return lost > thresholds.get(Threshold.MAX_LOST) * channels;
  }

  private double kept(Decisions.Part part) {
    List<Decision> spans = new ArrayList<>(annotated);
    spans.addAll(decisions.removed(Kind.SPAN));
    spans.removeIf(span -> !span.name().equals(part.role()));
    spans.sort(Comparator.comparingDouble(Decision::start));
    double kept = 0;
    double reached = 0;
    for (Decision span : spans) {
      kept += Math.max(0, Math.min(part.seconds(), span.start()) - reached);
      reached = Math.max(reached, span.end());
    }
    return kept + Math.max(0, part.seconds() - reached);
  }
}
