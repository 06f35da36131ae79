package crosstalk.bids;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.electrodes.ElectrodeFile;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.recording.Axes;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ElectrodeLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An {@code electrodes.tsv}, whose positions replace the recording's. */
final class ElectrodeTable {
  private ElectrodeTable() {}

  /**
   * A table that cannot be used is noted, and does not stop the reading: the electrodes may come
   * from elsewhere.
   *
   * @param system the keys of its {@code coordsystem.json}
   */
  static Recording amend(Recording read, Location file, ObjectNode system) {
    List<Channel> channels = read.sensors().channels();
    boolean hasCoils = channels.stream().anyMatch(channel -> channel.kind() == Channel.MEG);
    List<Channel> electrodes = channels.stream().filter(one -> one.kind() == Channel.EEG).toList();
    // Beside MEG, the file's own positions are in the frame in which the head was localised.
    if (electrodes.isEmpty() || (hasCoils && electrodes.stream().anyMatch(Channel::isPlaced))) {
      return read;
    }
    try {
      BidsTable table = new BidsTable(file, "name");
      if (table.rows().stream().allMatch(row -> table.text(row, "x").isEmpty())) {
        return read;
      }
      boolean stated = ElectrodeFile.axes(system) != Axes.UNSTATED;
      ElectrodeLayout layout = ElectrodeFile.readInAnyFrame(file, system);
      Map<String, String> called = new HashMap<>();
      ChannelTable.places(read, layout.names())
          .forEach((place, name) -> called.put(name, read.channel(place).name()));
      Recording placed =
          read.withMeasurement(
              new ElectrodeLayout(
                      layout.names().stream().map(name -> called.getOrDefault(name, name)).toList(),
                      layout.positions(),
                      layout.fiducials(),
                      layout.shape())
                  .place(read.measurement()));
      if (placed.measurement().digitisation().electrodes().size() == 0) {
        return read.withNotes(List.of("has none of the electrodes of " + file.fileName()));
      }
      return hasCoils
          ? placed
          : placed.withPositions(
              i -> placed.channel(i).position(),
              placed.measurement().digitisation(),
              stated || layout.fiducials().isPresent() ? Axes.RIGHT_FRONT_UP : Axes.UNSTATED);
    } catch (InputException e) {
      return read.withNotes(
          List.of(
              "does not get its sidecar's positions: "
                  + e.getMessage().replace('\n', ' ').replaceFirst("\\.$", "")));
    }
  }
}
