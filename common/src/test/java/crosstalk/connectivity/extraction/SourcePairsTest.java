package crosstalk.connectivity.extraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.connectivity.measure.Signals;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/**
 * Sources that mix two tones at an angle each, on more than one tile and with a ragged last one. A
 * stand-in measure gives the cosine between two sources' angles.
 */
class SourcePairsTest {
  private static final int SOURCES = 300;
  private static final int MISSING = 7;
  private static final Band BAND = new Band("alpha", 8, 12);
  private static final Sampling SAMPLING = new Sampling(100, 2, 1, false);
  private static final double[] ANGLES = new Random(1).doubles(SOURCES, 0, 3).toArray();
  private static final Matrix WEIGHTS =
      Matrix.of(
          2, SOURCES, (i, j) -> j == MISSING ? Double.NaN : Math.cos(ANGLES[j] - i * Math.PI / 2));
  private static final Nodes NODES =
      new Nodes(WEIGHTS, WEIGHTS, Points.of(SOURCES, i -> Vector3D.ZERO));

  private int passes;

  /** The product of two signals over the epochs, times a factor. */
  private record Product(double factor, int sums) implements Measure {
    @Override
    public String name() {
      return "product";
    }

    @Override
    public double underLeakage(double correlation) {
      return correlation;
    }

    @Override
    public int sumsPerPair(int bins) {
      return sums;
    }

    @Override
    public Accumulator start(Pairing pairing) {
      Matrix total = Matrix.zeros(pairing.seeds().size(), pairing.targets().size());
      return new Accumulator() {
        @Override
        public void add(Signals seeds, Signals targets) {
          total.add(factor, seeds.analytic().real().transposeTimes(targets.analytic().real()));
        }

        @Override
        public Matrix result() {
          return total;
        }
      };
    }
  }

  private SourcePairs pairs(int sums) {
    Matrix data = Matrix.identity(2);
    return new SourcePairs(
        List.of(new Product(1, sums), new Product(-2, sums)),
        BAND,
        SAMPLING,
        action -> {
          passes++;
          action.accept(Signals.of(SAMPLING, BAND, () -> data, () -> new Complex(data, data)));
        });
  }

  private static DoubleStream cosines(int[] parcel, int source) {
    return Arrays.stream(parcel)
        .filter(other -> other != source && other != MISSING && source != MISSING)
        .mapToDouble(other -> Math.cos(ANGLES[other] - ANGLES[source]));
  }

  private static void agree(Matrix found, Matrix.Entries expected) {
    assertThat(found.data())
        .containsExactly(Matrix.of(found.rows(), found.columns(), expected).data(), within(1e-6));
  }

  @Test
  void everyPairCountsOnceHoweverManyPassesItTakes() {
    List<int[]> parcels =
        List.of(new int[] {0, MISSING, 255, 256, 299}, new int[] {260}, new int[] {3, 4});
    for (int sums : new int[] {2, 1000}) {
      passes = 0;
      List<SourcePairs.After> found = pairs(sums).after(NODES, parcels);
      assertThat(passes).isEqualTo(sums == 2 ? 1 : 3);
      agree(
          found.get(0).maps(Extraction.MEAN_AFTER),
          (source, parcel) -> cosines(parcels.get(parcel), source).average().orElse(Double.NaN));
      agree(
          found.get(1).maps(Extraction.MAX_AFTER),
          (source, parcel) -> -2 * cosines(parcels.get(parcel), source).min().orElse(Double.NaN));
    }
  }

  @Test
  void aSeedsMapHasARowForEverySource() {
    int[] seeds = {280, 1};
    Matrix maps = pairs(2).maps(NODES.pick(seeds), NODES).get(1);
    assertThat(maps.rows()).isEqualTo(SOURCES);
    agree(
        maps,
        (source, seed) ->
            source == MISSING ? Double.NaN : -2 * Math.cos(ANGLES[source] - ANGLES[seeds[seed]]));
  }
}
