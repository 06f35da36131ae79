package crosstalk.recording.cleaning;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.cleaning.Decision.Kind;
import crosstalk.sensors.Projection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that is decided for one subject.
 *
 * @param parts the recordings that it was decided on
 * @param patterns of the artefacts, whether they are removed or not, each described by its name
 */
public record Decisions(List<Part> parts, List<Decision> all, List<Projection> patterns) {

  public static final List<String> ARTEFACTS = List.of(Eyes.BLINKS, Eyes.SACCADES, Heartbeats.NAME);

  /** Tables give times in hundredths of a second. */
  public static final double TIME_STEP = 0.01;

  private static final Comparator<Decision> ORDER =
      Comparator.comparing(Decision::kind)
          .thenComparing(Decision::name)
          .thenComparingDouble(Decision::start);

  static final Decisions NONE = new Decisions(List.of(), List.of(), List.of());

  /** One of a subject's recordings, by its role, such as {@code recording} or {@code active}. */
  public record Part(String role, double seconds) {}

  /** Decisions that are not yet tied to a subject's recordings. */
  Decisions(List<Decision> all, List<Projection> patterns) {
    this(List.of(), all, patterns);
  }

  /**
   * With a user's decisions in place of those on the same channel or artefact. Time that the user
   * keeps is cut out of the spans that were found.
   */
  public Decisions overruled(List<Decision> overrules) {
    List<Decision> standing = all;
    for (Decision overrule : overrules) {
      standing = standing.stream().flatMap(found -> whatIsLeft(found, overrule)).toList();
    }
    return new Decisions(
        parts,
        Stream.concat(standing.stream(), overrules.stream()).sorted(ORDER).toList(),
        patterns);
  }

  /** Only what changes the recordings. */
  public Decisions inEffect() {
    return new Decisions(parts, all.stream().filter(Decision::remove).toList(), projections());
  }

  public List<Decision> removed(Kind kind) {
    return all.stream().filter(decision -> decision.removes(kind)).toList();
  }

  public List<String> names(Kind kind) {
    return removed(kind).stream().map(Decision::name).toList();
  }

  /** Of the artefacts that are removed. */
  public List<Projection> projections() {
    List<String> removed = names(Kind.ARTEFACT);
    return patterns.stream().filter(pattern -> removed.contains(pattern.description())).toList();
  }

  /** The recording with its bad channels, a BAD annotation for each span, and the projectors. */
  public Recording applyTo(Recording recording, String role) {
    double seconds = recording.length() / recording.rate();
    Optional<Part> part = parts.stream().filter(one -> one.role.equals(role)).findFirst();
    if (part.isEmpty()) {
      throw InputException.in(
          recording.name(), "was not in the table that was cleaned", "Clean a table that has it.");
    } else if (Math.abs(part.get().seconds - seconds) > TIME_STEP) {
      throw InputException.in(
          recording.name(),
          Words.format(
              "lasts %.2f s, but the recording that was cleaned lasted %.2f s",
              seconds, part.get().seconds),
          "Clean it again.");
    }
    Recording cleaned = recording;
    for (Decision channel : removed(Kind.CHANNEL)) {
      cleaned = cleaned.withBads(List.of(channel.name()), "cleaning: " + channel.why());
    }
    List<Mark> marks = new ArrayList<>();
    for (Decision span : removed(Kind.SPAN)) {
      if (span.name().equals(role)) {
        double from = Math.rint(span.start() * recording.rate());
        double to = Math.max(from + 1, Math.rint(span.end() * recording.rate()));
        marks.add(new Mark("BAD_" + span.cause(), from, to - from));
      }
    }
    return cleaned.withMoreMarks(marks).withMoreProjections(projections());
  }

  private static Stream<Decision> whatIsLeft(Decision found, Decision overrule) {
    if (found.kind() != overrule.kind() || !found.name().equals(overrule.name())) {
      return Stream.of(found);
    } else if (found.kind() != Kind.SPAN) {
      return Stream.empty();
    } else if (overrule.remove()
        || overrule.end() <= found.start()
        || overrule.start() >= found.end()) {
      return Stream.of(found);
    }
    return Stream.of(
            found.from(found.start(), overrule.start()), found.from(overrule.end(), found.end()))
        .filter(left -> left.end() - left.start() > TIME_STEP);
  }
}
