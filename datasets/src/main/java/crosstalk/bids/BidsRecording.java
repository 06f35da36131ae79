package crosstalk.bids;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.recording.Recording;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A recording as its sidecars describe it. */
public final class BidsRecording {
  private BidsRecording() {}

  /**
   * Applies the sidecars to a recording, which stays as it is if it has none.
   *
   * @param used is told of each sidecar that counts
   */
  public static Recording amend(Recording read, Location file, Consumer<Location> used) {
    Location whole = file.parent().fileName().endsWith(".ds") ? file.parent() : file;
    Sidecars sidecars = new Sidecars(whole);
    Recording recording = read;
    Optional<Location> channels = sidecars.table("channels");
    if (channels.isPresent()) {
      used.accept(channels.get());
      recording = new ChannelTable(channels.get(), recording).amended();
    }
    List<Location> descriptions = sidecars.descriptions();
    if (!descriptions.isEmpty()) {
      descriptions.forEach(used);
      recording = new RecordingJson(Sidecars.merged(descriptions)).amend(recording);
    }
    Optional<Location> events = sidecars.table("events");
    if (events.isPresent()) {
      used.accept(events.get());
      recording = EventTable.amend(recording, events.get());
    }
    Optional<Location> electrodes = sidecars.electrodes();
    if (electrodes.isPresent()) {
      List<Location> system = sidecars.coordinateSystem(electrodes.get());
      used.accept(electrodes.get());
      system.forEach(used);
      ObjectNode merged = Sidecars.merged(system);
      try {
        recording = ElectrodeTable.amend(recording, electrodes.get(), merged);
      } catch (InputException e) {
        recording = without("positions", recording, e);
      }
    }
    try {
      return HeadShape.amend(recording, whole, sidecars, used);
    } catch (InputException e) {
      return without("head shape", recording, e);
    }
  }

  /** Positions that cannot be used do not stop the reading, since they may come from elsewhere. */
  private static Recording without(String what, Recording recording, InputException fault) {
    String why = fault.getMessage().replace('\n', ' ').replaceFirst("\\.$", "");
    return recording.withNote("does not get its sidecar's " + what + ": " + why);
  }
}
