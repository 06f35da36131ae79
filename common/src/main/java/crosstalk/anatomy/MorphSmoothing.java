package crosstalk.anatomy;

import crosstalk.fault.InputException;
import crosstalk.geometry.Foot;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import java.util.Arrays;

/**
 * Spreads values from the sources over a whole mesh. In each step a vertex takes the mean of those
 * among itself and its neighbours that have a value; the steps end when every vertex has one.
 *
 * <p>Only a few vertices' results are wanted, so each is traced backwards to the sources, and the
 * matrix for the whole mesh is never formed.
 */
final class MorphSmoothing {
  /** MNE-Python stops here, and leaves the rest at zero. */
  private static final int MOST_STEPS = 100;

  private final Mesh mesh;
  private final int[] starts;
  private final int[] neighbours;
  private final int[] filledAt;
  private final int steps;
  private Weights current;
  private Weights earlier;

  MorphSmoothing(Mesh mesh, int[] sources) {
    this.mesh = mesh;
    IndexGroups around = mesh.neighbourhoods();
    starts = around.starts();
    neighbours = around.members();
    filledAt = new int[mesh.vertexCount()];
    Arrays.fill(filledAt, Integer.MAX_VALUE);
    Arrays.stream(sources).forEach(source -> filledAt[source] = 0);
    int[] queue = Arrays.copyOf(sources, mesh.vertexCount());
    int queued = sources.length;
    for (int next = 0; next < queued; next++) {
      for (int at = starts[queue[next]]; at < starts[queue[next] + 1]; at++) {
        if (filledAt[neighbours[at]] == Integer.MAX_VALUE) {
          filledAt[neighbours[at]] = filledAt[queue[next]] + 1;
          queue[queued++] = neighbours[at];
        }
      }
    }
    steps = Math.max(1, Arrays.stream(filledAt).max().orElse(0));
    if (steps > MOST_STEPS) {
      throw new InputException(
          "part of the surface lies over " + MOST_STEPS + " edges from any source.",
          "Give a forward solution that covers the whole cortex, on a surface in one piece.");
    }
    current = new Weights(mesh.vertexCount());
    earlier = new Weights(mesh.vertexCount());
  }

  /**
   * The weight of each source vertex in the smoothed value at a point; valid until the next call.
   */
  Weights trace(Foot point) {
    current.clear();
    for (int k = 0; k < 3; k++) {
      current.add(mesh.vertex(point.triangle(), k), point.weights()[k]);
    }
    for (int step = steps; step > 0; step--) {
      earlier.clear();
      for (int i = 0; i < current.count; i++) {
        share(current.vertices[i], step);
      }
      Weights spare = current;
      current = earlier;
      earlier = spare;
    }
    return current;
  }

  private void share(int vertex, int step) {
    int givers = 0;
    for (int at = starts[vertex]; at < starts[vertex + 1]; at++) {
      givers += filledAt[neighbours[at]] < step ? 1 : 0;
    }
    double part = current.byVertex[vertex] / givers;
    for (int at = starts[vertex]; at < starts[vertex + 1]; at++) {
      if (filledAt[neighbours[at]] < step) {
        earlier.add(neighbours[at], part);
      }
    }
  }

  /** Positive weights on a few of a mesh's vertices. */
  static final class Weights {
    private final double[] byVertex;
    private final int[] vertices;
    private int count;

    private Weights(int size) {
      byVertex = new double[size];
      vertices = new int[size];
    }

    int count() {
      return count;
    }

    int vertex(int index) {
      return vertices[index];
    }

    double weight(int index) {
      return byVertex[vertices[index]];
    }

    private void add(int vertex, double weight) {
      if (weight > 0) {
        if (byVertex[vertex] == 0) {
          vertices[count++] = vertex;
        }
        byVertex[vertex] += weight;
      }
    }

    private void clear() {
      while (count > 0) {
        byVertex[vertices[--count]] = 0;
      }
    }
  }
}
