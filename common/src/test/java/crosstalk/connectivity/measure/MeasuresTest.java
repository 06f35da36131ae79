package crosstalk.connectivity.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** Each measure on analytic signals whose answer is known. */
class MeasuresTest {
  private static final int LENGTH = 1000;
  private static final double RATE = 100;
  private static final Band BAND = new Band("alpha", 8, 12);
  private static final Sampling SAMPLING = new Sampling(RATE, LENGTH, 1, false);
  private static final Points APART = new Points(new double[] {0, 0, 0, 0.05, 0, 0});

  private static double slow(int t, int cycles) {
    return 2 + Math.sin(2 * Math.PI * cycles * t / LENGTH);
  }

  /** Two signals at 10 Hz, from their sizes and the second's lag. */
  private static Signals pair(
      IntToDoubleFunction first, IntToDoubleFunction second, IntToDoubleFunction lag) {
    return pair(BAND, first, second, lag);
  }

  private static Signals pair(
      Band band, IntToDoubleFunction first, IntToDoubleFunction second, IntToDoubleFunction lag) {
    Function<DoubleUnaryOperator, Matrix> part =
        wave ->
            Matrix.of(
                LENGTH,
                2,
                (t, j) ->
                    (j == 0 ? first : second).applyAsDouble(t)
                        * wave.applyAsDouble(
                            2 * Math.PI * 10 * t / RATE - j * lag.applyAsDouble(t)));
    return Signals.of(
        SAMPLING,
        band,
        () -> part.apply(Math::cos),
        () -> new Complex(part.apply(Math::cos), part.apply(Math::sin)));
  }

  private static double value(String name, Nodes nodes, boolean forMaps, List<Signals> epochs) {
    Measure.Accumulator accumulator =
        Measures.named(name).start(new Measure.Pairing(nodes, nodes, BAND, SAMPLING, forMaps));
    epochs.stream()
        .map(epoch -> epoch.mix(nodes.weights()))
        .forEach(signals -> accumulator.add(signals, signals));
    return accumulator.result().get(0, 1);
  }

  private static double value(String name, Signals... epochs) {
    return value(
        name, new Nodes(Matrix.identity(2), Matrix.identity(2), APART), false, List.of(epochs));
  }

  @Test
  void phaseMeasuresOfALagThatTakesTwoValues() {
    // Three quarters of the time the lag is 90 degrees, and else -30.
    Signals signals = pair(t -> 1, t -> 1, t -> t < 750 ? Math.PI / 2 : -Math.PI / 6);
    double real = 0.25 * Math.sqrt(0.75);
    assertThat(value("plv", signals)).isCloseTo(Math.hypot(real, 0.625), within(1e-9));
    assertThat(value("ciplv", signals)).isCloseTo(0.625 / Math.sqrt(1 - real * real), within(1e-9));
    assertThat(value("pli", signals)).isCloseTo(0.5, within(1e-9));
    assertThat(value("wpli", signals)).isCloseTo(0.625 / 0.875, within(1e-9));
  }

  @Test
  void plvAveragesTheComplexMeanOverEpochsAndPliItsSize() {
    Signals leading = pair(t -> 1, t -> 1, t -> Math.PI / 2);
    Signals lagging = pair(t -> 1, t -> 1, t -> -Math.PI / 2);
    assertThat(value("plv", leading, lagging)).isCloseTo(0, within(1e-9));
    assertThat(value("pli", leading, lagging)).isEqualTo(1);
    assertThat(value("ciplv", pair(t -> 1, t -> 3, t -> 0))).isZero();
  }

  @Test
  void envelopesCorrelateAndOrthogonalisationKeepsOnlyWhatIsLagged() {
    Signals lagged = pair(t -> slow(t, 2), t -> slow(t, 2) + slow(t, 3), t -> 1);
    assertThat(value("aec", lagged)).isCloseTo(Math.sqrt(0.5), within(1e-9));
    assertThat(value("aec-pairwise", lagged)).isCloseTo(Math.sqrt(0.5), within(1e-9));
    assertThat(value("aec-pairwise", pair(t -> slow(t, 2), t -> 3 * slow(t, 2), t -> 0))).isZero();
    assertThat(
            value("blp", pair(t -> Math.sqrt(slow(t, 2)), t -> Math.sqrt(4 - slow(t, 2)), t -> 1)))
        .isCloseTo(-1, within(1e-3));
  }

  @Test
  void symmetricOrthogonalisationGivesUncorrelatedSignalsOrRefuses() {
    Random random = new Random(1);
    Matrix covariance = Matrix.of(4, 9, (i, j) -> random.nextGaussian()).rowGram();
    Function<Integer, Nodes> parcels =
        count ->
            new Nodes(
                Matrix.of(4, count, (i, j) -> random.nextGaussian()),
                Matrix.zeros(4, count),
                Points.of(count, i -> Vector3D.ZERO));
    Matrix weights = Measures.named("aec-symmetric").unmix(parcels.apply(3), covariance).weights();
    assertThat(weights.transposeTimes(covariance.times(weights)).data())
        .containsExactly(Matrix.identity(3).data(), within(1e-8));
    assertThatThrownBy(() -> Measures.named("aec-symmetric").unmix(parcels.apply(5), covariance))
        .hasMessageContainingAll("5 parcels", "only 4", "aec-pairwise");
  }

  @Test
  void theGeometricCorrectionLeavesNothingOfALoneSource() {
    Nodes leaking =
        new Nodes(new Matrix(2, 2, new double[] {1, 0.2, 0.6, 1}), Matrix.identity(2), APART);
    List<Signals> lone = List.of(pair(t -> slow(t, 2), t -> 0, t -> 0));
    assertThat(value("blp", leaking, true, lone)).isCloseTo(1, within(1e-9));
    assertThat(value("blp-gcs", leaking, true, lone)).isZero();
    assertThat(
            value(
                "blp-gcs",
                new Nodes(
                    leaking.weights(), leaking.fields(), APART.map(p -> p.scalarMultiply(0.2))),
                false,
                lone))
        .isNaN();
  }

  @Test
  void coherenceOfADelayedCopyInEqualNoise() {
    Random random = new Random(2);
    Signals[] epochs =
        Stream.generate(
                () -> {
                  double[] common =
                      DoubleStream.generate(random::nextGaussian).limit(LENGTH + 2).toArray();
                  Matrix raw =
                      Matrix.of(
                          LENGTH,
                          2,
                          (t, j) -> j == 0 ? common[t + 2] : common[t] + random.nextGaussian());
                  return Signals.of(SAMPLING, BAND, () -> raw, () -> Complex.zeros(0, 0));
                })
            .limit(400)
            .toArray(Signals[]::new);
    assertThat(value("coh", epochs)).isCloseTo(Math.sqrt(0.5), within(0.02));
    assertThat(value("coh-squared", epochs)).isCloseTo(0.5, within(0.02));
    assertThat(value("imcoh", epochs))
        .isCloseTo(Math.sqrt(0.5) * Math.sin(2 * Math.PI * 10 * 2 / RATE), within(0.03));
  }

  @Test
  void measuresAcrossEpochsOfALagThatTakesTwoValues() {
    // Three epochs lag by 90 degrees, and one, with three times the cross-spectrum, by -30.
    Band tone = new Band("tone", 9.85, 10.15);
    Signals lagged = pair(tone, t -> 1, t -> 1, t -> Math.PI / 2);
    List<Signals> epochs =
        List.of(lagged, lagged, pair(tone, t -> 1, t -> 3, t -> -Math.PI / 6), lagged);
    Nodes nodes = new Nodes(Matrix.identity(2), Matrix.identity(2), APART);
    double real = 0.25 * Math.sqrt(0.75);
    Map.of(
            "plv-epochs",
            Math.hypot(real, 0.625),
            "ciplv-epochs",
            0.625 / Math.sqrt(1 - real * real),
            "pli-epochs",
            0.5,
            "wpli-epochs",
            (3 - 1.5) / (3 + 1.5),
            // Of the six pairs of epochs, three agree, and three are 120 degrees apart.
            "ppc",
            (3 - 3 * 0.5) / 6,
            "wpli-debiased",
            (3 - 3 * 1.5) / (3 + 3 * 1.5))
        .forEach(
            (name, expected) -> {
              Measure.Accumulator accumulator =
                  Measures.named(name)
                      .start(new Measure.Pairing(nodes, nodes, tone, SAMPLING, false));
              epochs.forEach(epoch -> accumulator.add(epoch, epoch));
              assertThat(accumulator.result().get(0, 1)).as(name).isCloseTo(expected, within(1e-3));
            });
    assertThatThrownBy(() -> Measures.named("plv-epochs").check(BAND, SAMPLING, 1))
        .hasMessageContaining("only one");
  }

  @Test
  void measuresThatShareSumsGiveWhatEachGivesAlone() {
    List<Measure> measures =
        Stream.of("imcoh", "plv", "pli", "coh", "ciplv").map(Measures::named).toList();
    Nodes nodes = new Nodes(Matrix.identity(2), Matrix.identity(2), APART);
    Measure.Pairing pairing = new Measure.Pairing(nodes, nodes, BAND, SAMPLING, false);
    MeasureSums shared = new MeasureSums(measures, pairing);
    List<Measure.Accumulator> alone =
        measures.stream().map(measure -> measure.start(pairing)).toList();
    for (int epoch = 1; epoch <= 30; epoch++) {
      int cycles = epoch;
      Signals signals = pair(t -> slow(t, cycles), t -> slow(t, 3), t -> slow(t, cycles));
      shared.add(signals, signals);
      alone.forEach(accumulator -> accumulator.add(signals, signals.mix(nodes.weights())));
    }
    for (int m = measures.size() - 1; m >= 0; m--) {
      assertThat(shared.result(measures.get(m)).data())
          .containsExactly(alone.get(m).result().data(), within(1e-9));
    }
  }
}
