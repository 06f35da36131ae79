package crosstalk.connectivity.alltoall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.alltoall.PairSettings.Filters;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Points;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;
import crosstalk.statistics.SampleCovariance;
import crosstalk.statistics.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PairContrastTest {
  /** Three tiles a side, the last one ragged, and enough voxels for the sketch. */
  private static final SphereBench BENCH = SphereBench.of(0.0096, 60);

  private static final SphereBench COARSE = SphereBench.of(0.02, 30);
  private static final int TOP = 200;

  private static PairContrast contrast(
      SphereBench bench,
      ConditionCovariance active,
      ConditionCovariance control,
      Filters filters,
      double loading) {
    return new PairContrast(
        bench.fields(),
        active,
        control,
        new PairSettings(filters, loading, PairSettings.ADAPTIVE, TOP),
        new LocalTiles());
  }

  private static Matrix difference(
      SphereBench bench,
      ConditionCovariance active,
      ConditionCovariance control,
      Filters filters,
      double loading) {
    Matrix sum = active.products().real().scaleColumns(j -> 1);
    sum.add(1, control.products().real());
    Function<ConditionCovariance, Matrix> coupling =
        own ->
            SphereBench.coupling(
                bench.filters(filters == Filters.COMMON ? sum : own.products().real(), loading),
                own.products());
    return coupling.apply(active).minus(coupling.apply(control));
  }

  /** The pairs have the matrix's values, and no other pair is larger. */
  private static void assertStrongest(VoxelPairs found, Matrix expected) {
    double worthSorting = 0.9 * Math.abs(found.values()[TOP - 1]);
    double[] sizes =
        IntStream.range(0, expected.data().length)
            .filter(at -> Math.abs(expected.data()[at]) >= worthSorting)
            .filter(at -> at % expected.rows() < at / expected.rows())
            .mapToDouble(at -> -Math.abs(expected.data()[at]))
            .sorted()
            .limit(TOP)
            .toArray();
    assertThat(
            IntStream.range(0, found.size())
                .map(i -> found.first()[i] * expected.rows() + found.second()[i])
                .distinct())
        .hasSize(TOP);
    for (int i = 0; i < TOP; i++) {
      assertThat((double) found.values()[i])
          .isCloseTo(expected.get(found.first()[i], found.second()[i]), within(-2e-4 * sizes[0]));
      assertThat((double) Math.abs(found.values()[i]))
          .isCloseTo(-sizes[i], within(-2e-4 * sizes[0]));
    }
  }

  @ParameterizedTest
  @CsvSource({"SEPARATE, 0, 0", "COMMON, 0, 0", "SEPARATE, 0.05, 300", "COMMON, 0.05, 300"})
  void theSearchFindsWhatTheWholeMatrixHolds(Filters filters, double loading, int samples) {
    List<ConditionCovariance> both =
        Stream.of(0.5, 0.0)
            .map(correlation -> BENCH.covariance(correlation, 0.5))
            .map(
                exact ->
                    samples == 0
                        ? exact
                        : SampleCovariance.draw(
                            exact, samples, Seeds.stream(1, Double.hashCode(exact.trace()))))
            .map(ConditionCovariance::of)
            .toList();
    PairContrast contrast = contrast(BENCH, both.get(0), both.get(1), filters, loading);
    Matrix difference = difference(BENCH, both.get(0), both.get(1), filters, loading);
    double[] fwhm = contrast.fwhm();

    assertThat(BENCH.lattice().size()).isBetween(2 * PairMatrix.TILE + 1, 3 * PairMatrix.TILE);
    assertStrongest(contrast.strongest(PairSettings.NONE, TOP), difference);
    assertStrongest(
        contrast.strongest(PairSettings.ADAPTIVE, TOP), BENCH.smoothed(difference, v -> fwhm[v]));
    assertStrongest(contrast.strongest(0.014, TOP), BENCH.smoothed(difference, v -> 0.014));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0, 1", "0, 0.5, -1", "-0.7, -0.2, 1", "0.2, 0.7, -1"})
  void aClusterHasTheSignOfTheChangeInItsSourcesCoupling(double active, double control, int sign) {
    PairContrast contrast =
        contrast(
            COARSE,
            ConditionCovariance.of(COARSE.covariance(active, 1e-3)),
            ConditionCovariance.of(COARSE.covariance(control, 1e-3)),
            Filters.COMMON,
            0);
    Set<Integer> ends = Set.of(COARSE.left(), COARSE.right());

    assertThat(
            contrast.signed(
                new PairClustering(COARSE.lattice())
                    .clusters(contrast.strongest(PairSettings.NONE, 20))))
        .filteredOn(one -> ends.equals(Set.of(one.pairs().first()[0], one.pairs().second()[0])))
        .singleElement()
        .matches(one -> one.sign() == sign);
  }

  @ParameterizedTest
  @CsvSource({"SEPARATE, 0.5", "COMMON, -0.4321"})
  void commonFiltersReverseTheSignOfAStrongPairWithoutLag(Filters filters, double expected) {
    // A filter for sources that correlate at r gives s₁ − r s₂. With r = 1/4 in both conditions,
    // the outputs correlate at 1/26 in the active one and at −8/17 in the control.
    VoxelPairs all =
        contrast(
                COARSE,
                ConditionCovariance.of(COARSE.covariance(0.5, 1e-3)),
                ConditionCovariance.of(COARSE.covariance(0, 1e-3)),
                filters,
                0)
            .strongest(PairSettings.NONE, 100_000);

    assertThat(
            IntStream.range(0, all.size())
                .filter(
                    i ->
                        Set.of(all.first()[i], all.second()[i])
                            .equals(Set.of(COARSE.left(), COARSE.right())))
                .mapToDouble(i -> all.values()[i]))
        .singleElement()
        .satisfies(value -> assertThat(value).isCloseTo(expected, within(2e-3)));
  }

  @ParameterizedTest
  @CsvSource({"3300, 512", "21000, 512", "27000, 512", "60000, 256"})
  void aSketchOfNoiseStopsGrowingBeforeItFillsTheHeap(int voxels, int expected) {
    int rank = 64;
    while (SmoothedSearch.mayDouble(rank, voxels)) {
      rank *= 2;
    }

    assertThat(rank).isEqualTo(expected);
    assertThat(10L * Double.BYTES * rank * voxels).as("ten copies").isLessThan(2L << 30);
  }

  @Test
  void coherenceSeesAPairAQuarterCycleApartWhereCorrelationSeesNothing() {
    Matrix real = COARSE.covariance(0, 0.01);
    Matrix lag =
        COARSE
            .dipoles()
            .times(Matrix.of(2, 2, (i, j) -> 0.8 * (j - i)))
            .timesTranspose(COARSE.dipoles());
    ConditionCovariance active = ConditionCovariance.of(new Complex(real, lag));
    ConditionCovariance control = ConditionCovariance.of(new Complex(real, Matrix.zeros(30, 30)));

    VoxelPairs found =
        contrast(COARSE, active, control, Filters.COMMON, 0).strongest(PairSettings.NONE, TOP);

    assertStrongest(found, difference(COARSE, active, control, Filters.COMMON, 0));
    assertThat(List.of(found.first()[0], found.second()[0]))
        .containsExactlyInAnyOrder(COARSE.left(), COARSE.right());
    assertThat(found.values()[0]).isCloseTo(0.8f, within(0.01f));
    assertThat(
            contrast(
                    COARSE,
                    ConditionCovariance.of(real),
                    ConditionCovariance.of(real),
                    Filters.COMMON,
                    0)
                .strongest(PairSettings.ADAPTIVE, TOP)
                .size())
        .isZero();
  }

  @ParameterizedTest
  @EnumSource(Filters.class)
  void aLowRankCovarianceIsInvertedInItsOwnSubspace(Filters filters) {
    Random random = new Random(2);
    Matrix kept =
        Eigen.of(Matrix.of(30, 22, (i, j) -> random.nextGaussian()).rowGram())
            .first(22)
            .vectors()
            .rowGram();
    ConditionCovariance active =
        ConditionCovariance.of(kept.times(COARSE.covariance(0.5, 0.3)).times(kept));
    ConditionCovariance control =
        ConditionCovariance.of(kept.times(COARSE.covariance(0, 0.3)).times(kept));

    assertThat(active.rank()).isEqualTo(22);
    assertStrongest(
        contrast(COARSE, active, control, filters, 0).strongest(PairSettings.NONE, TOP),
        difference(COARSE, active, control, filters, 0));
  }

  @Test
  void filtersThatTurnEvenlyHaveTheWidthOfTheirAngle() {
    Lattice line = Lattice.of(Points.of(9, i -> new Vector3D(0, 0.005 * i, 0))).orElseThrow();
    FloatMatrix turning =
        Matrix.of(2, 9, (i, v) -> (v % 2 * 6 - 3) * Math.cos(0.2 * v - i * Math.PI / 2)).toFloats();

    // Roughness is 2 sin² of the angle, whatever a filter's sign and size.
    assertThat(Arrays.stream(new VoxelFilters(Matrix.identity(2), turning).fwhm(line)))
        .allSatisfy(
            width ->
                assertThat(width)
                    .isCloseTo(0.005 * Math.sqrt(Math.log(4)) / Math.sin(0.2), within(1e-6)));
  }

  @Test
  void pointsOffAGridAreNoLattice() {
    assertThat(Lattice.of(Icosphere.of(2).points())).isEmpty();
    assertThat(Lattice.of(Points.of(3, i -> new Vector3D(0.01 * (i % 2), 0, 0)))).isEmpty();
  }
}
