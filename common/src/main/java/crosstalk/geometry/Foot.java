package crosstalk.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The point of one triangle that is nearest to a given point.
 *
 * @param inside whether it lies straight below the given point, and not on an edge
 * @param weights of the triangle's corners
 * @param planeWeights the same for the point straight below, which may lie outside the triangle
 */
public record Foot(
    int triangle,
    boolean inside,
    Vector3D point,
    double distance,
    double[] weights,
    double[] planeWeights) {
  /**
   * Within a triangle's plane, MNE measures distances with this share of their mixed term. Its
   * morphs and its electrodes' places are only matched by doing the same.
   */
  public static final double MIXING_OF_MNE = 0.5;

  /** Each edge's start and direction, as weights of the second and third corner. */
  private static final int[][] EDGES = {{0, 0, 1, 0}, {1, 0, -1, 1}, {0, 0, 0, 1}};

  /** Takes a mixing of 1 for true distances, or {@link #MIXING_OF_MNE}. */
  public static Foot of(Mesh mesh, int triangle, Vector3D point, double mixing) {
    Vector3D origin = mesh.corner(triangle, 0);
    Vector3D u = mesh.corner(triangle, 1).subtract(origin);
    Vector3D v = mesh.corner(triangle, 2).subtract(origin);
    Vector3D offset = point.subtract(origin);
    double uu = u.getNormSq();
    double vv = v.getNormSq();
    double uv = u.dotProduct(v);
    double determinant = uu * vv - uv * uv;
    if (!(determinant > 0)) {
      return new Foot(triangle, false, origin, offset.getNorm(), weights(0, 0), weights(0, 0));
    }
    double p = (vv * offset.dotProduct(u) - uv * offset.dotProduct(v)) / determinant;
    double q = (uu * offset.dotProduct(v) - uv * offset.dotProduct(u)) / determinant;
    double[] inPlane = weights(p, q);
    Vector3D below = new Vector3D(1, origin, p, u, q, v);
    if (p >= 0 && q >= 0 && p + q < 1) {
      return new Foot(triangle, true, below, below.distance(point), inPlane, inPlane);
    }
    double mixed = mixing * uv;
    double least = Double.POSITIVE_INFINITY;
    double nearestP = 0;
    double nearestQ = 0;
    for (int[] edge : EDGES) {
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
        nearestP = edge[0] + share * edge[2];
        nearestQ = edge[1] + share * edge[3];
      }
    }
    Vector3D nearest = new Vector3D(1, below, nearestP - p, u, nearestQ - q, v);
    double distance = Math.sqrt(least + below.distanceSq(point));
    return new Foot(triangle, false, nearest, distance, weights(nearestP, nearestQ), inPlane);
  }

  private static double[] weights(double second, double third) {
    return new double[] {1 - second - third, second, third};
  }
}
