package crosstalk.anatomy;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.MeshSearch;
import crosstalk.geometry.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How densely sources lie on the cortex: {@code ico5}, {@code oct6} and the like, or {@code all}.
 */
public record Spacing(String name) implements Serializable {
  public Spacing {
    if (!name.matches("ico[1-7]|oct[2-8]|all")) {
      throw new InputException(
          "The spacing " + Words.quote(name) + " is unknown.",
          "Give " + Setting.SPACING + " ico4, ico5, oct5, oct6 or another grade of these, or all.");
    }
  }

  /** Whether sources are chosen on the subject's sphere. */
  public boolean needsSphere() {
    return !name.equals("all");
  }

  /**
   * Chooses one hemisphere's sources and their patches.
   *
   * @param white in metres
   * @param sphere the directions of the same vertices
   */
  public SourceSpace sources(Mesh white, Points sphere) {
    Points normals = white.normals();
    int[] chosen = IntStream.range(0, white.vertexCount()).toArray();
    int[] triangles = new int[0];
    IndexGroups neighbours = white.neighbourhoods();
    if (needsSphere()) {
      Mesh pattern = pattern();
      Optional<int[]> taken = choose(pattern.points(), sphere, neighbours);
      if (taken.isEmpty() && pattern.vertexCount() != white.vertexCount()) {
        throw new InputException(
            Words.format(
                "its %,d vertices are too sparse for each of the %,d sources of %s to have its"
                    + " own.",
                sphere.size(), pattern.vertexCount(), name),
            "Give a coarser " + Setting.SPACING + ", or all.");
      }
      // A surface with as many vertices as the pattern, however uneven, gives them all.
      triangles = white.triangles();
      if (taken.isPresent()) {
        chosen = taken.get();
        triangles = Arrays.stream(pattern.triangles()).map(corner -> taken.get()[corner]).toArray();
      }
    }
    int[] vertices =
        Arrays.stream(chosen).sorted().filter(v -> normals.get(v).getNorm() > 0).toArray();
    int[] patches = patches(white.points(), neighbours, vertices);
    return new SourceSpace(SourceSpace.Kind.SURFACE, white, normals, vertices, triangles, patches);
  }

  /** FreeSurfer's icosahedra have four decimals, which decides near ties. */
  private Mesh pattern() {
    int grade = name.charAt(3) - '0';
    if (name.startsWith("oct")) {
      return Icosphere.fromOctahedron(grade - 1);
    }
    Mesh exact = Icosphere.of(grade);
    double[] printed =
        Arrays.stream(exact.points().xyz())
            .map(value -> (float) (Math.rint(value * 1e4) / 1e4))
            .toArray();
    return exact.withPoints(new Points(printed).unit());
  }

  /**
   * The nearest vertex to each direction; if that is taken, its last free neighbour. Empty if there
   * is none.
   */
  private static Optional<int[]> choose(Points directions, Points sphere, IndexGroups neighbours) {
    int[] nearest = new KdTree(sphere).nearest(directions);
    BitSet taken = new BitSet();
    for (int i = 0; i < nearest.length; i++) {
      if (taken.get(nearest[i])) {
        nearest[i] =
            Arrays.stream(neighbours.of(nearest[i])).filter(v -> !taken.get(v)).max().orElse(-1);
      }
      if (nearest[i] < 0) {
        return Optional.empty();
      }
      taken.set(nearest[i]);
    }
    return Optional.of(nearest);
  }

  /** Each vertex's nearest source along the mesh's edges; itself, if it is joined to none. */
  private static int[] patches(Points points, IndexGroups neighbours, int[] sources) {
    int[] owners =
        MeshSearch.along(points, neighbours).from(sources, Double.MAX_VALUE, points.size());
    Arrays.setAll(owners, vertex -> owners[vertex] < 0 ? vertex : owners[vertex]);
    return owners;
  }
}
