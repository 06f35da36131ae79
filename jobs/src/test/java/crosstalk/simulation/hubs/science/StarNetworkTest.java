package crosstalk.simulation.hubs.science;

import static crosstalk.simulation.science.ToyHeads.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.fault.InputException;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Parcel;
import crosstalk.signal.Band;
import crosstalk.simulation.science.ToyHeads;
import crosstalk.statistics.Seeds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class StarNetworkTest {
  private static final StarEpochs EPOCHS = new StarEpochs(50, 1000, 125, 600, new Band("b", 5, 35));

  /** Each patch is one of the parcels of four vertices: 1 and 7 drive 4. */
  private static StarNetwork network(double delay, double noise) {
    return new StarNetwork(
        range(16, 20),
        17,
        List.of(
            new StarNetwork.Spoke(range(4, 8), 20, delay),
            new StarNetwork.Spoke(range(28, 32), 10, delay)),
        noise);
  }

  private static List<Matrix> record(StarNetwork network, LeakageScenario scenario) {
    return new StarRecorder(ToyHeads.leaking(40, 0.5), ToyHeads.parcels(11, 4), EPOCHS)
        .record(network, scenario, 1);
  }

  @Test
  void spokesAreSinesAndTheHubHasBothLater() {
    Matrix waves = network(0.012, 1).waves(EPOCHS, Seeds.stream(1));
    for (int spoke = 0; spoke < 2; spoke++) {
      double hertz = spoke == 0 ? 20 : 10;
      var own = ToyHeads.bin(waves.column(spoke), 0, 600, 0.6 * hertz);
      var lag = ToyHeads.bin(waves.column(2), 0, 600, 0.6 * hertz).divide(own);
      assertThat(own.norm()).isCloseTo(300, within(1e-6));
      assertThat(waves.dot(spoke, waves, spoke)).isCloseTo(300, within(1e-6));
      assertThat(lag.norm()).isCloseTo(1, within(1e-9));
      assertThat(lag.getArgument()).isCloseTo(-2 * Math.PI * hertz * 0.012, within(1e-9));
    }
  }

  @Test
  void noiseHasTheCovarianceThatDrawingEverySourceWouldGive() {
    Matrix weights = new Matrix(2, 3, new double[] {1, 0.5, 2, -1, 3, 3});
    Matrix epoch =
        new ParcelMixture(weights)
            .epochs(
                List.of(Matrix.zeros(50_000, 1)),
                50_000,
                List.<int[]>of(new int[] {2}),
                0.5,
                Seeds.stream(1))
            .findFirst()
            .orElseThrow();
    // The first two sources give 0.5 × (5, −1.5, 1.25); in the baseline the patch adds 9 / 9.
    assertThat(epoch.rowRange(50_000, 100_000).columnGram().scaleColumns(j -> 1 / 5e4).data())
        .containsExactly(new double[] {2.5, -0.75, -0.75, 0.625}, within(0.05));
    assertThat(epoch.rowRange(0, 50_000).columnGram().scaleColumns(j -> 1 / 5e4).data())
        .containsExactly(new double[] {3.5, 0.25, 0.25, 1.625}, within(0.05));
  }

  @Test
  void theSensorsRatioIsThatOfTheSourcesPowers() {
    SensorPowers powers =
        new StarRecorder(ToyHeads.leaking(40, 0), ToyHeads.parcels(10, 4), EPOCHS)
            .sensorPowers(network(0.012, 0.5), 1);
    double noise = 28 * 0.25 / 2;
    double snr = Math.sqrt((4 * 2 + noise) / (noise + 12 / 9.0));
    assertThat(powers.snr(0.5)).isCloseTo(snr, within(1e-6));
    assertThat(powers.noiseFor(snr)).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void theIdealHasTheTwoLinksAndNothingElse() {
    for (Matrix values : record(network(0.012, 1), LeakageScenario.IDEAL)) {
      assertThat(HubGraph.strongest(values, 1)).containsExactlyInAnyOrder(1 + 4 * 11, 4 + 7 * 11);
    }
  }

  @Test
  void leakageCouplesNeighboursAtLagZeroOnly() {
    List<Matrix> free = record(network(0.012, 1), LeakageScenario.LEAKAGE_FREE);
    List<Matrix> leaking = record(network(0.012, 1), LeakageScenario.LEAKAGE);
    assertThat(HubGraph.strongest(free.get(0), 2 / 55.0))
        .containsExactlyInAnyOrder(1 + 4 * 11, 4 + 7 * 11);
    assertThat(free.get(0).get(8, 9)).isLessThan(0.07);
    assertThat(leaking.get(0).get(8, 9)).isGreaterThan(0.12);
    assertThat(leaking.get(1).get(8, 9)).isLessThan(0.05);
    assertThat(leaking.get(0).get(4, 10)).as("a parcel with no source").isNaN();
  }

  @Test
  void imaginaryCoherencyNeedsTheDelay() {
    assertThat(record(network(0.012, 1), LeakageScenario.LEAKAGE_FREE).get(1).get(1, 4))
        .isGreaterThan(0.25);
    assertThat(record(network(0, 1), LeakageScenario.LEAKAGE_FREE).get(1).get(1, 4))
        .isLessThan(0.05);
  }

  /** From MNE-Python's _psd_from_mt_adaptive and _csd_from_mt, on the same three epochs. */
  @Test
  void adaptiveCoherenceAgreesWithMne() {
    Matrix each = Matrix.identity(2);
    List<Matrix> values =
        EPOCHS
            .estimate()
            .matrices(
                new Nodes(each, each, ToyHeads.line(2, 0.1)),
                IntStream.range(0, 3)
                    .mapToObj(
                        e ->
                            Matrix.of(
                                725,
                                2,
                                (t, j) ->
                                    5 * Math.sin(0.11 * t + e + j)
                                        + (t * t * (j + 3) + e * 17 * t) % 23 / 23.0
                                        + 30 * Math.sin(0.9 * t + j * e))));
    assertThat(values.get(0).get(0, 1)).isCloseTo(0.784704, within(1e-4));
    assertThat(values.get(1).get(0, 1)).isCloseTo(0.637443, within(1e-4));
  }

  @Test
  void aHubKeepsAsManyOfItsMostFrequentEdgesAsItsDegree() {
    // Among ten parcels, 0 meets 1, 2 and 3 in both subjects, and 4 or 5 in one each.
    HubGraph graph =
        HubGraph.of(List.of(new int[] {10, 20, 30, 40}, new int[] {10, 20, 30, 50}), 10, 2);
    assertThat(graph.degrees()).containsExactly(4, 1, 1, 1, 0.5, 0.5, 0, 0, 0, 0);
    assertThat(graph.level()).isCloseTo(0.8 + 2 * Math.sqrt(1.95 - 0.64), within(1e-12));
    assertThat(graph.hubs()).containsExactly(0);
    assertThat(graph.probabilities().column(0)).containsExactly(0, 1, 1, 1, 0.5, 0, 0, 0, 0, 0);

    HubGraph ideal = HubGraph.of(List.of(new int[] {10, 20, 30}), 10, 2);
    assertThat(graph.correlationWith(ideal))
        .isCloseTo(
            (3 - 3 * 3.5 / 45) / Math.sqrt((3 - 9 / 45.0) * (3.25 - 3.5 * 3.5 / 45)),
            within(1e-12));
    HubGraph none = HubGraph.of(List.of(new int[] {10, 32, 54, 76, 98}), 10, 2);
    assertThat(none.correlationWith(ideal)).isZero();
    assertThat(ideal.correlationWith(none)).isNaN();
  }

  /** The score of a matrix that is one wherever two parcels hold the ends of a link. */
  private static StarScore oracle(List<Parcel> parcels) {
    StarNetwork network = network(0.012, 1);
    BiPredicate<Integer, int[]> holds =
        (i, patch) ->
            Arrays.stream(patch)
                .anyMatch(vertex -> Arrays.binarySearch(parcels.get(i).vertices(), vertex) >= 0);
    BiPredicate<Integer, Integer> joins =
        (i, j) ->
            holds.test(i, network.hub())
                && network.spokes().stream().anyMatch(spoke -> holds.test(j, spoke.vertices()));
    Matrix values =
        Matrix.of(
            parcels.size(), parcels.size(), (i, j) -> joins.test(i, j) || joins.test(j, i) ? 1 : 0);
    return StarScore.of(network, parcels, values, ToyHeads.line(40, 10), 1);
  }

  @Test
  void finerParcelsLoseNothingAndCoarserOnesGainNothing() {
    assertThat(oracle(ToyHeads.parcels(10, 4))).isEqualTo(new StarScore(1, 1, 10, 1));
    assertThat(oracle(ToyHeads.parcels(20, 2)).auprc()).isEqualTo(1);
    assertThat(oracle(ToyHeads.parcels(5, 8))).isEqualTo(new StarScore(0.25, 1, 27.5, 1));
  }

  @Test
  void aPatchInUncoveredCortexIsAMiss() {
    List<Parcel> parcels = ToyHeads.parcels(10, 4);
    StarScore withoutSpoke = oracle(parcels.subList(0, 7));
    assertThat(withoutSpoke.auprc()).isEqualTo(0.5);
    assertThat(withoutSpoke.auprcByEdge()).isEqualTo(0.5);
    assertThat(withoutSpoke.covered()).isEqualTo(0.5);
    StarScore withoutHub = oracle(List.of(parcels.get(0), parcels.get(1), parcels.get(7)));
    assertThat(withoutHub.auprc()).isZero();
    assertThat(withoutHub.hubError()).isGreaterThan(100);
  }

  private static TemplateCortex balls(double radius) {
    Mesh unit = Icosphere.of(4);
    return new TemplateCortex(
        new Grid(Both.of(side -> unit.points())),
        Both.of(
            side ->
                unit.map(
                    point ->
                        point
                            .scalarMultiply(radius)
                            .add(side == Hemisphere.LEFT ? -radius : radius, Vector3D.PLUS_I))));
  }

  /**
   * A path along edges is at most 2 / √3 times the arc on an even mesh, and this one is nearly so.
   */
  @Test
  void aPatchIsACapOfTheSphere() {
    TemplateCortex cortex = balls(50);
    int[] patch = cortex.around(2562 + 100, 20);
    IntToDoubleFunction away = v -> cortex.position(v).distance(cortex.position(2562 + 100));
    assertThat(patch)
        .contains(IntStream.range(2562, 5124).filter(v -> away.applyAsDouble(v) < 16).toArray());
    assertThat(Arrays.stream(patch).mapToDouble(away).max().orElseThrow()).isBetween(18.0, 20.0);
  }

  @Test
  void randomNetworksHaveSourcesInPatchesThatLieApart() {
    RandomStars stars = new RandomStars(balls(50), range(0, 5124), EPOCHS.band());
    BitSet left = new BitSet();
    left.set(0, 2562);
    Set<Integer> counts = new TreeSet<>();
    for (int n = 0; n < 40; n++) {
      StarNetwork network = stars.draw(left, Seeds.stream(1, n));
      counts.add(network.spokes().size());
      assertThat(network.patches().stream().flatMapToInt(Arrays::stream).boxed().toList())
          .doesNotHaveDuplicates()
          .allMatch(left::get);
      assertThat(network.noise()).isBetween(1 / 16.0, 1.0);
      assertThat(network.spokes())
          .allMatch(spoke -> spoke.frequency() >= 8 && spoke.frequency() <= 32)
          .allMatch(spoke -> spoke.delay() >= 0.005 && spoke.delay() <= 0.025);
    }
    assertThat(counts).containsExactly(2, 3, 4, 5);
    assertThatThrownBy(
            () ->
                new RandomStars(balls(15), range(0, 2562), EPOCHS.band())
                    .draw(left, Seeds.stream(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("No room");
  }
}
