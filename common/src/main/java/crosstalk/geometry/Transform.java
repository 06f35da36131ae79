package crosstalk.geometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.MathArrays;

/**
 * An affine map from one frame to another.
 *
 * @param linear 3 × 3, row by row
 * @param shift in metres
 */
public record Transform(Frame from, Frame to, double[] linear, Vector3D shift) {
  public static Transform rigid(Frame from, Frame to, Rotation rotation, Vector3D shift) {
    return new Transform(from, to, MathArrays.concatenate(rotation.getMatrix()), shift);
  }

  public static Transform identity(Frame from, Frame to) {
    return rigid(from, to, Rotation.IDENTITY, Vector3D.ZERO);
  }

  /** Stretches each axis by its factor, then shifts. */
  public static Transform scaling(Frame from, Frame to, Vector3D factors, Vector3D shift) {
    double[] linear = {factors.getX(), 0, 0, 0, factors.getY(), 0, 0, 0, factors.getZ()};
    return new Transform(from, to, linear, shift);
  }

  /** This map, and after it another. */
  public Transform then(Transform next) {
    if (!to.equals(next.from)) {
      throw new IllegalArgumentException(to.label() + " is not " + next.from.label());
    }
    double[] product = new double[9];
    Arrays.setAll(product, i -> next.turn(column(i % 3)).toArray()[i / 3]);
    return new Transform(from, next.to, product, next.apply(shift));
  }

  /** Where the x (0), y (1) or z (2) axis goes. */
  public Vector3D column(int axis) {
    return new Vector3D(linear[axis], linear[3 + axis], linear[6 + axis]);
  }

  /** Whether it neither stretches nor mirrors, to the precision that people write matrices in. */
  public boolean isRigid() {
    return IntStream.range(0, 3).allMatch(this::isOrthonormal);
  }

  private boolean isOrthonormal(int axis) {
    Vector3D third = column(axis).crossProduct(column((axis + 1) % 3));
    return Math.abs(column(axis).getNorm() - 1) < 0.005
        && third.distance(column((axis + 2) % 3)) < 0.01;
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
    double volume = column(0).crossProduct(column(1)).dotProduct(column(2));
    return Arrays.stream(linear).allMatch(value -> Math.abs(value) < 1e4)
        && Double.isFinite(shift.getNorm())
        && Math.abs(volume) > 1e-12;
  }

  public Transform inverse() {
    double[][] rows = new double[3][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(linear, 3 * i, 3 * i + 3));
    double[] undone =
        MathArrays.concatenate(MatrixUtils.inverse(MatrixUtils.createRealMatrix(rows)).getData());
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
}
