package crosstalk.bids;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.electrodes.ElectrodeFile;
import crosstalk.filesystem.Location;
import crosstalk.recording.Axes;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ElectrodeLayout;
import crosstalk.sensors.Measurement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An {@code electrodes.tsv}, whose positions replace the recording's. */
final class ElectrodeTable {
  private ElectrodeTable() {}

  /** Takes the keys of the table's {@code coordsystem.json}. */
  static Recording amend(Recording read, Location file, ObjectNode system) {
    boolean hasCoils = !read.sensors().ofKind(Channel.MEG).isEmpty();
    List<Channel> electrodes = read.sensors().ofKind(Channel.EEG);
    // Beside MEG, the file's own positions are in the frame in which the head was localised.
    if (electrodes.isEmpty()
        || (hasCoils && electrodes.stream().anyMatch(Channel::isPlaced))
        || new BidsTable(file, "name").cells("x").findAny().isEmpty()) {
      return read;
    }
    ElectrodeLayout layout = ElectrodeFile.readInAnyFrame(file, system);
    Map<String, String> called = new HashMap<>();
    ChannelTable.places(read, layout.names())
        .forEach((place, name) -> called.put(name, read.channel(place).name()));
    List<String> names =
        layout.names().stream().map(name -> called.getOrDefault(name, name)).toList();
    Measurement placed =
        new ElectrodeLayout(names, layout.positions(), layout.fiducials(), layout.shape())
            .place(read.measurement());
    if (placed.digitisation().electrodes().size() == 0) {
      return read.withNote("has none of the electrodes of " + file.fileName());
    }
    Recording moved = read.withMeasurement(placed);
    boolean framed = ElectrodeFile.axes(system) != Axes.UNSTATED || layout.fiducials().isPresent();
    Axes axes = framed ? Axes.RIGHT_FRONT_UP : Axes.UNSTATED;
    return hasCoils
        ? moved
        : moved.withPositions(i -> moved.channel(i).position(), placed.digitisation(), axes);
  }
}
