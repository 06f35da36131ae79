package crosstalk.report;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class FiguresTest {
  /**
   * Linear RGB as it is seen with all cones, without the long-wave ones and without the middle-wave
   * ones, by the method of Viénot, Brettel and Mollon (1999).
   */
  private static final double[][][] EYES = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    {{0.1124, 0.8876, 0}, {0.1124, 0.8876, 0}, {0.004, -0.004, 1}},
    {{0.2928, 0.7072, 0}, {0.2928, 0.7072, 0}, {-0.0223, 0.0223, 1}}
  };

  /** Linear RGB to CIE XYZ, each over that of white. */
  private static final double[][] XYZ = {
    {0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}
  };

  /** A distance in CIELAB that nobody overlooks; about 2 is just seen. */
  private static final double APART = 15;

  @Test
  void kindsStayApartForEveryEye() {
    for (int one : Palette.SERIES) {
      for (int other : Palette.SERIES) {
        if (one != other) {
          assertThat(leastDistance(one, other))
              .as("%06x and %06x", one, other)
              .isGreaterThan(APART);
        }
      }
    }
    assertThat(leastDistance(0x2ca02c, 0xd62728))
        .as("Matplotlib's green and red")
        .isLessThan(APART);
  }

  @Test
  void lightnessFollowsSizeForEveryEye() {
    for (double[][] eye : EYES) {
      assertThat(lightness(ColourScale.SEA, 0, 1, eye)).isSorted();
      assertThat(lightness(ColourScale.INK, 1, 0, eye)).isSorted();
      assertThat(lightness(ColourScale.BALANCE, 0, 0.5, eye)).isSorted();
      assertThat(lightness(ColourScale.BALANCE, 1, 0.5, eye)).isSorted();
    }
    assertThat(leastDistance(ColourScale.BALANCE.colour(0.4), ColourScale.BALANCE.colour(0.6)))
        .isGreaterThan(APART);
  }

  /** As fsaverage's, the fine mesh begins with the grid's vertices. */
  @Test
  void aFineTemplateIsCarriedAsAClosedSurfaceOnTheGrid() {
    Mesh fine = Icosphere.of(4);
    Points coarse = fine.points().first(162);
    Grid grid = new Grid(new Both<>(coarse, coarse));
    int[] nearest = new KdTree(coarse).nearest(fine.points());
    CoarseCortex cortex =
        CoarseCortex.of(
            new Both<>(fine, fine),
            Both.of(side -> new double[fine.vertexCount()]),
            Both.of(side -> Arrays.stream(nearest).map(v -> v + grid.offset(side)).toArray()),
            grid);
    Mesh carried = new Mesh(coarse, cortex.triangles().right());
    assertThat(carried.triangleCount()).as("Euler's count").isEqualTo(2 * 162 - 4);
    assertThat(IntStream.range(0, carried.triangleCount()))
        .allMatch(t -> carried.area(t).dotProduct(carried.corner(t, 0)) > 0);
  }

  private static double[] lightness(ColourScale scale, double from, double to, double[][] eye) {
    return IntStream.rangeClosed(0, 20)
        .mapToDouble(i -> lab(scale.colour(from + i * (to - from) / 20), eye).getX())
        .toArray();
  }

  private static double leastDistance(int one, int other) {
    return Arrays.stream(EYES)
        .mapToDouble(eye -> lab(one, eye).distance(lab(other, eye)))
        .min()
        .orElseThrow();
  }

  private static Vector3D lab(int colour, double[][] eye) {
    double[] linear =
        IntStream.of(16, 8, 0)
            .mapToDouble(shift -> ((colour >> shift) & 0xff) / 255.0)
            .map(v -> v < 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4))
            .toArray();
    double[] f =
        Arrays.stream(times(XYZ, times(eye, linear)))
            .map(v -> v > 0.008856 ? Math.cbrt(v) : 7.787 * v + 16 / 116.0)
            .toArray();
    return new Vector3D(116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2]));
  }

  private static double[] times(double[][] rows, double[] vector) {
    return Arrays.stream(rows)
        .mapToDouble(row -> new Vector3D(row).dotProduct(new Vector3D(vector)))
        .toArray();
  }
}
