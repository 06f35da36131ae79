package crosstalk.forward;

import crosstalk.geometry.Groups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The solid angle of a closed surface, shared out among its vertices by their linear basis
 * functions (de Munck, "A linear discretization of the volume conductor boundary integral equation
 * using analytically integrated elements").
 *
 * <p>Seen from a height h below a triangle's plane, corner k gets φₖ Ω − h Σₑ (∇φₖ·mₑ) Lₑ. Here φₖ
 * is its basis function at the foot, Ω the triangle's solid angle, mₑ an edge's outward normal in
 * the plane, and Lₑ the integral of 1/r along that edge. Not for use by two threads.
 */
final class SolidAngles {
  /** Per triangle: the unit normal, twice the area, then for each corner ∇φ and its three ∇φ·m. */
  private static final int STRIDE = 22;

  private final double[] xyz;
  private final int[] corners;
  private final Groups around;
  private final double[] shapes;
  private final int[] edgeAt;
  private final int[] ends;
  private final double[] lengths;
  private final double[] seen;
  private final double[] integrals;

  SolidAngles(Mesh mesh) {
    xyz = mesh.points().xyz();
    corners = mesh.triangles();
    around = mesh.corners();
    shapes = new double[STRIDE * mesh.triangleCount()];
    edgeAt = new int[corners.length];
    ends = new int[corners.length];
    lengths = new double[corners.length / 2];
    seen = new double[4 * mesh.vertexCount()];
    integrals = new double[lengths.length];
    Map<Long, Integer> edges = new HashMap<>();
    for (int place = 0; place < corners.length; place++) {
      int from = corners[place];
      int to = corners[place / 3 * 3 + (place + 1) % 3];
      int next = edges.size();
      int edge =
          edges.computeIfAbsent((long) Math.min(from, to) << 32 | Math.max(from, to), key -> next);
      edgeAt[place] = edge;
      ends[2 * edge] = from;
      ends[2 * edge + 1] = to;
      lengths[edge] = mesh.points().get(from).distance(mesh.points().get(to));
    }
    IntStream.range(0, mesh.triangleCount()).forEach(t -> describe(mesh, t));
  }

  /**
   * Each vertex's share, seen from a point off the surface: 4π in all from inside, 0 from outside.
   */
  double[] from(Vector3D point) {
    return shares(point, -1);
  }

  /**
   * The same from one of its vertices. What the flat triangles there miss of 2π goes half to it,
   * and half to its neighbours.
   */
  double[] fromVertex(int vertex) {
    double[] shares = shares(new Points(xyz).get(vertex), vertex);
    double missed = 2 * Math.PI - Arrays.stream(shares).sum();
    int[] places = around.of(vertex);
    shares[vertex] += missed / 2;
    for (int place : places) {
      shares[corners[place / 3 * 3 + (place + 1) % 3]] += missed / (2 * places.length);
    }
    return shares;
  }

  private double[] shares(Vector3D point, int own) {
    double[] shares = new double[xyz.length / 3];
    for (int v = 0; v < shares.length; v++) {
      double x = xyz[3 * v] - point.getX();
      double y = xyz[3 * v + 1] - point.getY();
      double z = xyz[3 * v + 2] - point.getZ();
      seen[4 * v] = x;
      seen[4 * v + 1] = y;
      seen[4 * v + 2] = z;
      seen[4 * v + 3] = Math.sqrt(x * x + y * y + z * z);
    }
    for (int edge = 0; edge < lengths.length; edge++) {
      double sum = seen[4 * ends[2 * edge] + 3] + seen[4 * ends[2 * edge + 1] + 3];
      integrals[edge] = Math.log((sum + lengths[edge]) / (sum - lengths[edge]));
    }
    for (int t = 0; t < corners.length / 3; t++) {
      if (corners[3 * t] != own && corners[3 * t + 1] != own && corners[3 * t + 2] != own) {
        add(t, shares);
      }
    }
    return shares;
  }

  private void add(int triangle, double[] shares) {
    int a = 4 * corners[3 * triangle];
    int b = 4 * corners[3 * triangle + 1];
    int c = 4 * corners[3 * triangle + 2];
    int shape = STRIDE * triangle;
    double height = dot(shapes, shape, seen, a);
    // Van Oosterom and Strackee's formula.
    double angle =
        2
            * arcTangent(
                height * shapes[shape + 3],
                seen[a + 3] * (seen[b + 3] * seen[c + 3] + dot(seen, b, seen, c))
                    + seen[b + 3] * dot(seen, a, seen, c)
                    + seen[c + 3] * dot(seen, a, seen, b));
    double first = integrals[edgeAt[3 * triangle]];
    double second = integrals[edgeAt[3 * triangle + 1]];
    double third = integrals[edgeAt[3 * triangle + 2]];
    for (int k = 0; k < 3; k++) {
      int vertex = corners[3 * triangle + k];
      int at = shape + 4 + 6 * k;
      shares[vertex] +=
          (1 - dot(shapes, at, seen, 4 * vertex)) * angle
              - height
                  * (shapes[at + 3] * first + shapes[at + 4] * second + shapes[at + 5] * third);
    }
  }

  /** Nearly all angles are small, and for those the series is exact and many times quicker. */
  private static double arcTangent(double y, double x) {
    if (!(Math.abs(y) < 0.1 * x)) {
      return Math.atan2(y, x);
    }
    double t = y / x;
    double s = t * t;
    return t
        * (1
            - s
                * (1.0 / 3
                    - s
                        * (1.0 / 5
                            - s * (1.0 / 7 - s * (1.0 / 9 - s * (1.0 / 11 - s * (1.0 / 13)))))));
  }

  private static double dot(double[] u, int i, double[] v, int j) {
    return u[i] * v[j] + u[i + 1] * v[j + 1] + u[i + 2] * v[j + 2];
  }

  private void describe(Mesh mesh, int triangle) {
    Vector3D normal = mesh.area(triangle).normalize();
    double twice = 2 * mesh.area(triangle).getNorm();
    IntFunction<Vector3D> edge =
        k -> mesh.corner(triangle, k + 1).subtract(mesh.corner(triangle, k));
    int at = STRIDE * triangle;
    System.arraycopy(normal.toArray(), 0, shapes, at, 3);
    shapes[at + 3] = twice;
    for (int k = 0; k < 3; k++) {
      Vector3D gradient = normal.crossProduct(edge.apply(k + 1)).scalarMultiply(1 / twice);
      System.arraycopy(gradient.toArray(), 0, shapes, at + 4 + 6 * k, 3);
      for (int e = 0; e < 3; e++) {
        shapes[at + 7 + 6 * k + e] =
            gradient.dotProduct(edge.apply(e).crossProduct(normal).normalize());
      }
    }
  }
}
