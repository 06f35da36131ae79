package crosstalk.simulation.regularisation.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import crosstalk.signal.Complex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

class AlphaNetworkTest {
  /** Wide enough for the side bands that a borrowed amplitude adds. */
  private static Complex analytic(Matrix signals) {
    return new BandPass(BandPass.Kind.FFT, new Band("wide", 1, 40), AlphaNetwork.RATE)
        .analytic(signals, false);
  }

  private static double correlation(Matrix signals, int a, int b, int lag) {
    int length = signals.rows() - 64;
    return new PearsonsCorrelation()
        .correlation(
            Arrays.copyOfRange(signals.column(a), 0, length),
            Arrays.copyOfRange(signals.column(b), lag, lag + length));
  }

  @Test
  void unconnectedNodesAreIndependentRhythmsOfUnitVarianceInTheBand() {
    Matrix signals = AlphaNetwork.signals(3, false, new Random(1));
    Matrix passed =
        new BandPass(BandPass.Kind.FFT, AlphaNetwork.BAND, AlphaNetwork.RATE)
            .analytic(signals, false)
            .real();
    for (int node = 0; node < 3; node++) {
      double squares = signals.dot(node, signals, node);
      assertThat(squares / signals.rows()).isCloseTo(1, within(0.15));
      assertThat(passed.dot(node, passed, node) / squares).isGreaterThan(0.99);
    }
    assertThat(correlation(analytic(signals).sizes(), 0, 2, 0)).isCloseTo(0, within(0.15));
  }

  @Test
  void connectedNodesShareADelayedAmplitudeButNoPhase() {
    Matrix signals = AlphaNetwork.signals(5, true, new Random(1));
    Matrix amplitudes = analytic(signals).sizes();
    int lag =
        IntStream.range(0, 40)
            .boxed()
            .max(Comparator.comparingDouble(by -> correlation(amplitudes, 0, 4, by)))
            .orElseThrow();
    assertThat(lag / AlphaNetwork.RATE).isCloseTo(4 * 0.015, within(1 / AlphaNetwork.RATE));
    assertThat(correlation(amplitudes, 0, 4, lag)).isGreaterThan(0.95);
    assertThat(correlation(signals, 0, 4, lag)).isCloseTo(0, within(0.15));
  }

  /** The signal reaches two channels, the background a third, and only sensor noise the last. */
  @Test
  void noiseLevelsAreRatiosOfVarianceOnTheBestChannel() {
    Random random = new Random(1);
    Matrix data =
        new NoiseLevels(4, 20)
            .record(
                Matrix.of(100_000, 1, (t, j) -> 7 * Math.sin(t)),
                new Matrix(4, 1, new double[] {2e-9, 1e-9, 0, 0}),
                new Matrix(4, 2, new double[] {0, 0, 3, 0, 0, 0, 5, 0}),
                Matrix.identity(4),
                random);
    double[] expected = {1 + 20, 1 + 20 / 4.0, 1 + 20 / 4.0, 1};
    for (int j = 0; j < 4; j++) {
      assertThat(data.dot(j, data, j) / data.rows() / expected[j]).isCloseTo(1, within(0.02));
    }
  }
}
