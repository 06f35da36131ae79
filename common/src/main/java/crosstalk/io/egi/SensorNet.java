package crosstalk.io.egi;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.io.RecordingPath;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The electrodes in the order of their samples, from {@code sensorLayout.xml}, with the places that
 * {@code coordinates.xml} gives them. The layout's own coordinates are those of a flat drawing.
 *
 * @param positions in metres; zero if unknown
 */
record SensorNet(List<String> names, List<Vector3D> positions, Digitisation points) {
  static SensorNet read(RecordingPath folder, SignalFile signal) {
    RecordingPath layout = folder.child("sensorLayout.xml");
    List<XmlElement> sensors =
        XmlElement.read(layout).all("sensor").filter(SensorNet::isElectrode).toList();
    if (sensors.size() != signal.channels()) {
      throw InputException.in(
          layout.name(),
          Words.format(
              "lists %s, and %s holds %,d",
              Words.count(sensors.size(), "electrode"), signal.name(), signal.channels()),
          "Copy or export the recording again.");
    }
    Map<String, XmlElement> placed = new LinkedHashMap<>();
    Optional.of(folder.child("coordinates.xml"))
        .filter(RecordingPath::exists)
        .ifPresent(
            file ->
                XmlElement.read(file)
                    .all("sensor")
                    .forEach(one -> placed.put(one.text("number"), one)));
    List<Vector3D> landmarks =
        Stream.of("Left periauricular point", "Nasion", "Right periauricular point")
            .flatMap(
                name ->
                    placed.values().stream()
                        .filter(one -> one.text("name").equalsIgnoreCase(name))
                        .limit(1))
            .map(SensorNet::position)
            .toList();
    Points none = Points.of(List.of());
    return new SensorNet(
        sensors.stream().map(one -> name(placed.getOrDefault(one.text("number"), one))).toList(),
        sensors.stream()
            .map(one -> Optional.ofNullable(placed.get(one.text("number"))))
            .map(one -> one.map(SensorNet::position).orElse(Vector3D.ZERO))
            .toList(),
        new Digitisation(
            Optional.of(landmarks)
                .filter(three -> three.size() == 3 && three.get(0).distance(three.get(2)) > 0.01)
                .map(three -> new Fiducials(three.get(0), three.get(1), three.get(2))),
            none,
            none,
            none));
  }

  /** Type 1 is the reference; type 2 is a point that records nothing. */
  private static boolean isElectrode(XmlElement sensor) {
    return sensor.text("type").matches("[01]");
  }

  private static String name(XmlElement sensor) {
    return sensor.text("name").matches("|None") ? "E" + sensor.text("number") : sensor.text("name");
  }

  private static Vector3D position(XmlElement sensor) {
    return new Vector3D(sensor.number("x"), sensor.number("y"), sensor.number("z"))
        .scalarMultiply(0.01);
  }
}
