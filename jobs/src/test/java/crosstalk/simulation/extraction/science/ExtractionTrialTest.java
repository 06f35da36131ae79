package crosstalk.simulation.extraction.science;

import static crosstalk.simulation.science.ToyHeads.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.SourceSpace;
import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.connectivity.measure.Signals;
import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import crosstalk.simulation.science.DirectEstimate;
import crosstalk.simulation.science.ImagedHead;
import crosstalk.simulation.science.ToyHeads;
import crosstalk.statistics.Seeds;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtractionTrialTest {
  private static final LeadingMvar.Conditions ALPHA =
      new LeadingMvar.Conditions(128, new Band("alpha", 8, 12), 0.4, 0.5);

  /** Welch's coherence at one frequency, from stretches of two seconds. */
  private static double coherence(double[] x, double[] y, double hertz) {
    return cross(x, y, hertz).norm()
        / Math.sqrt(cross(x, x, hertz).norm() * cross(y, y, hertz).norm());
  }

  private static org.hipparchus.complex.Complex cross(double[] x, double[] y, double hertz) {
    return IntStream.range(0, x.length / 256)
        .mapToObj(
            k ->
                ToyHeads.bin(x, 256 * k, 256, 2 * hertz)
                    .multiply(ToyHeads.bin(y, 256 * k, 256, 2 * hertz).conjugate()))
        .reduce(org.hipparchus.complex.Complex::add)
        .orElseThrow();
  }

  private static double overAlpha(DoubleUnaryOperator value) {
    return IntStream.rangeClosed(16, 24)
        .mapToDouble(bin -> value.applyAsDouble(bin / 2.0))
        .average()
        .orElseThrow();
  }

  @Test
  void everyModelIsStableByItsCompanionMatrix() {
    for (int seed = 0; seed < 30; seed++) {
      LeadingMvar model = LeadingMvar.draw(ALPHA, Seeds.stream(seed));
      RealMatrix companion = MatrixUtils.createRealMatrix(15, 15);
      for (int at = 0; at < 15; at++) {
        companion.setEntry(at % 3, at, model.own().get(at / 3, at % 3));
        companion.addToEntry(1, at, at % 3 == 0 ? model.lead()[at / 3] : 0);
        if (at >= 3) {
          companion.setEntry(at, at - 3, 1);
        }
      }
      assertThat(new EigenDecompositionNonSymmetric(companion).getEigenvalues())
          .allMatch(value -> value.norm() < 0.99);
    }
  }

  /** The margins allow for estimates from 100 stretches without a taper. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theSignalsMeetTheConditionsAndTheFirstLeads(int seed) {
    RandomGenerator random = Seeds.stream(seed);
    Matrix signals = LeadingMvar.draw(ALPHA, random).run(25_600, random);
    for (int j = 0; j < 3; j++) {
      double[] x = signals.column(j);
      assertThat(signals.dot(j, signals, j)).isCloseTo(25_600, within(1e-6));
      assertThat(2 * 9 * overAlpha(hertz -> cross(x, x, hertz).norm()) / 256 / 25_600)
          .isBetween(0.38, 1.0);
    }
    assertThat(overAlpha(hertz -> coherence(signals.column(0), signals.column(1), hertz)))
        .isGreaterThan(0.47);
    assertThat(overAlpha(hertz -> coherence(signals.column(0), signals.column(2), hertz)))
        .isLessThan(0.16);
    assertThat(granger(signals, 0, 1)).isGreaterThan(0.02);
    assertThat(granger(signals, 1, 0)).isLessThan(0.001);
    assertThat(granger(signals, 0, 2)).isLessThan(0.001);
  }

  /** How much one signal's past lowers the error of predicting another from its own. */
  private static double granger(Matrix signals, int from, int to) {
    IntToDoubleFunction error =
        columns -> {
          int rows = signals.rows() - 5;
          Matrix past =
              Matrix.of(rows, columns, (t, k) -> signals.get(t + k % 5, k < 5 ? to : from));
          Matrix now = Matrix.of(rows, 1, (t, k) -> signals.get(t + 5, to));
          Matrix inverse = Eigen.of(past.columnGram()).apply(value -> 1 / value);
          return now.minus(past.times(inverse.times(past.transposeTimes(now))))
              .columnGram()
              .trace();
        };
    return Math.log(error.applyAsDouble(5) / error.applyAsDouble(10));
  }

  @Test
  void conditionsThatNoModelMeetsEndInAMessage() {
    assertThatThrownBy(
            () ->
                LeadingMvar.draw(
                    new LeadingMvar.Conditions(128, ALPHA.band(), 1, 0.5), Seeds.stream(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(Setting.BAND_SHARE.toString());
  }

  @Test
  void aPatchsSourcesFadeWithDistanceAndHaveTheCoherenceAskedFor() {
    RandomGenerator random = Seeds.stream(1);
    Matrix signals = Matrix.of(51_200, 3, (t, j) -> random.nextGaussian());
    FivePatches patches =
        new FivePatches(
            List.of(range(0, 3), range(6, 7), range(12, 13), range(18, 19), range(24, 25)));
    Matrix activity = patches.activity(signals, ToyHeads.line(25, 0.01), 0.025, 0.8, 1);
    int[] centres = {0, 3, 4, 5, 6};
    for (int k = 0; k < 5; k++) {
      assertThat(activity.column(centres[k])).isEqualTo(signals.column(k == 0 ? 0 : 2 - k % 2));
    }
    assertThat(Math.sqrt(activity.dot(2, activity, 2) / activity.dot(0, activity, 0)))
        .isCloseTo(Math.exp(-1.6 * 1.6 / 2), within(1e-9));
    assertThat(overAlpha(hertz -> coherence(activity.column(0), activity.column(1), hertz)))
        .isCloseTo(0.8, within(0.02));
    assertThat(overAlpha(hertz -> coherence(activity.column(1), activity.column(2), hertz)))
        .isCloseTo(0.64, within(0.03));
  }

  @Test
  void patchesLieApartAndTheFirstStaysInItsParcel() {
    Points line = ToyHeads.line(60, 0.01);
    for (int seed = 0; seed < 20; seed++) {
      FivePatches five =
          FivePatches.draw(line, range(20, 24), range(0, 60), 0.025, Seeds.stream(seed));
      assertThat(five.active()).doesNotHaveDuplicates();
      assertThat(range(20, 24)).contains(five.sources(0));
      int[] centres = five.patches().stream().mapToInt(patch -> patch[0]).sorted().toArray();
      assertThat(IntStream.range(1, 5).map(k -> centres[k] - centres[k - 1]))
          .allMatch(gap -> gap >= 5);
      assertThat(five.with(FivePatches.SeedSize.HALF).sources(0)).hasSize(2);
      assertThat(five.with(FivePatches.SeedSize.CENTRE).sources(0))
          .containsExactly(five.sources(0)[0]);
    }
    assertThatThrownBy(
            () -> FivePatches.draw(line, range(20, 24), range(0, 60), 0.1, Seeds.stream(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(Setting.PATCH_RADIUS.toString());
  }

  @Test
  void brainNoiseHasTheRatioAskedForAndTheFieldsCovariance() {
    Matrix clean = Matrix.of(20_000, 2, (t, j) -> Math.sin(t + j));
    Matrix data = Matrix.of(20_000, 2, clean::get);
    new BrainNoise(20_000, new Matrix(2, 3, new double[] {1, 0, 1, 1, 0, 2}), Seeds.stream(1))
        .addTo(data, 4);
    Matrix noise = data.minus(clean).columnGram();
    assertThat(clean.columnGram().trace() / noise.trace()).isCloseTo(4, within(1e-9));
    assertThat(noise.scaleColumns(j -> 7 / noise.trace()).data())
        .containsExactly(new double[] {2, 1, 1, 5}, within(0.1));
  }

  @Test
  void afterMapsAreTheMeanAndMaximumOfSingleSourcesMaps() {
    RandomGenerator random = Seeds.stream(1);
    DirectEstimate estimate =
        new DirectEstimate(
            new Sampling(128, 1000, 1, false), ALPHA.band(), List.of(Measures.named("plv")));
    Signals data = estimate.signals(Matrix.of(1000, 6, (t, j) -> random.nextGaussian()));
    ImagedHead head = ToyHeads.leaking(6, 0.5);
    Matrix single = estimate.maps(data, head.nodes(), head.nodes()).get(0);
    Matrix maps =
        estimate
            .parcelMaps(
                data, head.nodes(), head.normals(), range(0, 2), ExtractionDesign.EXTRACTIONS)
            .get(0);
    assertThat(maps.get(3, 2)).isCloseTo((single.get(3, 0) + single.get(3, 1)) / 2, within(1e-12));
    assertThat(maps.get(3, 3))
        .isCloseTo(Math.max(single.get(3, 0), single.get(3, 1)), within(1e-12));
    assertThat(maps.get(0, 3)).as("not with itself").isCloseTo(single.get(0, 1), within(1e-12));
  }

  @Test
  void withoutLeakageOrNoiseTheLedPatchesAreFound() {
    ExtractionTrial.Outcome outcome =
        new ExtractionTrial(
                new ExtractionDesign(ALPHA, 10_000, 4, 0.025, 0.8, 1e4), ToyHeads.leaking(60, 0))
            .draw(range(20, 24), range(0, 60), 1)
            .apply(FivePatches.SeedSize.CENTRE);
    assertThat(outcome.seedSources()).isOne();
    for (int extraction = 0; extraction < 4; extraction++) {
      assertThat(outcome.score(0, extraction).curve().area()).isGreaterThan(0.99);
      assertThat(outcome.score(0, extraction).correlation()).isGreaterThan(0.95);
    }
  }

  @Test
  void thinningKeepsSourcesEvenlyApart() {
    Mesh sphere = Icosphere.of(4);
    SourceSpace all =
        new SourceSpace(
            SourceSpace.Kind.SURFACE,
            sphere,
            sphere.points(),
            range(0, 2562),
            new int[0],
            new int[0]);
    int[] kept =
        SourceThinning.of(Both.of(side -> all), Both.of(side -> sphere), 400).left().vertices();
    assertThat(kept).hasSize(200).isSorted().doesNotHaveDuplicates();
    // 200 points in a hexagonal pattern are 0.27 apart.
    List<Vector3D> points = sphere.points().pick(kept).stream().toList();
    assertThat(points)
        .allMatch(one -> points.stream().filter(other -> other.distance(one) < 0.17).count() == 1);
  }
}
