package crosstalk.resolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Points;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.RoundHead;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResolutionTest {
  private static final RoundHead HEAD = RoundHead.make(3).lowRank(20);
  private static final InverseSettings SETTINGS = InverseSettings.of(InverseMethod.MNE, 3, 0.2, 0);
  private static final Resolution FACTORS = Resolution.of(HEAD.inverse(SETTINGS));
  private static final Matrix DENSE = HEAD.denseResolution(SETTINGS);

  @ParameterizedTest
  @EnumSource(names = {"MNE", "DSPM", "SLORETA", "ELORETA"})
  void theFactorsMultiplyToKernelTimesGain(InverseMethod method) {
    InverseSettings settings = InverseSettings.of(method, 2, 0.3, 0.8);
    Resolution factors = Resolution.of(HEAD.inverse(settings));
    assertThat(factors.rank()).isEqualTo(20 + 15);
    RoundHead.assertClose(
        factors.right().toDoubles().rowGram(), Matrix.identity(factors.rank()), 1e-6);
    RoundHead.assertClose(
        factors.left().toDoubles().transposeTimes(factors.right().toDoubles()),
        HEAD.denseResolution(settings),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 20, 35, 90})
  void aParcelsComponentsAreThoseOfItsDenseRows(int size) {
    int[] sources = IntStream.range(7, 7 + size).toArray();
    Svd svd = Svd.of(DENSE.pick(sources, IntStream.range(0, RoundHead.SOURCES).toArray()));
    Matrix ours =
        FACTORS.right().toDoubles().transposeTimes(FACTORS.firstComponent(sources).toDoubles());
    RoundHead.assertClose(
        Matrix.of(ours.rows(), 1, (i, j) -> Math.abs(ours.get(i, 0))),
        Matrix.of(ours.rows(), 1, (i, j) -> Math.abs(svd.values()[0] * svd.vt().get(0, i))),
        1e-5);

    double[] power = Arrays.stream(svd.values()).map(value -> value * value).toArray();
    int needed =
        IntStream.rangeClosed(1, size)
            .filter(k -> Arrays.stream(power, 0, k).sum() >= 0.9 * Arrays.stream(power).sum())
            .findFirst()
            .orElseThrow();
    assertThat(Resolution.componentCount(FACTORS.left(), sources, 0.9)).isEqualTo(needed);
  }

  @Test
  void metricsOfAMatrixWorkedByHand() {
    // Sources at 0, 1 and 3 cm. The first row is (1, -2, 1.5), and the first column (1, 0, 0).
    Points positions = new Points(new double[] {0, 0, 0, 0.01, 0, 0, 0.03, 0, 0});
    Resolution resolution =
        new Resolution(
            new Matrix(3, 3, new double[] {1, -2, 1.5, 0, 4, 0, 0, 0, 9}).toFloats(),
            Matrix.identity(3).toFloats());
    assertThat(
            MetricMaps.of(resolution, positions, ResolutionFunction.CTF).stream()
                .mapToDouble(map -> map[0])
                .toArray())
        .containsExactly(
            new double[] {1, 6.5 / 4.5, Math.sqrt(24.25 / 7.25), 3, 2 / 9.0, 0.5}, within(1e-9));
    assertThat(
            MetricMaps.of(resolution, positions, ResolutionFunction.PSF).stream()
                .mapToDouble(map -> map[0])
                .toArray())
        .containsExactly(new double[] {0, 0, 0, 0, 1 / 9.0, 1 / 10.5}, within(1e-9));
  }
}
