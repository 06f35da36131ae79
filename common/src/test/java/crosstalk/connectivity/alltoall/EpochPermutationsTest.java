package crosstalk.connectivity.alltoall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.statistics.Seeds;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EpochPermutationsTest {
  private static final int CHANNELS = 14;
  private static final int EPOCHS = 16;
  private static final PairSettings SETTINGS =
      new PairSettings(PairSettings.Filters.COMMON, 0, PairSettings.ADAPTIVE, 30);

  private static Recording recording(Matrix data) {
    return new Recording(
        "raw.fif",
        Recording.named(
            IntStream.range(0, data.rows()).mapToObj(i -> "c" + i).toList(), i -> Channel.MEG),
        List.of(),
        100,
        data.columns(),
        0,
        List.of(),
        (channels, span) -> data.pick(channels, IntStream.range(span.from(), span.to()).toArray()));
  }

  private static EpochProducts products(Matrix data, List<Span> epochs, EpochProducts.Kind kind) {
    return EpochProducts.of(
        new EpochStream(
            recording(data), IntStream.range(0, data.rows()).toArray(), epochs, List.of()),
        Matrix.identity(data.rows()),
        kind);
  }

  /**
   * The p-value of the strongest cluster, if two dipoles correlate so in the first half of the
   * epochs.
   */
  private static double p(
      SphereBench bench, double correlation, int length, int permutations, int seed) {
    SplittableRandom random = Seeds.stream(seed);
    Matrix data = Matrix.zeros(CHANNELS, EPOCHS * length);
    for (int half = 0; half < 2; half++) {
      data.setColumns(
          half * data.columns() / 2,
          Eigen.of(bench.covariance(half == 0 ? correlation : 0, 0.1))
              .apply(Math::sqrt)
              .times(Matrix.of(CHANNELS, data.columns() / 2, (i, t) -> random.nextGaussian())));
    }
    List<Span> all = Span.cut(data.columns(), length);
    return p(
        bench,
        data,
        all.subList(0, EPOCHS / 2),
        all.subList(EPOCHS / 2, EPOCHS),
        permutations,
        random);
  }

  private static double p(
      SphereBench bench,
      Matrix data,
      List<Span> active,
      List<Span> control,
      int permutations,
      SplittableRandom random) {
    EpochProducts.Kind kind = new EpochProducts.Kind(List.of(), false);
    EpochProducts epochs = products(data, active, kind).followedBy(products(data, control, kind));
    int[] order = IntStream.range(0, epochs.count()).toArray();
    PairContrast contrast =
        new PairContrast(
            bench.fields(),
            ConditionCovariance.of(epochs.mean(order, new Span(0, active.size()))),
            ConditionCovariance.of(epochs.mean(order, new Span(active.size(), order.length))),
            SETTINGS,
            new LocalTiles());
    ToDoubleFunction<RandomGenerator> peak =
        new EpochPermutations(bench.fields(), epochs, active.size()).largestPeak(SETTINGS);
    double[] largest =
        IntStream.range(0, permutations).mapToDouble(i -> peak.applyAsDouble(random)).toArray();
    return new PairClustering(bench.lattice())
        .clusters(contrast.strongest(SETTINGS.fwhm(), SETTINGS.top())).stream()
            .mapToDouble(cluster -> EpochPermutations.pValue(cluster.peak(), largest))
            .min()
            .orElse(1);
  }

  @Test
  void oneNullCaseInTwentyIsSignificant() {
    SphereBench bench = SphereBench.of(0.026, CHANNELS);

    long significant =
        IntStream.range(0, 200).filter(seed -> p(bench, 0, 40, 20, seed) < 0.05).count();

    // The central 99% of the binomial distribution, with 200 tries at 1 in 21.
    assertThat(significant).isBetween(3L, 18L);
  }

  /**
   * Each condition has an event every quarter of an epoch. The control's come after the active
   * ones, or among them, so that the conditions share samples.
   */
  @Test
  void overlappingEpochsKeepTheLevelOnceEachConditionsAreApart() {
    SphereBench bench = SphereBench.of(0.026, CHANNELS);
    Overlaps overlaps = new Overlaps(recording(Matrix.zeros(CHANNELS, 800)));

    assertThat(significant(bench, cued(0), cued(400), 10)).isGreaterThan(3);
    for (int control : new int[] {400, 25}) {
      assertThat(significant(bench, overlaps.apart(cued(0)), overlaps.apart(cued(control)), 60))
          .as("the binomial's 99th percentile")
          .isLessThanOrEqualTo(7);
    }
  }

  private static List<Span> cued(int first) {
    return IntStream.range(0, 32)
        .mapToObj(i -> new Span(first + 10 * i, first + 10 * i + 40))
        .toList();
  }

  private static long significant(
      SphereBench bench, List<Span> active, List<Span> control, int cases) {
    Matrix mixing = Eigen.of(bench.covariance(0, 0.1)).apply(Math::sqrt);
    return IntStream.range(0, cases)
        .mapToObj(seed -> Seeds.stream(5, seed))
        .mapToDouble(
            random ->
                p(
                    bench,
                    mixing.times(Matrix.of(CHANNELS, 800, (i, t) -> random.nextGaussian())),
                    active,
                    control,
                    20,
                    random))
        .filter(p -> p < 0.05)
        .count();
  }

  @Test
  void aPlantedPairIsSignificant() {
    // On the coarser grid the two are three steps apart, and may be suppressed as local leakage.
    SphereBench bench = SphereBench.of(0.016, CHANNELS);

    assertThat(IntStream.range(0, 5).mapToObj(seed -> p(bench, 0.7, 160, 60, seed)))
        .allMatch(p -> p < 0.05);
  }

  @Test
  void theCrossSpectrumHoldsOnlyItsBand() {
    // At 10 Hz the second channel lags by a sixth of a cycle, and at 30 Hz it is opposed.
    Matrix data =
        Matrix.of(
            2,
            600,
            (i, t) ->
                Math.cos(0.2 * Math.PI * t - i * Math.PI / 3)
                    + (1 - 2 * i) * Math.cos(0.6 * Math.PI * t));

    Complex mean =
        products(
                data,
                Span.cut(600, 200),
                new EpochProducts.Kind(List.of(new Band("alpha", 8, 12)), true))
            .mean(new int[] {0, 1, 2}, new Span(0, 3));

    assertThat(mean.real().get(0, 1) / mean.real().get(0, 0)).isCloseTo(0.5, within(2e-3));
    assertThat(Math.abs(mean.imaginary().get(0, 1)) / mean.real().get(0, 0))
        .isCloseTo(Math.sqrt(0.75), within(2e-3));
    assertThat(mean.imaginary().get(1, 0)).isEqualTo(-mean.imaginary().get(0, 1));
  }
}
