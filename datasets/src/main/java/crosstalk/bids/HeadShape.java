package crosstalk.bids;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.electrodes.ElectrodeFile;
import crosstalk.filesystem.Location;
import crosstalk.io.ctf.HeadShapeFile;
import crosstalk.recording.Axes;
import crosstalk.recording.Recording;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The digitised head that a {@code coordsystem.json} names, or else a {@code headshape.pos}. */
final class HeadShape {
  private static final String KEY = "DigitizedHeadPoints";

  private HeadShape() {}

  /**
   * A recording that has a head shape keeps it.
   *
   * @param used is told of each file that counts
   */
  static Recording amend(
      Recording read, Location recording, Sidecars sidecars, Consumer<Location> used) {
    if (read.measurement().digitisation().shape().size() > 0) {
      return read;
    }

    List<Location> descriptions = sidecars.coordinateSystem(recording);
    ObjectNode system = Sidecars.merged(descriptions);
    String named = system.path(KEY).asText().replace('\\', '/').replaceFirst("^bids::", "");
    Optional<Location> file = find(named, recording, sidecars.root()).or(sidecars::headShape);
    if (file.isEmpty()) {
      String note =
          "does not get the head shape that its coordsystem.json names, as "
              + named
              + " is missing or no .pos file";
      boolean isOtherFile = named.matches(".+\\.\\w+") && !named.endsWith(recording.fileName());
      return isOtherFile ? read.withNote(note) : read;
    }
    descriptions.forEach(used);
    used.accept(file.get());
    Axes axes = ElectrodeFile.axes(system.path(KEY + "CoordinateSystem").asText());
    return file.get().read(HeadShapeFile::read).addTo(read, axes);
  }

  /** Datasets give the path from their root, the subject's folder, the session's or its own. */
  private static Optional<Location> find(String path, Location recording, Location root) {
    if (!path.matches("(?i)[\\w./-]+\\.pos")) {
      return Optional.empty();
    }
    String relative = path.replaceFirst("^/+", "");
    return Stream.of(
            recording.parent().resolve(relative.replaceFirst(".*/", "")),
            root.resolve(relative),
            root.resolve(recording.fileName().replaceFirst("_.*", "")).resolve(relative))
        .filter(Location::exists)
        .findFirst();
  }
}
