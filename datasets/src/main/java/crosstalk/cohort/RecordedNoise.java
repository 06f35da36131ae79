package crosstalk.cohort;

import static java.util.stream.Collectors.joining;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.NoiseModel;
import crosstalk.linalg.Matrix;
import crosstalk.recording.DetrendedCovariance;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Decisions;
import crosstalk.recording.cleaning.SessionCleaning;
import crosstalk.recording.cleaning.Thresholds;
import crosstalk.recording.interference.Interference;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.ChannelLedger;
import crosstalk.recording.screening.Screening;
import crosstalk.recording.screening.TimeLedger;
import crosstalk.recording.screening.UnitCheck;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A noise covariance that was estimated from a recording, such as one of the empty room. */
record RecordedNoise(Covariance covariance, Account account) {
  private static final String ROLE = "covariance";

  /**
   * Estimates it over the wanted channels that the recording has, less the channels and stretches
   * that cleaning and screening find bad.
   */
  static RecordedNoise estimate(
      RecordedFiles files, ForwardLayout layout, List<String> wanted, double shrinkage) {
    try (OpenRecording open = new OpenRecording(files.noise().get(0))) {
      MatchedRecording matched =
          MatchedRecording.of(open.recording(), layout, files.forward(), List.of());
      Recording noise = matched.recording();
      int[] places = good(matched, wanted, Set.of());
      if (places.length == 0) {
        throw InputException.in(
            noise.name(),
            "shares no good channel with " + files.forward().name(),
            "Are they from the same system?");
      }
      Decisions decided = clean(noise, places);
      noise = decided.applyTo(noise, ROLE);
      Map<String, String> failed = new LinkedHashMap<>();
      for (Decision channel : decided.removed(Decision.Kind.CHANNEL)) {
        failed.put(channel.name(), "cleaning: " + channel.why());
      }
      int[] left = good(matched, wanted, failed.keySet());
      double seconds = noise.epochLength() > 0 ? 0 : Math.max(0.2, 2 / noise.rate());
      Epoching epoching = new Epoching(seconds, List.of(), 0);
      Screening screening =
          new Screening(
              noise, left.length > 0 ? left : places, epoching.cut(noise), UnitCheck.Of.NOISE);
      failed.putAll(screening.failed());
      int[] used = good(matched, wanted, failed.keySet());
      List<SensorType> types = List.of(SensorType.values());
      String elsewhere = "it is not used in the subject's recording";
      List<Account.ChannelUse> rows =
          new ChannelLedger(noise, noise.sensors(), types, used, failed, elsewhere).rows();
      Screening.Usable usable = screening.without(used);
      Interference interference = screening.interference(usable, used, List.of(), epoching);
      DetrendedCovariance sample =
          DetrendedCovariance.of(interference.applied(), used, usable.epochs().kept());
      List<Channel> channels = Arrays.stream(used).mapToObj(noise::channel).toList();
      OptionalDouble given = DoubleStream.of(shrinkage).filter(Double::isFinite).findAny();
      Matrix shrunk = NoiseModel.shrunk(sample.values(), channels, sample.freedom() + 1, given);
      List<String> bads = matched.standIn(failed.keySet()).bads();
      List<Account.TimeUse> time = TimeLedger.of(usable, usable.epochs().kept(), false);
      List<String> warnings = Stream.concat(lostTime(decided), usable.warnings().stream()).toList();
      return new RecordedNoise(
          new Covariance(
              noise.names(used), shrunk, bads, noise.projections(), (int) sample.freedom()),
          Account.of(ROLE, noise, rows, time, interference.found(), warnings));
    }
  }

  /** It has no cleaning report of its own, so a warning tells of its bad spans. */
  private static Stream<String> lostTime(Decisions decided) {
    List<Decision> spans = decided.removed(Decision.Kind.SPAN);
    return spans.isEmpty()
        ? Stream.empty()
        : Stream.of(
            Words.format(
                "loses %.1f s in %s that cleaning found bad (%s)",
                spans.stream().mapToDouble(span -> span.end() - span.start()).sum(),
                Words.count(spans.size(), "span"),
                spans.stream().map(Decision::cause).distinct().collect(joining(", "))));
  }

  /** Judges these channels and their time. It gets its projectors from the subject's recording. */
  private static Decisions clean(Recording noise, int[] places) {
    List<String> others = new ArrayList<>(noise.sensors().names());
    Arrays.stream(places).forEach(i -> others.remove(noise.channel(i).name()));
    List<Decision> noProjectors =
        Decisions.ARTEFACTS.stream()
            .map(name -> new Decision(Decision.Kind.ARTEFACT, name, 0, 0, false, false, ""))
            .toList();
    List<SessionCleaning.Subject> alone =
        List.of(new SessionCleaning.Subject(noise.name(), Map.of(ROLE, noise), others));
    Cleaned cleaned = SessionCleaning.clean(alone, List.of(), Thresholds.USUAL).get(0).cleaned();
    return cleaned.decisions().overruled(noProjectors);
  }

  private static int[] good(MatchedRecording matched, List<String> wanted, Set<String> failed) {
    List<String> names = matched.recording().sensors().names();
    Set<String> bads = ChannelNames.mentioned(names, matched.standIn(failed).bads());
    return Arrays.stream(matched.places(wanted))
        .filter(i -> i != ChannelNames.ABSENT && !bads.contains(names.get(i)))
        .toArray();
  }
}
