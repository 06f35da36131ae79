package crosstalk.anatomy;

import crosstalk.geometry.Foot;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import java.util.Arrays;
import java.util.Comparator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The sparse linear map from a subject's sources to the template grid, as MNE-Python's {@code
 * compute_source_morph} makes it: smooth until the mesh is filled, then interpolate on the
 * registered sphere.
 *
 * @param targets each row's grid vertex; rows come in an order that keeps their sources in cache
 * @param starts where each row begins in {@code sources} and {@code weights}, and where the last
 *     ends
 */
public record Morph(int sourceCount, int[] targets, int[] starts, int[] sources, float[] weights) {
  private static final int MANY = 256;

  /**
   * Makes the morph of one subject.
   *
   * @param spheres the subject's registered spheres, of radius one
   * @param vertices the sources' vertex numbers on them
   */
  public static Morph make(Both<Mesh> spheres, Both<int[]> vertices, Grid grid) {
    int[] targets = new int[grid.size()];
    int[] starts = new int[grid.size() + 1];
    int[] sources = new int[0];
    float[] weights = new float[0];
    int row = 0;
    int sourceCount = 0;
    for (Hemisphere side : Hemisphere.values()) {
      Mesh sphere = spheres.get(side);
      int[] sourceAt = new int[sphere.vertexCount()];
      for (int vertex : vertices.get(side)) {
        sourceAt[vertex] = sourceCount++;
      }
      MorphSmoothing smoothing = new MorphSmoothing(sphere, vertices.get(side));
      IndexGroups corners = sphere.corners();
      KdTree tree = new KdTree(sphere.points());
      for (int target : new KdTree(grid.spheres().get(side)).localOrder()) {
        Vector3D direction = grid.spheres().get(side).get(target);
        Foot foot = locate(sphere, corners.of(tree.nearest(direction)), direction);
        MorphSmoothing.Weights traced = smoothing.trace(foot);
        int end = starts[row] + traced.count();
        if (end > sources.length) {
          sources = Arrays.copyOf(sources, 2 * end);
          weights = Arrays.copyOf(weights, 2 * end);
        }
        for (int i = 0; i < traced.count(); i++) {
          sources[starts[row] + i] = sourceAt[traced.vertex(i)];
          weights[starts[row] + i] = (float) traced.weight(i);
        }
        targets[row] = grid.offset(side) + target;
        starts[++row] = end;
      }
    }
    return new Morph(
        sourceCount,
        targets,
        starts,
        Arrays.copyOf(sources, starts[row]),
        Arrays.copyOf(weights, starts[row]));
  }

  /**
   * Looks in the triangles around the vertex nearest to the target, as MNE-Python's morph maps do:
   * the closest one that holds the target's projection or, failing that, the closest edge.
   */
  private static Foot locate(Mesh sphere, int[] cornersOfNearest, Vector3D target) {
    return Arrays.stream(cornersOfNearest)
        .mapToObj(corner -> Foot.of(sphere, corner / 3, target, Foot.MIXING_OF_MNE))
        .min(
            Comparator.comparing((Foot foot) -> !foot.inside())
                .thenComparingDouble(Foot::squaredDistance))
        .orElseThrow();
  }

  public int gridSize() {
    return targets.length;
  }

  /** One map, from the sources to the grid. */
  public float[] apply(double[] map) {
    float[] morphed = new float[gridSize()];
    for (int row = 0; row < targets.length; row++) {
      double sum = 0;
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        sum += weights[at] * map[sources[at]];
      }
      morphed[targets[row]] = (float) sum;
    }
    return morphed;
  }

  /**
   * Morphs many maps at once and adds them to running sums. Each source and each grid vertex has an
   * array with one value per map: the JIT compiler vectorises loops over whole arrays, but not over
   * slices of one.
   */
  public void addTo(float[][] bySource, float[][] byVertex) {
    for (int row = 0; row < targets.length; row++) {
      float[] sum = byVertex[targets[row]];
      int at = starts[row];
      for (; at + 4 <= starts[row + 1]; at += 4) {
        addFour(sum, bySource, at);
      }
      for (; at < starts[row + 1]; at++) {
        addOne(sum, bySource[sources[at]], weights[at]);
      }
    }
  }

  /**
   * The transpose of the morph, for many maps that are zero but at some grid vertices.
   *
   * @param values for each of those vertices, one value per map
   * @return the same for each source; empty for one that reaches none of them
   */
  public float[][] pullBack(int[] vertices, float[][] values) {
    int[] rowOf = new int[targets.length];
    for (int row = 0; row < targets.length; row++) {
      rowOf[targets[row]] = row;
    }
    float[][] bySource = new float[sourceCount][];
    Arrays.fill(bySource, new float[0]);
    for (int i = 0; i < vertices.length; i++) {
      int row = rowOf[vertices[i]];
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        if (bySource[sources[at]].length == 0) {
          bySource[sources[at]] = new float[values[i].length];
        }
        addOne(bySource[sources[at]], values[i], weights[at]);
      }
    }
    return bySource;
  }

  private void addFour(float[] sum, float[][] bySource, int at) {
    float[] a = bySource[sources[at]];
    float[] b = bySource[sources[at + 1]];
    float[] c = bySource[sources[at + 2]];
    float[] d = bySource[sources[at + 3]];
    float wa = weights[at];
    float wb = weights[at + 1];
    float wc = weights[at + 2];
    float wd = weights[at + 3];
    // The JIT compiler fits a loop to its usual length. If the few maps of parcels shared this
    // loop, the many maps of vertices would take 50% longer.
    if (sum.length >= MANY) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
      }
      return;
    }
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }

  private static void addOne(float[] sum, float[] values, float weight) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * values[i];
    }
  }
}
