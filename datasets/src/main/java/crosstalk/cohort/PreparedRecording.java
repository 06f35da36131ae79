package crosstalk.cohort;

import crosstalk.cohort.RecordedChannels.Noise;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Interference;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.Bandwidth;
import crosstalk.recording.screening.DataRank;
import crosstalk.recording.screening.Excerpt;
import crosstalk.recording.screening.SampleFindings;
import crosstalk.recording.screening.Screening;
import crosstalk.recording.screening.TimeLedger;
import crosstalk.recording.screening.UnitCheck;
import crosstalk.recording.skew.Skew;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Modality;
import crosstalk.sensors.Projection;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import crosstalk.signal.Once;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A subject's recording, ready for whatever is estimated from it: the channels in use, the cleaning
 * as one linear operator, and the usable epochs. It reads from files that its maker keeps open.
 *
 * <p>The channels are those that the recording, the forward solution and the noise have in common,
 * less the bad and the dead. Their whitener holds every projector, and leaves out the dimensions
 * that the data lack, so one matrix cleans data, gain and noise alike.
 */
public final class PreparedRecording {
  private final ChannelSelection selection;
  private final Epoching epoching;
  private final Screened screened;
  private final List<String> warnings = new ArrayList<>();
  private final List<Account.ChannelUse> rows;
  private final Screening.Usable usable;
  private final List<String> dead;
  private final int[] used;

  /** The rank takes a pass over some epochs, which a condition's beamformer does not need. */
  private final Supplier<RecordedChannels> channels;

  /** Lines are fitted when samples are first asked for, as counting epochs needs none. */
  private final Supplier<Interference> interference;

  private final Supplier<Recording> corrected;

  /**
   * How a recording is prepared.
   *
   * @param shrinkage of a noise covariance that has to be estimated; NaN chooses it from the data
   * @param bands those that will be analysed
   */
  public record Settings(
      InverseSettings inverse, double shrinkage, Epoching epoching, List<Band> bands, Role role) {
    /** For a recording that is analysed alone. */
    public Settings(
        InverseSettings inverse, double shrinkage, Epoching epoching, List<Band> bands) {
      this(inverse, shrinkage, epoching, bands, Role.ALONE);
    }
  }

  /**
   * What screening found in the samples. Of the settings it depends on the channel types and the
   * shrinkage alone, so jobs with other epochs, bands or inverses can share it.
   *
   * @param noise one, if the noise is a recording too; else none
   */
  public record Screened(SampleFindings samples, List<RecordedNoise> noise) {}

  /**
   * The recording's part in the analysis: alone, or one of two conditions.
   *
   * @param name the column of the cohort table that names it
   * @param bads the channels to leave out of both conditions
   * @param projections those of both conditions, which replace its own
   */
  record Role(String name, List<String> bads, List<Projection> projections) {
    static final Role ALONE = new Role("recording", List.of(), List.of());

    boolean isCondition() {
      return !equals(ALONE);
    }

    Covariance applyTo(Covariance own) {
      return new Covariance(
          own.channels(),
          own.values(),
          Stream.concat(own.bads().stream(), bads.stream()).toList(),
          isCondition() ? projections : own.projections(),
          own.degreesOfFreedom());
    }
  }

  /** Screens the samples, and keeps nothing for others. */
  public PreparedRecording(
      RecordedFiles files, ForwardLayout layout, Recording opened, Settings settings) {
    this(files, layout, opened, settings, Supplier::get);
  }

  /**
   * Prepares it.
   *
   * @param store gives what an earlier screening found, or else runs the one that it is handed
   */
  public PreparedRecording(
      RecordedFiles files,
      ForwardLayout layout,
      Recording opened,
      Settings settings,
      Function<Supplier<Screened>, Screened> store) {
    Role role = settings.role;
    epoching = settings.epoching;
    selection = ChannelSelection.of(files, layout, opened, settings);
    Recording recording = selection.matched().recording();
    Epoching.Epochs cut = epoching.cut(recording);
    if (files.noise().isEmpty() && settings.inverse.method().dividesByNoise()) {
      throw new InputException(
          "dSPM divides by the noise, and the table gives no covariance.",
          "Give a covariance or an empty-room recording in the column covariance, or use another"
              + " --method.");
    }
    screened = store.apply(() -> selection.screen(settings.shrinkage));
    int[] read = screened.samples.channels();
    warnings.addAll(Bandwidth.check(recording, read, settings.bands));

    Screening screening = new Screening(recording, screened.samples, cut, UnitCheck.Of.HEAD);
    ChannelChoice choice = selection.choose(selection.noise(screened.noise), screening.failed());
    used = selection.places(choice);
    dead = List.copyOf(screening.failed().keySet());
    rows = selection.rows(choice, screening.failed());
    usable = screening.without(used);
    warnings.addAll(usable.warnings());
    warnings.addAll(screening.emptyBands(settings.bands));

    Skew skew = files.cleaning().skew();
    // Without a band, two conditions are compared at every frequency.
    List<Band> analysed =
        role.isCondition() && settings.bands.isEmpty()
            ? List.of(new Band("all", 1, 1e5))
            : settings.bands;
    interference = Once.of(() -> screening.interference(usable, used, analysed, epoching));
    // A condition learns no filter of its own: see Skew.withProjector.
    corrected =
        Once.of(
            () ->
                role.isCondition()
                    ? skew.undo(interference.get().applied())
                    : skew.undo(interference.get().applied(), used, epochs().kept()));
    channels = Once.of(() -> withinRank(choice, excerpts(cut, skew)));
    if (!role.isCondition()) {
      channels(); // may warn, or refuse the noise
    }
  }

  /** Makes the checks that the header allows. */
  public static void inspect(
      RecordedFiles files, ForwardLayout layout, Recording opened, Settings settings) {
    ChannelSelection selection = ChannelSelection.of(files, layout, opened, settings);
    ChannelChoice choice = selection.choose(Optional.empty(), Map.of());
    selection.rows(choice, Map.of());
    Bandwidth.check(selection.matched().recording(), selection.places(choice), settings.bands);
  }

  /** With a break at each fault, and without lines, drift and skew. */
  public Recording recording() {
    return usable
        .recording()
        .withSamples((wanted, span) -> corrected.get().samples().read(wanted, span));
  }

  /** The epochs in which every channel in use is free of faults. */
  public Epoching.Epochs epochs() {
    return usable.epochs();
  }

  public RecordedChannels channels() {
    return channels.get();
  }

  /** The channels that screening dropped. */
  List<String> deadChannels() {
    return dead;
  }

  /** Some of its epochs in the channels in use, for one or more passes. */
  public EpochStream stream(List<Span> epochs, List<BandPass> filters) {
    return new EpochStream(recording(), used, epochs, filters);
  }

  /** The account of the recording, given the epochs that were used, and then that of its noise. */
  public List<Account> accounts(List<Span> epochs) {
    List<Account> accounts = new ArrayList<>(List.of(account(epochs, List.of())));
    screened.noise.forEach(noise -> accounts.add(noise.account()));
    return accounts;
  }

  /** Takes further warnings that continue the file's name. */
  Account account(List<Span> epochs, List<String> more) {
    return Account.of(
        selection.role().name,
        recording(),
        rows,
        TimeLedger.of(usable, epochs, !epoching.events().isEmpty()),
        interference.get().found(),
        Stream.concat(warnings.stream(), more.stream()).toList());
  }

  /**
   * A dimension that was lost before the channels were skewed shows only once the skew is undone.
   * One that was lost afterwards shows only in the samples as they are stored.
   */
  private List<Excerpt> excerpts(Epoching.Epochs cut, Skew skew) {
    SampleFindings samples = screened.samples;
    Excerpt stored =
        new Excerpt(selection.matched().recording(), samples, samples.channels(), cut.kept());
    return skew.isNone()
        ? List.of(stored)
        : List.of(
            stored, new Excerpt(skew.undo(usable.recording()), samples, used, epochs().kept()));
  }

  /** Where the data have fewer dimensions than the noise, the others are projected out of both. */
  private RecordedChannels withinRank(ChannelChoice choice, List<Excerpt> excerpts) {
    Noise given = screened.noise.isEmpty() ? Noise.FILE : Noise.RECORDED;
    Noise kind = selection.files().noise().isEmpty() ? Noise.ASSUMED : given;
    // A dimension that the inverse restores is not one that the data lack.
    ChannelChoice whole = choice.withoutRestored();
    Whitener whitener = selection.whitener(whole);
    Covariance noise = whole.noise();
    List<Projection> projections = new ArrayList<>(choice.noise().projections());
    for (Whitener.Rank rank : whitener.ranks()) {
      int[] own = choice.where(type -> type.modality() == rank.modality());
      List<String> names = Arrays.stream(own).mapToObj(noise.channels()::get).toList();
      int[] inRecording = Arrays.stream(own).map(i -> used[i]).toArray();
      Function<List<Projection>, Optional<DataRank>> after =
          applied ->
              excerpts.stream()
                  .map(excerpt -> excerpt.rank(inRecording, names, applied, epochs().kept()))
                  .flatMap(Optional::stream)
                  .min(Comparator.comparingInt(DataRank::rank));
      Optional<DataRank> referenced = after.apply(noise.projections());
      // Electrodes that lack a component but not their reference keep their rank under the average
      // reference, which would hide that loss. So what they lack as they are stored goes too.
      List<Projection> others =
          noise.projections().stream().filter(one -> !one.isAverageReference()).toList();
      Optional<DataRank> hidden =
          referenced
              .filter(found -> rank.modality() == Modality.EEG && !selection.role().isCondition())
              .flatMap(found -> after.apply(others).filter(stored -> stored.rank() == found.rank()))
              .filter(
                  stored ->
                      stored.rank() <= rank.measured()
                          && !stored.isScant()
                          && !stored.holdsItsReference());
      Optional<DataRank> lower =
          hidden.or(() -> referenced.filter(found -> found.rank() < rank.measured()));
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
      return new RecordedChannels(choice, used, whitener, kind);
    }
    ChannelChoice narrower = choice.withProjections(projections);
    return new RecordedChannels(narrower, used, selection.whitener(narrower), kind);
  }
}
