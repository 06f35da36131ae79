package crosstalk.report;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.results.Json;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cortex that a page carries: the grid's vertices only, so that fsaverage weighs no more than
 * fsaverage5.
 *
 * @param points each vertex's three coordinates, in steps of about a tenth of a millimetre
 * @param triangles in each hemisphere's own numbers, which are mostly the same in both
 * @param sulci 1 for a vertex in a sulcus, else 0
 */
record CoarseCortex(int[] points, Both<int[]> triangles, int[] sulci) {
  private static final double STEPS = 2000;

  static CoarseCortex of(
      Both<Mesh> surfaces, Both<double[]> curvature, Both<int[]> meshToGrid, Grid grid) {
    Both<Points> onGrid = surfaces.map(surface -> surface.points().first(grid.half()));
    Points all = onGrid.left().followedBy(onGrid.right());
    double step = Math.max(1e-9, all.extent()) / STEPS;
    return new CoarseCortex(
        Arrays.stream(all.xyz())
            .mapToInt(coordinate -> (int) Math.round(coordinate / step))
            .toArray(),
        Both.of(side -> collapsed(surfaces.get(side), meshToGrid.get(side), grid.offset(side))),
        IntStream.range(0, grid.size())
            .map(v -> curvature.get(grid.side(v))[v % grid.half()] > 0 ? 1 : 0)
            .toArray());
  }

  JsonNode json(PageData data) {
    return Json.object()
        .put("points", data.add(points))
        .put("left", data.add(triangles.left()))
        .put("right", data.add(triangles.right()))
        .put("sulci", data.add(sulci));
  }

  /** Moves every vertex to its grid vertex. The triangles that keep an area close the surface. */
  private static int[] collapsed(Mesh mesh, int[] toGrid, int offset) {
    int[] moved = Arrays.stream(mesh.triangles()).map(v -> toGrid[v] - offset).toArray();
    return IntStream.range(0, mesh.triangleCount())
        .mapToObj(t -> Arrays.copyOfRange(moved, 3 * t, 3 * t + 3))
        .filter(own -> own[0] != own[1] && own[1] != own[2] && own[0] != own[2])
        .flatMapToInt(Arrays::stream)
        .toArray();
  }
}
