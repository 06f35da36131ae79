package crosstalk.connectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.inverse.SourceFilters;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.QuantityType;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** Tones, each seen by one channel, so that every value has a closed form. */
class NetworkEstimateTest {
  private static final double RATE = 100;
  private static final double LAG = Math.PI / 3;
  private static final List<Extraction> EXTRACTIONS = List.of(Extraction.values());

  /** The second parcel has no source. */
  private static final List<int[]> PARCELS =
      List.of(new int[] {0, 1}, new int[0], new int[] {2}, new int[] {3, 4});

  private static final Estimates FOUND =
      estimate(List.of(new Span(500, 1000), new Span(1000, 1500)), EpochBlocks.WHOLE);

  private static double tone(double hertz, int sample, double lag) {
    return Math.cos(2 * Math.PI * hertz * sample / RATE - lag);
  }

  /** Source 1 points against source 0. Tones 1 Hz apart are orthogonal over an epoch. */
  private static double source(int source, int t) {
    return switch (source) {
      case 0 -> tone(10, t, 0);
      case 1 -> -3 * tone(10, t, 0);
      case 2 -> tone(10, t, LAG) + 2 * tone(22, t, 0);
      case 3 -> tone(10, t, Math.PI / 2);
      default -> 2 * tone(11, t, 0);
    };
  }

  private static Estimates estimate(List<Span> epochs, double blockSeconds) {
    Points places = Points.of(5, i -> new Vector3D(0.03 * i, 0, 0.05));
    Recording recording =
        new Recording(
            "tones",
            new SensorArray(
                IntStream.range(0, 5)
                    .mapToObj(i -> Channel.electrode("E" + i, places.get(i)))
                    .toList(),
                List.of(),
                Transform.rigid(Frame.DEVICE, Frame.HEAD, Rotation.IDENTITY, Vector3D.ZERO)),
            List.of(),
            RATE,
            2000,
            0,
            List.of(),
            (channels, span) ->
                Matrix.of(
                    channels.length,
                    span.length(),
                    (i, t) -> source(channels[i], span.from() + t)));
    Analysis analysis =
        new Analysis(
            List.of(new Band("alpha", 8, 13)),
            EXTRACTIONS,
            List.of("plv", "ciplv"),
            new int[] {2},
            BandPass.Kind.FIR,
            false,
            1,
            blockSeconds,
            2,
            0);
    EpochStream stream =
        new EpochStream(recording, IntStream.range(0, 5).toArray(), epochs, analysis.filters(RATE));
    return new NetworkEstimate(analysis, stream, new Whitener(Matrix.identity(5), List.of()))
        .run(
            Estimator.registered(),
            new SourceFilters(Matrix.identity(5), Matrix.identity(5), Optional.empty()),
            places,
            Points.of(5, i -> i == 1 ? Vector3D.MINUS_K : Vector3D.PLUS_K),
            PARCELS,
            Transform.rigid(Frame.MRI, Frame.HEAD, Rotation.IDENTITY, Vector3D.ZERO),
            Keeping.EPOCHS);
  }

  /** Over the three parcels that have a source. */
  private static Matrix found(QuantityType type, Extraction extraction, String measure) {
    Matrix all = FOUND.get(type, AtlasNetwork.at("alpha", extraction, measure));
    return all.pick(FOUND.parcels(), all.columns() > 1 ? FOUND.parcels() : new int[] {0});
  }

  private static double[] power(Extraction extraction) {
    return found(BandPower.ABSOLUTE, extraction, "").data();
  }

  private static Matrix plv(Extraction extraction) {
    return found(Connectivity.EDGES, extraction, "plv");
  }

  @Test
  void parcelsWithSourcesGetTheLagAndPowerOfTheirMeanSignal() {
    assertThat(FOUND.parcels()).containsExactly(0, 2, 3);
    assertThat(FOUND.get(BandPower.ABSOLUTE, Coordinates.NONE).get(1, 0)).isNaN();
    assertThat(plv(Extraction.MEAN).get(0, 1)).isCloseTo(1, within(1e-3));
    assertThat(found(Connectivity.EDGES, Extraction.MEAN, "ciplv").get(1, 0))
        .isCloseTo(1, within(1e-3));
    // Sizes (1 + 3) / 2; 1; and 1/2 with 1. A tone's power is half its size squared.
    assertThat(power(Extraction.MEAN)).containsExactly(new double[] {2, 0.5, 0.625}, within(1e-3));
    assertThat(found(BandPower.RELATIVE, Extraction.MEAN, "").data())
        .containsExactly(new double[] {1, 0.2, 1}, within(1e-3));
  }

  /** An epoch is a quarter of the beat between two tones, so each block has values of its own. */
  @Test
  void networksAndSeedMapsAreTheMeansOfThoseOfTheBlocks() {
    List<Span> epochs = new Span(500, 575).blocks(25);
    List<AtlasNetwork> found = Connectivity.networks(estimate(epochs, 0.5));
    List<AtlasNetwork> first = Connectivity.networks(estimate(epochs.subList(0, 2), 0.5));
    List<AtlasNetwork> last = Connectivity.networks(estimate(epochs.subList(1, 3), 0.5));
    List<AtlasNetwork> pooled = Connectivity.networks(estimate(epochs, EpochBlocks.WHOLE));
    for (Extraction extraction :
        List.of(Extraction.MEAN, Extraction.MEAN_AFTER, Extraction.MAX_AFTER)) {
      int at = 2 * EXTRACTIONS.indexOf(extraction);
      for (ToDoubleFunction<AtlasNetwork> value :
          List.<ToDoubleFunction<AtlasNetwork>>of(
              one -> one.values().get(0, 3), one -> one.seedMaps().get(4, 0))) {
        double mean = (value.applyAsDouble(first.get(at)) + value.applyAsDouble(last.get(at))) / 2;
        assertThat(value.applyAsDouble(found.get(at))).isCloseTo(mean, within(1e-3));
      }
      assertThat(found.get(at).seedMaps().get(4, 0))
          .isGreaterThan(pooled.get(at).seedMaps().get(4, 0) + 0.1);
    }
  }

  @Test
  void theFirstComponentIsTheStrongerOfTwoUnrelatedSources() {
    assertThat(plv(Extraction.PCA).get(0, 2)).isCloseTo(0, within(1e-3));
    // The mean's phase is that of 2 + exp(ix), whose mean turn with x is this integral.
    double locked =
        IntStream.range(0, 100)
            .mapToDouble(k -> Math.cos(2 * Math.PI * k / 100))
            .map(cosine -> (1 + 2 * cosine) / Math.sqrt(5 + 4 * cosine))
            .average()
            .orElseThrow();
    assertThat(plv(Extraction.MEAN).get(0, 2)).isCloseTo(locked, within(3e-3));
  }

  @Test
  void thePeakIsTheStrongestSourceAndMarksItsParcelsPlace() {
    assertThat(power(Extraction.PEAK)).containsExactly(new double[] {4.5, 0.5, 2}, within(1e-3));
    assertThat(found(KeptQuantities.POSITIONS.get(0), Extraction.PEAK, "").get(2, 0))
        .isEqualTo(1000 * (0.03 * 4));
    // Of two, the first is the centroid.
    assertThat(power(Extraction.CENTROID))
        .containsExactly(new double[] {0.5, 0.5, 0.5}, within(1e-3));
  }

  @Test
  void theAfterExtractionsSummariseThePairsOfSources() {
    assertThat(plv(Extraction.MEAN_AFTER).get(0, 2)).isCloseTo(0.5, within(1e-3));
    assertThat(plv(Extraction.MAX_AFTER).get(0, 2)).isCloseTo(1, within(1e-3));
  }

  @Test
  void aSeedIsFoundByItsPlaceInTheAtlas() {
    // With itself a signal has no lag, so only parcel 2 as the seed gives 0 at source 2.
    assertThat(FOUND.seedMaps().get(1).toDoubles().data())
        .containsExactly(new double[] {1, 1, 0, 1, 0}, within(2e-3));
  }
}
