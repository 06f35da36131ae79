package crosstalk.parcellation;

import static crosstalk.parcellation.MeshRegions.NONE;

import crosstalk.geometry.MeshSearch;
import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The left cortex cut into small, round pieces, from which whole parcels are put together.
 *
 * @param owners each left vertex's cell, or {@link MeshRegions#NONE}
 * @param neighbours for each cell, those that touch it
 * @param contacts how many of the mesh's edges lead to each of those
 * @param outlines how many lead out of each cell, to the medial wall too
 */
record Cells(
    int[] owners, List<int[]> regions, int[][] neighbours, int[][] contacts, int[] outlines) {

  /** Each centre lies as far as it can from those before it. */
  static Cells of(MirroredCortex cortex, int[] vertices, int count) {
    Points sphere = cortex.sphere();
    Points points = sphere.pick(vertices);
    double[] nearness = new double[vertices.length];
    Arrays.fill(nearness, -1);
    int[] centres = new int[count];
    for (int cell = 0, next = 0; cell < count; cell++) {
      centres[cell] = vertices[next];
      Vector3D centre = points.get(next);
      next = 0;
      for (int i = 0; i < nearness.length; i++) {
        nearness[i] = Math.max(nearness[i], centre.dotProduct(points.get(i)));
        next = nearness[i] < nearness[next] ? i : next;
      }
    }
    Arrays.sort(centres);
    MeshSearch.Step within =
        (from, soFar, to) ->
            Arrays.binarySearch(vertices, to) < 0
                ? Double.POSITIVE_INFINITY
                : soFar + sphere.get(from).distance(sphere.get(to));
    int[] nearest =
        new MeshSearch(cortex.half(), cortex::neighbours, within)
            .from(centres, Double.MAX_VALUE, vertices.length);
    int[] owners =
        Arrays.stream(nearest)
            .map(centre -> centre < 0 ? NONE : Arrays.binarySearch(centres, centre))
            .toArray();
    return joined(cortex, owners, count);
  }

  int count() {
    return regions.size();
  }

  int size(int cell) {
    return regions.get(cell).length;
  }

  /** Gives each vertex the parcel of its cell. */
  int[] spread(int[] byCell) {
    return Arrays.stream(owners).map(cell -> cell == NONE ? NONE : byCell[cell]).toArray();
  }

  private static Cells joined(MirroredCortex cortex, int[] owners, int count) {
    List<int[]> regions = MeshRegions.of(owners, count);
    int[][] neighbours = new int[count][];
    int[][] contacts = new int[count][];
    int[] outlines = new int[count];
    for (int cell = 0; cell < count; cell++) {
      Map<Integer, Integer> edges = new TreeMap<>();
      for (int vertex : regions.get(cell)) {
        for (int next : cortex.neighbours(vertex)) {
          if (owners[next] != cell) {
            edges.merge(owners[next], 1, Integer::sum);
            outlines[cell]++;
          }
        }
      }
      edges.remove(NONE);
      neighbours[cell] = edges.keySet().stream().mapToInt(i -> i).toArray();
      contacts[cell] = edges.values().stream().mapToInt(i -> i).toArray();
    }
    return new Cells(owners, regions, neighbours, contacts, outlines);
  }
}
