package crosstalk.geometry;

import crosstalk.fault.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * What a closed surface encloses. Its triangles are sorted into upright columns, for quick tests.
 */
public final class Solid {
  private final Mesh mesh;
  private final int side;
  private final double[] low = new double[2];
  private final double[] width = new double[2];
  private final IndexGroups columns;

  public Solid(Mesh mesh) {
    this.mesh = mesh;
    side = (int) Math.ceil(Math.sqrt(mesh.triangleCount() / 4.0));
    for (int axis = 0; axis < 2; axis++) {
      DoubleSummaryStatistics range = mesh.points().range(axis);
      low[axis] = range.getMin();
      width[axis] = (range.getMax() - range.getMin()) / side;
    }
    IntStream.Builder keys = IntStream.builder();
    IntStream.Builder owners = IntStream.builder();
    for (int t = 0; t < mesh.triangleCount(); t++) {
      for (int column : columnsUnder(mesh.corner(t, 0), mesh.corner(t, 1), mesh.corner(t, 2))) {
        keys.add(column);
        owners.add(t);
      }
    }
    int[] owner = owners.build().toArray();
    IndexGroups places = IndexGroups.byKey(keys.build().toArray(), side * side);
    columns =
        new IndexGroups(
            places.starts(), Arrays.stream(places.members()).map(i -> owner[i]).toArray());
  }

  /**
   * What keeps a mesh from being one closed surface, as words that follow "it"; empty if nothing
   * does.
   */
  public static Optional<String> flaw(Mesh mesh) {
    int[] corners = mesh.triangles();
    long[] edges = new long[corners.length];
    Arrays.setAll(edges, i -> (long) corners[i] << 32 | mesh.vertex(i / 3, i + 1));
    Arrays.sort(edges);
    if (IntStream.range(1, edges.length).anyMatch(i -> edges[i] == edges[i - 1])) {
      return Optional.of(
          "has triangles that are doubled, or that face the other way than their neighbours");
    }
    long open =
        Arrays.stream(edges)
            .filter(edge -> Arrays.binarySearch(edges, Long.rotateLeft(edge, 32)) < 0)
            .count();
    if (open > 0) {
      return Optional.of("is open, with " + Words.count(open, "edge") + " around a hole");
    }
    if (IntStream.range(0, mesh.triangleCount()).anyMatch(t -> !(mesh.area(t).getNorm() > 0))) {
      return Optional.of("has a triangle without area");
    }
    if (Arrays.stream(corners).distinct().count() < mesh.vertexCount()) {
      return Optional.of("has vertices that belong to no triangle");
    }
    return mesh.triangleCount() == 2 * mesh.vertexCount() - 4
        ? Optional.empty()
        : Optional.of("has a handle, or is in several pieces");
  }

  /** A closed mesh, turned so that its triangles face outwards. */
  public static Mesh outwards(Mesh mesh) {
    double volume =
        IntStream.range(0, mesh.triangleCount())
            .mapToDouble(t -> mesh.area(t).dotProduct(mesh.corner(t, 0)))
            .sum();
    return volume < 0 ? mesh.flipped() : mesh;
  }

  /** Whether the surface passes an odd number of times above the point. */
  public boolean contains(Vector3D point) {
    boolean inside = false;
    for (int t : columns.of(cell(point.getY(), 1) * side + cell(point.getX(), 0))) {
      boolean under = false;
      for (int k = 0; k < 3; k++) {
        under ^= passesRightOf(mesh.corner(t, k), mesh.corner(t, k + 1), point);
      }
      if (under) {
        Vector3D normal = mesh.area(t);
        inside ^= normal.dotProduct(mesh.corner(t, 0).subtract(point)) * normal.getZ() > 0;
      }
    }
    return inside;
  }

  /** How many edges of a closed mesh, which may be this one, go through this surface. */
  public int crossings(Mesh other) {
    int count = 0;
    int[] corners = other.triangles();
    for (int i = 0; i < corners.length; i++) {
      if (corners[i] < other.vertex(i / 3, i + 1)) {
        Vector3D from = other.corner(i / 3, i % 3);
        Vector3D to = other.corner(i / 3, i % 3 + 1);
        int[] near = columns.ofAll(columnsUnder(from, to));
        count += Arrays.stream(near).anyMatch(t -> pierces(from, to, t)) ? 1 : 0;
      }
    }
    return count;
  }

  private boolean pierces(Vector3D from, Vector3D to, int triangle) {
    Vector3D a = mesh.corner(triangle, 0).subtract(from);
    Vector3D b = mesh.corner(triangle, 1).subtract(from);
    Vector3D c = mesh.corner(triangle, 2).subtract(from);
    Vector3D edge = to.subtract(from);
    double ab = triple(edge, a, b);
    double bc = triple(edge, b, c);
    double ca = triple(edge, c, a);
    double share = triple(a, b, c) / (ab + bc + ca);
    return ab * bc > 0 && bc * ca > 0 && share > 1e-6 && share < 1 - 1e-6;
  }

  private static double triple(Vector3D a, Vector3D b, Vector3D c) {
    return a.getX() * (b.getY() * c.getZ() - b.getZ() * c.getY())
        + a.getY() * (b.getZ() * c.getX() - b.getX() * c.getZ())
        + a.getZ() * (b.getX() * c.getY() - b.getY() * c.getX());
  }

  /** Both directions of an edge agree, so that a point under it lies in one triangle only. */
  private static boolean passesRightOf(Vector3D a, Vector3D b, Vector3D point) {
    if (a.getY() > b.getY()) {
      return passesRightOf(b, a, point);
    }
    return a.getY() <= point.getY()
        && point.getY() < b.getY()
        && (b.getX() - a.getX()) * (point.getY() - a.getY())
            > (point.getX() - a.getX()) * (b.getY() - a.getY());
  }

  private int[] columnsUnder(Vector3D... points) {
    int left = side;
    int right = 0;
    int back = side;
    int front = 0;
    for (Vector3D point : points) {
      left = Math.min(left, cell(point.getX(), 0));
      right = Math.max(right, cell(point.getX(), 0));
      back = Math.min(back, cell(point.getY(), 1));
      front = Math.max(front, cell(point.getY(), 1));
    }
    int across = right - left + 1;
    int[] found = new int[across * (front - back + 1)];
    for (int i = 0; i < found.length; i++) {
      found[i] = (back + i / across) * side + left + i % across;
    }
    return found;
  }

  private int cell(double coordinate, int axis) {
    return Math.max(0, Math.min(side - 1, (int) ((coordinate - low[axis]) / width[axis])));
  }
}
