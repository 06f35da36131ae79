package crosstalk.connectivity.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import crosstalk.recording.PassBand;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Fourier;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SpectrumTest {
  private static final Band ALPHA = new Band("alpha", 8, 13);

  @Test
  void absolutePowerIsARhythmsMeanSquareWhateverTheOffsetAndDrift() {
    Spectrum spectrum = new Spectrum(List.of(ALPHA), PassBand.ALL, 200, 1000, 2);
    for (int epoch = 0; epoch < 3; epoch++) {
      int phase = epoch;
      Matrix signals =
          Matrix.of(
              1000,
              2,
              (t, j) -> 3 * Math.sin(2 * Math.PI * 10.37 * t / 200 + phase) + j * (5000 + 0.5 * t));
      spectrum.add(Complex.transform(signals, new Fourier(1000), spectrum.bins()));
    }
    assertThat(spectrum.absolute(ALPHA)).containsExactly(new double[] {4.5, 4.5}, within(1e-3));
  }

  @Test
  void aShareIsOfWhatIsPassedAlikeAndAbsolutePowerOfTheWholeBand() {
    Band delta = new Band("delta", 1, 4);
    Spectrum spectrum = new Spectrum(List.of(ALPHA), new PassBand(6.5, 20), 200, 1000, 1);
    Matrix rhythms =
        Matrix.of(
            1000,
            1,
            (t, j) ->
                DoubleStream.of(2, 10, 17, 25)
                    .map(hertz -> Math.sin(2 * Math.PI * hertz * t / 200))
                    .sum());
    spectrum.add(Complex.transform(rhythms, new Fourier(1000), spectrum.bins()));

    assertThat(spectrum.relative(ALPHA)[0]).isCloseTo(0.5, within(1e-9));
    assertThat(spectrum.relative(new Band("beta", 13, 30))[0]).isCloseTo(0.5, within(1e-9));
    assertThat(spectrum.relative(delta)[0]).isNaN();
    assertThat(spectrum.absolute(delta)[0]).isCloseTo(0.5, within(1e-9));
  }
}
