package crosstalk.io.matlab;

import crosstalk.fault.Words;
import crosstalk.geometry.Transform;
import crosstalk.recording.Axes;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Positions of electrodes, in a file's own unit and frame.
 *
 * @param positions one for each channel; NaN or zero if unknown
 * @param others points that are no channels, among which the landmarks are found by name
 * @param unit empty if the file states none
 */
record ElectrodePositions(
    List<Vector3D> positions, List<ElectrodePositions.Point> others, String unit, Axes axes) {
  /** Landmarks that lie within this angle of the stated axes leave the frame as it is. */
  private static final double AGREEMENT = Math.toRadians(20);

  private static final List<String> UNITS = List.of("m", "dm", "cm", "mm");

  private static final List<String> LANDMARKS =
      List.of(
          "lpa|fidt9|left|left p(re|eri)-?auricular.*",
          "nas|nasion|nz|fidnz",
          "rpa|fidt10|right|right p(re|eri)-?auricular.*");

  record Point(String name, Vector3D position) {}

  /** The metres in a unit of length. */
  static OptionalDouble metres(String unit) {
    int power = UNITS.indexOf(unit.toLowerCase(Locale.ROOT));
    return power < 0 ? OptionalDouble.empty() : OptionalDouble.of(1 / Math.pow(10, power));
  }

  /** The only unit of length in which this radius is that of a head. */
  static String unitOf(double radius) {
    return UNITS.get(radius < 0.3 ? 0 : radius < 3 ? 1 : radius < 30 ? 2 : 3);
  }

  /** The median distance of the known points from their origin; 0 if none is known. */
  static double radius(Stream<Vector3D> points) {
    double[] radii =
        points.filter(Channel::isKnown).mapToDouble(Vector3D::getNorm).sorted().toArray();
    return radii.length == 0 ? 0 : radii[radii.length / 2];
  }

  static Optional<Fiducials> landmarks(List<Point> points) {
    return Fiducials.of(LANDMARKS.stream().flatMap(names -> find(points, names).stream()).toList())
        .filter(Fiducials::areApart);
  }

  /** The recording with its electrodes in metres and in the head frame. */
  Recording place(Recording recording) {
    Stream<Vector3D> electrodes =
        IntStream.range(0, positions.size())
            .filter(i -> recording.channel(i).kind() == Channel.EEG)
            .mapToObj(positions::get);
    double radius = radius(electrodes);
    if (radius == 0) {
      return recording;
    }
    String taken = unitOf(radius);
    double scale = metres(taken).orElseThrow();
    List<String> notes = new ArrayList<>();
    boolean contradicted = metres(unit).isPresent() && !unit.equalsIgnoreCase(taken);
    if (contradicted || taken.equals("dm") || radius * scale < 0.05 || radius * scale > 0.15) {
      notes.add(
          Words.format(
              "has its electrodes about %s %s from their origin; that is taken as %s mm",
              Words.number(radius),
              contradicted ? unit : "units",
              Words.number(1e3 * radius * scale)));
    }
    Optional<Fiducials> landmarks =
        landmarks(others).map(three -> three.map(point -> point.scalarMultiply(scale)).inMetres());
    Transform turn = axes.toHead(Optional.empty());
    Optional<Fiducials> turned = landmarks.map(three -> three.map(turn::apply));
    boolean agree = axes != Axes.UNSTATED && turned.filter(ElectrodePositions::agrees).isPresent();
    if (landmarks.isPresent() && !agree && axes != Axes.UNSTATED) {
      notes.add(
          "has landmarks that contradict its axes; the electrodes are turned by the landmarks");
    }
    // A frame that is nearly the landmarks' stays, since a coregistration from MNE-Python is in it.
    Digitisation turning = Digitisation.NONE.withFiducials(agree ? Optional.empty() : landmarks);
    Recording placed =
        recording
            .withNotes(notes)
            .withPositions(i -> positions.get(i).scalarMultiply(scale), turning, axes);
    return agree
        ? placed.withDigitisation(placed.measurement().digitisation().withFiducials(turned))
        : placed;
  }

  private static boolean agrees(Fiducials three) {
    Vector3D across = three.right().subtract(three.left());
    Vector3D up = across.crossProduct(three.nasion().subtract(three.left()));
    return Vector3D.angle(across, Vector3D.PLUS_I) < AGREEMENT
        && Vector3D.angle(up, Vector3D.PLUS_K) < AGREEMENT;
  }

  private static Optional<Vector3D> find(List<Point> points, String names) {
    return points.stream()
        .filter(point -> point.name.toLowerCase(Locale.ROOT).matches(names))
        .map(Point::position)
        .filter(position -> Channel.isKnown(position) && position.getNorm() < 1e6)
        .findFirst();
  }
}
