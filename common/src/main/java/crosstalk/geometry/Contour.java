package crosstalk.geometry;

import crosstalk.fault.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where a plane cuts a surface, as a tape measure would lie on it: seen from a point inside, only
 * the outermost crossing counts in each direction.
 */
public final class Contour {
  private static final int STEPS = 90;

  private final Vector3D centre;
  private final Vector3D first;
  private final Vector3D second;

  /** Each crossed triangle's two points, in the plane's coordinates. */
  private final List<double[]> pieces = new ArrayList<>();

  /** Angles run about the centre, from the direction of {@code start} towards {@code via}. */
  public Contour(Mesh surface, Vector3D centre, Vector3D start, Vector3D via) {
    this.centre = centre;
    first = start.subtract(centre).normalize();
    Vector3D normal = first.crossProduct(via.subtract(centre)).normalize();
    second = normal.crossProduct(first);
    double[] heights =
        surface.points().stream().mapToDouble(p -> p.subtract(centre).dotProduct(normal)).toArray();
    int[] corners = surface.triangles();
    double[] piece = new double[4];
    for (int t = 0; t < surface.triangleCount(); t++) {
      int found = 0;
      for (int k = 0; k < 3; k++) {
        double here = heights[corners[3 * t + k]];
        double next = heights[corners[3 * t + (k + 1) % 3]];
        if ((here < 0) != (next < 0)) {
          double share = here / (here - next);
          Vector3D at =
              new Vector3D(
                  1 - share, surface.corner(t, k), share, surface.corner(t, k + 1), -1, centre);
          piece[found++] = at.dotProduct(first);
          piece[found++] = at.dotProduct(second);
        }
      }
      if (found > 0) {
        pieces.add(piece.clone());
      }
    }
  }

  /** The contour from one point, at angle 0, by way of another to a third, at π. */
  public static Contour through(Mesh surface, Vector3D from, Vector3D via, Vector3D to) {
    return new Contour(surface, new Vector3D(0.5, from, 0.5, to), from, via);
  }

  public double angleOf(Vector3D point) {
    Vector3D offset = point.subtract(centre);
    return Math.atan2(offset.dotProduct(second), offset.dotProduct(first));
  }

  public Vector3D at(double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double reach = 0;
    for (double[] piece : pieces) {
      double before = piece[1] * cos - piece[0] * sin;
      double after = piece[3] * cos - piece[2] * sin;
      if (before != after && Math.min(before, after) < 1e-12 && Math.max(before, after) > -1e-12) {
        double share = Math.max(0, Math.min(1, before / (before - after)));
        double start = piece[0] * cos + piece[1] * sin;
        double end = piece[2] * cos + piece[3] * sin;
        reach = Math.max(reach, (1 - share) * start + share * end);
      }
    }
    if (reach == 0) {
      throw new InputException(
          "its scalp does not surround the middle of the head.",
          "Check that the scalp is whole, and that the transform and the fiducials belong to it.");
    }
    return new Vector3D(1, centre, reach * cos, first, reach * sin, second);
  }

  /** The points that divide an arc into parts of equal length, both ends included. */
  public List<Vector3D> divide(double from, double to, int parts) {
    double[] walked = walk(from, to);
    return IntStream.rangeClosed(0, parts)
        .mapToObj(part -> after(walked[STEPS] * part / parts, walked, from, to))
        .toList();
  }

  /** The point {@code times} (1.4 at most) as far along the contour as the angle {@code to}. */
  public Vector3D along(double to, double times) {
    return after(times * walk(0, to)[STEPS], walk(0, 1.5 * to), 0, 1.5 * to);
  }

  /** The length of the arc after each of its steps. */
  private double[] walk(double from, double to) {
    Points path = Points.of(STEPS + 1, i -> at(from + (to - from) * i / STEPS));
    double[] walked = new double[STEPS + 1];
    for (int i = 1; i <= STEPS; i++) {
      walked[i] = walked[i - 1] + path.get(i).distance(path.get(i - 1));
    }
    return walked;
  }

  private Vector3D after(double length, double[] walked, double from, double to) {
    int step = 0;
    while (step < STEPS - 1 && walked[step + 1] < length) {
      step++;
    }
    double share = (length - walked[step]) / (walked[step + 1] - walked[step]);
    return at(from + (to - from) * (step + share) / STEPS);
  }
}
