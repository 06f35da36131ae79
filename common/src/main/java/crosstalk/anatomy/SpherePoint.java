package crosstalk.anatomy;

import static java.util.Objects.requireNonNull;

import crosstalk.geometry.Mesh;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A direction as a blend of the corners of one triangle of a spherical mesh. */
record SpherePoint(int[] corners, double[] weights) {
  /**
   * Looks in the triangles around the vertex nearest to the target, as MNE-Python's morph maps do:
   * the closest one that holds the target's projection or, failing that, the closest edge.
   */
  static SpherePoint locate(Mesh sphere, int[] cornersOfNearest, Vector3D target) {
    Candidate best = null;
    for (int corner : cornersOfNearest) {
      Candidate next = project(sphere, corner / 3, target);
      if (best == null
          || (next.inside == best.inside ? next.distance < best.distance : next.inside)) {
        best = next;
      }
    }
    int first = 3 * requireNonNull(best).triangle;
    return new SpherePoint(
        Arrays.copyOfRange(sphere.triangles(), first, first + 3),
        new double[] {1 - best.p - best.q, best.p, best.q});
  }

  private record Candidate(int triangle, boolean inside, double p, double q, double distance) {}

  private static Candidate project(Mesh sphere, int triangle, Vector3D target) {
    Vector3D origin = sphere.points().get(sphere.triangles()[3 * triangle]);
    Vector3D u = sphere.points().get(sphere.triangles()[3 * triangle + 1]).subtract(origin);
    Vector3D v = sphere.points().get(sphere.triangles()[3 * triangle + 2]).subtract(origin);
    Vector3D offset = target.subtract(origin);
    double uu = u.getNormSq();
    double vv = v.getNormSq();
    double uv = u.dotProduct(v);
    double areaSquared = uu * vv - uv * uv;
    if (!(areaSquared > 0)) {
      return new Candidate(triangle, false, 0, 0, offset.getNormSq());
    }
    double p = (vv * u.dotProduct(offset) - uv * v.dotProduct(offset)) / areaSquared;
    double q = (uu * v.dotProduct(offset) - uv * u.dotProduct(offset)) / areaSquared;
    double height = Math.pow(offset.dotProduct(u.crossProduct(v)), 2) / areaSquared;
    if (p >= 0 && q >= 0 && p + q < 1) {
      return new Candidate(triangle, true, p, q, height);
    }
    // MNE's metric in the plane has half the true cross term; equal morphs need the same one.
    Metric metric = new Metric(uu, vv, uv / 2);
    Candidate best = new Candidate(triangle, false, 0, 0, Double.POSITIVE_INFINITY);
    for (double[] edge : new double[][] {{0, 0, 1, 0}, {1, 0, -1, 1}, {0, 0, 0, 1}}) {
      double along =
          metric.dot(p - edge[0], q - edge[1], edge[2], edge[3])
              / metric.dot(edge[2], edge[3], edge[2], edge[3]);
      along = Math.max(0, Math.min(1, along));
      double onP = edge[0] + along * edge[2];
      double onQ = edge[1] + along * edge[3];
      double distance = height + metric.dot(p - onP, q - onQ, p - onP, q - onQ);
      if (distance < best.distance) {
        best = new Candidate(triangle, false, onP, onQ, distance);
      }
    }
    return best;
  }

  private record Metric(double pp, double qq, double pq) {
    double dot(double p1, double q1, double p2, double q2) {
      return pp * p1 * p2 + qq * q1 * q2 + pq * (p1 * q2 + q1 * p2);
    }
  }
}
