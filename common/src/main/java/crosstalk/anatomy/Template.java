package crosstalk.anatomy;

import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The cortex on which a cohort meets: its grid, and how its hemispheres face each other. */
public final class Template {
  private final String name;
  private final Both<Points> registered;
  private final Both<Points> spheres;
  private final Grid grid;
  private final int[] opposite;

  /**
   * Takes whole meshes, whose first vertices are the grid.
   *
   * @param registered {@code sphere.reg}
   * @param spheres the unregistered ones, on which parcels are cut
   * @param own each vertex's coordinates, by which its opposite is found
   * @param across each hemisphere's coordinates, mirrored onto the other's {@code own}
   */
  public Template(
      String name,
      Both<Points> registered,
      Both<Points> spheres,
      Both<Points> own,
      Both<Points> across) {
    int half = Math.min(Grid.USUAL_HALF, registered.left().size());
    this.name = name;
    this.registered = registered.map(Points::unit);
    this.spheres = spheres.map(points -> points.first(half));
    grid = new Grid(this.registered.map(points -> points.first(half)));
    opposite =
        Grid.nearest(
            Both.of(side -> across.get(side.other()).first(half)),
            own.map(points -> points.first(half)));
    Arrays.setAll(opposite, vertex -> (opposite[vertex] + half) % (2 * half));
  }

  public String name() {
    return name;
  }

  public Grid grid() {
    return grid;
  }

  /** The number of vertices in a hemisphere's whole mesh. */
  public int meshSize(Hemisphere side) {
    return registered.get(side).size();
  }

  /** The grid vertex that faces this one from the other hemisphere. */
  public int opposite(int vertex) {
    return opposite[vertex];
  }

  /** The grid vertices that face any of these. */
  public int[] mirror(int[] vertices) {
    BitSet given = new BitSet();
    Arrays.stream(vertices).forEach(given::set);
    return IntStream.range(0, opposite.length)
        .filter(vertex -> given.get(opposite[vertex]))
        .toArray();
  }

  /** Grid vertices on the unregistered sphere. */
  public Points onSphere(int[] vertices) {
    return Points.of(
        vertices.length, i -> spheres.get(grid.side(vertices[i])).get(vertices[i] % grid.half()));
  }

  /** For each vertex of a hemisphere's whole mesh, the grid vertex that stands for it. */
  public int[] meshToGrid(Hemisphere side) {
    KdTree tree = new KdTree(grid.spheres().get(side));
    return IntStream.range(0, meshSize(side))
        .map(v -> v < grid.half() ? v : tree.nearest(registered.get(side).get(v)))
        .map(v -> grid.offset(side) + v)
        .toArray();
  }
}
