package crosstalk.simulation.regularisation.science;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.InverseSpectrum;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.SensorType;
import crosstalk.simulation.science.SphereHead;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InverseSweepTest {
  private static final SphereHead HEAD = SphereHead.make(1).lowRank(30);
  private static final double[] SNRS = {0.1, 3, 100};

  private static InverseSpectrum spectrum(InverseSettings settings) {
    return InverseSpectrum.make(
        HEAD.forward(), HEAD.channels(settings), HEAD.whitener(settings), settings);
  }

  /** So a recommended value means the same in the other jobs. */
  @ParameterizedTest
  @CsvSource({"MNE,0.2,0", "MNE,0,0.8", "MNE,1,0.8", "DSPM,0.2,0.8", "DSPM,0,0", "SLORETA,0.2,0"})
  void oneDecompositionGivesEachValuesOwnInverse(InverseMethod method, double loose, double depth) {
    InverseSpectrum spectrum = spectrum(InverseSettings.of(method, 1, loose, depth));
    InverseSweep sweep = new InverseSweep(spectrum, SNRS);
    int[] all = IntStream.range(0, SphereHead.SOURCES).toArray();
    for (int place = 0; place < SNRS.length; place++) {
      SphereHead.assertClose(
          sweep.filters(all, place).transposeTimes(spectrum.whitener()),
          HEAD.inverse(InverseSettings.of(method, SNRS[place], loose, depth)).normalKernel(),
          1e-4);
    }
  }

  /** |Gᵀ (G Gᵀ + λ N)⁻¹ y| over the head's own three axes, with no whitening. */
  @Test
  void freeSizesEqualTheTextbookFormula() {
    SphereHead head = SphereHead.make(2);
    InverseSettings settings =
        new InverseSettings(InverseMethod.MNE, 1, 1, 0, List.of(SensorType.GRAD), 0, 0);
    ChannelChoice channels = head.channels(settings);
    Matrix gain = head.forward().gain(channels.rows(), new Span(0, SphereHead.SOURCES));
    Matrix noise = channels.noise().values();
    double scale =
        noise.rows() / Eigen.of(noise).apply(value -> 1 / value).times(gain.rowGram()).trace();
    Matrix pattern = gain.columnRange(40, 41);
    InverseSpectrum spectrum =
        InverseSpectrum.make(head.forward(), channels, head.whitener(settings), settings);
    Matrix sizes =
        new InverseSweep(spectrum, SNRS).sizes(spectrum.whitener().times(pattern).data());
    for (int place = 0; place < SNRS.length; place++) {
      Matrix sensors = gain.rowGram().scaleColumns(j -> scale);
      sensors.add(1 / (SNRS[place] * SNRS[place]), noise);
      Matrix currents =
          new Matrix(
              3,
              SphereHead.SOURCES,
              gain.transposeTimes(Eigen.of(sensors).apply(value -> scale / value).times(pattern))
                  .data());
      SphereHead.assertClose(
          sizes.columnRange(place, place + 1),
          Matrix.of(SphereHead.SOURCES, 1, (s, j) -> Math.sqrt(currents.dot(s, currents, s))),
          1e-4);
    }
  }

  @Test
  void sloretaPeaksAtTheSourceAtEveryValue() {
    InverseSpectrum spectrum = spectrum(InverseSettings.of(InverseMethod.SLORETA, 1, 0, 0));
    InverseSweep sweep = new InverseSweep(spectrum, SNRS);
    for (int source = 0; source < SphereHead.SOURCES; source += 7) {
      Matrix sizes = sweep.sizes(spectrum.fields(new int[] {source}).data());
      for (int place = 0; place < SNRS.length; place++) {
        assertThat(sizes.get(source, place))
            .isEqualTo(Arrays.stream(sizes.column(place)).max().orElseThrow());
      }
    }
  }
}
