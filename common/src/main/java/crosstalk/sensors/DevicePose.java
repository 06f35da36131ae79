package crosstalk.sensors;

import crosstalk.fault.InputException;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Sphere;
import crosstalk.geometry.Transform;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Whether a MEG recording knows where the head was. Programs write the identity for a transform
 * that was not measured, but also for sensors that are given on the head, as worn ones are.
 */
public final class DevicePose {
  private static final String REMEDY =
      "Give a recording of the subject in which the head's position was measured, and not one of"
          + " the empty room; or copy dev_head_t from another run of the same sitting.";

  /** Fewer sensors may be a patch, whose sphere says nothing of the head. */
  private static final int HELMET = 50;

  /**
   * In metres. The centre of a helmet lies 30 to 50 mm above the plane of the fiducials, and 10 to
   * 20 mm below the origin of its own frame (Vectorview, CTF and 4D).
   */
  private static final double LOWEST_CENTRE = 0.010;

  private DevicePose() {}

  /** Whether the head's position in the device is known; true for a recording without MEG. */
  public static boolean isKnown(Measurement measurement) {
    return measurement.sensors().ofKind(Channel.MEG).isEmpty()
        || (isUsable(measurement) && !isPlaceholder(measurement));
  }

  /** Stops unless the head's position is known. */
  public static void require(Measurement measurement, String file) {
    if (!isKnown(measurement)) {
      throw isUsable(measurement)
          ? identity(file)
          : InputException.in(
              file,
              "has no head position: it has no usable transform from the MEG device to the head",
              REMEDY);
    }
  }

  /** For sensors that do not fit their head: stops if a missing position explains that. */
  public static void blameIdentity(SensorArray sensors, String file) {
    if (!sensors.ofKind(Channel.MEG).isEmpty() && isIdentity(sensors.deviceToHead())) {
      throw identity(file);
    }
  }

  private static boolean isUsable(Measurement measurement) {
    return measurement.posed() && measurement.sensors().deviceToHead().isRigid();
  }

  private static boolean isPlaceholder(Measurement measurement) {
    List<Channel> coils = Channel.placed(measurement.sensors().channels(), Channel.MEG);
    if (!isIdentity(measurement.sensors().deviceToHead()) || coils.size() < HELMET) {
      return false;
    }
    Vector3D centre = Sphere.fit(Channel.positions(coils)).centre();
    Optional<Fiducials> fiducials = measurement.digitisation().fiducials();
    Vector3D onHead = fiducials.map(three -> three.toHead(Frame.HEAD).apply(centre)).orElse(centre);
    return onHead.getZ() < LOWEST_CENTRE;
  }

  private static boolean isIdentity(Transform pose) {
    return Stream.of(Vector3D.ZERO, Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
        .allMatch(point -> pose.apply(point).distance(point) < 1e-7);
  }

  private static InputException identity(String file) {
    return InputException.in(
        file,
        "has no head position: its device-to-head transform is the identity, which stands for"
            + " one that was not measured",
        REMEDY);
  }
}
