package crosstalk.io.egi;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.RecordingPath;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    RecordingPath coordinates = folder.child("coordinates.xml");
    if (coordinates.exists()) {
      XmlElement.read(coordinates)
          .all("sensor")
          .forEach(one -> placed.put(one.text("number"), one));
    }
    List<Vector3D> landmarks = new ArrayList<>();
    for (String name : List.of("Left periauricular point", "Nasion", "Right periauricular point")) {
      placed.values().stream()
          .filter(one -> one.text("name").equalsIgnoreCase(name))
          .findFirst()
          .ifPresent(one -> landmarks.add(position(one)));
    }
    List<String> names = new ArrayList<>();
    List<Vector3D> positions = new ArrayList<>();
    for (XmlElement sensor : sensors) {
      XmlElement own = placed.get(sensor.text("number"));
      names.add(name(own == null ? sensor : own));
      positions.add(own == null ? Vector3D.ZERO : position(own));
    }
    Optional<Fiducials> fiducials =
        Fiducials.of(landmarks).filter(three -> three.left().distance(three.right()) > 0.01);
    return new SensorNet(names, positions, Digitisation.NONE.withFiducials(fiducials));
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
