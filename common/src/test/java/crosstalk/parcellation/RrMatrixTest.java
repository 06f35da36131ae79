package crosstalk.parcellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Hemisphere;
import crosstalk.linalg.Matrix;
import java.util.List;
import org.junit.jupiter.api.Test;

class RrMatrixTest {
  private static final ParcelMap FIRST = map("a", new int[] {0, 1}, 1, 4, 3, 0, 0);
  private static final ParcelMap SECOND = map("b", new int[] {2}, 1, 0, 4, 2, 0);

  private static ParcelMap map(String name, int[] vertices, int subjects, float... values) {
    return new ParcelMap(
        new Parcel(name, Hemisphere.LEFT, vertices), values, subjects, subjects, 0);
  }

  @Test
  void bothTotalsWorkedByHand() {
    assertThat(RrMatrix.of(List.of(FIRST, SECOND), RrMatrix.Total.SUM).values().data())
        .containsExactly(new double[] {5 / 7.0, 2 / 7.0, 0, 1}, within(1e-12));
    RrMatrix rss = RrMatrix.of(List.of(FIRST, SECOND), RrMatrix.Total.RSS);
    assertThat(rss.values().data()).containsExactly(new double[] {0.8, 0.4, 0, 1}, within(1e-12));
    RrMatrix.Indices indices = rss.indices(0.7);
    assertThat(indices.sensitivity()).isCloseTo(0.9, within(1e-12));
    assertThat(indices.distinguishability()).isCloseTo(0.7 / Math.sqrt(0.59), within(1e-12));
    assertThat(indices.rank()).isEqualTo(1); // the squared singular values are 0.9 ± √0.17
    assertThat(indices.condition())
        .isCloseTo(Math.sqrt((0.9 + Math.sqrt(0.17)) / (0.9 - Math.sqrt(0.17))), within(1e-12));
  }

  @Test
  void aMissingParcelIsNaNAndLeavesTheIndicesAlone() {
    RrMatrix matrix =
        RrMatrix.of(
            List.of(FIRST, map("none", new int[] {3}, 0, 0, 0, 0, 0), SECOND), RrMatrix.Total.RSS);
    assertThat(matrix.values().get(1, 1)).isNaN();
    assertThat(matrix.indices(0.05))
        .isEqualTo(RrMatrix.of(List.of(FIRST, SECOND), RrMatrix.Total.RSS).indices(0.05));
  }

  @Test
  void theWorstPairsHaveMostMutualOverOwnAndNoMissingParcel() {
    double[][] shares = {
      {0.5, 0.1, 0.3, 0},
      {0.1, 0.5, 0, 0},
      {0.2, 0, 0.5, 0},
      {Double.NaN, Double.NaN, Double.NaN, Double.NaN}
    };
    assertThat(new RrMatrix(Matrix.of(4, 4, (i, j) -> shares[i][j])).worstPairs(2))
        .containsExactly(new RrMatrix.LeakingPair(0, 2, 0.5), new RrMatrix.LeakingPair(0, 1, 0.2));
  }

  @Test
  void overlapIsOverTheRowsParcel() {
    List<Parcel> other = List.of(new Parcel("c", Hemisphere.LEFT, new int[] {1, 2, 3}));
    assertThat(Overlap.shares(List.of(FIRST.parcel(), SECOND.parcel()), other, 4).data())
        .containsExactly(0.5, 1);
  }
}
