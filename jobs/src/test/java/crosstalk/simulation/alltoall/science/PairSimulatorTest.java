package crosstalk.simulation.alltoall.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.SampleCovariance;
import crosstalk.statistics.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairSimulatorTest {
  private static final Matrix LEAD = new Matrix(4, 2, new double[] {1, 0, 0, 0, 0, 2, 0, 0});

  private static List<Matrix> covariances(PairCase settings) {
    Matrix background = Matrix.of(4, 4, (i, j) -> i == j ? 9 : 3);
    return new PairSimulator(null, null, List.of(), background)
        .covariances(settings, LEAD, Seeds.stream(1));
  }

  @Test
  void covariancesFollowThePapersFormula() {
    PairCase ideal = PairCase.ideal(0.5, 0, 10);
    double noise = Math.sqrt(1 + 16) / 10;

    List<Matrix> both = covariances(ideal.with(PairCase.Noise.WHITE, 0.5, 0, ideal.filters()));

    assertThat(both.get(0).column(1))
        .containsExactly(new double[] {1, 4 + noise, 0, 0}, within(1e-12));
    assertThat(both.get(1).column(1))
        .containsExactly(new double[] {0, 1 + noise, 0, 0}, within(1e-12));
  }

  @Test
  void brainNoiseHasTheNormOfTheWhiteAndDiffersBetweenConditions() {
    PairCase ideal = PairCase.ideal(0, 0, 10);

    List<Matrix> both = covariances(ideal.with(PairCase.Noise.BRAIN, 1, 0, ideal.filters()));

    Matrix noise = both.get(0).minus(LEAD.rowGram());
    assertThat(Math.sqrt(noise.rowGram().trace()))
        .isCloseTo(2 * Math.sqrt(17) / 10, withinPercentage(2));
    assertThat(noise.get(2, 3) / noise.get(3, 3)).isCloseTo(1 / 3.0, within(0.03));
    assertThat(both.get(0).data()).isNotEqualTo(both.get(1).data());
  }

  @Test
  void sampleCovariancesHaveWishartsMeanAndVariance() {
    Matrix truth = new Matrix(2, 2, new double[] {2, 1, 1, 3});
    SplittableRandom random = Seeds.stream(1);

    double[] drawn =
        IntStream.range(0, 4000)
            .mapToDouble(i -> SampleCovariance.draw(truth, 10, random).get(0, 1))
            .toArray();

    assertThat(Arrays.stream(drawn).average().orElseThrow()).isCloseTo(1, within(0.05));
    assertThat(Arrays.stream(drawn).map(value -> (value - 1) * (value - 1)).average().orElseThrow())
        .isCloseTo((1 + 2 * 3) / 10.0, withinPercentage(10));
  }
}
