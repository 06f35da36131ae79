package crosstalk.geometry;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;

/**
 * An affine map from one frame to another.
 *
 * @param linear 3 × 3, row by row
 * @param shift in metres
 */
public record Transform(Frame from, Frame to, double[] linear, Vector3D shift) {
  public static Transform rigid(Frame from, Frame to, Rotation rotation, Vector3D shift) {
    return new Transform(from, to, flat(rotation.getMatrix()), shift);
  }

  public static Transform identity(Frame from, Frame to) {
    return rigid(from, to, Rotation.IDENTITY, Vector3D.ZERO);
  }

  public Vector3D apply(Vector3D point) {
    return turn(point).add(shift);
  }

  /** Maps a direction, which the shift does not move. */
  public Vector3D turn(Vector3D v) {
    return new Vector3D(
        linear[0] * v.getX() + linear[1] * v.getY() + linear[2] * v.getZ(),
        linear[3] * v.getX() + linear[4] * v.getY() + linear[5] * v.getZ(),
        linear[6] * v.getX() + linear[7] * v.getY() + linear[8] * v.getZ());
  }

  /** Whether it is finite and can be undone. */
  public boolean isRegular() {
    double volume =
        turn(Vector3D.PLUS_I).crossProduct(turn(Vector3D.PLUS_J)).dotProduct(turn(Vector3D.PLUS_K));
    return Arrays.stream(linear).allMatch(value -> Math.abs(value) < 1e4)
        && Double.isFinite(shift.getNorm())
        && Math.abs(volume) > 1e-12;
  }

  public Transform inverse() {
    double[][] rows = new double[3][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(linear, 3 * i, 3 * i + 3));
    double[] undone = flat(MatrixUtils.inverse(MatrixUtils.createRealMatrix(rows)).getData());
    return new Transform(
        to, from, undone, new Transform(to, from, undone, shift).turn(shift).negate());
  }

  /** This map or its inverse, whichever leads between the given frames. */
  public Optional<Transform> between(Frame start, Frame end) {
    if (from.equals(start) && to.equals(end)) {
      return Optional.of(this);
    }
    return from.equals(end) && to.equals(start) ? Optional.of(inverse()) : Optional.empty();
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
