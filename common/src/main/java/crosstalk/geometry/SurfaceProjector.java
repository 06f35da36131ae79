package crosstalk.geometry;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Finds the nearest places on a surface, between its vertices too. */
public final class SurfaceProjector {
  private final Mesh mesh;
  private final double[] centres;
  private final double[] reaches;
  private final KdTree tree;

  /**
   * A place on the surface.
   *
   * @param weights of the triangle's corners, for the point straight below in its plane; near an
   *     edge, that may lie just outside the triangle
   * @param distance to the nearest point of the triangle itself
   */
  public record Foot(int triangle, double[] weights, Vector3D point, double distance) {}

  public SurfaceProjector(Mesh mesh) {
    this.mesh = mesh;
    Points middles =
        Points.of(
            mesh.triangleCount(),
            t ->
                mesh.corner(t, 0)
                    .add(mesh.corner(t, 1))
                    .add(mesh.corner(t, 2))
                    .scalarMultiply(1.0 / 3));
    centres = middles.xyz();
    tree = new KdTree(middles);
    reaches = new double[mesh.triangleCount()];
    Arrays.setAll(
        reaches,
        t ->
            Math.max(
                middles.get(t).distance(mesh.corner(t, 0)),
                Math.max(
                    middles.get(t).distance(mesh.corner(t, 1)),
                    middles.get(t).distance(mesh.corner(t, 2)))));
  }

  public Foot nearest(Vector3D point) {
    return search(point, 1);
  }

  /**
   * Above an edge two triangles are equally near, and their planes give places a fraction of a
   * millimetre apart. This takes the one that MNE takes for an electrode, by measuring within a
   * triangle's plane with half the mixed term.
   */
  public Foot underElectrode(Vector3D point) {
    return search(point, 0.5);
  }

  private Foot search(Vector3D point, double mixing) {
    Foot best = foot(tree.nearest(point), point, mixing);
    for (int t = 0; t < reaches.length; t++) {
      double x = centres[3 * t] - point.getX();
      double y = centres[3 * t + 1] - point.getY();
      double z = centres[3 * t + 2] - point.getZ();
      double reach = best.distance / mixing + reaches[t];
      if (x * x + y * y + z * z <= reach * reach) {
        Foot foot = foot(t, point, mixing);
        best = foot.distance < best.distance ? foot : best;
      }
    }
    return best;
  }

  private Foot foot(int triangle, Vector3D point, double mixing) {
    Vector3D origin = mesh.corner(triangle, 0);
    Vector3D u = mesh.corner(triangle, 1).subtract(origin);
    Vector3D v = mesh.corner(triangle, 2).subtract(origin);
    Vector3D offset = point.subtract(origin);
    double uu = u.getNormSq();
    double vv = v.getNormSq();
    double uv = u.dotProduct(v);
    double determinant = uu * vv - uv * uv;
    if (!(determinant > 0)) {
      return new Foot(triangle, new double[] {1, 0, 0}, origin, offset.getNorm());
    }
    double p = (vv * offset.dotProduct(u) - uv * offset.dotProduct(v)) / determinant;
    double q = (uu * offset.dotProduct(v) - uv * offset.dotProduct(u)) / determinant;
    double[] weights = {1 - p - q, p, q};
    Vector3D below = new Vector3D(1, origin, p, u, q, v);
    if (p >= 0 && q >= 0 && p + q <= 1) {
      return new Foot(triangle, weights, below, below.distance(point));
    }
    double mixed = mixing * uv;
    double least = Double.POSITIVE_INFINITY;
    Vector3D nearest = origin;
    for (int[] edge : new int[][] {{0, 0, 1, 0}, {1, 0, -1, 1}, {0, 0, 0, 1}}) { // start, direction
      double alongP = uu * edge[2] + mixed * edge[3];
      double alongQ = mixed * edge[2] + vv * edge[3];
      double share =
          ((p - edge[0]) * alongP + (q - edge[1]) * alongQ) / (edge[2] * alongP + edge[3] * alongQ);
      share = Math.max(0, Math.min(1, share));
      double dp = edge[0] + share * edge[2] - p;
      double dq = edge[1] + share * edge[3] - q;
      double squared = uu * dp * dp + 2 * mixed * dp * dq + vv * dq * dq;
      if (squared < least) {
        least = squared;
        nearest = new Vector3D(1, below, dp, u, dq, v);
      }
    }
    return new Foot(triangle, weights, nearest, Math.sqrt(least + below.distanceSq(point)));
  }
}
