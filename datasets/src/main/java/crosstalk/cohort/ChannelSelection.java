package crosstalk.cohort;

import crosstalk.cohort.PreparedRecording.Role;
import crosstalk.cohort.PreparedRecording.Screened;
import crosstalk.cohort.PreparedRecording.Settings;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.recording.Recording;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.ChannelLedger;
import crosstalk.recording.screening.SampleFindings;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Covariance;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the channels that a recording, its forward solution and its noise have in common. */
record ChannelSelection(
    RecordedFiles files,
    ForwardLayout layout,
    MatchedRecording matched,
    InverseSettings settings,
    Role role) {
  static ChannelSelection of(
      RecordedFiles files, ForwardLayout layout, Recording opened, Settings settings) {
    MatchedRecording matched =
        MatchedRecording.of(opened, layout, files.forward(), files.bads()).with(files.cleaning());
    if (!settings.role().isCondition()) { // else the other condition may have them
      MatchedRecording.requireKnown(opened.name(), matched.unknownBads());
    }
    return new ChannelSelection(files, layout, matched, settings.inverse(), settings.role());
  }

  /** Reads a recording of noise, if there is one, and then the channels that both have. */
  Screened screen(double shrinkage) {
    List<String> wanted = choose(Optional.empty(), Map.of()).noise().channels();
    List<RecordedNoise> estimated =
        !files.noise().isEmpty() && OpenRecording.isRecording(files.noise().get(0))
            ? List.of(RecordedNoise.estimate(files, layout, wanted, shrinkage))
            : List.of();
    ChannelChoice choice = choose(noise(estimated), Map.of());
    rows(choice, Map.of());
    return new Screened(SampleFindings.of(matched.recording(), places(choice)), estimated);
  }

  /** The covariance that was estimated, or else the one in the table's file, if any. */
  Optional<Covariance> noise(List<RecordedNoise> estimated) {
    return estimated.isEmpty()
        ? files.noise().stream().findFirst().map(file -> file.read(CovarianceFile::read))
        : Optional.of(estimated.get(0).covariance());
  }

  /** Where no noise is given, it is assumed. */
  ChannelChoice choose(Optional<Covariance> noise, Map<String, String> failed) {
    Covariance assumed = role.applyTo(matched.standIn(failed.keySet()));
    return ChannelChoice.make(
        layout.sensors(),
        files.forward().name(),
        noise.map(given -> shared(assumed, given)).orElse(assumed),
        noise.isPresent() ? noiseName() : matched.recording().name(),
        settings.channels());
  }

  int[] places(ChannelChoice choice) {
    return matched.places(choice.noise().channels());
  }

  List<Account.ChannelUse> rows(ChannelChoice choice, Map<String, String> failed) {
    String elsewhere =
        role.isCondition()
            ? "it is bad or dead in the other condition"
            : "the noise lacks it, or has it as bad";
    return new ChannelLedger(
            matched.recording(),
            layout.sensors(),
            settings.channels(),
            places(choice),
            failed,
            elsewhere)
        .rows();
  }

  Whitener whitener(ChannelChoice choice) {
    return Whitener.make(choice, settings, noiseName());
  }

  private String noiseName() {
    return files.noise().isEmpty() ? matched.recording().name() : files.noise().get(0).name();
  }

  /** The given noise on the recording's channels, with the bad channels and projectors of both. */
  private static Covariance shared(Covariance recorded, Covariance given) {
    int[] shared =
        Arrays.stream(ChannelNames.match(recorded.channels(), given.channels()))
            .filter(place -> place != ChannelNames.ABSENT)
            .toArray();
    return shared.length == 0
        ? given
        : new Covariance(
            Arrays.stream(shared).mapToObj(given.channels()::get).toList(),
            given.values().pick(shared, shared),
            Stream.concat(recorded.bads().stream(), given.bads().stream()).toList(),
            Stream.concat(recorded.projections().stream(), given.projections().stream()).toList(),
            given.degreesOfFreedom());
  }
}
