package crosstalk.heads;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.sensors.Cap;
import crosstalk.sensors.CapNames;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.ElectrodeLayout;
import crosstalk.sensors.ElectrodeNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Gives electrodes without a position their standard one, or leaves them out. */
record UnplacedElectrodes(SubjectSensors sensors, HeadFiles files) {
  /** The share of the electrodes that may be left out for want of a position. */
  private static final double UNPLACED = 0.2;

  /** So many unplaced voltages beside MEG are for the eyes and the heart, not a cap. */
  private static final int NO_CAP = 8;

  private static final int FEWEST = 4;

  /** Names stand in where there are no positions, or only a scheme, which fits no head. */
  SubjectSensors orStandard() {
    List<Channel> onScalp = sensors.electrodes().stream().filter(c -> !isAuxiliary(c)).toList();
    CapNames names = CapNames.of(sensors.electrodes());
    long known = onScalp.stream().filter(names::knows).count();
    boolean unplaced =
        files.find(Role.ELECTRODES).isEmpty() && onScalp.stream().noneMatch(Channel::isPlaced);
    if (unplaced && !names.areExact() && !sensors.hasMeg()) {
      throw new InputException(
          "its electrodes have no positions, and are numbered as in "
              + names.maker().orElseThrow()
              + ", whose geometry follows from no rule.",
          "Give the net's layout with --electrodes. EGI, EEGLAB and MNE-Python have it as a file"
              + " named GSN-HydroCel-*.sfp.");
    }
    if (!names.areExact() || known < FEWEST || 2 * known <= onScalp.size()) {
      return sensors;
    }
    if (!unplaced
        && !(files.isFitted()
            && (sensors.measurement().digitisation().fiducials().isEmpty() || sensors.isCapAlone())
            && known >= (1 - UNPLACED) * onScalp.size()
            && Cap.of(onScalp).filter(Cap::isSchematic).isPresent())) {
      return sensors;
    }
    Digitisation own =
        unplaced || !sensors.isCapAlone()
            ? sensors.measurement().digitisation()
            : Digitisation.NONE;
    Digitisation points =
        new Digitisation(own.fiducials(), own.shape(), Points.of(List.of()), own.markers());
    List<Channel> channels = sensors.changed(c -> Channel.electrode(c.name(), Vector3D.ZERO));
    List<String> notes = sensors.notes();
    if (unplaced && names.maker().isPresent()) {
      notes =
          sensors.noted(
              "its electrodes have no positions, and are taken by their names for those of "
                  + names.maker().get()
                  + ".");
    }
    return new SubjectSensors(sensors.measurement().with(channels, points), true, false, notes);
  }

  /**
   * Leaves out the unplaced voltages that can be spared. Any that stay will stop the subject if its
   * head model takes EEG.
   *
   * @param typed whether the file tells EEG from other voltages, so that each must have a place
   */
  SubjectSensors withoutUnplaced(Optional<ElectrodeLayout> layout, boolean typed) {
    Predicate<Channel> hasPlace =
        sensors.standard() ? CapNames.of(sensors.electrodes())::knows : Channel::isPlaced;
    List<Channel> unplaced = sensors.electrodes().stream().filter(hasPlace.negate()).toList();
    int placed = sensors.electrodes().size() - unplaced.size();
    if (unplaced.isEmpty() || (placed == 0 && !sensors.hasMeg())) {
      return sensors;
    }
    Set<String> marked = new HashSet<>(sensors.marks());
    Set<String> bad = ChannelNames.mentioned(SubjectSensors.names(unplaced.stream()), files.bads());
    bad.addAll(marked);
    List<String> good =
        SubjectSensors.names(
            unplaced.stream().filter(c -> !isAuxiliary(c) && !bad.contains(c.name())));
    boolean few = good.size() <= UNPLACED * (placed + good.size());
    boolean mostLaidOut =
        layout.isPresent() && (placed > good.size() || 2 * placed > layout.get().names().size());
    boolean spared =
        placed == 0
            ? good.size() <= NO_CAP
            : (sensors.standard() || !typed) && (few || mostLaidOut);
    List<Channel> left = unplaced.stream().filter(c -> spared || !good.contains(c.name())).toList();
    List<String> excused = SubjectSensors.names(left.stream().filter(c -> bad.contains(c.name())));
    List<String> told = new ArrayList<>(sensors.notes());
    if (!excused.isEmpty()) {
      told.add("bad channels without a position are left out: " + Words.some(excused) + ".");
    }
    if (spared && !good.isEmpty()) {
      told.add("electrodes without a position are left out: " + Words.some(good) + ".");
    }
    return new SubjectSensors(
        sensors.without(left).measurement(),
        sensors.standard(),
        sensors.verbatim()
            && (placed == 0 || marked.containsAll(SubjectSensors.names(left.stream()))),
        told);
  }

  private static boolean isAuxiliary(Channel channel) {
    return ElectrodeNames.isAuxiliary(channel.name())
        || ElectrodeNames.isDerivation(channel.name());
  }
}
