package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.NoiseModel;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.linalg.Matrix;
import crosstalk.recording.CovarianceSum;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Covariance;
import crosstalk.storage.Location;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The channels that a forward solution, a recording and the noise have in common, less the bad ones
 * of each, with all their projectors.
 *
 * @param inRecording each one's place in the recording
 */
public record RecordedChannels(
    ChannelChoice choice, int[] inRecording, Whitener whitener, Noise noise) {
  /** Where the noise covariance came from. */
  public enum Noise {
    FILE,
    RECORDED,
    ASSUMED
  }

  /** The shrinkage is that of a noise covariance that has to be estimated; empty chooses it. */
  public static RecordedChannels of(
      RecordedFiles files,
      ForwardLayout layout,
      Recording recording,
      InverseSettings settings,
      OptionalDouble shrinkage) {
    String forward = files.forward().name();
    SubjectInputs.sameCompensation(recording.name(), recording.sensors(), layout, files.forward());
    List<Channel> recorded =
        recording.sensors().channels().stream()
            .filter(channel -> channel.type().isPresent())
            .toList();
    if (recorded.isEmpty()) {
      throw InputException.in(
          recording.name(), "has no MEG or EEG channel", "Check its channels' types and units.");
    }
    List<String> unknown =
        files.bads().stream()
            .filter(
                bad -> ChannelNames.mentioned(recording.sensors().names(), List.of(bad)).isEmpty())
            .toList();
    if (!unknown.isEmpty()) {
      throw InputException.in(
          recording.name(),
          "has no channel " + Words.some(unknown) + ", which is named as bad",
          "Check the spelling in --bads or the column bads.");
    }
    Covariance assumed = NoiseModel.assumed(recorded);
    List<String> bads =
        Stream.concat(recording.sensors().bads().stream(), files.bads().stream()).toList();
    ChannelChoice choice =
        ChannelChoice.make(
            layout.sensors(),
            forward,
            new Covariance(assumed.channels(), assumed.values(), bads, recording.projections(), 0),
            recording.name(),
            settings.channels());
    Noise kind =
        files.noise().isEmpty()
            ? Noise.ASSUMED
            : OpenRecording.isRecording(files.noise().get(0)) ? Noise.RECORDED : Noise.FILE;
    String noiseFile = kind == Noise.ASSUMED ? recording.name() : files.noise().get(0).name();
    if (kind != Noise.ASSUMED) {
      Covariance given =
          kind == Noise.FILE
              ? files.noise().get(0).read(CovarianceFile::read)
              : estimate(files.noise().get(0), choice, layout, files, shrinkage);
      int[] shared =
          Arrays.stream(ChannelNames.match(assumed.channels(), given.channels()))
              .filter(place -> place != ChannelNames.ABSENT)
              .toArray();
      Covariance noise =
          shared.length == 0
              ? given
              : new Covariance(
                  Arrays.stream(shared).mapToObj(given.channels()::get).toList(),
                  given.values().pick(shared, shared),
                  Stream.concat(bads.stream(), given.bads().stream()).toList(),
                  Stream.concat(recording.projections().stream(), given.projections().stream())
                      .toList(),
                  given.degreesOfFreedom());
      choice = ChannelChoice.make(layout.sensors(), forward, noise, noiseFile, settings.channels());
    } else if (settings.method() == InverseMethod.DSPM) {
      throw new InputException(
          "dSPM divides by the noise, and the table gives no covariance.",
          "Give a covariance or an empty-room recording in the column covariance, or use another"
              + " --method.");
    }
    return new RecordedChannels(
        choice,
        ChannelNames.match(choice.noise().channels(), recording.sensors().names()),
        Whitener.make(choice, settings, noiseFile),
        kind);
  }

  /** Over all of a recording of noise that no BAD annotation touches. */
  private static Covariance estimate(
      Location file,
      ChannelChoice wanted,
      ForwardLayout layout,
      RecordedFiles files,
      OptionalDouble shrinkage) {
    try (OpenRecording open = new OpenRecording(file)) {
      Recording noise = open.recording();
      SubjectInputs.sameCompensation(noise.name(), noise.sensors(), layout, files.forward());
      List<String> names = noise.sensors().names();
      Set<String> bads = ChannelNames.mentioned(names, noise.sensors().bads());
      int[] places =
          Arrays.stream(ChannelNames.match(wanted.noise().channels(), names))
              .filter(
                  i ->
                      i != ChannelNames.ABSENT
                          && !bads.contains(names.get(i))
                          && noise.sensors().channels().get(i).type().isPresent())
              .toArray();
      if (places.length == 0) {
        throw InputException.in(
            file.name(),
            "shares no good channel with " + files.forward().name(),
            "Are they from the same system?");
      }
      CovarianceSum sum = new CovarianceSum(places.length);
      double seconds = noise.epochLength() > 0 ? 0 : Math.max(0.2, 2 / noise.rate());
      new EpochStream(
              noise, places, new Epoching(seconds, List.of(), 0).cut(noise).kept(), List.of())
          .forEach(Matrix.identity(places.length), epoch -> sum.add(epoch.raw()));
      List<Channel> channels =
          Arrays.stream(places).mapToObj(noise.sensors().channels()::get).toList();
      return new Covariance(
          channels.stream().map(Channel::name).toList(),
          NoiseModel.shrunk(sum.covariance(), channels, sum.samples(), shrinkage),
          List.copyOf(bads),
          noise.projections(),
          (int) sum.samples() - 1);
    }
  }
}
