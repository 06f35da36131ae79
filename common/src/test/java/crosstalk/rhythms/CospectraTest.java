package crosstalk.rhythms;

import static crosstalk.rhythms.KnownSpectra.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.statistics.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

class CospectraTest {
  private static double[] sine(double amplitude, double hertz) {
    return IntStream.range(0, 60 * RATE)
        .mapToDouble(t -> amplitude * Math.sin(2 * Math.PI * hertz * t / RATE))
        .toArray();
  }

  @Test
  void aSpectrumSumsToItsSignalsVarianceWhateverTheWindowsLength() {
    for (int epochSeconds : new int[] {1, 5}) {
      PowerSpectra spectra = KnownSpectra.cospectra(epochSeconds, sine(3, 10.2)).ofSignals();
      double[] power = spectra.power().column(0);
      assertThat(Arrays.stream(power).sum() * PowerSpectra.SPACING)
          .isCloseTo(4.5, withinPercentage(0.1));
      assertThat(spectra.hertz()[Ranking.argMax(IntStream.range(0, power.length), i -> power[i])])
          .isEqualTo(10);
    }
  }

  @Test
  void aParcelHasItsSourcesMeanPowerThoughTheirSignsCancel() {
    Random random = new Random(1);
    double[] a = KnownSpectra.noise(60, hertz -> 1 / hertz, random);
    double[] b = MathArrays.ebeAdd(a, sine(1, 9));
    // Through this whitener, the three sources are 2a + b, its negative, and b.
    Matrix whitener = new Matrix(2, 2, new double[] {2, 0, 0, 1});
    Matrix filters = new Matrix(2, 3, new double[] {1, 1, -1, -1, 0, 1});
    List<int[]> members = List.of(new int[] {0, 1}, new int[0], new int[] {0, 2});
    Matrix parcels = KnownSpectra.cospectra(5, a, b).ofParcels(whitener, filters, members).power();

    double[] mixed = MathArrays.ebeAdd(MathArrays.scale(2, a), b);
    Matrix direct = KnownSpectra.cospectra(5, mixed, b).ofSignals().power();
    for (int i = 0; i < parcels.rows(); i++) {
      assertThat(parcels.get(i, 0)).isCloseTo(direct.get(i, 0), within(1e-10));
      assertThat(parcels.get(i, 1)).isNaN();
      assertThat(parcels.get(i, 2))
          .isCloseTo((direct.get(i, 0) + direct.get(i, 1)) / 2, within(1e-10));
    }
  }

  @Test
  void windowsCoverEveryEpochAndCrossNeitherAGapNorABreak() {
    List<Span> epochs = List.of(new Span(0, 320), new Span(320, 640), new Span(960, 1280));
    double[] signal = new double[1280];
    assertThat(Cospectra.windows(KnownSpectra.recording(0, signal), epochs))
        .allMatch(window -> window.length() == 2 * RATE)
        .extracting(Span::from)
        .containsExactly(0, 128, 256, 384, 960, 1024);
    assertThat(Cospectra.windows(KnownSpectra.recording(320, signal), epochs))
        .extracting(Span::from)
        .containsExactly(0, 64, 320, 384, 960, 1024);
  }
}
