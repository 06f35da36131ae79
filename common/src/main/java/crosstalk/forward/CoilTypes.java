package crosstalk.forward;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.sensors.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The shape of each FIF coil type. Sizes are the makers', in millimetres; the points are those of
 * MNE's "accurate" integration, so that gains agree with MNE-Python's.
 *
 * @param own the user's definitions, which override the built-in ones
 */
public record CoilTypes(Map<Integer, Coil> own) {
  public static final CoilTypes BUILT_IN = new CoilTypes(Map.of());
  public static final int VECTORVIEW_GRADIOMETER = 3012;
  public static final int VECTORVIEW_MAGNETOMETER = 3024;

  /** Vectorview's loops lie this far above the channel's position. */
  private static final double VECTORVIEW_LIFT = 0.3;

  /** In the coil's own frame. */
  public Coil of(Channel channel) {
    Coil defined = own.get(channel.coilType());
    if (defined != null) {
      return defined;
    }
    return switch (channel.coilType()) {
      case 2 -> planar(box(2, 11.34, 2, 30.72, 0), 16.55, 16.55004); // Neuromag-122
      case 2000 -> box(1, 0, 1, 0, 0); // a point
      case 3012, 3013, 3014, 3015 ->
          planar(box(2, 9.798, 2, 26.852, VECTORVIEW_LIFT), 16.681, 16.68246);
      case 3022, 3023 -> box(4, 25.8, 4, 25.8, VECTORVIEW_LIFT);
      case 3024 -> box(4, 21, 4, 21, VECTORVIEW_LIFT);
      case 3025 -> box(4, 28, 4, 28, VECTORVIEW_LIFT);
      case 4001 -> disc(23); // 4D
      case 4002, 5001 -> axial(disc(18), 50); // 4D and CTF
      case 4003 -> square(30); // 4D's references
      case 4004 -> axial(square(80), 135);
      case 4005 -> sideBySide(square(80), 135, 1);
      case 5002 -> square(16); // CTF's references
      case 5003 -> axial(square(34.4), 78.6);
      case 5004 -> sideBySide(square(34), 78.6, 1);
      case 6001 -> axial(disc(15.5), 50); // KIT
      case 6002 -> disc(15.5);
      case 7001 -> axial(square(6), 50); // BabySQUID
      case 7002 -> disc(10); // BabyMEG
      case 7003, 7004 -> disc(20);
      case 7501 -> axial(disc(14.86), 57.4); // Artemis 123
      case 8001, 8002 -> cell(0.7); // QuSpin's OPMs
      case 8101 -> cell(2); // FieldLine's
      case 8201 ->
          sum(
              moved(box(1, 0, 1, 0, 0), Vector3D.ZERO, 1.0 / 9),
              moved(slab(2, 2, 2), Vector3D.ZERO, 8.0 / 9)); // Kernel's
      case 9001 -> axial(disc(20), 50); // KRISS
      case 9101 -> axial(disc(20.5), 50); // Compumedics
      default ->
          throw new InputException(
              Words.format(
                  "the channel %s has the unknown coil type %d.",
                  Words.quote(channel.name()), channel.coilType()),
              "Describe that coil in a coil_def.dat file, and give it with "
                  + Setting.COIL_DEFINITIONS
                  + ".");
    };
  }

  /** The midpoints of equal parts of a rectangle. */
  private static Coil box(int alongX, double width, int alongY, double length, double z) {
    List<Coil.Sample> samples = new ArrayList<>();
    for (int row = 0; row < alongY; row++) {
      for (int column = 0; column < alongX; column++) {
        double x = width * ((column + 0.5) / alongX - 0.5);
        double y = length * ((row + 0.5) / alongY - 0.5);
        samples.add(sample(x, y, z, 1.0 / (alongX * alongY)));
      }
    }
    return new Coil(samples);
  }

  private static Coil square(double side) {
    return box(2, side, 2, side, 0);
  }

  /** The centre and a hexagon, which is exact for polynomials up to the fifth degree. */
  private static Coil disc(double diameter) {
    double ring = diameter / Math.sqrt(6);
    List<Coil.Sample> samples = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      double angle = i * Math.PI / 3;
      samples.add(sample(ring * Math.cos(angle), ring * Math.sin(angle), 0, 0.125));
    }
    samples.add(sample(0, 0, 0, 0.25));
    return new Coil(samples);
  }

  /** The 3 mm of vapour that a laser beam crosses. */
  private static Coil cell(double beam) {
    return slab(6, 3, beam);
  }

  private static Coil slab(int steps, double length, double side) {
    return sum(
        moved(box(steps, length, 2, side, side / 4), Vector3D.ZERO, 0.5),
        moved(box(steps, length, 2, side, -side / 4), Vector3D.ZERO, 0.5));
  }

  private static Coil axial(Coil loop, double baseline) {
    return sum(loop, moved(loop, new Vector3D(0, 0, baseline), -1));
  }

  /** In tesla per metre, over the baseline that the channels are calibrated to. */
  private static Coil planar(Coil loop, double apart, double baseline) {
    return sideBySide(loop, apart, 1e3 / baseline);
  }

  private static Coil sideBySide(Coil loop, double apart, double weight) {
    return sum(
        moved(loop, new Vector3D(apart / 2, 0, 0), weight),
        moved(loop, new Vector3D(-apart / 2, 0, 0), -weight));
  }

  private static Coil moved(Coil coil, Vector3D by, double weight) {
    return new Coil(
        coil.samples().stream()
            .map(
                s -> new Coil.Sample(s.point().add(1e-3, by), s.direction().scalarMultiply(weight)))
            .toList());
  }

  private static Coil sum(Coil first, Coil second) {
    return new Coil(Stream.concat(first.samples().stream(), second.samples().stream()).toList());
  }

  private static Coil.Sample sample(double x, double y, double z, double weight) {
    return new Coil.Sample(new Vector3D(x, y, z).scalarMultiply(1e-3), new Vector3D(0, 0, weight));
  }
}
