package crosstalk.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DistributionsTest {
  @Test
  void liesAtItsRankAmongTheFiniteValues() {
    double[] values = {40, Double.NaN, 10, 80, Double.POSITIVE_INFINITY, 20};
    // Ranks 0, 1.25, 2.5, 3.75 and 5 among four.
    assertThat(DoubleStream.of(0, 25, 50, 75, 100).map(at -> Percentile.of(values, at)).toArray())
        .containsExactly(new double[] {10, 12.5, 30, 70, 80}, within(1e-12));
    assertThat(Percentile.median(new double[] {Double.NaN})).isNaN();
  }

  @Test
  void studentsDistributionWithOneDegreeIsCauchys() {
    assertThat(Student.twoSided(-1, 1)).isCloseTo(0.5, within(1e-12));
    assertThat(Student.criticalValue(1)).isCloseTo(Math.tan(0.475 * Math.PI), within(1e-9));
    assertThat(Student.twoSided(Student.criticalValue(7.3), 7.3)).isCloseTo(0.05, within(1e-12));
    assertThat(Student.criticalValue(0)).isNaN();
  }

  @Test
  void aPairedTLeavesOutMissingPairsAndMapsNoneWithoutVariance() {
    PairedT test = new PairedT(2);
    for (double first : new double[] {2, 3, Double.NaN, 7}) {
      test.add(new double[] {first, 5}, new double[] {1, 4});
    }
    // The differences 1, 2 and 6 have the mean 3 and the variance 7.
    assertThat(test.count(0)).isEqualTo(3);
    assertThat(test.map())
        .containsExactly(new double[] {3 / Math.sqrt(7.0 / 3), Double.NaN}, within(1e-12));
    assertThat(test.t(1)).isEqualTo(Double.POSITIVE_INFINITY);
  }
}
