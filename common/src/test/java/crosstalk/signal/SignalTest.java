package crosstalk.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalTest {
  private static final double RATE = 200;
  private static final Band ALPHA = new Band("alpha", 8, 13);

  @Property(tries = 30, seed = "1")
  void transformsOfEvenAndOddLengthsEqualTheirDefinition(
      @ForAll @IntRange(min = 2, max = 60) int length) {
    double[] signal = new Random(length).doubles(length).toArray();
    Fourier fourier = new Fourier(length);
    double[] spectrum = fourier.forward(signal);
    for (int at = 0; at < spectrum.length; at++) {
      double turn = -2 * Math.PI * Math.floorDiv(at, 2) / length;
      DoubleUnaryOperator part = at % 2 == 0 ? Math::cos : Math::sin;
      assertThat(spectrum[at])
          .isCloseTo(
              IntStream.range(0, length)
                  .mapToDouble(t -> signal[t] * part.applyAsDouble(turn * t))
                  .sum(),
              within(1e-10));
    }
    assertThat(Arrays.copyOf(fourier.inverse(spectrum), length))
        .containsExactly(signal, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void aBandPassKeepsThePhaseInItsBandAndNothingOutside(BandPass.Kind kind) {
    Matrix signal =
        Matrix.of(
            4000,
            1,
            (t, j) ->
                50
                    + Math.cos(2 * Math.PI * 10 * t / RATE + 1)
                    + Math.cos(2 * Math.PI * 30 * t / RATE)
                    + Math.cos(2 * Math.PI * 3 * t / RATE));
    Complex analytic = new BandPass(kind, ALPHA, RATE).analytic(signal, false);
    for (int t = 500; t < 3500; t++) {
      assertThat(analytic.real().get(t, 0))
          .isCloseTo(Math.cos(2 * Math.PI * 10 * t / RATE + 1), within(0.01));
      assertThat(analytic.imaginary().get(t, 0))
          .isCloseTo(Math.sin(2 * Math.PI * 10 * t / RATE + 1), within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 101, 5000, 60_000})
  void thereAreSevenOrthonormalTapers(int length) {
    Slepian slepian = Slepian.of(length);
    assertThat(slepian.tapers()).hasSize(7);
    if (length > 1000) {
      assertThat(Matrix.of(length, 7, (t, k) -> slepian.tapers().get(k)[t]).columnGram().data())
          .containsExactly(Matrix.identity(7).data(), within(2e-3));
      assertThat(slepian.concentrations()[6])
          .isCloseTo(0.93665, within(1e-4)); // Percival and Walden, for NW = 4
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whiteNoiseHasTwiceItsVarianceAtEveryBin(boolean adaptive) {
    Random random = new Random(1);
    Matrix sizes =
        new Multitaper(1000)
            .spectra(
                Matrix.of(1000, 20, (t, j) -> 3 * random.nextGaussian()),
                new Span(10, 490),
                adaptive)
            .sizes();
    assertThat(sizes.columnGram().trace() / (480 * 20)).isCloseTo(2 * 9, withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 725})
  void aFewBinsByProductsAreThoseOfWholeTransforms(int length) {
    Random random = new Random(1);
    Matrix signals = Matrix.of(length, 3, (t, j) -> j + random.nextGaussian());
    Multitaper multitaper = new Multitaper(length);
    Complex few = multitaper.spectra(signals, new Span(0, 10), true);
    Complex many =
        multitaper.spectra(signals, new Span(0, 40), true).map(all -> all.rowRange(0, few.rows()));
    assertThat(few.real().data()).containsExactly(many.real().data(), within(1e-9));
    assertThat(few.imaginary().data()).containsExactly(many.imaginary().data(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 101})
  void zeroingBinsTurnsACosineIntoASineAtAnyLength(int length) {
    // Bin 50 of 101 is the last, whose imaginary part the library keeps out of place.
    int bin = (length - 1) / 2;
    double step = 2 * Math.PI * bin / length;
    Matrix signal = Matrix.of(length, 1, (t, j) -> 3 + Math.cos(step * t + 1));
    BandPass filter = new BandPass(BandPass.Kind.FFT, new Band("high", 30, 49.9), 100);

    Complex analytic = filter.analytic(signal, false);

    assertThat(analytic.real().data())
        .containsExactly(
            Matrix.of(length, 1, (t, j) -> Math.cos(step * t + 1)).data(), within(1e-12));
    assertThat(analytic.imaginary().data())
        .containsExactly(
            Matrix.of(length, 1, (t, j) -> Math.sin(step * t + 1)).data(), within(1e-12));
    assertThat(filter.real(signal, false).data()).isEqualTo(analytic.real().data());
  }
}
