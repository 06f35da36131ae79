package crosstalk.anatomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GaussianSmootherTest {
  private static final Mesh BALL = Icosphere.of(4).map(point -> point.scalarMultiply(30));
  private static final int HALF = BALL.vertexCount();

  private static GaussianSmoother smoother(double fwhm) {
    double[] areas = new double[2 * HALF];
    Arrays.fill(areas, 1);
    return GaussianSmoother.of(new Both<>(BALL, BALL), areas, fwhm);
  }

  @Test
  void aSpikeFallsToHalfAtHalfTheWidthAndStaysInItsHemisphere() {
    int spike = 1000;
    float[] map = new float[2 * HALF];
    map[HALF + spike] = 1;
    int near =
        Arrays.stream(BALL.neighbourhoods().of(spike))
            .filter(vertex -> vertex != spike)
            .findFirst()
            .orElseThrow();

    double[] smooth =
        smoother(2 * BALL.points().get(spike).distance(BALL.points().get(near))).apply(map);

    assertThat(smooth[HALF + near] / smooth[HALF + spike]).isCloseTo(0.5, within(0.02));
    assertThat(Arrays.copyOf(smooth, HALF)).containsOnly(0);
  }

  @Test
  void aConstantStaysBesideAHoleAndNoWidthChangesNothing() {
    float[] map = new float[2 * HALF];
    Arrays.fill(map, 2);
    map[0] = Float.NaN;

    double[] smooth = smoother(8).apply(map);

    assertThat(smooth[0]).isNaN();
    assertThat(Arrays.copyOfRange(smooth, 1, 2 * HALF))
        .containsOnly(new double[] {2}, within(1e-12));
    map[7] = 5;
    assertThat(smoother(0).apply(map)[7]).isEqualTo(5);
  }
}
