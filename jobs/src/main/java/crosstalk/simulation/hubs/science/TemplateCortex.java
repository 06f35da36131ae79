package crosstalk.simulation.hubs.science;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.MeshSearch;
import crosstalk.geometry.Points;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The template's white surface, on which patches are laid out. Vertices are the grid's. */
public final class TemplateCortex {
  private final Grid grid;
  private final Both<Points> white;
  private final Both<IndexGroups> neighbours;

  /** Takes the whole meshes, in millimetres. */
  public TemplateCortex(Grid grid, Both<Mesh> white) {
    this.grid = grid;
    this.white = white.map(Mesh::points);
    neighbours = white.map(Mesh::neighbourhoods);
  }

  /** Of all grid vertices, in millimetres. */
  public Points positions() {
    return white.left().first(grid.half()).followedBy(white.right().first(grid.half()));
  }

  public Vector3D position(int vertex) {
    return white.get(grid.side(vertex)).get(vertex % grid.half());
  }

  /** The vertex of a region that lies nearest to its mean on the sphere. */
  public int centre(int[] region) {
    Points directions =
        grid.spheres()
            .get(grid.side(region[0]))
            .pick(Arrays.stream(region).map(vertex -> vertex % grid.half()).toArray());
    return region[new KdTree(directions).nearest(directions.mean())];
  }

  /** The vertices within so many millimetres along the mesh's edges, ascending. */
  public int[] around(int centre, double radius) {
    Hemisphere side = grid.side(centre);
    MeshSearch search = MeshSearch.along(white.get(side), neighbours.get(side));
    return Arrays.stream(search.around(centre % grid.half(), radius, search.size()))
        .filter(v -> v < grid.half())
        .map(v -> v + grid.offset(side))
        .toArray();
  }
}
