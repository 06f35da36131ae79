package crosstalk.io.ctf;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * One channel of a {@code .res4} file. Positions are in metres, in the dewar's frame; an
 * electrode's is in CTF's head frame.
 *
 * @param gain counts in a tesla or a volt
 * @param normal of the first coil, pointing so that a field along it counts as positive
 * @param second the place of a gradiometer's other coil
 */
record Res4Channel(
    String name,
    int type,
    double gain,
    int grade,
    Vector3D position,
    Vector3D normal,
    Vector3D second) {
  static final int BYTES = 1328;

  private static final double HALF = Math.sqrt(0.5);

  /** FIF's device frame: the dewar's, turned by 45 degrees and with its origin 19 cm lower. */
  static final Transform TO_DEVICE =
      new Transform(
          Frame.DEVICE,
          Frame.DEVICE,
          new double[] {HALF, -HALF, 0, HALF, HALF, 0, 0, 0, 1},
          new Vector3D(0, 0, 0.19));

  private static final int REFERENCE_MAGNETOMETER = 0;
  private static final int REFERENCE_GRADIOMETER = 1;
  private static final int GRADIOMETER = 5;
  private static final int ELECTRODE = 9;
  private static final int STIMULUS = 11;
  private static final int PARALLEL_PORT = 20;

  /** Where the coils begin, and the bytes of each. */
  private static final int COILS = 48;

  private static final int COIL = 80;

  static Res4Channel of(String name, ByteBuffer bytes) {
    double proper = bytes.getDouble(8);
    return new Res4Channel(
        name,
        bytes.getShort(0),
        proper * bytes.getDouble(16),
        bytes.getShort(42) & 0xff,
        vector(bytes, COILS).scalarMultiply(0.01),
        vector(bytes, COILS + 32).scalarMultiply(proper > 0 ? -1 : 1),
        vector(bytes, COILS + COIL).scalarMultiply(0.01));
  }

  boolean isMeg() {
    return type == GRADIOMETER && hasCoil();
  }

  /** Whether it is a MEG or EEG channel that lacks its coil's position or its gain. */
  boolean isBroken() {
    return (type == GRADIOMETER && !hasCoil())
        || ((type == GRADIOMETER || type == ELECTRODE) && !hasGain());
  }

  /** What one count stands for. */
  double scale() {
    return hasGain() ? 1 / gain : 1;
  }

  /** The channel in FIF's terms. An electrode gets its position later. */
  Channel channel() {
    if (hasCoil()
        && Set.of(GRADIOMETER, REFERENCE_GRADIOMETER, REFERENCE_MAGNETOMETER).contains(type)) {
      return coil();
    }
    if (type == ELECTRODE) {
      return Channel.electrode(name, Vector3D.ZERO);
    }
    int kind = type == STIMULUS || type == PARALLEL_PORT ? Recording.TRIGGER : Recording.OTHER;
    return new Channel(name, kind, 0, Channel.VOLT, new double[12]);
  }

  /** A MEG channel, with FIF's number for its type of coil. */
  private Channel coil() {
    Vector3D z = normal.normalize();
    Vector3D baseline = position.subtract(second);
    boolean sideBySide =
        type == REFERENCE_GRADIOMETER
            && Math.abs(baseline.dotProduct(z)) < 1e-3 * baseline.getNorm()
            && baseline.getNorm() < 1;
    Vector3D x = sideBySide ? baseline.normalize() : across(z);
    int coil =
        type == GRADIOMETER
            ? 5001
            : type == REFERENCE_MAGNETOMETER ? 5002 : sideBySide ? 5004 : 5003;
    Vector3D centre = TO_DEVICE.apply(sideBySide ? position.subtract(0.5, baseline) : position);
    Points axes = Points.of(List.of(x, z.crossProduct(x), z)).map(TO_DEVICE::turn);
    double[] location = Points.of(List.of(centre)).followedBy(axes).xyz();
    int kind = type == GRADIOMETER ? Channel.MEG : Channel.REFERENCE;
    return new Channel(name, kind, coil | (grade << 16), Channel.TESLA, location);
  }

  /**
   * The file does not say how a coil is turned about its normal. MNE-Python leans it towards the
   * axis along which the normal is lowest, and the same choice gives the same forward solution.
   */
  private static Vector3D across(Vector3D z) {
    Vector3D axis =
        1 - Math.abs(z.getZ()) < 1e-5 || z.getX() < Math.min(z.getY(), z.getZ())
            ? Vector3D.PLUS_I
            : z.getY() < z.getZ() ? Vector3D.PLUS_J : Vector3D.PLUS_K;
    Vector3D rest = axis.subtract(axis.dotProduct(z), z);
    return rest.getNorm() > 1e-10 ? rest.normalize() : z.orthogonal();
  }

  private boolean hasCoil() {
    return position.getNorm() > 1e-3
        && position.getNorm() < 10
        && normal.getNorm() > 1e-3
        && normal.getNorm() < 10;
  }

  private boolean hasGain() {
    return Math.abs(gain) > 1e-30 && Math.abs(gain) < 1e30;
  }

  private static Vector3D vector(ByteBuffer bytes, int at) {
    return new Vector3D(bytes.getDouble(at), bytes.getDouble(at + 8), bytes.getDouble(at + 16));
  }
}
