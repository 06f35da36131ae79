package crosstalk.simulation.regularisation.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Points;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** Maps along a line, whose figures can be worked out on paper. */
class SourceImageTest {
  private static Points at(double... millimetres) {
    return Points.of(millimetres.length, i -> new Vector3D(1e-3 * millimetres[i], 0, 0));
  }

  /** With a source every 5 mm, from 0. */
  private static SourceImage image(double... sizes) {
    return new SourceImage(
        sizes, at(IntStream.range(0, sizes.length).mapToDouble(i -> 5 * i).toArray()));
  }

  @Test
  void errorAddsTheStrayPointsAndTheMissedSources() {
    SourceImage image = image(0, 10, 9, 7, 0, 0, 0);
    assertThat(image.regionError(at(5, 10))).isZero();
    assertThat(image.regionError(at(5))).isCloseTo(0.0025, within(1e-12));
    // Both active points are nearest to 0; the two missed sources lie 20 and 40 mm from them.
    assertThat(image.regionError(at(0, 30, 50))).isCloseTo(0.0075 + 0.030, within(1e-12));
  }

  @Test
  void thresholdsAreSharesOfTheRangeAndNotOfThePeak() {
    assertThat(image(100, 110, 107, 100).regionError(at(5))).isZero();
    assertThat(image(110, 107, 105, 100, 110, 107).clusters()).isEqualTo(2);
  }

  @Test
  void errorNeedsATruthAndAMapThatIsNotFlat() {
    assertThat(image(0, 1).regionError(at())).isNaN();
    assertThat(image(1, 1).regionError(at(0))).isNaN();
  }

  @Test
  void dispersionWeighsSquaredDistancesFromThePeakBySquaredSizes() {
    assertThat(image(0, 3, 0).dispersion()).isZero();
    // (5² · 1² + 10² · 2²) / (1² + 4² + 2²)
    assertThat(image(1, 4, 0, 2).dispersion())
        .isCloseTo(1e-3 * Math.sqrt(425.0 / 21), within(1e-12));
    Points corners = Points.of(List.of(Vector3D.ZERO, new Vector3D(0.02, 0.03, 0.06)));
    assertThat(new SourceImage(new double[] {4, 3}, corners).dispersion())
        .isCloseTo(0.07 * 3 / 5, within(1e-12));
  }

  @Test
  void amplitudeIsTheSumOverThePeak() {
    assertThat(image(1, 4, 0, 2).amplitude()).isEqualTo(1.75);
  }

  @Test
  void clustersAreChainsOfNeighboursAndALonePointIsNone() {
    assertThat(image(1, 1, 1, 1, 1, 0).clusters()).isEqualTo(1);
    assertThat(image(1, 1, 0, 1, 1, 0, 1).clusters()).isEqualTo(2);
    assertThat(image(1, 0, 1, 0, 1).clusters()).isZero();
    double[] sizes = {1, 1, 1, 1, 0};
    assertThat(new SourceImage(sizes, at(0, 21, 14, 7, 99)).clusters()).isEqualTo(1);
    assertThat(new SourceImage(sizes, at(0, 7.9, 16, 23.9, 99)).clusters()).isEqualTo(2);
  }
}
