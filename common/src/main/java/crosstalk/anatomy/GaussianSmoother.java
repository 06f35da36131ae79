package crosstalk.anatomy;

import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Smooths maps on the template grid with a Gaussian of the distance. It reaches a vertex only by
 * way of others within its reach, so it does not leap across a sulcus.
 *
 * @param starts where each grid vertex's neighbours and weights begin, and where the last end
 */
public record GaussianSmoother(int[] starts, int[] neighbours, double[] weights) {
  /** In standard deviations; 0.03% of the kernel lies further out. */
  private static final double REACH = 4;

  /**
   * Makes the kernel.
   *
   * @param surfaces the template's whole meshes, whose first vertices are the grid
   * @param areas what each grid vertex stands for
   * @param fwhm the full width at half maximum, in the surfaces' unit; 0 changes nothing
   */
  public static GaussianSmoother of(Both<Mesh> surfaces, double[] areas, double fwhm) {
    int half = areas.length / 2;
    double sigma = fwhm / Math.sqrt(8 * Math.log(2));
    int[] starts = new int[areas.length + 1];
    IntStream.Builder neighbours = IntStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (Hemisphere side : Hemisphere.values()) {
      int offset = side == Hemisphere.LEFT ? 0 : half;
      Points points = surfaces.get(side).points();
      IndexGroups around = surfaces.get(side).neighbourhoods();
      for (int vertex = 0; vertex < half; vertex++) {
        Vector3D centre = points.get(vertex);
        int[] near =
            reached(around, vertex, other -> points.get(other).distance(centre) < REACH * sigma)
                .filter(other -> other < half)
                .toArray();
        for (int other : near) {
          neighbours.add(offset + other);
          double height = Math.exp(-points.get(other).distanceSq(centre) / (2 * sigma * sigma));
          weights.add(sigma == 0 ? 1 : areas[offset + other] * height);
        }
        starts[offset + vertex + 1] = starts[offset + vertex] + near.length;
      }
    }
    return new GaussianSmoother(starts, neighbours.build().toArray(), weights.build().toArray());
  }

  /** The area of the surfaces that each grid vertex stands for. */
  public static double[] areas(Both<Mesh> surfaces, Template template) {
    double[] areas = new double[template.grid().size()];
    for (Hemisphere side : Hemisphere.values()) {
      Mesh mesh = surfaces.get(side);
      int[] toGrid = template.meshToGrid(side);
      for (int corner = 0; corner < mesh.triangles().length; corner++) {
        areas[toGrid[mesh.triangles()[corner]]] += mesh.area(corner / 3).getNorm() / 3;
      }
    }
    return areas;
  }

  /** NaN stays where it is, and does not spread. */
  public double[] apply(float[] map) {
    double[] smooth = new double[map.length];
    for (int vertex = 0; vertex < map.length; vertex++) {
      double sum = 0;
      double total = 0;
      for (int at = starts[vertex]; at < starts[vertex + 1]; at++) {
        float value = map[neighbours[at]];
        if (!Float.isNaN(value)) {
          sum += weights[at] * value;
          total += weights[at];
        }
      }
      smooth[vertex] = Float.isNaN(map[vertex]) ? Double.NaN : sum / total;
    }
    return smooth;
  }

  private static IntStream reached(IndexGroups around, int start, IntPredicate isNear) {
    List<Integer> found = new ArrayList<>(List.of(start));
    Set<Integer> seen = new HashSet<>(found);
    for (int next = 0; next < found.size(); next++) {
      for (int other : around.of(found.get(next))) {
        if (seen.add(other) && isNear.test(other)) {
          found.add(other);
        }
      }
    }
    return found.stream().mapToInt(Integer::intValue);
  }
}
