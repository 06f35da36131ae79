package crosstalk.sensors;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * One channel, in the terms of FIF files.
 *
 * @param coil the coil type, with a CTF compensation grade in its upper 16 bits
 * @param location twelve numbers: a position in metres, then a coil's x, y and z axes
 */
public record Channel(String name, int kind, int coil, int unit, double[] location) {
  public static final int MEG = 1;
  public static final int EEG = 2;
  public static final int VOLT = 107;
  public static final int TESLA = 112;
  public static final int TESLA_PER_METRE = 201;

  /** Empty for whatever does not look at the brain: reference sensors, triggers, EOG. */
  public Optional<SensorType> type() {
    return switch (kind) {
      case MEG -> Optional.of(unit == TESLA_PER_METRE ? SensorType.GRAD : SensorType.MAG);
      case EEG -> Optional.of(SensorType.EEG);
      default -> Optional.empty();
    };
  }

  public Vector3D position() {
    return new Vector3D(location[0], location[1], location[2]);
  }

  /** The coil's x (0), y (1) or z (2) axis; z is its normal. */
  public Vector3D axis(int index) {
    return new Vector3D(Arrays.copyOfRange(location, 3 + 3 * index, 6 + 3 * index));
  }
}
