package crosstalk.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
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
    return grade <= 0 ? icosahedron() : subdivide(of(grade - 1));
  }

  /** The unit sphere as a subdivided octahedron: 4^grade × 4 + 2 vertices. */
  public static Mesh fromOctahedron(int grade) {
    return grade <= 0 ? octahedron() : subdivide(fromOctahedron(grade - 1));
  }

  /**
   * Undoes one subdivision of a closed surface, however its vertices are numbered; empty if it is
   * no subdivided icosahedron. The twelve corners stay, and so does whatever lies two steps from a
   * vertex that stays, in a straight line.
   */
  public static Optional<Mesh> coarser(Mesh mesh) {
    int[] corners = mesh.triangles();
    IndexGroups around = mesh.corners();
    List<Integer> kept =
        IntStream.range(0, mesh.vertexCount())
            .filter(v -> around.of(v).length != 6)
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    if (kept.size() != 12
        || mesh.vertexCount() == 12
        || kept.stream().anyMatch(v -> around.of(v).length != 5)) {
      return Optional.empty();
    }
    int[] numbers = new int[mesh.vertexCount()];
    Arrays.fill(numbers, -1);
    IntStream.range(0, 12).forEach(i -> numbers[kept.get(i)] = i);
    IntStream.Builder triangles = IntStream.builder();
    for (int i = 0; i < kept.size(); i++) {
      for (int place : around.of(kept.get(i))) {
        int[] ends = new int[2];
        for (int k = 0; k < 2; k++) {
          int beyond = opposite(corners, around, step(corners, place, k + 1), kept.get(i));
          if (numbers[beyond] < 0) {
            numbers[beyond] = kept.size();
            kept.add(beyond);
          }
          ends[k] = numbers[beyond];
        }
        if (i < ends[0] && i < ends[1]) {
          triangles.add(i).add(ends[0]).add(ends[1]);
        }
      }
    }
    Points points = Points.of(kept.size(), i -> mesh.points().get(kept.get(i)));
    Mesh coarse = new Mesh(points, triangles.build().toArray());
    return 4 * coarse.triangleCount() == mesh.triangleCount()
        ? Optional.of(coarse)
        : Optional.empty();
  }

  /** Half way round the six neighbours of the middle vertex. */
  private static int opposite(int[] corners, IndexGroups around, int middle, int neighbour) {
    int reached = neighbour;
    for (int turn = 0; turn < 3; turn++) {
      for (int place : around.of(middle)) {
        if (step(corners, place, 1) == reached) {
          reached = step(corners, place, 2);
          break;
        }
      }
    }
    return reached;
  }

  private static int step(int[] corners, int place, int steps) {
    return corners[place / 3 * 3 + (place + steps) % 3];
  }

  private static Mesh octahedron() {
    return new Mesh(
        new Points(new double[] {1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1}),
        IntStream.range(0, 4)
            .flatMap(k -> IntStream.of(k, (k + 1) % 4, 4, (k + 1) % 4, k, 5))
            .toArray());
  }

  /** The north pole, an upper and a lower ring of five, and the south pole. */
  private static Mesh icosahedron() {
    Vector3D[] points = new Vector3D[12];
    points[0] = Vector3D.PLUS_K;
    points[11] = Vector3D.MINUS_K;
    IntStream.Builder triangles = IntStream.builder();
    for (int k = 0; k < 5; k++) {
      int upper = 1 + k;
      int nextUpper = 1 + (k + 1) % 5;
      int lower = upper + 5;
      int nextLower = nextUpper + 5;
      points[upper] = new Vector3D(0.4 * Math.PI * k, Math.atan(0.5));
      points[lower] = new Vector3D(0.4 * Math.PI * (k + 0.5), -Math.atan(0.5));
      IntStream.of(0, upper, nextUpper, upper, lower, nextUpper).forEach(triangles);
      IntStream.of(nextUpper, lower, nextLower, 11, nextLower, lower).forEach(triangles);
    }
    return new Mesh(Points.of(List.of(points)), triangles.build().toArray());
  }

  private static Mesh subdivide(Mesh mesh) {
    List<Vector3D> points = new ArrayList<>(mesh.points().stream().toList());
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
    return new Mesh(Points.of(points), triangles.build().toArray());
  }
}
