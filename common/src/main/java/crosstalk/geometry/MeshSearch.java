package crosstalk.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Spreads over a mesh from some vertices at once, always taking the nearest next (Dijkstra).
 *
 * @param size the number of vertices
 */
public record MeshSearch(int size, IntFunction<int[]> neighbours, Step step) {
  /** A neighbour's distance, given that of the vertex before it. Infinity bars the step. */
  public interface Step {
    double distance(int from, double soFar, int to);
  }

  private record Reached(double distance, int vertex, int start) {}

  /** With distances along the edges. */
  public static MeshSearch along(Points points, IndexGroups neighbours) {
    return new MeshSearch(
        points.size(),
        neighbours::of,
        (from, soFar, to) -> soFar + points.get(from).distance(points.get(to)));
  }

  /**
   * For each vertex its nearest start, or −1 if it was not reached. The search ends at the distance
   * {@code reach}, or after {@code most} vertices.
   */
  public int[] from(int[] starts, double reach, int most) {
    int[] owners = new int[size];
    Arrays.fill(owners, -1);
    double[] distances = new double[size];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    PriorityQueue<Reached> edge =
        new PriorityQueue<>(
            Comparator.comparingDouble(Reached::distance).thenComparingInt(Reached::vertex));
    for (int start : starts) {
      distances[start] = 0;
      edge.add(new Reached(0, start, start));
    }
    for (int taken = 0; taken < most && !edge.isEmpty() && edge.element().distance <= reach; ) {
      Reached next = edge.remove();
      if (owners[next.vertex] < 0) {
        owners[next.vertex] = next.start;
        taken++;
        for (int other : neighbours.apply(next.vertex)) {
          double distance = step.distance(next.vertex, next.distance, other);
          if (distance < distances[other]) {
            distances[other] = distance;
            edge.add(new Reached(distance, other, next.start));
          }
        }
      }
    }
    return owners;
  }

  /** The vertices taken from one start, ascending. */
  public int[] around(int start, double reach, int most) {
    int[] owners = from(new int[] {start}, reach, most);
    return IntStream.range(0, size).filter(vertex -> owners[vertex] >= 0).toArray();
  }
}
