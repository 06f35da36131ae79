package crosstalk.simulation.regularisation.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastIcaTest {
  private static final int SAMPLES = 20_000;

  private final Random random = new Random(1);

  /** A column for each source, at strengths of 4, 3, 2 and 1. */
  private final Matrix mixing = mixing();

  private Matrix mixing() {
    Matrix shared = Matrix.of(9, 4, (i, j) -> 1 + random.nextGaussian());
    return shared.scaleColumns(j -> (4 - j) / Math.sqrt(shared.dot(j, shared, j)));
  }

  /** Uniform, Laplacian, a sine and a square wave, each of unit variance and off zero. */
  private Matrix mixtures() {
    return Matrix.of(
            SAMPLES,
            4,
            (t, j) ->
                5
                    + switch (j) {
                      case 0 -> Math.sqrt(12) * random.nextDouble();
                      case 1 ->
                          (random.nextBoolean() ? 1 : -1) * random.nextExponential() / Math.sqrt(2);
                      case 2 -> Math.sqrt(2) * Math.sin(0.37 * t);
                      default -> t / 13 % 2 * 2;
                    })
        .timesTranspose(mixing);
  }

  private void assertRecovered(FastIca.Components found) {
    assertThat(found.converged()).isTrue();
    Matrix patterns = found.patterns();
    assertThat(patterns.columns()).isEqualTo(4);
    Matrix error =
        patterns.scaleColumns(j -> Math.signum(patterns.dot(j, mixing, j))).minus(mixing);
    for (int j = 0; j < 4; j++) {
      assertThat(Math.sqrt(error.dot(j, error, j) / mixing.dot(j, mixing, j))).isLessThan(0.05);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 9, 20})
  void knownMixturesAreRecoveredInOrderAndAtTheirStrength(int asked) {
    assertRecovered(FastIca.of(mixtures(), asked, 200, new Random(asked)));
  }

  @Test
  void sensorNoiseStaysOutOfTheLeadingComponents() {
    Matrix data = mixtures();
    data.add(0.02, Matrix.of(SAMPLES, data.columns(), (t, j) -> random.nextGaussian()));
    assertRecovered(FastIca.of(data, 4, 200, random));
  }

  @Test
  void theResultDoesNotDependOnTheStartOrTheUnit() {
    Matrix data = mixtures();
    Matrix tiny = FastIca.of(data.scaleColumns(j -> 1e-13), 4, 200, new Random(2)).patterns();
    assertThat(tiny.scaleColumns(j -> 1e13).data())
        .containsExactly(FastIca.of(data, 4, 200, new Random(3)).patterns().data(), within(0.01));
  }

  @Test
  void tooFewRoundsAreReported() {
    assertThat(FastIca.of(mixtures(), 4, 1, random).converged()).isFalse();
  }
}
