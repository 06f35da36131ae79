package crosstalk.simulation.regularisation.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import org.junit.jupiter.api.Test;

class DipoleScanTest {
  /** Each source spans two of four sensors, and has a silent third direction, as under MEG. */
  @Test
  void theResidualIsWhatTheBestSourceCannotSpan() {
    FloatMatrix gain =
        new Matrix(
                4,
                6,
                new double[] {
                  1, 0, 0, 0, 1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 9, 0, 0, 0, 0, 9, 0, 0, 9, 9
                })
            .toFloats();
    Matrix patterns = new Matrix(4, 3, new double[] {-2, 7, 0, 0, 3, 0, 0, 4, 1, 1, 1, 1});
    assertThat(DipoleScan.of(gain, 3).residualVariances(gain, patterns))
        .containsExactly(new double[] {0, 9.0 / 25, 0.5}, within(1e-6));
  }
}
