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
    double squaredDistance,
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
      return new Foot(triangle, false, origin, offset.getNormSq(), weights(0, 0), weights(0, 0));
    }
    double p = (vv * offset.dotProduct(u) - uv * offset.dotProduct(v)) / determinant;
    double q = (uu * offset.dotProduct(v) - uv * offset.dotProduct(u)) / determinant;
    double[] inPlane = weights(p, q);
    Vector3D below = new Vector3D(1, origin, p, u, q, v);
    double squaredHeight = Math.pow(offset.dotProduct(u.crossProduct(v)), 2) / determinant;
    if (p >= 0 && q >= 0 && p + q < 1) {
      return new Foot(triangle, true, below, squaredHeight, inPlane, inPlane);
    }
    Metric metric = new Metric(uu, vv, mixing * uv);
    double least = Double.POSITIVE_INFINITY;
    double nearestP = 0;
    double nearestQ = 0;
    for (int[] edge : EDGES) {
      double share =
          metric.dot(p - edge[0], q - edge[1], edge[2], edge[3])
              / metric.dot(edge[2], edge[3], edge[2], edge[3]);
      share = Math.max(0, Math.min(1, share));
      double onP = edge[0] + share * edge[2];
      double onQ = edge[1] + share * edge[3];
      double squared = squaredHeight + metric.dot(p - onP, q - onQ, p - onP, q - onQ);
      if (squared < least) {
        least = squared;
        nearestP = onP;
        nearestQ = onQ;
      }
    }
    Vector3D nearest = new Vector3D(1, below, nearestP - p, u, nearestQ - q, v);
    return new Foot(triangle, false, nearest, least, weights(nearestP, nearestQ), inPlane);
  }

  public double distance() {
    return Math.sqrt(squaredDistance);
  }

  /** The inner product of two steps in a triangle's plane, each given along two of its edges. */
  private record Metric(double pp, double qq, double pq) {
    double dot(double p1, double q1, double p2, double q2) {
      return pp * p1 * p2 + qq * q1 * q2 + pq * (p1 * q2 + q1 * p2);
    }
  }

  private static double[] weights(double second, double third) {
    return new double[] {1 - second - third, second, third};
  }
}
