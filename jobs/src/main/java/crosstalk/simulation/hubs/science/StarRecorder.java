package crosstalk.simulation.hubs.science;

import crosstalk.connectivity.measure.Nodes;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Parcel;
import crosstalk.simulation.science.DirectEstimate;
import crosstalk.simulation.science.ImagedHead;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Records networks on one head, through one parcellation's sign-flipped means. */
public final class StarRecorder {
  /** A noise-free value under this is rounding error. */
  private static final double ROUNDING = 1e-9;

  private final ImagedHead head;
  private final StarEpochs epochs;
  private final DirectEstimate estimate;
  private final int[] places;
  private final Nodes nodes;
  private final Matrix means;
  private final ParcelMixture direct;
  private final ParcelMixture leaking;

  public StarRecorder(ImagedHead head, List<Parcel> parcels, StarEpochs epochs) {
    this.head = head;
    this.epochs = epochs;
    estimate = epochs.estimate();
    List<int[]> members = new ArrayList<>();
    places = new int[parcels.size()];
    for (int parcel = 0; parcel < places.length; parcel++) {
      int[] own = head.sourcesOn(parcels.get(parcel).vertices());
      places[parcel] = own.length == 0 ? -1 : members.size();
      if (own.length > 0) {
        members.add(own);
      }
    }

    means = Matrix.zeros(members.size(), head.homes().length);
    for (int parcel = 0; parcel < members.size(); parcel++) {
      int[] own = members.get(parcel);
      Matrix weights =
          DirectEstimate.meanWeights(head.normals().pick(own), head.positions().pick(own));
      for (int i = 0; i < own.length; i++) {
        means.set(parcel, own[i], weights.get(i, 0));
      }
    }
    Nodes sources = head.nodes();
    nodes =
        new Nodes(
            sources.weights().timesTranspose(means),
            sources.fields().timesTranspose(means),
            Points.of(members.size(), parcel -> head.positions().pick(members.get(parcel)).mean()));
    direct = new ParcelMixture(means);
    leaking = new ParcelMixture(nodes.weights().transposeTimes(sources.fields()));
  }

  /**
   * For each of {@link StarEpochs#MEASURES}, its value for every two parcels. It is NaN for a
   * parcel without a source, and in the ideal scenario for every pair that the network does not
   * couple.
   *
   * @param seed gives the same waves in every scenario and parcellation
   */
  public List<Matrix> record(StarNetwork network, LeakageScenario scenario, long seed) {
    List<Matrix> waves = waves(network, seed);
    List<int[]> patches = network.patches().stream().map(head::sourcesOn).toList();
    if (scenario == LeakageScenario.IDEAL) {
      return ideal(waves, ParcelMixture.gains(means, patches));
    }
    ParcelMixture mixture = scenario == LeakageScenario.LEAKAGE ? leaking : direct;
    RandomGenerator random = Seeds.stream(seed, 1, scenario.place());
    Stream<Matrix> signals =
        mixture.epochs(waves, epochs.baseline(), patches, network.noiseVariance(), random);
    return estimate.matrices(nodes, signals).stream()
        .map(found -> ofAllParcels(found::get))
        .toList();
  }

  /** The powers at the sensors, which do not depend on the network's noise level. */
  public SensorPowers sensorPowers(StarNetwork network, long seed) {
    List<int[]> patches = network.patches().stream().map(head::sourcesOn).toList();
    Matrix fields = head.fields().toDoubles();
    ToDoubleFunction<IntStream> power =
        some -> some.mapToDouble(s -> fields.dot(s, fields, s)).sum();
    double inside = power.applyAsDouble(patches.stream().flatMapToInt(Arrays::stream));
    double outside = power.applyAsDouble(IntStream.range(0, fields.columns())) - inside;
    Matrix overlaps = ParcelMixture.gains(fields, patches).columnGram();
    DoubleSummaryStatistics signal = new DoubleSummaryStatistics();
    for (Matrix epoch : waves(network, seed)) {
      signal.accept(epoch.columnGram().times(overlaps).trace() / epoch.rows());
    }
    return new SensorPowers(
        signal.getAverage(),
        ParcelMixture.BASELINE_VARIANCE * inside,
        network.withNoise(1).noiseVariance() * outside);
  }

  private List<Matrix> waves(StarNetwork network, long seed) {
    RandomGenerator phases = Seeds.stream(seed, 0);
    return IntStream.range(0, epochs.count()).mapToObj(e -> network.waves(epochs, phases)).toList();
  }

  /** Two spokes cohere by chance in a finite recording; that is no part of the truth. */
  private List<Matrix> ideal(List<Matrix> waves, Matrix gains) {
    Stream<Matrix> signals = waves.stream().map(one -> afterBaseline(one.timesTranspose(gains)));
    List<Matrix> matrices = new ArrayList<>();
    for (Matrix found : estimate.matrices(nodes, signals)) {
      BiPredicate<Integer, Integer> coupled =
          (i, j) -> found.get(i, j) > ROUNDING && shareWave(gains, i, j);
      matrices.add(ofAllParcels((i, j) -> coupled.test(i, j) ? found.get(i, j) : Double.NaN));
    }
    return matrices;
  }

  private Matrix afterBaseline(Matrix signals) {
    Matrix whole = Matrix.zeros(epochs.baseline() + signals.rows(), signals.columns());
    whole.setRows(epochs.baseline(), signals);
    return whole;
  }

  /** Takes the values among the parcels that have a source; the others get NaN. */
  private Matrix ofAllParcels(Matrix.Entries found) {
    return Matrix.of(
        places.length,
        places.length,
        (i, j) -> places[i] < 0 || places[j] < 0 ? Double.NaN : found.at(places[i], places[j]));
  }

  private static boolean shareWave(Matrix gains, int first, int second) {
    int hub = gains.columns() - 1;
    BiPredicate<Integer, Integer> carries =
        (parcel, spoke) ->
            Math.abs(gains.get(parcel, spoke)) + Math.abs(gains.get(parcel, hub)) > ROUNDING;
    return IntStream.range(0, hub)
        .anyMatch(spoke -> carries.test(first, spoke) && carries.test(second, spoke));
  }
}
