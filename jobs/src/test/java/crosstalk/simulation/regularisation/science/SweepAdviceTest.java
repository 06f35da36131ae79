package crosstalk.simulation.regularisation.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import crosstalk.report.Prose;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepAdviceTest {

  private static final SweepSettings SETTINGS =
      new SweepSettings(
          new double[] {20, 0.5, 4},
          20,
          new RestingNetworks(List.of(new RestingNetworks.Network("one", List.of())), ""),
          1);

  /** So many dipolar components, each with these dispersions. */
  private static LocalisedComponents components(int count, double... dispersion) {
    double[] ones = {1, 1, 1};
    return new LocalisedComponents(
        count,
        true,
        Collections.nCopies(
            count, new LocalisedComponents.Dipolar(0, 0.1, ones, ones, dispersion, ones, ones)));
  }

  /** One pair, whose truth is 0.5: corrected BLP is nearest at SNR 20, and uncorrected at 0.5. */
  private static SweepAdvice advice(int simulated, int recorded) {
    SweptSummary head =
        new SweptSummary(
            1,
            1,
            1,
            1,
            false,
            List.of(),
            List.of(new RecordedSweep(60, components(recorded, 1, 2, 3), List.of())));
    SimulatedSweep sweep =
        new SimulatedSweep(
            components(simulated, 2, 1, 3),
            new double[] {0.5},
            new PowerSweep.Correlations(
                new Matrix(1, 3, new double[] {0.5, 0.7, 0.9}),
                new Matrix(1, 3, new double[] {0.1, 0.8, 0.4})));
    return SweepAdvice.of(
        new SweepResults(
            SETTINGS,
            List.of(new SweepResults.Subject("a", head)),
            List.of(new SweepCase(0, 0, 0, true, new NoiseLevels(10, 10))),
            List.of(sweep)));
  }

  @Test
  void recordingsChooseForLocalisationOnceTheyHaveEnoughComponents() {
    assertThat(advice(40, 29).localisation().snr()).isEqualTo(4);
    assertThat(advice(40, 30).localisation().snr()).isEqualTo(0.5);
    assertThat(advice(40, 30).connectivity().snr()).isEqualTo(20);
    SweepAdvice.Choice none = advice(0, 0).localisation();
    assertThat(none.basis()).isEqualTo("paper");
    assertThat(Prose.of("simulation/regularisation/reason", none).text()).contains("not a finding");
  }

  /** The figures are those of SciPy 1.10's sem and ttest_rel. */
  @Test
  void anOptimumReachesAsFarAsAPairedTestCannotTell() {
    SweepCurve curve =
        new SweepCurve(
            SweepResults.Data.SIMULATED,
            "one",
            "connected",
            SweepMetric.DISPERSION,
            List.of(
                new double[] {9, 3, 3.5, 8},
                new double[] {7, 1, 1.1, 6.5},
                new double[] {8, 2.5, 2.3, 9},
                new double[] {9, 2, 2.4, 7}));
    assertThat(curve.error(1)).isCloseTo(0.426956281915, within(1e-10));
    assertThat(curve.pairedT(1, 2)).isCloseTo(-1.264911064067, within(1e-10));
    assertThat(curve.pairedP(1, 2)).isCloseTo(0.295228936600, within(1e-10));
    assertThat(curve.optimum()).isEqualTo(new SweepCurve.Optimum(1, 1, 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void theUsualRepeatsHaveEveryCombinationOfNetworkCouplingAndNoise(int heads) {
    assertThat(
            SweepCase.list(heads, SweepCase.usualRepeats(heads), 3, new double[] {1, 5, 10})
                .stream()
                .map(one -> List.of(one.network(), one.connected(), one.levels()))
                .distinct())
        .hasSize(3 * 2 * 4 * 3);
  }
}
