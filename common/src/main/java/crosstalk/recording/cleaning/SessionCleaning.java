package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.cleaning.Decision.Kind;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Projection;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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

  /** What was found in a subject, with the channels' amplitudes in each of its recordings. */
  public record Result(Cleaned cleaned, List<ChannelAmplitudes> amplitudes) {}

  /** One recording of the session, and what has been found in it so far. */
  private static final class Member {
    private final Subject subject;
    private final String role;
    private final FilteredCopy copy;
    private final Set<String> marked;
    private final List<BadChannels.Fault> faults = new ArrayList<>();
    private final Set<String> unjudged = new HashSet<>();
    private final Set<String> bad = new HashSet<>();
    private final List<Decision> decisions = new ArrayList<>();
    private final List<Projection> patterns = new ArrayList<>();
    private final ChannelAmplitudes.Builder amplitudes;

    Member(Subject subject, String role, Recording recording, Thresholds thresholds) {
      this.subject = subject;
      this.role = role;
      copy = new FilteredCopy(recording, ChannelRoles.of(recording), thresholds);
      amplitudes = new ChannelAmplitudes.Builder(copy, thresholds);
      marked = own(Stream.concat(recording.sensors().bads().stream(), subject.marked.stream()));
    }

    List<String> names() {
      return copy.roles().names();
    }

    /** The named channels that the recording has, in its own spelling. */
    Set<String> own(Stream<String> channels) {
      return ChannelNames.mentioned(names(), channels.toList());
    }
  }

  private record FaultIn(Member in, BadChannels.Fault fault) {
    boolean isBridge() {
      return !fault.partner().isEmpty();
    }
  }

  private final Thresholds thresholds;
  private final List<Decision> overrules;
  private final List<Member> members = new ArrayList<>();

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
    session.run(subjects);
    return subjects.stream().map(session::result).toList();
  }

  private void run(List<Subject> subjects) {
    for (Subject subject : subjects) {
      subject.recordings.forEach(
          (role, recording) -> members.add(new Member(subject, role, recording, thresholds)));
    }
    each(members, this::judgeChannels);
    // A recording that loses too many channels must not pass them on to the session's others.
    for (List<Member> sharing :
        Partition.by(
            members, member -> isRuined(member) ? List.of(member.subject.name) : List.of())) {
      shareChannels(sharing);
      Partition.by(sharing, Member::names).forEach(this::findArtefacts);
    }
    each(members, this::judgeSpans);
  }

  private void each(List<Member> some, Consumer<Member> step) {
    for (Member member : some) {
      step.accept(member);
      if (members.stream().mapToLong(other -> other.copy.bytesHeld()).sum() > MOST_BYTES_HELD
          && members.size() > 1) {
        member.copy.release();
      }
    }
  }

  private Set<String> overruled(Member member, boolean remove) {
    return member.own(
        overrules.stream()
            .filter(overrule -> overrule.kind() == Kind.CHANNEL && overrule.remove() == remove)
            .map(Decision::name));
  }

  private void judgeChannels(Member member) {
    member.bad.addAll(member.marked);
    member.bad.addAll(overruled(member, true));
    BadChannels.Found found =
        BadChannels.find(member.copy, member.copy.sample(), member.bad, thresholds);
    member.faults.addAll(EyeFaults.without(found.faults(), member.copy, member.bad, thresholds));
    member.unjudged.addAll(found.references());
  }

  private boolean isRuined(Member member) {
    Set<String> kept = overruled(member, false);
    long lost = member.faults.stream().filter(fault -> !kept.contains(fault.channel())).count();
    return Cleaned.isTooMany((int) lost, member.names().size(), thresholds);
  }

  private void shareChannels(List<Member> sharing) {

    List<FaultIn> all = new ArrayList<>();
    for (Member member : sharing) {
      member.faults.forEach(fault -> all.add(new FaultIn(member, fault)));
      member.marked.forEach(
          c -> all.add(new FaultIn(member, new BadChannels.Fault(c, "marked bad", ""))));
    }
    List<FaultIn> shared = new ArrayList<>(all.stream().filter(seen -> !seen.isBridge()).toList());
    shared.addAll(oneOfEachPool(all));
    for (Member member : sharing) {
      Set<String> decided = new HashSet<>(member.marked);
      for (FaultIn seen :
          shared.stream().sorted(Comparator.comparing(s -> !s.in.equals(member))).toList()) {
        String elsewhere =
            seen.in.subject.name.equals(member.subject.name) ? "" : ", in " + seen.in.subject.name;
        for (String name : member.own(Stream.of(seen.fault.channel()))) {
          if (decided.add(name)) {
            member.decisions.add(
                Decision.of(Kind.CHANNEL, name, true, seen.fault.reason() + elsewhere));
          }
        }
      }
      // A faulty channel that the user keeps must not make every span look bad instead.
      member.unjudged.addAll(decided);
      Set<String> kept = overruled(member, false);
      decided.stream().filter(name -> !kept.contains(name)).forEach(member.bad::add);
      member.unjudged.addAll(member.bad);
    }
  }

  /**
   * The bridged electrodes that go. Recordings may each have kept another of a pool, or one that is
   * bad for another reason; over the session, one of each pool that is otherwise good stays.
   */
  private static List<FaultIn> oneOfEachPool(List<FaultIn> all) {
    List<FaultIn> bridges = all.stream().filter(FaultIn::isBridge).toList();
    BridgedElectrodes<String> pools = new BridgedElectrodes<>();
    bridges.forEach(seen -> pools.join(seen.fault.partner(), seen.fault.channel()));
    Set<String> bad = new HashSet<>();
    all.stream().filter(seen -> !seen.isBridge()).forEach(seen -> bad.add(seen.fault.channel()));
    List<FaultIn> lost = new ArrayList<>();
    for (List<String> pool : pools.all()) {
      List<String> good = pool.stream().filter(name -> !bad.contains(name)).toList();
      for (String name : good.stream().skip(1).toList()) {
        for (FaultIn seen : bridges) {
          if (seen.fault.channel().equals(name) || seen.fault.partner().equals(name)) {
            lost.add(new FaultIn(seen.in, BadChannels.Fault.bridge(name, good.get(0))));
          }
        }
      }
    }
    return lost;
  }

  private void findArtefacts(List<Member> alike) {
    ConcatenatedSignals pooled = new ConcatenatedSignals(thresholds, alike.size());
    Heartbeats heartbeats = new Heartbeats(thresholds);
    List<GoodChannels> good = new ArrayList<>();
    each(
        alike,
        member -> {
          good.add(new GoodChannels(member.copy, member.bad));
          pooled.add(good.get(good.size() - 1));
          heartbeats.gather(good.get(good.size() - 1));
        });
    // The longest recording says what signal a projector would cost.
    GoodChannels longest =
        Collections.max(good, Comparator.comparingInt(one -> one.copy().recording().length()));
    Decisions eyes = Eyes.find(longest, pooled, overrules, thresholds);
    for (Decisions found : List.of(eyes, heartbeats.decide(longest))) {
      for (Member member : alike) {
        member.decisions.addAll(found.all());
        member.patterns.addAll(found.patterns());
      }
    }
  }

  private void judgeSpans(Member member) {
    List<Projection> removed =
        new Decisions(member.decisions, member.patterns).overruled(overrules).projections();
    Matrix projector = new GoodChannels(member.copy, member.unjudged).projectorWith(removed);
    member.decisions.addAll(
        BadSpans.find(
            member.copy, member.role, member.unjudged, projector, thresholds, member.amplitudes));
    member.copy.release();
  }

  private Result result(Subject subject) {
    List<Member> own =
        members.stream().filter(member -> member.subject.name.equals(subject.name)).toList();
    List<Decisions.Part> parts = new ArrayList<>();
    List<Decision> annotated = new ArrayList<>();
    Map<List<Object>, Decision> decisions = new LinkedHashMap<>();
    for (Member member : own) {
      Recording recording = member.copy.recording();
      double rate = recording.rate();
      parts.add(new Decisions.Part(member.role, recording.length() / rate));
      for (Mark mark : recording.badMarks()) {
        double start = mark.onset() / rate;
        double end = (mark.onset() + mark.length()) / rate;
        annotated.add(new Decision(Kind.SPAN, member.role, start, end, true, false, mark.label()));
      }
      member.decisions.forEach(
          d -> decisions.putIfAbsent(List.of(d.kind(), d.name(), d.start()), d));
    }
    return new Result(
        new Cleaned(
            own.stream().flatMap(member -> member.names().stream()).distinct().toList(),
            own.stream().flatMap(member -> member.marked.stream()).distinct().toList(),
            annotated,
            new Decisions(
                parts, List.copyOf(decisions.values()), List.copyOf(own.get(0).patterns))),
        own.stream().map(member -> member.amplitudes.build()).toList());
  }
}
