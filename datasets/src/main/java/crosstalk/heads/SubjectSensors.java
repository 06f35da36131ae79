package crosstalk.heads;

import crosstalk.cohort.OpenRecording;
import crosstalk.electrodes.ElectrodeFile;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.forward.coregistration.TemplateFit;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.io.fiff.InfoFile;
import crosstalk.recording.Naming;
import crosstalk.recording.Recording;
import crosstalk.sensors.CapNames;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Compensation;
import crosstalk.sensors.DevicePose;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.ElectrodeLayout;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.Modality;
import crosstalk.sensors.StandardElectrodes;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The sensors that a subject wore, as far as its files tell without its anatomy. Subjects whose
 * {@link #fingerprint}s are equal have the same gain in the same head, whatever is marked bad.
 *
 * @param standard whether the electrodes are still to be placed on the scalp, by their names
 * @param verbatim whether all is as a FIF header and a layout have it, so that those files'
 *     fingerprints can stand for it
 */
public record SubjectSensors(
    Measurement measurement, boolean standard, boolean verbatim, List<String> notes) {
  private record Content(
      List<Channel> channels,
      boolean standard,
      boolean posed,
      double[] rotation,
      double[] shift,
      List<Points> digitised,
      List<Compensation> compensation) {}

  public static SubjectSensors read(HeadFiles files, ForwardSettings settings) {
    Optional<ElectrodeLayout> layout =
        files
            .find(Role.ELECTRODES)
            .map(files.isFitted() ? ElectrodeFile::read : ElectrodeFile::readInHeadFrame);
    SubjectSensors read =
        files
            .find(Role.INFO)
            .map(file -> recorded(file, files.headerOnly(), layout))
            .orElse(new SubjectSensors(Measurement.NONE, false, true, List.of()));
    if (settings.modalities().contains(Modality.MEG)) {
      DevicePose.require(read.measurement, files.sensors().name());
    }
    try {
      SubjectSensors placed =
          layout.map(cap -> read.with(cap.place(read.measurement))).orElse(read);
      if (!settings.modalities().contains(Modality.EEG)) {
        return placed.without(placed.electrodes());
      }
      SubjectSensors named = new UnplacedElectrodes(placed, files).orStandard();
      SubjectSensors upright = new CapOrientation(named, files).upright();
      return new UnplacedElectrodes(upright, files).withoutUnplaced(layout, read.verbatim);
    } catch (InputException e) {
      throw e.about(files.find(Role.ELECTRODES).orElseGet(files::sensors).name());
    }
  }

  /** Of all but the marks of bad channels, and channels that see no brain. */
  public String fingerprint() {
    Digitisation points = measurement.digitisation();
    Transform pose = measurement.sensors().deviceToHead();
    List<Points> digitised =
        new ArrayList<>(List.of(points.shape(), points.electrodes(), points.markers()));
    points.fiducials().ifPresent(three -> digitised.add(three.points()));
    Content content =
        new Content(
            measurement.sensors().channels().stream()
                .filter(c -> c.type().isPresent() || c.kind() == Channel.REFERENCE)
                .toList(),
            standard,
            measurement.posed(),
            pose.linear(),
            pose.shift().toArray(),
            digitised,
            measurement.compensation().stream().toList());
    return Recipe.of("sensors", Content.class).with("all", content).key();
  }

  /** The MEG and EEG channels that the files mark bad. */
  public List<String> marks() {
    return List.copyOf(
        ChannelNames.mentioned(
            names(measurement.sensors().channels().stream().filter(c -> c.type().isPresent())),
            measurement.sensors().bads()));
  }

  /** Whether nothing was measured that an anatomy could be fitted to. */
  public boolean isAllStandard() {
    return standard && !hasMeg() && measurement.digitisation().onScalp().size() == 0;
  }

  /** Equal for subjects that have one forward solution: these sensors, on one anatomy. */
  public String head(HeadFiles files) {
    // Each session of a person may have its own copy of one transform.
    StringJoiner parts = new StringJoiner("\n", fingerprint(), files.anatomy());
    for (HeadFiles.Input input : files.withoutSensors().inputs()) {
      Location file = input.file();
      parts.add(input.role() + (input.role() == Role.TRANS ? Fingerprint.of(file) : file.uri()));
    }
    return Fingerprint.of(parts.toString());
  }

  boolean hasMeg() {
    return measurement.sensors().channels().stream().anyMatch(c -> c.kind() == Channel.MEG);
  }

  /** With its electrodes where they belong on one scalp. */
  Measurement on(StandardElectrodes scalp) {
    Digitisation own = measurement.digitisation();
    CapNames names = CapNames.of(electrodes());
    List<Channel> channels =
        changed(c -> Channel.electrode(c.name(), names.find(c, scalp).orElse(Vector3D.ZERO)));
    Points placed =
        Channel.positions(channels.stream().filter(c -> c.kind() == Channel.EEG).toList());
    return measurement.with(
        channels,
        new Digitisation(Optional.of(scalp.fiducials()), own.shape(), placed, own.markers()));
  }

  private static SubjectSensors recorded(
      Location file, boolean headerOnly, Optional<ElectrodeLayout> layout) {
    if (headerOnly
        || (HeadFinder.isFif(file)
            && OpenRecording.partsOf(file, true).stream().allMatch(HeadFinder::isFif))) {
      return new SubjectSensors(file.read(InfoFile::readMeasurement), false, true, List.of());
    }
    try (OpenRecording open = new OpenRecording(file)) {
      Recording own = open.recording();
      boolean placed =
          own.sensors().channels().stream().anyMatch(c -> c.type().isPresent() && c.isPlaced());
      Recording named =
          layout.isEmpty() && placed
              ? own
              : Naming.after(
                  layout.map(ElectrodeLayout::names).orElseGet(StandardElectrodes::names), own);
      List<String> notes =
          named.header().notes().stream()
              .filter(note -> !own.header().notes().contains(note))
              .map(note -> "its recording " + note + ".")
              .toList();
      SubjectSensors all = new SubjectSensors(named.measurement(), false, false, notes);
      return all.without(
          IntStream.range(0, named.sensors().channels().size())
              .filter(i -> named.acquisition(i).unusable().isPresent())
              .mapToObj(named::channel)
              .filter(c -> c.kind() == Channel.EEG)
              .toList());
    }
  }

  /** Whether nothing but electrodes and fiducials has a place. */
  boolean isCapAlone() {
    return !hasMeg() && measurement.digitisation().shape().size() == 0;
  }

  /** Whether a template's size would rest on the fiducials. */
  public boolean hasFewPoints() {
    return !isAllStandard() && !TemplateFit.canMeasureSize(measurement.digitisation().onScalp());
  }

  /** The maker's cap as which its electrodes are placed; empty for the 10-05 system. */
  public Optional<String> maker() {
    return CapNames.of(electrodes()).maker().filter(name -> standard);
  }

  List<Channel> electrodes() {
    return measurement.sensors().ofKind(Channel.EEG);
  }

  /** All channels, with each electrode changed. */
  List<Channel> changed(UnaryOperator<Channel> change) {
    return measurement.sensors().channels().stream()
        .map(c -> c.kind() == Channel.EEG ? change.apply(c) : c)
        .toList();
  }

  SubjectSensors without(List<Channel> channels) {
    return with(
        measurement.with(
            measurement.sensors().channels().stream().filter(c -> !channels.contains(c)).toList(),
            measurement.digitisation()));
  }

  private SubjectSensors with(Measurement other) {
    return new SubjectSensors(other, standard, verbatim, notes);
  }

  List<String> noted(String note) {
    return Stream.concat(notes.stream(), Stream.of(note)).toList();
  }

  static List<String> names(Stream<Channel> channels) {
    return channels.map(Channel::name).toList();
  }
}
