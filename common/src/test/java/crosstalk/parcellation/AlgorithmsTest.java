package crosstalk.parcellation;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AlgorithmsTest {
  private static final Template TEMPLATE = BlurredCortex.TEMPLATE;
  private static final List<Parcel> ATLAS = BlurredCortex.atlas((side, i) -> "region" + i);

  private static Parcellation splitAndMerge(List<Parcel> atlas, int pieces) {
    return new SplitAndMerge(new BlurredCortex(0.3, pieces), TEMPLATE, Rules.PAPER).from(atlas);
  }

  /** A Gaussian of width 0.3 falls to half at this distance. */
  private static int[] halfMaximumDisc(int corner) {
    return IntStream.range(0, BlurredCortex.HALF)
        .filter(
            v ->
                BlurredCortex.SPHERE.get(v).distance(BlurredCortex.SPHERE.get(corner))
                    <= 0.3 * Math.sqrt(2 * Math.log(2)))
        .toArray();
  }

  @Test
  void regionGrowingFindsTheHalfMaximumDiscsOfTheStrongVertices() {
    Parcellation grown = new RegionGrowing(new BlurredCortex(0.3, 1), TEMPLATE, Rules.PAPER).grow();
    assertThat(grown.count("seeds")).isEqualTo(12);
    assertThat(grown.parcels()).hasSize(24);
    for (Parcel parcel : grown.parcels()) {
      assertThat(
              Arrays.stream(parcel.vertices())
                  .map(v -> v - TEMPLATE.grid().offset(parcel.side()))
                  .toArray())
          .isEqualTo(halfMaximumDisc(Integer.parseInt(parcel.name().substring(4))));
    }
  }

  @Test
  void splitAndMergeGivesDisjointMirroredParcelsThatLeakLess() {
    Parcellation found = splitAndMerge(ATLAS, 1);
    List<Parcel> parcels = found.parcels();
    assertThat(parcels).hasSize(24).allMatch(parcel -> parcel.size() >= 10);
    assertThat(parcels.stream().flatMap(parcel -> Arrays.stream(parcel.vertices()).boxed()))
        .doesNotHaveDuplicates();
    for (int i = 0; i < parcels.size(); i += 2) {
      assertThat(parcels.get(i + 1).label()).isEqualTo(parcels.get(i).twinLabel());
      assertThat(parcels.get(i + 1).vertices())
          .isEqualTo(
              Arrays.stream(parcels.get(i).vertices())
                  .map(v -> (v + BlurredCortex.HALF) % (2 * BlurredCortex.HALF))
                  .toArray());
    }
    assertThat(RrMatrix.of(found.maps(), RrMatrix.Total.SUM).indices(0.05).sensitivity())
        .isGreaterThan(
            RrMatrix.of(new BlurredCortex(0.3, 1).rvCtfs(ATLAS), RrMatrix.Total.SUM)
                .indices(0.05)
                .sensitivity());
  }

  @Test
  void piecesTooCloseToTellApartAreMerged() {
    List<Parcel> patches =
        ATLAS.stream()
            .map(
                p ->
                    new Parcel(
                        p.name(),
                        p.side(),
                        Arrays.stream(halfMaximumDisc(Integer.parseInt(p.name().substring(6))))
                            .map(v -> v + TEMPLATE.grid().offset(p.side()))
                            .toArray()))
            .toList();
    Parcellation found =
        new SplitAndMerge(new BlurredCortex(0.3, 2), TEMPLATE, new Rules(2, 2.5, 0.5, 1, 0.9, 2))
            .from(patches);
    assertThat(found.count("split")).isEqualTo(48);
    assertThat(found.count("merged")).isEqualTo(24);
  }

  @Test
  void hemispheresWithTheirOwnNamesArePairedByOverlap() {
    Parcellation found =
        splitAndMerge(
            BlurredCortex.atlas((side, i) -> side == Hemisphere.LEFT ? "L" + i : "R" + (11 - i)),
            1);
    assertThat(found.parcels().stream().map(Parcel::label))
        .hasSize(24)
        .contains("L0~R11-lh", "L0~R11-rh", "L7~R4-rh");
    assertThat(found.notes()).singleElement().asString().contains("paired by mirrored overlap");
  }

  @Test
  void fewerThanTenParcelsSayWhyNothingIsFound() {
    Parcellation found =
        splitAndMerge(
            ATLAS.stream().filter(parcel -> parcel.name().matches("region[0-3]")).toList(), 1);
    assertThat(found.maps()).isEmpty();
    assertThat(found.notes()).singleElement().asString().contains("8 parcels", "fewer than 10");
  }

  @Test
  void slicesRunFromBackToFrontAlongTheLongAxis() {
    int[] strip =
        IntStream.range(0, BlurredCortex.HALF)
            .filter(
                v ->
                    BlurredCortex.SPHERE.get(v).getZ() > 0.7
                        && Math.abs(BlurredCortex.SPHERE.get(v).getX()) < 0.2)
            .toArray();
    List<Parcel> slices = Slicing.cut(new Parcel("strip", Hemisphere.LEFT, strip), 3, TEMPLATE);
    assertThat(slices)
        .extracting(Parcel::name)
        .containsExactly("strip_div1", "strip_div2", "strip_div3");
    assertThat(slices.stream().mapToInt(Parcel::size).sum()).isEqualTo(strip.length);
    assertThat(TEMPLATE.onSphere(slices.get(0).vertices()).range(1).getMax()).isLessThan(-0.2);
    assertThat(TEMPLATE.onSphere(slices.get(2).vertices()).range(1).getMin()).isGreaterThan(0.2);
  }

  @Test
  void theModeOfTheVotesIsTheSmallerOnATie() {
    assertThat(
            new SplitVotes(new int[][] {{0, 0, 0, 2}})
                .plus(new SplitVotes(new int[][] {{0, 1, 2}}))
                .pieces(0))
        .isEqualTo(2);
  }

  @Property(tries = 20, seed = "1")
  void aContestInPartsGivesTheZScoresOfTheWhole(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 29) int cut) {
    Random random = new Random(seed);
    Matrix maps =
        Matrix.of(50, 30, (v, i) -> Math.exp(2 * random.nextGaussian())).toFloats().toDoubles();
    List<WinnerTakeAll> parts = List.of(WinnerTakeAll.empty(50), WinnerTakeAll.empty(50));
    for (int i = 0; i < 30; i++) {
      float[] map = maps.columnRange(i, i + 1).toFloats().data();
      parts.get(i < cut ? 0 : 1).enter(i, map, WinnerTakeAll.peak(map));
    }
    parts.get(0).join(parts.get(1));
    VertexWinners verdict = new VertexWinners(parts.get(0), 30, Rules.PAPER);
    for (int v = 0; v < 50; v++) {
      double[] values = maps.transpose().column(v);
      double mean = Arrays.stream(values).average().orElseThrow();
      double deviation =
          Math.sqrt(
              Arrays.stream(values)
                  .map(value -> (value - mean) * (value - mean))
                  .average()
                  .orElseThrow());
      List<Integer> order =
          IntStream.range(0, 30)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -values[i]))
              .toList();
      double first = (values[order.get(0)] - mean) / deviation;
      double second = (values[order.get(1)] - mean) / deviation;
      assertThat(List.of(verdict.leader(v), verdict.runnerUp(v))).isEqualTo(order.subList(0, 2));
      assertThat(verdict.isWon(v))
          .isEqualTo(
              first >= 3
                  && first - second > 1
                  && 2 * values[order.get(0)]
                      >= Arrays.stream(maps.column(order.get(0))).max().orElseThrow());
      assertThat(verdict.isTied(v)).isEqualTo(second >= 3 && first - second <= 1);
    }
  }
}
