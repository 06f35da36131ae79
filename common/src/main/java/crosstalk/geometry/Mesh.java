package crosstalk.geometry;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A triangulated surface. Each triangle is three vertex numbers, anticlockwise from outside. */
public record Mesh(Points points, int[] triangles) {
  public int vertexCount() {
    return points.size();
  }

  public int triangleCount() {
    return triangles.length / 3;
  }

  public Mesh withPoints(Points moved) {
    return new Mesh(moved, triangles);
  }

  /** For each vertex, its places in {@link #triangles}; a third of a place is the triangle. */
  public Groups corners() {
    return Groups.byKey(triangles, vertexCount());
  }

  /** For each vertex, itself and those that share an edge with it. */
  public Groups neighbourhoods() {
    Groups corners = corners();
    int[] starts = new int[vertexCount() + 1];
    int[] members = new int[vertexCount() + 2 * triangles.length];
    int[] seenBy = new int[vertexCount()];
    Arrays.fill(seenBy, -1);
    int count = 0;
    for (int vertex = 0; vertex < vertexCount(); vertex++) {
      seenBy[vertex] = vertex;
      members[count++] = vertex;
      for (int corner : corners.of(vertex)) {
        for (int k = 0; k < 3; k++) {
          int other = triangles[corner / 3 * 3 + k];
          if (seenBy[other] != vertex) {
            seenBy[other] = vertex;
            members[count++] = other;
          }
        }
      }
      starts[vertex + 1] = count;
    }
    return new Groups(starts, Arrays.copyOf(members, count));
  }

  /** Outward vertex normals: the mean direction of the triangles around each vertex. */
  public Points normals() {
    double[] sums = new double[3 * vertexCount()];
    for (int t = 0; t < triangles.length; t += 3) {
      Vector3D first = points.get(triangles[t]);
      Vector3D normal =
          points
              .get(triangles[t + 1])
              .subtract(first)
              .crossProduct(points.get(triangles[t + 2]).subtract(first));
      if (normal.getNorm() > 0) {
        double[] unit = normal.normalize().toArray();
        for (int k = 0; k < 9; k++) {
          sums[3 * triangles[t + k / 3] + k % 3] += unit[k % 3];
        }
      }
    }
    return new Points(sums).unit();
  }
}
