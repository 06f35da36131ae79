package crosstalk.io.ctf;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.sensors.Fiducials;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where the three head coils were in the dewar, from the {@code .hc} file.
 *
 * @param coils in the dewar's frame
 */
record HeadPosition(Fiducials coils) {
  private static final List<String> COILS = List.of("left ear|lpa", "nasion", "right ear|rpa");

  /**
   * Empty if the head was not localised: the file then lacks the coils, or repeats its defaults.
   */
  static Optional<HeadPosition> read(CtfTextFile file) {
    Map<String, Vector3D> measured = new HashMap<>();
    Map<String, Vector3D> standard = new HashMap<>();
    for (int at = 0; at < file.lines().size(); at++) {
      String title = file.line(at).toLowerCase(Locale.ROOT);
      int first = at + 1;
      for (String coil : COILS) {
        if (title.contains("relative to dewar")
            && Stream.of(coil.split("\\|", -1)).anyMatch(title::contains)) {
          double[] centimetres =
              IntStream.range(first, first + 3)
                  .mapToDouble(line -> file.numbers(file.line(line).replace('=', ' '), 1)[0])
                  .toArray();
          (title.contains("measured") ? measured : standard)
              .putIfAbsent(coil, new Vector3D(centimetres).scalarMultiply(0.01));
        }
      }
    }
    List<Vector3D> three = COILS.stream().filter(measured::containsKey).map(measured::get).toList();
    return Fiducials.of(three)
        .filter(found -> !measured.equals(standard))
        .filter(found -> found.areApart() && found.points().extent() < 0.4)
        .filter(found -> found.left().distance(found.right()) > 0.01)
        .map(HeadPosition::new);
  }

  Transform deviceToHead() {
    return coils.map(Res4Channel.TO_DEVICE::apply).toHead(Frame.DEVICE);
  }

  /** In CTF's head frame: from between the ears, x through the nasion and y to the left. */
  Fiducials onHead() {
    Vector3D origin = new Vector3D(0.5, coils.left(), 0.5, coils.right());
    Vector3D x = coils.nasion().subtract(origin).normalize();
    Vector3D z = x.crossProduct(coils.left().subtract(origin)).normalize();
    double[] axes = Points.of(List.of(x, z.crossProduct(x), z)).xyz();
    Transform turn = new Transform(Frame.DEVICE, Frame.HEAD, axes, Vector3D.ZERO);
    return coils.map(coil -> turn.turn(coil.subtract(origin)));
  }
}
