package crosstalk.cohort;

import crosstalk.connectivity.alltoall.EpochProducts;
import crosstalk.connectivity.alltoall.SensorContrast;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.recording.screening.Account;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A subject's two conditions, open. Each is a {@link PreparedRecording} or a covariance file. A
 * channel that is bad or dead in either is left out of both, and both get the projectors of either.
 */
public final class ComparedConditions implements AutoCloseable {
  private final ForwardLayout layout;
  private final Settings settings;
  private final List<OpenRecording> open = new ArrayList<>();
  private final Condition active;
  private final Condition control;

  /** One recording that holds both conditions is screened once. */
  private final Map<List<?>, PreparedRecording.Screened> screenings = new HashMap<>();

  /** The bad channels of both. Screening adds the dead ones. */
  private final List<String> bads = new ArrayList<>();

  private final List<Projection> projections = new ArrayList<>();

  /** Which data make the two conditions. The epochs and their kind apply to recordings. */
  public record Settings(
      List<SensorType> types, Epoching active, Epoching control, EpochProducts.Kind kind)
      implements Serializable {}

  /**
   * One condition.
   *
   * @param recording empty for a covariance file
   * @param header the covariance; for a recording, a stand-in with its channels and projectors
   * @param unknownBads the channels that the user named as bad, and that it does not have
   */
  private record Condition(
      String role,
      RecordedFiles files,
      Epoching epoching,
      Optional<Recording> recording,
      Covariance header,
      List<String> unknownBads) {
    String name() {
      return files.recording().get(0).name();
    }
  }

  /** Opens both, and refuses channels that do not match. */
  public ComparedConditions(ComparedFiles files, ForwardLayout layout, Settings settings) {
    this.layout = layout;
    this.settings = settings;
    bads.addAll(files.active().bads());
    try {
      active = open("active", files.active(), settings.active);
      control = open("control", files.control(), settings.control);
      MatchedRecording.requireKnown(
          active.name(),
          active.unknownBads.stream().filter(control.unknownBads::contains).toList());
      requireChannelsOf(control, active);
      requireChannelsOf(active, control);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Makes the further checks that the headers and the events allow. */
  public void inspect() {
    List<Epoching.Epochs> cut = new ArrayList<>();
    for (Condition one : recorded()) {
      Recording recording = one.recording.orElseThrow();
      PreparedRecording.inspect(one.files, layout, recording, preparation(one));
      cut.add(one.epoching.cut(recording));
    }
    requireComparable(cut);
  }

  /** Screens the conditions that are recordings, and gives their accounts. */
  public List<Account> accounts() {
    return prepare().values().stream().map(ComparedConditions::account).toList();
  }

  /** Screens the recordings, and passes once more over their epochs. */
  public SensorContrast read() {
    Map<String, PreparedRecording> prepared = prepare();
    return SensorContrast.of(
        choose(active),
        settings.kind,
        input(active, prepared),
        input(control, prepared),
        Account.warnings(prepared.values().stream().map(ComparedConditions::account).toList()));
  }

  @Override
  public void close() {
    open.forEach(OpenRecording::close);
  }

  /** Opens a condition, and adds its bad channels and projectors to those of both. */
  private Condition open(String role, RecordedFiles files, Epoching epoching) {
    Condition condition =
        OpenRecording.isRecording(files.recording().get(0))
            ? openRecording(role, files, epoching)
            : readCovariance(role, files, epoching);
    bads.addAll(condition.header.bads());
    projections.addAll(condition.header.projections());
    return condition;
  }

  private Condition openRecording(String role, RecordedFiles files, Epoching epoching) {
    OpenRecording file = files.open();
    open.add(file);
    Recording recording = files.cleaning().skew().withProjector(file.recording());
    MatchedRecording matched =
        MatchedRecording.of(recording, layout, files.forward(), files.bads());
    Covariance header = matched.standIn(List.of());
    return new Condition(
        role, files, epoching, Optional.of(recording), header, matched.unknownBads());
  }

  private Condition readCovariance(String role, RecordedFiles files, Epoching epoching) {
    Location file = files.recording().get(0);
    if (!settings.kind.band().isEmpty() || !epoching.events().isEmpty()) {
      throw InputException.in(
          file.name(),
          "is a covariance, which has no "
              + (settings.kind.band().isEmpty() ? "events" : "frequencies"),
          "Give recordings in the columns active and control, or leave out --band and the events.");
    }
    Covariance covariance = file.read(CovarianceFile::read);
    List<String> unknown = new ArrayList<>(files.bads());
    unknown.removeIf(bad -> !ChannelNames.mentioned(covariance.channels(), List.of(bad)).isEmpty());
    return new Condition(role, files, epoching, Optional.empty(), covariance, unknown);
  }

  private List<Condition> recorded() {
    return Stream.of(active, control).filter(one -> one.recording.isPresent()).toList();
  }

  /** The recordings by their role, without the channels that are dead in either. */
  private Map<String, PreparedRecording> prepare() {
    Map<String, PreparedRecording> prepared = new LinkedHashMap<>();
    recorded().forEach(one -> prepared.put(one.role, prepare(one)));
    List<String> dead =
        prepared.values().stream().flatMap(one -> one.deadChannels().stream()).toList();
    if (!dead.isEmpty()) {
      bads.addAll(dead);
      recorded().forEach(one -> prepared.put(one.role, prepare(one)));
    }
    requireComparable(prepared.values().stream().map(PreparedRecording::epochs).toList());
    return prepared;
  }

  private PreparedRecording prepare(Condition one) {
    Recording recording = one.recording.orElseThrow();
    List<?> samples = List.of(one.files.recording(), recording.marks());
    return new PreparedRecording(
        one.files,
        layout,
        recording,
        preparation(one),
        screen -> screenings.computeIfAbsent(samples, absent -> screen.get()));
  }

  private PreparedRecording.Settings preparation(Condition one) {
    InverseSettings channels =
        new InverseSettings(
            InverseMethod.LCMV, InverseSettings.USUAL_SNR, 1, 0, settings.types, 0, 0);
    return new PreparedRecording.Settings(
        channels, Double.NaN, one.epoching, settings.kind.band(), role(one));
  }

  private PreparedRecording.Role role(Condition one) {
    return new PreparedRecording.Role(one.role, List.copyOf(bads), projections);
  }

  private ChannelChoice choose(Condition one) {
    return ChannelChoice.make(
        layout.sensors(),
        one.files.forward().name(),
        role(one).applyTo(one.header),
        one.name(),
        settings.types);
  }

  private SensorContrast.Input input(Condition one, Map<String, PreparedRecording> prepared) {
    return new SensorContrast.Input(
        one.name(),
        choose(one).noise(),
        Optional.ofNullable(prepared.get(one.role))
            .map(recording -> recording.stream(independent(recording), List.of())));
  }

  /**
   * Within a condition no epochs may overlap. Samples that both conditions hold make them more
   * alike than a permutation's, which only makes the test stricter.
   */
  private static List<Span> independent(PreparedRecording prepared) {
    return new Overlaps(prepared.recording()).apart(prepared.epochs().kept());
  }

  private static Account account(PreparedRecording prepared) {
    List<Span> used = independent(prepared);
    Optional<String> loss =
        new Overlaps(prepared.recording())
            .loss(prepared.epochs().kept(), used, "the permutations take epochs for independent");
    return prepared.account(used, loss.stream().toList());
  }

  private void requireChannelsOf(Condition other, Condition one) {
    List<String> lacking = new ArrayList<>(choose(one).unmatched());
    lacking.removeAll(choose(other).unmatched());
    if (!lacking.isEmpty()) {
      throw InputException.in(
          one.name(),
          Words.format(
              "lacks %s of %s (%s), and conditions with different channels cannot be compared",
              Words.count(lacking.size(), "channel"), other.name(), Words.some(lacking)),
          "Save both with the same channels, or leave these out with --bads or the column bads.");
    }
  }

  /** Takes each recording's epochs. Permutations exchange them, so they must be of one shape. */
  private void requireComparable(List<Epoching.Epochs> epochs) {
    List<String> shapes = new ArrayList<>();
    for (Condition one : recorded()) {
      int length = epochs.get(shapes.size()).length();
      double rate = one.recording.orElseThrow().rate();
      settings.kind.requireResolved(one.name(), length, rate);
      shapes.add(Words.format("%,d samples at %.2f Hz", length, rate));
    }
    if (shapes.stream().distinct().count() > 1) {
      throw InputException.in(
          active.name(),
          "gives epochs of " + shapes.get(0) + ", but " + control.name() + " of " + shapes.get(1),
          "Give an --epoch-length that fits both, and resample them to one rate.");
    }
    if (active.files.recording().equals(control.files.recording())
        && !settings.active.events().isEmpty()
        && epochs.get(0).kept().equals(epochs.get(1).kept())) {
      throw InputException.in(
          active.name(),
          "gives both conditions the same epochs",
          "Give them other recordings, events or starts. Letter case does not tell events apart.");
    }
  }
}
