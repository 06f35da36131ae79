package crosstalk.sensors;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The left and right preauricular points and the nasion, in metres. */
public record Fiducials(Vector3D left, Vector3D nasion, Vector3D right) {
  /** In metres: less than a newborn has between its ears. */
  private static final double NARROWEST = 0.05;

  /** From those that were found, in the order left, nasion, right; empty unless all three were. */
  public static Optional<Fiducials> of(List<Vector3D> found) {
    return found.size() == 3
        ? Optional.of(new Fiducials(found.get(0), found.get(1), found.get(2)))
        : Optional.empty();
  }

  public Points points() {
    return Points.of(List.of(left, nasion, right));
  }

  public Fiducials map(UnaryOperator<Vector3D> change) {
    return new Fiducials(change.apply(left), change.apply(nasion), change.apply(right));
  }

  /**
   * These fiducials in metres, from any decimal unit of length. Files state units wrongly, and only
   * one power of ten puts the ears between 5 and 50 cm apart.
   */
  public Fiducials inMetres() {
    double unit = Math.pow(10, -Math.floor(Math.log10(left.distance(right) / NARROWEST)));
    return Double.isFinite(unit) ? map(point -> point.scalarMultiply(unit)) : this;
  }

  /** Whether they span a plane. */
  public boolean areApart() {
    return right.subtract(left).crossProduct(nasion.subtract(left)).getNorm()
        > 0.1 * right.distanceSq(left);
  }

  /** To the head frame that they define: x through the ears, y through the nasion, z up. */
  public Transform toHead(Frame from) {
    Vector3D x = right.subtract(left).normalize();
    Vector3D origin = left.add(nasion.subtract(left).dotProduct(x), x);
    Vector3D y = nasion.subtract(origin).normalize();
    Transform turn =
        new Transform(
            from, Frame.HEAD, Points.of(List.of(x, y, x.crossProduct(y))).xyz(), Vector3D.ZERO);
    return new Transform(from, Frame.HEAD, turn.linear(), turn.turn(origin).negate());
  }
}
