package crosstalk.sensors;

import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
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

  /** A MEG reference sensor, which measures the ambient field. */
  public static final int REFERENCE = 301;

  public static final int VOLT = 107;
  public static final int TESLA = 112;
  public static final int TESLA_PER_METRE = 201;

  /** Empty for a channel that does not measure the brain: reference sensors, triggers, EOG. */
  public Optional<SensorType> type() {
    return switch (kind) {
      case MEG -> Optional.of(unit == TESLA_PER_METRE ? SensorType.GRAD : SensorType.MAG);
      case EEG -> Optional.of(SensorType.EEG);
      default -> Optional.empty();
    };
  }

  /** An electrode with no reference. */
  public static Channel electrode(String name, Vector3D position) {
    return new Channel(name, EEG, 1, VOLT, Arrays.copyOf(position.toArray(), 12));
  }

  /** The channels of one kind whose position is known. */
  public static List<Channel> placed(List<Channel> channels, int kind) {
    return channels.stream().filter(c -> c.kind == kind && c.isPlaced()).toList();
  }

  public static Points positions(List<Channel> channels) {
    return Points.of(channels.size(), i -> channels.get(i).position());
  }

  /** Moves this electrode and its reference. An unknown position stays unknown. */
  public Channel moved(UnaryOperator<Vector3D> change) {
    double[] moved = location.clone();
    if (isPlaced()) {
      System.arraycopy(change.apply(position()).toArray(), 0, moved, 0, 3);
    }
    reference().ifPresent(at -> System.arraycopy(change.apply(at).toArray(), 0, moved, 3, 3));
    return new Channel(name, kind, coil, unit, moved);
  }

  /** The coil type without the compensation grade. */
  public int coilType() {
    return coil & 0xffff;
  }

  /** Files mark an unknown position with zeros or with NaN. */
  public static boolean isKnown(Vector3D position) {
    return Double.isFinite(position.getNorm()) && position.getNorm() > 0;
  }

  public boolean isPlaced() {
    return isKnown(position());
  }

  /** Where the electrode lies that this one was measured against, if the file says so. */
  public Optional<Vector3D> reference() {
    return Optional.of(axis(0)).filter(at -> kind == EEG && isKnown(at));
  }

  public Vector3D position() {
    return new Vector3D(location[0], location[1], location[2]);
  }

  /** The coil's x (0), y (1) or z (2) axis; z is its normal. */
  public Vector3D axis(int index) {
    return new Vector3D(Arrays.copyOfRange(location, 3 + 3 * index, 6 + 3 * index));
  }
}
