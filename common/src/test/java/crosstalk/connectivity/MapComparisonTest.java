package crosstalk.connectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MapComparisonTest {
  @Test
  void contrastsStayWithinAMeasure() {
    assertThat(MapComparison.contrasts(2, 4))
        .hasSize(2 * 6 * 2)
        .doesNotHaveDuplicates()
        .allMatch(
            contrast ->
                contrast.first() / 4 == contrast.second() / 4
                    && contrast.first() < contrast.second());
  }

  @Test
  void tMapsMeansAndCorrelationsOfThreeSubjects() {
    MapComparison comparison = new MapComparison(1, 2, 3);
    comparison.add(new double[][] {{2, 4, 6}, {1, 2, 3}});
    comparison.add(new double[][] {{3, 2, 1}, {1, 2, 3}});
    comparison.add(new double[][] {{8, 4, Double.NaN}, {2, 4, 4}});

    // At the first vertex the differences are 1, 2 and 6; scaled, 0, 2/3 and 1/2. The last has 3
    // and -2.
    assertThat(comparison.tMaps().get(0))
        .containsExactly(new double[] {3 / Math.sqrt(7.0 / 3), 1, 0.2}, within(1e-12));
    assertThat(comparison.tMaps().get(1)[0]).isCloseTo(7 / Math.sqrt(13), within(1e-12));
    assertThat(comparison.meanMaps().column(0))
        .containsExactly(new double[] {13.0 / 3, 10.0 / 3, 3.5}, within(1e-12));
    // The subjects have 1, -1 and -1.
    assertThat(MapComparison.meanCorrelation(comparison.moments()).get(0, 1))
        .isCloseTo(-1.0 / 3, within(1e-12));
  }
}
