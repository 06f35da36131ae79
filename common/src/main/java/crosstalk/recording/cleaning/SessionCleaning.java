package crosstalk.recording.cleaning;

import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.cleaning.Decision.Kind;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Projection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Cleans the recordings of one person in one session. They share their bad channels and their
 * projectors, or cleaning itself would differ between conditions.
 */
public final class SessionCleaning {
  /** Beyond this, a recording's sample is read again for each step and not held. */
  private static final long MOST_BYTES_HELD = 24L << 20;

  /** A subject's recordings by their role, and the channels that the cohort's table marks. */
  public record Subject(String name, Map<String, Recording> recordings, List<String> marked) {}

  /** What was found in a subject, with a course for each of its recordings. */
  public record Result(Cleaned cleaned, List<ChannelAmplitudes> courses) {}

  /** One recording on its way. */
  private static final class Take {
    private final Subject subject;
    private final String role;
    private final FilteredCopy copy;
    private final Set<String> marked;
    private final List<BadChannels.Fault> faults = new ArrayList<>();
    private final Set<String> unjudged = new HashSet<>();
    private final Set<String> bad = new HashSet<>();
    private final List<Decision> decisions = new ArrayList<>();
    private final List<Projection> patterns = new ArrayList<>();
    private final ChannelAmplitudes.Builder course;

    Take(Subject subject, String role, Recording recording, Thresholds thresholds) {
      this.subject = subject;
      this.role = role;
      copy = new FilteredCopy(recording, ChannelRoles.of(recording), thresholds);
      course = new ChannelAmplitudes.Builder(copy, thresholds);
      marked = own(Stream.concat(recording.sensors().bads().stream(), subject.marked.stream()));
    }

    List<String> names() {
      return copy.roles().names();
    }

    /** Its spelling of those of these channels that it has. */
    Set<String> own(Stream<String> channels) {
      return ChannelNames.mentioned(names(), channels.toList());
    }
  }

  private record Seen(Take in, BadChannels.Fault fault) {
    boolean isBridge() {
      return !fault.partner().isEmpty();
    }
  }

  private final Thresholds thresholds;
  private final List<Decision> overrules;
  private final List<Take> takes = new ArrayList<>();

  private SessionCleaning(List<Decision> overrules, Thresholds thresholds) {
    this.overrules = overrules;
    this.thresholds = thresholds;
  }

  /**
   * Gives a result for each subject. The user's decisions on channels and artefacts are not part of
   * it, but the rest is found in the recordings as those leave them.
   */
  public static List<Result> clean(
      List<Subject> subjects, List<Decision> overrules, Thresholds thresholds) {
    SessionCleaning session = new SessionCleaning(overrules, thresholds);
    for (Subject subject : subjects) {
      subject.recordings.forEach(
          (role, recording) -> session.takes.add(new Take(subject, role, recording, thresholds)));
    }
    session.each(session.takes, session::judgeChannels);
    // A ruined recording would take the others with it.
    for (List<Take> sharing :
        grouped(
            session.takes,
            take -> session.isRuined(take) ? List.of(take.subject.name) : List.of())) {
      session.shareChannels(sharing);
      grouped(sharing, Take::names).forEach(session::findArtefacts);
    }
    session.each(session.takes, session::judgeSpans);
    return subjects.stream().map(session::result).toList();
  }

  private static List<List<Take>> grouped(List<Take> takes, Function<Take, List<String>> key) {
    return List.copyOf(
        takes.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private void each(List<Take> some, Consumer<Take> step) {
    for (Take take : some) {
      step.accept(take);
      if (takes.stream().mapToLong(other -> other.copy.bytesHeld()).sum() > MOST_BYTES_HELD
          && takes.size() > 1) {
        take.copy.release();
      }
    }
  }

  private Set<String> overruled(Take take, boolean remove) {
    return take.own(
        overrules.stream()
            .filter(overrule -> overrule.kind() == Kind.CHANNEL && overrule.remove() == remove)
            .map(Decision::name));
  }

  private void judgeChannels(Take take) {
    take.bad.addAll(take.marked);
    take.bad.addAll(overruled(take, true));
    BadChannels.Found found = BadChannels.find(take.copy, take.bad, thresholds);
    take.faults.addAll(EyeFaults.without(found.faults(), take.copy, take.bad, thresholds));
    take.unjudged.addAll(found.references());
  }

  private boolean isRuined(Take take) {
    Set<String> kept = overruled(take, false);
    long lost = take.faults.stream().filter(fault -> !kept.contains(fault.channel())).count();
    return Cleaned.isTooMany((int) lost, take.names().size(), thresholds);
  }

  private void shareChannels(List<Take> sharing) {

    List<Seen> all = new ArrayList<>();
    for (Take take : sharing) {
      take.faults.forEach(fault -> all.add(new Seen(take, fault)));
      take.marked.forEach(c -> all.add(new Seen(take, new BadChannels.Fault(c, "marked bad", ""))));
    }
    List<Seen> shared = new ArrayList<>(all.stream().filter(seen -> !seen.isBridge()).toList());
    shared.addAll(oneOfEachPool(all));
    for (Take take : sharing) {
      Set<String> decided = new HashSet<>(take.marked);
      for (Seen seen :
          shared.stream().sorted(Comparator.comparing(s -> !s.in.equals(take))).toList()) {
        String elsewhere =
            seen.in.subject.name.equals(take.subject.name) ? "" : ", in " + seen.in.subject.name;
        take.own(Stream.of(seen.fault.channel())).stream()
            .filter(decided::add)
            .forEach(
                name ->
                    take.decisions.add(
                        Decision.of(Kind.CHANNEL, name, true, seen.fault.reason() + elsewhere)));
      }
      // A faulty channel that the user keeps must not cost the time instead.
      take.unjudged.addAll(decided);
      Set<String> kept = overruled(take, false);
      decided.stream().filter(name -> !kept.contains(name)).forEach(take.bad::add);
      take.unjudged.addAll(take.bad);
    }
  }

  /**
   * The bridged electrodes that go. Recordings may each have kept another of a pool, or one that is
   * bad for another reason; over the session, one of each pool that is otherwise good stays.
   */
  private static List<Seen> oneOfEachPool(List<Seen> all) {
    List<Seen> bridges = all.stream().filter(Seen::isBridge).toList();
    BridgedElectrodes<String> pools = new BridgedElectrodes<>();
    bridges.forEach(seen -> pools.join(seen.fault.partner(), seen.fault.channel()));
    Set<String> bad =
        all.stream()
            .filter(seen -> !seen.isBridge())
            .map(seen -> seen.fault.channel())
            .collect(Collectors.toSet());
    List<Seen> lost = new ArrayList<>();
    for (List<String> pool : pools.all()) {
      List<String> good = pool.stream().filter(name -> !bad.contains(name)).toList();
      for (String name : good.stream().skip(1).toList()) {
        bridges.stream()
            .filter(seen -> seen.fault.channel().equals(name) || seen.fault.partner().equals(name))
            .forEach(
                seen -> lost.add(new Seen(seen.in, BadChannels.Fault.bridge(name, good.get(0)))));
      }
    }
    return lost;
  }

  private void findArtefacts(List<Take> alike) {
    ConcatenatedSignals pooled = new ConcatenatedSignals(thresholds, alike.size());
    Heartbeats heartbeats = new Heartbeats(thresholds);
    List<GoodChannels> sound = new ArrayList<>();
    each(
        alike,
        take -> {
          sound.add(new GoodChannels(take.copy, take.bad));
          pooled.add(sound.get(sound.size() - 1));
          heartbeats.gather(sound.get(sound.size() - 1));
        });
    // The longest recording says what signal a projector would cost.
    GoodChannels longest =
        sound.stream()
            .max(Comparator.comparingInt(one -> one.copy().recording().length()))
            .orElseThrow();
    Eyes.Found eyes = Eyes.find(longest, pooled, overrules, thresholds);
    Optional<Artefact> heart = heartbeats.artefact(longest);
    for (Take take : alike) {
      take.decisions.addAll(eyes.decisions());
      take.patterns.addAll(eyes.patterns());
      heart.ifPresent(
          found -> {
            take.decisions.add(
                found.decision(thresholds.get(Threshold.MIN_HEARTBEATS), thresholds));
            take.patterns.addAll(found.patterns());
          });
    }
  }

  private void judgeSpans(Take take) {
    List<Projection> removed =
        new Decisions(List.of(), take.decisions, take.patterns).overruled(overrules).projections();
    take.decisions.addAll(
        BadSpans.find(
            take.copy,
            take.role,
            take.unjudged,
            new GoodChannels(take.copy, take.unjudged).projectorWith(removed),
            thresholds,
            take.course));
    take.copy.release();
  }

  private Result result(Subject subject) {
    List<Take> own = takes.stream().filter(take -> take.subject.name.equals(subject.name)).toList();
    List<Decisions.Part> parts = new ArrayList<>();
    List<Decision> annotated = new ArrayList<>();
    Map<List<Object>, Decision> decisions = new LinkedHashMap<>();
    for (Take take : own) {
      Recording recording = take.copy.recording();
      double rate = recording.rate();
      parts.add(new Decisions.Part(take.role, recording.length() / rate));
      for (Mark mark : recording.marks()) {
        if (mark.isBad()) {
          double end = (mark.onset() + mark.length()) / rate;
          annotated.add(
              new Decision(
                  Kind.SPAN, take.role, mark.onset() / rate, end, true, false, mark.label()));
        }
      }
      take.decisions.forEach(d -> decisions.putIfAbsent(List.of(d.kind(), d.name(), d.start()), d));
    }
    return new Result(
        new Cleaned(
            own.stream().flatMap(take -> take.names().stream()).distinct().toList(),
            own.stream().flatMap(take -> take.marked.stream()).distinct().toList(),
            annotated,
            new Decisions(
                parts, List.copyOf(decisions.values()), List.copyOf(own.get(0).patterns))),
        own.stream().map(take -> take.course.build()).toList());
  }
}
