package crosstalk.parcellation;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.fault.Words;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.MeshSearch;
import crosstalk.geometry.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where optimised and whole parcels may lie. They are drawn on the left hemisphere, and each right
 * vertex follows the left one that it faces.
 */
public final class MirroredCortex {
  private final Template template;
  private final int[][] neighbours;
  private final int[][] images;
  private final boolean[] open;
  private final BitSet inCortex = new BitSet();

  /**
   * Pairs the hemispheres, and finds the neighbours of each vertex.
   *
   * @param meshes the template's whole meshes, for their triangles
   * @param cortex the grid vertices that are not medial wall
   */
  public MirroredCortex(Template template, Both<Mesh> meshes, int[] cortex) {
    this.template = template;
    Grid grid = template.grid();
    IntStream.Builder triangles = IntStream.builder();
    for (Hemisphere side : Hemisphere.values()) {
      int[] onGrid = template.meshToGrid(side);
      Arrays.stream(meshes.get(side).triangles()).forEach(vertex -> triangles.add(onGrid[vertex]));
    }
    IndexGroups around =
        new Mesh(new Points(new double[3 * grid.size()]), triangles.build().toArray())
            .neighbourhoods();
    neighbours = new int[grid.size()][];
    Arrays.setAll(neighbours, vertex -> Arrays.stream(around.of(vertex)).skip(1).toArray());
    IndexGroups facing =
        IndexGroups.byKey(
            IntStream.range(grid.half(), grid.size()).map(template::opposite).toArray(),
            grid.half());
    images = new int[grid.half()][];
    Arrays.setAll(
        images, vertex -> Arrays.stream(facing.of(vertex)).map(i -> i + grid.half()).toArray());
    Arrays.stream(cortex).forEach(inCortex::set);
    open = new boolean[grid.half()];
    for (int vertex = 0; vertex < open.length; vertex++) {
      open[vertex] = inCortex.get(vertex) && Arrays.stream(images[vertex]).allMatch(inCortex::get);
    }
  }

  /** The left vertices that are cortex themselves, or whose image on the right is. */
  int[] eitherSide() {
    return IntStream.range(0, half())
        .filter(v -> inCortex.get(v) || Arrays.stream(images[v]).anyMatch(inCortex::get))
        .toArray();
  }

  /** For a right vertex, the left one that it follows; for a left vertex, itself. */
  int leader(int vertex) {
    return vertex < half() ? vertex : template.opposite(vertex);
  }

  /** The left vertices' directions. */
  Points sphere() {
    return template.grid().spheres().left();
  }

  /** The part of this cortex that enters a parcellation's key, beside the template. */
  public record Shape(int[][] neighbours, int[] open) {}

  public Shape shape() {
    return new Shape(neighbours, IntStream.range(0, half()).filter(this::isCortex).toArray());
  }

  /** The number of left vertices. */
  int half() {
    return open.length;
  }

  int[] neighbours(int vertex) {
    return neighbours[vertex];
  }

  /** The right vertices that follow a left one: mostly one, but there may be none or several. */
  int[] images(int vertex) {
    return images[vertex];
  }

  /** Whether a left vertex and its images are cortex. */
  boolean isCortex(int vertex) {
    return open[vertex];
  }

  /** The images of left vertices, ascending. */
  int[] images(int[] left) {
    return Arrays.stream(left).flatMap(vertex -> Arrays.stream(images[vertex])).sorted().toArray();
  }

  /** The number of these left vertices and of their images. */
  int coverage(int[] left) {
    int count = left.length;
    for (int vertex : left) {
      count += images[vertex].length;
    }
    return count;
  }

  /** Each region as a left parcel followed by its twin, numbered from 1. */
  List<Parcel> pairs(List<int[]> regions) {
    List<Parcel> parcels = new ArrayList<>();
    for (int[] left : regions) {
      String name = Words.format("parcel%02d", parcels.size() / 2 + 1);
      parcels.add(new Parcel(name, Hemisphere.LEFT, left));
      parcels.add(new Parcel(name, Hemisphere.RIGHT, images(left)));
    }
    return parcels;
  }

  /** Whether these left vertices are connected and numerous enough, and their images too. */
  boolean isValid(int[] left, int leastVertices) {
    int[] right = images(left);
    return Math.min(left.length, right.length) >= leastVertices
        && MeshRegions.isConnected(left, neighbours)
        && MeshRegions.isConnected(right, neighbours);
  }

  /**
   * Left vertices that are allowed and joined to a seed, nearest first.
   *
   * @return at most so many, ascending
   */
  int[] disc(int seed, int size, IntPredicate allowed) {
    Points sphere = sphere();
    Vector3D centre = sphere.get(seed);
    MeshSearch.Step straight =
        (from, soFar, to) ->
            allowed.test(to) ? sphere.get(to).distanceSq(centre) : Double.POSITIVE_INFINITY;
    return new MeshSearch(half(), this::neighbours, straight).around(seed, Double.MAX_VALUE, size);
  }

  /** See {@link MeshRegions#largestPiece}. */
  int[] largestPiece(int[] vertices) {
    return MeshRegions.largestPiece(vertices, neighbours);
  }
}
