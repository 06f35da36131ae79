package crosstalk.parcellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Hemisphere;
import crosstalk.linalg.Matrix;
import java.util.List;
import org.junit.jupiter.api.Test;

class FoldScoresTest {
  private static final List<FoldScores.Fold> FOLDS =
      List.of(fold(1, 0.8, 0.6, 0, 1), fold(2, 0.6, 0.2, 1, 2), fold(3, 0.7, 0.1, 0, 1));

  private static FoldScores.Fold fold(int number, double fitted, double heldOut, int... vertices) {
    List<Parcel> parcels = List.of(new Parcel("a", Hemisphere.LEFT, vertices));
    return new FoldScores.Fold(number, parcels, score(fitted), score(heldOut));
  }

  private static ParcellationScore score(double sensitivity) {
    RrMatrix one = new RrMatrix(Matrix.identity(1));
    return new ParcellationScore(
        2, one, one, new RrMatrix.Indices(0, 0, 1, 1), new RrMatrix.Indices(sensitivity, 0, 1, 1));
  }

  @Test
  void meansAndStabilityWorkedByHand() {
    FoldScores scores = new FoldScores("rg", true, FOLDS, 4);

    assertThat(scores.fitted(RrMatrix.Indices::sensitivity)).isCloseTo(0.7, within(1e-12));
    assertThat(scores.heldOut(RrMatrix.Indices::sensitivity)).isCloseTo(0.3, within(1e-12));
    assertThat(scores.matches())
        .containsExactly(
            new FoldScores.Match(1, 2, 0.5),
            new FoldScores.Match(1, 3, 1),
            new FoldScores.Match(2, 3, 0.5));
    assertThat(scores.stability()).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(scores.covered(4)).containsExactly(0.5f, 0.75f, 0.25f, 0);
  }

  @Test
  void anAtlasHasNoStability() {
    assertThat(new FoldScores("aparc", false, FOLDS, 4).stability()).isNaN();
  }
}
