package crosstalk.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhittakerTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void itKeepsPolynomialsAndHalvesAWaveAtItsCutoff(int order) {
    Whittaker smoother = new Whittaker(301, 0.05, order);
    Matrix polynomial = Matrix.of(301, 1, (t, j) -> 7 + Math.pow(t / 100.0, order - 1));
    assertThat(smoother.smooth(polynomial).data()).containsExactly(polynomial.data(), within(1e-8));
    Matrix wave = Matrix.of(301, 1, (t, j) -> Math.cos(2 * Math.PI * 0.05 * (t - 150)));
    assertThat(smoother.smooth(wave).get(150, 0)).isCloseTo(0.5, within(1e-5));
    assertThat(Arrays.stream(smoother.gains()).sum())
        .isCloseTo(smoother.smooth(Matrix.identity(301)).trace(), within(0.1));
  }
}
