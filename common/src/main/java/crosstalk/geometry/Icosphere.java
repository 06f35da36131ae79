package crosstalk.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The unit sphere as a subdivided icosahedron. Each grade's vertices begin with the coarser
 * grade's.
 */
public final class Icosphere {
  private Icosphere() {}

  /** Has 10 × 4^grade + 2 vertices. */
  public static Mesh of(int grade) {
    Mesh mesh = icosahedron();
    for (int i = 0; i < grade; i++) {
      mesh = subdivide(mesh);
    }
    return mesh;
  }

  private static Mesh icosahedron() {
    double ring = Math.atan(0.5);
    Points points =
        Points.of(
            12,
            i ->
                switch (i) {
                  case 0 -> Vector3D.PLUS_K;
                  case 11 -> Vector3D.MINUS_K;
                  default ->
                      i <= 5
                          ? new Vector3D(0.4 * Math.PI * (i - 1), ring)
                          : new Vector3D(0.4 * Math.PI * (i - 5.5), -ring);
                });
    int[] triangles =
        IntStream.range(0, 5)
            .flatMap(
                k -> {
                  int upper = 1 + k;
                  int nextUpper = 1 + (k + 1) % 5;
                  int lower = upper + 5;
                  int nextLower = nextUpper + 5;
                  return IntStream.of(
                      0, upper, nextUpper, upper, lower, nextUpper, nextUpper, lower, nextLower, 11,
                      nextLower, lower);
                })
            .toArray();
    return new Mesh(points, triangles);
  }

  private static Mesh subdivide(Mesh mesh) {
    List<Vector3D> points = new ArrayList<>();
    IntStream.range(0, mesh.vertexCount()).forEach(i -> points.add(mesh.points().get(i)));
    Map<Long, Integer> midpoints = new HashMap<>();
    IntStream.Builder triangles = IntStream.builder();
    for (int t = 0; t < mesh.triangles().length; t += 3) {
      int[] middle = new int[3];
      for (int k = 0; k < 3; k++) {
        int a = mesh.triangles()[t + k];
        int b = mesh.triangles()[t + (k + 1) % 3];
        middle[k] =
            midpoints.computeIfAbsent(
                (long) Math.min(a, b) * mesh.vertexCount() + Math.max(a, b),
                edge -> {
                  points.add(points.get(a).add(points.get(b)).normalize());
                  return points.size() - 1;
                });
      }
      for (int k = 0; k < 3; k++) {
        triangles.add(mesh.triangles()[t + k]).add(middle[k]).add(middle[(k + 2) % 3]);
      }
      triangles.add(middle[0]).add(middle[1]).add(middle[2]);
    }
    return new Mesh(Points.of(points.size(), points::get), triangles.build().toArray());
  }
}
