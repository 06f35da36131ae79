package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Interference;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.Bandwidth;
import crosstalk.recording.screening.ChannelLedger;
import crosstalk.recording.screening.DataRank;
import crosstalk.recording.screening.Screening;
import crosstalk.recording.screening.TimeLedger;
import crosstalk.recording.screening.UnitCheck;
import crosstalk.recording.skew.Skew;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What can be used of a subject's recording: the channels that it, the forward solution and the
 * noise have in common, less the bad and the dead; the epochs in which they are all sound; and the
 * dimensions that its data have. It takes one pass over the samples.
 */
public final class PreparedRecording {
  private final Selection selection;
  private final Epoching epoching;
  private final List<String> warnings = new ArrayList<>();
  private final Optional<RecordedNoise> estimated;
  private final List<Account.ChannelUse> rows;
  private final Screening.Usable sound;
  private final Interference interference;
  private final Recording aligned;
  private final RecordedChannels channels;

  /**
   * Reads it.
   *
   * @param shrinkage of a noise covariance that has to be estimated; empty chooses it
   * @param bands those that will be analysed
   */
  public PreparedRecording(
      RecordedFiles files,
      ForwardLayout layout,
      Recording opened,
      InverseSettings settings,
      OptionalDouble shrinkage,
      Epoching epoching,
      List<Band> bands) {
    this.epoching = epoching;
    selection = Selection.of(files, layout, opened, settings);
    Recording recording = selection.matched.recording();
    Epoching.Epochs cut = epoching.cut(recording);
    boolean noiseIsRecorded =
        !files.noise().isEmpty() && OpenRecording.isRecording(files.noise().get(0));
    List<String> wanted = selection.choose(Optional.empty(), Map.of()).noise().channels();
    estimated =
        noiseIsRecorded
            ? Optional.of(RecordedNoise.estimate(files, layout, wanted, shrinkage))
            : Optional.empty();
    Optional<Covariance> noise =
        estimated
            .map(RecordedNoise::covariance)
            .or(
                () ->
                    files.noise().stream()
                        .findFirst()
                        .map(file -> file.read(CovarianceFile::read)));
    if (noise.isEmpty() && settings.method().dividesByNoise()) {
      throw new InputException(
          "dSPM divides by the noise, and the table gives no covariance.",
          "Give a covariance or an empty-room recording in the column covariance, or use another"
              + " --method.");
    }
    ChannelChoice before = selection.choose(noise, Map.of());
    selection.rows(before, Map.of());
    warnings.addAll(Bandwidth.check(recording, selection.places(before), bands));
    Screening screening =
        new Screening(recording, selection.places(before), cut, UnitCheck.Of.HEAD);
    ChannelChoice choice =
        screening.failed().isEmpty() ? before : selection.choose(noise, screening.failed());
    rows = selection.rows(choice, screening.failed());
    sound = screening.without(selection.places(choice));
    interference = screening.interference(sound, selection.places(choice), bands, epoching);
    Skew skew = files.cleaning().skew();
    aligned = skew.undo(interference.applied(), selection.places(choice), sound.epochs().kept());
    warnings.addAll(sound.warnings());
    warnings.addAll(screening.emptyBands(bands));
    RecordedChannels.Noise kind =
        noiseIsRecorded
            ? RecordedChannels.Noise.RECORDED
            : noise.isPresent() ? RecordedChannels.Noise.FILE : RecordedChannels.Noise.ASSUMED;
    // Dimensions that were lost before a skew show only once it is undone, and the others before.
    List<Screening> views = new ArrayList<>(List.of(screening));
    if (!skew.isNone()) {
      views.add(
          new Screening(
              skew.undo(sound.recording()), selection.places(choice), epochs(), UnitCheck.Of.HEAD));
    }
    channels = withinRank(choice, views, kind);
  }

  /** Makes the checks that the header allows. */
  public static void inspect(
      RecordedFiles files,
      ForwardLayout layout,
      Recording opened,
      InverseSettings settings,
      List<Band> bands) {
    Selection selection = Selection.of(files, layout, opened, settings);
    ChannelChoice choice = selection.choose(Optional.empty(), Map.of());
    selection.rows(choice, Map.of());
    Bandwidth.check(selection.matched.recording(), selection.places(choice), bands);
  }

  /** With a break at each fault, and without lines, drift and skew. */
  public Recording recording() {
    return aligned;
  }

  public Epoching.Epochs epochs() {
    return sound.epochs();
  }

  public RecordedChannels channels() {
    return channels;
  }

  /** The recording's, given those of its epochs that were used, and then its noise's. */
  public List<Account> accounts(List<Span> used) {
    Account own =
        Account.of(
            "recording",
            recording(),
            rows,
            TimeLedger.of(sound, used, !epoching.events().isEmpty()),
            interference.found(),
            warnings);
    return Stream.concat(Stream.of(own), estimated.map(RecordedNoise::account).stream()).toList();
  }

  /** Where the data have fewer dimensions than the noise, the others are projected out of both. */
  private RecordedChannels withinRank(
      ChannelChoice choice, List<Screening> views, RecordedChannels.Noise kind) {
    int[] places = selection.places(choice);
    // A dimension that the inverse restores is not one that the data lack.
    ChannelChoice whole = choice.withoutRestored();
    Whitener whitener = Whitener.make(whole, selection.settings, selection.noiseName());
    Covariance noise = whole.noise();
    List<Projection> projections = new ArrayList<>(choice.noise().projections());
    for (Whitener.Rank rank : whitener.ranks()) {
      int[] own = choice.where(type -> type.modality() == rank.modality());
      List<String> names = Arrays.stream(own).mapToObj(noise.channels()::get).toList();
      Optional<DataRank> lower =
          views.stream()
              .flatMap(
                  view ->
                      view
                          .rank(
                              Arrays.stream(own).map(i -> places[i]).toArray(),
                              names,
                              noise.projections(),
                              epochs().kept())
                          .stream())
              .min(Comparator.comparingInt(DataRank::rank))
              .filter(found -> found.rank() < rank.measured());
      if (lower.isPresent() && lower.get().isScant()) {
        warnings.add(
            Words.format(
                "has only %s in its %d %s channels, too few to tell sources apart",
                Words.count(lower.get().rank(), "dimension"), own.length, rank.modality()));
      } else if (lower.isPresent()) {
        projections.add(
            new Projection("Not in the data", Projection.FIELD, names, lower.get().empty()));
      }
    }
    if (projections.size() == noise.projections().size()) {
      return new RecordedChannels(choice, places, whitener, kind);
    }
    ChannelChoice narrower = choice.withProjections(projections);
    return new RecordedChannels(
        narrower, places, Whitener.make(narrower, selection.settings, selection.noiseName()), kind);
  }

  /** Chooses channels from the headers. */
  private record Selection(
      RecordedFiles files,
      ForwardLayout layout,
      MatchedRecording matched,
      InverseSettings settings) {
    static Selection of(
        RecordedFiles files, ForwardLayout layout, Recording opened, InverseSettings settings) {
      MatchedRecording matched = MatchedRecording.of(opened, layout, files.forward(), files.bads());
      MatchedRecording.requireKnown(opened.name(), matched.unknownBads());
      return new Selection(files, layout, matched, settings);
    }

    /** Without noise, it is assumed. */
    ChannelChoice choose(Optional<Covariance> noise, Map<String, String> failed) {
      Covariance assumed = matched.standIn(failed.keySet());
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
      return new ChannelLedger(
              matched.recording(),
              layout.sensors(),
              settings.channels(),
              places(choice),
              failed,
              "the noise lacks it, or has it as bad")
          .rows();
    }

    String noiseName() {
      return files.noise().isEmpty() ? matched.recording().name() : files.noise().get(0).name();
    }

    /**
     * The given noise on the recording's channels, with the bad channels and projectors of both.
     */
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
}
