package crosstalk.heads;

import crosstalk.cohort.OpenRecording;
import crosstalk.electrodes.ElectrodeFile;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.forward.coregistration.TemplateFit;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.fiff.TransformFile;
import crosstalk.recording.Axes;
import crosstalk.recording.Naming;
import crosstalk.recording.Recording;
import crosstalk.sensors.Cap;
import crosstalk.sensors.CapNames;
import crosstalk.sensors.CapShape;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Compensation;
import crosstalk.sensors.DevicePose;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.ElectrodeLayout;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.sensors.Fiducials;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.Modality;
import crosstalk.sensors.StandardElectrodes;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
  /** The share of the electrodes that may be left out for want of a position. */
  private static final double UNPLACED = 0.2;

  /** So many unplaced voltages beside MEG are for the eyes and the heart, not a cap. */
  private static final int NO_CAP = 8;

  private static final int FEWEST = 4;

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
      return settings.modalities().contains(Modality.EEG)
          ? placed.orStandard(files).upright(files).withoutUnplaced(files, layout, read.verbatim)
          : placed.without(placed.electrodes());
    } catch (InputException e) {
      throw e.about(files.find(Role.ELECTRODES).orElseGet(files::sensors).name());
    }
  }

  /** Of all but the marks of bad channels, and channels that see no brain. */
  public String fingerprint() {
    Digitisation points = measurement.digitisation();
    Transform pose = measurement.sensors().deviceToHead();
    Content content =
        new Content(
            measurement.sensors().channels().stream()
                .filter(c -> c.type().isPresent() || c.kind() == Channel.REFERENCE)
                .toList(),
            standard,
            measurement.posed(),
            pose.linear(),
            pose.shift().toArray(),
            Stream.concat(
                    Stream.of(points.shape(), points.electrodes(), points.markers()),
                    points.fiducials().map(Fiducials::points).stream())
                .toList(),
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
    return Fingerprint.of(
        files.withoutSensors().inputs().stream()
            .map(
                input ->
                    input.role()
                        + (input.role() == Role.TRANS
                            ? Fingerprint.of(input.file())
                            : input.file().uri()))
            .collect(Collectors.joining("\n", fingerprint(), files.anatomy())));
  }

  private boolean hasMeg() {
    return measurement.sensors().channels().stream().anyMatch(c -> c.kind() == Channel.MEG);
  }

  /** With its electrodes where they belong on one scalp. */
  Measurement on(StandardElectrodes scalp) {
    Digitisation own = measurement.digitisation();
    CapNames names = CapNames.of(electrodes());
    List<Channel> channels =
        changed(c -> Channel.electrode(c.name(), names.find(c, scalp).orElse(Vector3D.ZERO)));
    return measurement.with(
        channels,
        new Digitisation(
            Optional.of(scalp.fiducials()), own.shape(), positions(channels), own.markers()));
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
      SubjectSensors all =
          new SubjectSensors(
              named.measurement(),
              false,
              false,
              named.header().notes().stream()
                  .filter(note -> !own.header().notes().contains(note))
                  .map(note -> "its recording " + note + ".")
                  .toList());
      return all.without(
          IntStream.range(0, named.sensors().channels().size())
              .filter(i -> named.acquisition(i).unusable().isPresent())
              .mapToObj(named::channel)
              .filter(c -> c.kind() == Channel.EEG)
              .toList());
    }
  }

  /** Names stand in where there are no positions, or only a scheme, which fits no head. */
  private SubjectSensors orStandard(HeadFiles files) {
    List<Channel> worn = electrodes().stream().filter(c -> !isAuxiliary(c)).toList();
    CapNames names = CapNames.of(electrodes());
    long known = worn.stream().filter(names::knows).count();
    boolean unplaced =
        files.find(Role.ELECTRODES).isEmpty() && worn.stream().noneMatch(Channel::isPlaced);
    if (unplaced && !names.areExact() && !hasMeg()) {
      throw new InputException(
          "its electrodes have no positions, and are numbered as in "
              + names.maker().orElseThrow()
              + ", whose geometry follows from no rule.",
          "Give the net's layout with --electrodes. EGI, EEGLAB and MNE-Python have it as a file"
              + " named GSN-HydroCel-*.sfp.");
    }
    if (!names.areExact() || known < FEWEST || 2 * known <= worn.size()) {
      return this;
    }
    if (!unplaced
        && !(files.isFitted()
            && (measurement.digitisation().fiducials().isEmpty() || isCapAlone())
            && known >= (1 - UNPLACED) * worn.size()
            && Cap.of(worn).filter(Cap::isSchematic).isPresent())) {
      return this;
    }
    Digitisation own = unplaced || !isCapAlone() ? measurement.digitisation() : Digitisation.NONE;
    return new SubjectSensors(
        measurement.with(
            changed(c -> Channel.electrode(c.name(), Vector3D.ZERO)),
            new Digitisation(own.fiducials(), own.shape(), Points.of(List.of()), own.markers())),
        true,
        false,
        names
            .maker()
            .filter(maker -> unplaced)
            .map(
                maker ->
                    noted(
                        "its electrodes have no positions, and are taken by their names for those"
                            + " of "
                            + maker
                            + "."))
            .orElse(notes));
  }

  /** Whether nothing but electrodes and fiducials has a place. */
  private boolean isCapAlone() {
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

  /** A transform that was made for a turned cap has undone the turn already. */
  private SubjectSensors upright(HeadFiles files) {
    Optional<Cap> cap = Cap.of(electrodes());
    if (cap.isEmpty()) {
      return files.isFitted() ? uprightByShape(files) : this;
    }
    if (files
        .find(Role.TRANS)
        .map(file -> file.read(TransformFile::read).inverse())
        .filter(cap.get()::isUprightAfter)
        .isPresent()) {
      return this;
    }
    return cap.get()
        .correction(files.isFitted() && isLoose(files))
        .map(found -> corrected(found, "by their standard names", files))
        .orElse(this);
  }

  private SubjectSensors uprightByShape(HeadFiles files) {
    Optional<CapShape> shape = CapShape.of(electrodes());
    if (shape.isEmpty() || !isLoose(files)) {
      shape.ifPresent(CapShape::requireUpright);
      return this;
    }
    boolean stated = statesAxes(files);
    SubjectSensors set =
        shape
            .get()
            .correction(stated)
            .map(found -> corrected(found, "by their shape", files))
            .orElse(this);
    return new SubjectSensors(
        set.measurement,
        standard,
        set.verbatim,
        set.noted(
            Words.format(
                "its cap has neither fiducials nor known names, and was placed by its %s. No shape"
                    + " shows a mirror image, so check that %s.",
                stated ? "stated axes and its shape" : "shape",
                CapShape.of(set.electrodes()).orElseThrow().bearings())));
  }

  /** Whether the electrodes came without fiducials, and without anything else in their frame. */
  private boolean isLoose(HeadFiles files) {
    return !hasMeg()
        && (measurement.digitisation().fiducials().isEmpty() || hasForeignLandmarks(files));
  }

  /** A recording's landmarks say nothing of a layout that came in another frame. */
  private boolean hasForeignLandmarks(HeadFiles files) {
    return isCapAlone()
        && files
            .find(Role.ELECTRODES)
            .map(ElectrodeFile::read)
            .filter(layout -> layout.fiducials().isEmpty())
            .isPresent();
  }

  private static boolean statesAxes(HeadFiles files) {
    if (files.find(Role.ELECTRODES).isPresent()) {
      return ElectrodeFile.statesAxes(files.get(Role.ELECTRODES));
    }
    if (files.headerOnly() || !OpenRecording.isRecording(files.sensors())) {
      return true;
    }
    try (OpenRecording open = new OpenRecording(files.sensors())) {
      return open.recording().header().axes() != Axes.UNSTATED;
    }
  }

  private SubjectSensors corrected(Cap.Correction correction, String evidence, HeadFiles files) {
    String fault = evidence + ", its electrodes " + correction.fault();
    Digitisation own = measurement.digitisation();
    boolean laidOut = files.find(Role.ELECTRODES).isPresent();
    if (hasMeg() && !laidOut) {
      throw new InputException(
          fault + ", and its MEG sensors may be too.",
          "Check that the nasion and the ear points were digitised in the right order.");
    }
    UnaryOperator<Vector3D> turn = correction.change()::apply;
    boolean sameFile =
        !laidOut
            || Arrays.equals(
                own.shape().xyz(), ElectrodeFile.read(files.get(Role.ELECTRODES)).shape().xyz());
    boolean foreign = hasForeignLandmarks(files);
    return new SubjectSensors(
        measurement.with(
            changed(c -> c.moved(turn)),
            new Digitisation(
                own.fiducials().filter(three -> !foreign),
                sameFile ? own.shape().map(turn) : own.shape(),
                own.electrodes().map(turn),
                laidOut ? own.markers() : own.markers().map(turn))),
        standard,
        false,
        noted(fault + "; they were set right."));
  }

  /**
   * Leaves out the unplaced voltages that can be spared. Any that stay will stop the subject if its
   * head model takes EEG.
   *
   * @param typed whether the file tells EEG from other voltages, so that each must have a place
   */
  private SubjectSensors withoutUnplaced(
      HeadFiles files, Optional<ElectrodeLayout> layout, boolean typed) {
    Predicate<Channel> hasPlace = standard ? CapNames.of(electrodes())::knows : Channel::isPlaced;
    List<Channel> unplaced = electrodes().stream().filter(hasPlace.negate()).toList();
    int placed = electrodes().size() - unplaced.size();
    if (unplaced.isEmpty() || (placed == 0 && !hasMeg())) {
      return this;
    }
    Set<String> marked = new HashSet<>(marks());
    Set<String> bad = ChannelNames.mentioned(names(unplaced.stream()), files.bads());
    bad.addAll(marked);
    List<String> good =
        names(unplaced.stream().filter(c -> !isAuxiliary(c) && !bad.contains(c.name())));
    boolean spared =
        placed == 0
            ? good.size() <= NO_CAP
            : (standard || !typed)
                && (good.size() <= UNPLACED * (placed + good.size())
                    || layout
                        .filter(cap -> placed > good.size() || 2 * placed > cap.names().size())
                        .isPresent());
    List<Channel> left = unplaced.stream().filter(c -> spared || !good.contains(c.name())).toList();
    List<String> excused = names(left.stream().filter(c -> bad.contains(c.name())));
    List<String> told = new ArrayList<>(notes);
    if (!excused.isEmpty()) {
      told.add("bad channels without a position are left out: " + Words.some(excused) + ".");
    }
    if (spared && !good.isEmpty()) {
      told.add("electrodes without a position are left out: " + Words.some(good) + ".");
    }
    return new SubjectSensors(
        without(left).measurement,
        standard,
        verbatim && (placed == 0 || marked.containsAll(names(left.stream()))),
        told);
  }

  private static boolean isAuxiliary(Channel channel) {
    return ElectrodeNames.isAuxiliary(channel.name())
        || ElectrodeNames.isDerivation(channel.name());
  }

  private List<Channel> electrodes() {
    return measurement.sensors().channels().stream().filter(c -> c.kind() == Channel.EEG).toList();
  }

  /** All channels, with each electrode changed. */
  private List<Channel> changed(UnaryOperator<Channel> change) {
    return measurement.sensors().channels().stream()
        .map(c -> c.kind() == Channel.EEG ? change.apply(c) : c)
        .toList();
  }

  private SubjectSensors without(List<Channel> channels) {
    return with(
        measurement.with(
            measurement.sensors().channels().stream().filter(c -> !channels.contains(c)).toList(),
            measurement.digitisation()));
  }

  private SubjectSensors with(Measurement other) {
    return new SubjectSensors(other, standard, verbatim, notes);
  }

  private List<String> noted(String note) {
    return Stream.concat(notes.stream(), Stream.of(note)).toList();
  }

  private static Points positions(List<Channel> channels) {
    return Points.of(
        channels.stream().filter(c -> c.kind() == Channel.EEG).map(Channel::position).toList());
  }

  private static List<String> names(Stream<Channel> channels) {
    return channels.map(Channel::name).toList();
  }
}
