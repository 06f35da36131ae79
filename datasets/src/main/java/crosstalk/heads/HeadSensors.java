package crosstalk.heads;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.CoilTypes;
import crosstalk.forward.SensorModel;
import crosstalk.geometry.Points;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The channels that a forward solution will have, and the points that were digitised with them. */
public record HeadSensors(SensorModel sensorModel, Digitisation digitisation, List<String> notes) {
  /** In metres: further from a frame's origin than any sensor. */
  private static final double FURTHEST = 1;

  /** A model without skull and scalp is of no use for EEG. */
  static HeadSensors of(
      Measurement placed, HeadFiles files, ForwardSettings settings, boolean modelsEeg) {
    CoilTypes types =
        files
            .find(Role.COIL_DEF)
            .map(file -> file.read(CoilDefinitionFile::read))
            .orElse(CoilTypes.BUILT_IN);
    List<String> notes = new ArrayList<>();
    try {
      List<Channel> wanted = wanted(placed.sensors().channels(), settings, modelsEeg, notes);
      List<Channel> channels = placedOnly(wanted, placed.sensors().bads(), notes);
      check(channels, placed);
      return new HeadSensors(
          new SensorModel(placed.with(channels, placed.digitisation()), types),
          placed.digitisation(),
          notes);
    } catch (InputException e) {
      throw e.about(files.sensors().name());
    }
  }

  /** What should lie on the scalp: the digitised points, or else the electrodes. */
  public Points onScalp() {
    return digitisation.onScalp().size() > 0 ? digitisation.onScalp() : electrodes();
  }

  /** In head coordinates. */
  public Points coils() {
    SensorArray sensors = sensorModel.sensors();
    return Channel.positions(sensors.ofKind(Channel.MEG)).map(sensors.deviceToHead()::apply);
  }

  public Points electrodes() {
    return Channel.positions(sensorModel.sensors().ofKind(Channel.EEG));
  }

  private static List<Channel> wanted(
      List<Channel> all, ForwardSettings settings, boolean modelsEeg, List<String> notes) {
    List<Channel> asked = all.stream().filter(settings::includes).toList();
    List<Channel> usable =
        asked.stream().filter(c -> modelsEeg || c.kind() == Channel.MEG).toList();
    if (asked.isEmpty()) {
      List<String> kinds = settings.modalities().stream().map(Modality::name).toList();
      throw new InputException(
          "it has no " + String.join(" or ", kinds) + " channel.",
          "Check the file, and --channels.");
    }
    if (usable.isEmpty()) {
      throw new InputException(
          "its EEG needs a skull and a scalp, and this head model has one compartment.",
          "Use --model bem with three surfaces, or --model sphere.");
    }
    if (usable.size() < asked.size()) {
      notes.add("EEG is left out, as a head model of one compartment is for MEG alone.");
    }
    return Stream.concat(usable.stream(), all.stream().filter(c -> c.kind() == Channel.REFERENCE))
        .toList();
  }

  private static List<Channel> placedOnly(
      List<Channel> channels, List<String> bads, List<String> notes) {
    List<String> unplaced =
        channels.stream()
            .filter(c -> c.type().isPresent() && !isUsable(c))
            .map(Channel::name)
            .toList();
    List<String> needed = new ArrayList<>(unplaced);
    needed.removeAll(ChannelNames.mentioned(unplaced, bads));
    List<Channel> kept = channels.stream().filter(c -> !unplaced.contains(c.name())).toList();
    if (!needed.isEmpty() || kept.stream().noneMatch(c -> c.type().isPresent())) {
      List<String> named = needed.isEmpty() ? unplaced : needed;
      throw new InputException(
          Words.format(
              "no position is known for %s: %s.",
              Words.count(named.size(), "channel"), Words.some(named)),
          "Give a layout that has them (--electrodes, or a column electrodes), mark them bad (a"
              + " column bads), or leave their kind out with --channels. Where no electrode has a"
              + " position, four or more names of the 10-05 system will do.");
    }
    if (!unplaced.isEmpty()) {
      notes.add("bad channels without a position are left out: " + Words.some(unplaced) + ".");
    }
    return kept;
  }

  private static boolean isUsable(Channel channel) {
    return channel.isPlaced()
        && (channel.kind() == Channel.EEG
            || (Arrays.stream(channel.location()).allMatch(Double::isFinite)
                && Math.abs(channel.axis(2).getNorm() - 1) < 0.1));
  }

  private static void check(List<Channel> channels, Measurement measurement) {
    Optional<String> repeated =
        ChannelNames.repeated(channels.stream().map(Channel::name).toList());
    if (repeated.isPresent()) {
      throw new InputException(
          "it names the channel " + Words.quote(repeated.get()) + " twice.",
          "Give each channel a name of its own.");
    }
    Digitisation points = measurement.digitisation();
    List<Vector3D> places = new ArrayList<>(points.onScalp().stream().toList());
    points.fiducials().ifPresent(three -> three.points().stream().forEach(places::add));
    channels.stream().filter(c -> c.type().isPresent()).forEach(c -> places.add(c.position()));
    if (channels.stream().anyMatch(channel -> channel.kind() == Channel.MEG)) {
      places.add(measurement.sensors().deviceToHead().shift());
    }
    double furthest = places.stream().mapToDouble(Vector3D::getNorm).max().orElseThrow();
    if (furthest > FURTHEST) {
      throw new InputException(
          Words.format(
              "it has sensors or digitised points %.1f m from the head: millimetres or centimetres"
                  + " were probably taken for metres.",
              furthest),
          "Save the positions in metres.");
    }
  }
}
