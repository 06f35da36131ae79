package crosstalk.anatomy;

import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The template vertices on which group maps live, numbered left and then right.
 *
 * @param spheres their directions on the registered sphere
 */
public record Grid(Both<Points> spheres) {
  /** Vertices in a hemisphere of fsaverage5, which are also the first of fsaverage. */
  public static final int USUAL_HALF = 10_242;

  public Grid {
    if (spheres.left().size() != spheres.right().size()) {
      throw new IllegalArgumentException("A grid's hemispheres are of one size");
    }
  }

  /** The number of vertices in one hemisphere. */
  public int half() {
    return spheres.left().size();
  }

  public int size() {
    return 2 * half();
  }

  /** The number of a hemisphere's first vertex. */
  public int offset(Hemisphere side) {
    return side == Hemisphere.LEFT ? 0 : half();
  }

  public Hemisphere side(int vertex) {
    return vertex < half() ? Hemisphere.LEFT : Hemisphere.RIGHT;
  }

  /** The nearest grid vertex to each direction, the left hemisphere's first. */
  public int[] nearest(Both<Points> directions) {
    return nearest(spheres, directions);
  }

  /**
   * For each query, the nearest point in its own hemisphere; both are numbered left, then right.
   */
  public static int[] nearest(Both<Points> points, Both<Points> queries) {
    int[] left = new KdTree(points.left()).nearest(queries.left());
    int[] right = new KdTree(points.right()).nearest(queries.right());
    return IntStream.concat(
            Arrays.stream(left), Arrays.stream(right).map(i -> i + points.left().size()))
        .toArray();
  }
}
