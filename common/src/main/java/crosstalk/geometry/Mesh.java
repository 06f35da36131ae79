package crosstalk.geometry;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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

  public Mesh map(UnaryOperator<Vector3D> change) {
    return withPoints(points.map(change));
  }

  /** A triangle's first (0), second or third corner; further numbers go round again. */
  public int vertex(int triangle, int which) {
    return triangles[3 * triangle + which % 3];
  }

  public Vector3D corner(int triangle, int which) {
    return points.get(vertex(triangle, which));
  }

  /** A triangle's normal, as long as its area. */
  public Vector3D area(int triangle) {
    Vector3D first = corner(triangle, 0);
    return corner(triangle, 1)
        .subtract(first)
        .crossProduct(corner(triangle, 2).subtract(first))
        .scalarMultiply(0.5);
  }

  /** For each vertex, a third of the {@link #area} of the triangles around it. */
  public Points vertexAreas() {
    return sumAround((triangle, which) -> area(triangle).scalarMultiply(1.0 / 3));
  }

  /** For each vertex, the sum of a function of each triangle around it and its place in that. */
  public Points sumAround(BiFunction<Integer, Integer, Vector3D> term) {
    double[] sums = new double[3 * vertexCount()];
    for (int place = 0; place < triangles.length; place++) {
      Vector3D value = term.apply(place / 3, place % 3);
      sums[3 * triangles[place]] += value.getX();
      sums[3 * triangles[place] + 1] += value.getY();
      sums[3 * triangles[place] + 2] += value.getZ();
    }
    return new Points(sums);
  }

  /** With inside and outside exchanged. */
  public Mesh flipped() {
    return new Mesh(
        points,
        IntStream.range(0, triangles.length).map(i -> triangles[i / 3 * 3 + 2 - i % 3]).toArray());
  }

  /** For each vertex, its indices in {@link #triangles}; index / 3 is the triangle. */
  public IndexGroups corners() {
    return IndexGroups.byKey(triangles, vertexCount());
  }

  /** For each vertex, itself and those that share an edge with it. */
  public IndexGroups neighbourhoods() {
    IndexGroups corners = corners();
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
          int other = vertex(corner / 3, k);
          if (seenBy[other] != vertex) {
            seenBy[other] = vertex;
            members[count++] = other;
          }
        }
      }
      starts[vertex + 1] = count;
    }
    return new IndexGroups(starts, Arrays.copyOf(members, count));
  }

  /** Outward vertex normals: the mean direction of the triangles around each vertex. */
  public Points normals() {
    Points directions = Points.of(triangleCount(), this::area).unit();
    return sumAround((triangle, which) -> directions.get(triangle)).unit();
  }
}
