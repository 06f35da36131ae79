package crosstalk.connectivity.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** The directed and multivariate measures, on white noise and its delayed copies. */
class LaggedMeasuresTest {
  /** At twice the reach of Granger's model, a sample is one of its lags. */
  private static final double RATE = 80;

  private static final int LENGTH = 400;
  private static final Band BAND = new Band("alpha", 8, 12);
  private static final Sampling SAMPLING = new Sampling(RATE, LENGTH, 1, false);

  /** Two leaders, their copies two samples later with as much noise again, and two idle signals. */
  private static final List<Signals> EPOCHS = epochs();

  private static List<Signals> epochs() {
    Random random = new Random(3);
    return Stream.generate(
            () -> {
              Matrix noise = Matrix.of(LENGTH + 2, 6, (t, j) -> random.nextGaussian());
              Matrix raw =
                  Matrix.of(
                      LENGTH,
                      6,
                      (t, j) -> noise.get(t + 2, j) + (j / 2 == 1 ? noise.get(t, j - 2) : 0));
              return Signals.of(SAMPLING, BAND, () -> raw, () -> Complex.zeros(0, 0));
            })
        .limit(300)
        .toList();
  }

  /** Of two parcels, whose signals are mixed by these rows, half each. */
  private static List<Matrix> networks(double[][] mixtures, String... names) {
    Matrix weights =
        Matrix.of(6, mixtures.length, (i, j) -> i < mixtures[j].length ? mixtures[j][i] : 0);
    Nodes nodes = new Nodes(weights, weights, Points.of(mixtures.length, i -> Vector3D.ZERO));
    List<Measure> measures = Stream.of(names).map(Measures::named).toList();
    MeasureSums sums = new MeasureSums(measures, Measure.Pairing.among(2, nodes, BAND, SAMPLING));
    EPOCHS.stream().map(epoch -> epoch.mix(weights)).forEach(own -> sums.add(own, own));
    return measures.stream().map(measure -> measure.network(sums.result(measure))).toList();
  }

  private static double meanOverBand(DoubleUnaryOperator ofLag) {
    return IntStream.rangeClosed(40, 60)
        .mapToDouble(bin -> ofLag.applyAsDouble(2 * Math.PI * bin * 2 / LENGTH))
        .average()
        .orElseThrow();
  }

  @Test
  void aLeaderExplainsHalfOfItsFollower() {
    List<Matrix> found = networks(new double[][] {{1}, {0, 0, 1}}, "gc", "trgc", "psi");
    assertThat(found.get(0).data())
        .containsExactly(new double[] {0, 0, Math.log(2), 0}, within(0.03));
    // With time reversed, as much flows the other way.
    assertThat(found.get(1).data())
        .containsExactly(new double[] {0, -2 * Math.log(2), 2 * Math.log(2), 0}, within(0.06));
    // 18 steps between the inner bins, each of a squared coherence of a half.
    double slope = 18 * 0.5 * Math.sin(2 * Math.PI * 2 / LENGTH);
    assertThat(found.get(2).data())
        .containsExactly(new double[] {0, -slope, slope, 0}, within(0.03));
  }

  @Test
  void twoLinksAddUpHoweverTheyAreMixedWithinParcels() {
    String[] names = {"mim", "mic", "gc", "trgc"};
    List<Matrix> plain =
        networks(new double[][] {{1}, {0, 1}, {}, {0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 0, 1}}, names);
    assertThat(plain.get(0).get(1, 0))
        .isCloseTo(meanOverBand(lag -> Math.pow(Math.sin(lag), 2)), within(0.03));
    assertThat(plain.get(1).get(0, 1))
        .isCloseTo(meanOverBand(lag -> Math.sqrt(0.5) * Math.sin(lag)), within(0.03));
    assertThat(plain.get(2).get(0, 1)).isCloseTo(2 * Math.log(2), within(0.05));
    assertThat(plain.get(2).get(1, 0)).isCloseTo(0, within(0.01));
    List<Matrix> mixed =
        networks(
            new double[][] {
              {}, {1e-9, 2e-9}, {3, -1}, {0, 0, 1, 1, 1}, {0, 0, 2, 0, -1}, {0, 0, 0, 1, 5}
            },
            names);
    for (int m = 0; m < names.length; m++) {
      assertThat(mixed.get(m).data())
          .as(names[m])
          .containsExactly(plain.get(m).data(), within(1e-8));
    }
  }

  @Test
  void reversingTimeCancelsTheCausalityThatMixingGives() {
    // One slow source, seen clearly in the first parcel and under noise in the second.
    Random random = new Random(4);
    Nodes nodes =
        new Nodes(Matrix.identity(2), Matrix.identity(2), Points.of(2, i -> Vector3D.ZERO));
    MeasureSums sums =
        new MeasureSums(
            List.of(Granger.GC, Granger.TRGC), Measure.Pairing.among(2, nodes, BAND, SAMPLING));
    for (int epoch = 0; epoch < 300; epoch++) {
      double[] source =
          DoubleStream.iterate(0, last -> 0.8 * last + random.nextGaussian())
              .limit(LENGTH)
              .toArray();
      Matrix raw =
          Matrix.of(LENGTH, 2, (t, j) -> source[t] + (0.2 + 2 * j) * random.nextGaussian());
      Signals signals = Signals.of(SAMPLING, BAND, () -> raw, () -> Complex.zeros(0, 0));
      sums.add(signals, signals);
    }
    assertThat(sums.result(Granger.GC).get(0, 1)).isGreaterThan(0.1);
    assertThat(sums.result(Granger.TRGC).get(0, 1)).isCloseTo(0, within(0.03));
  }

  @Test
  void parcelsThatRepeatEachOtherHaveNoModelAndNoLag() {
    List<Matrix> found = networks(new double[][] {{1, 1}, {2, 2}}, "gc", "trgc", "mim");
    assertThat(found.get(0).get(0, 1)).isNaN();
    assertThat(found.get(1).get(1, 0)).isNaN();
    assertThat(found.get(2).get(0, 1)).isCloseTo(0, within(1e-12));
  }

  @Test
  void epochsThatAreTooShortAreRefused() {
    assertThatThrownBy(() -> Granger.TRGC.check(BAND, new Sampling(RATE, 32, 1, false), 9))
        .hasMessageContaining("20 lags");
    assertThatThrownBy(() -> PhaseSlope.PSI.check(BAND, new Sampling(RATE, 40, 1, false), 9))
        .hasMessageContaining("two frequency bins");
  }
}
