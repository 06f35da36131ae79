package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.rhythms.RhythmQuantities;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MissingPeaksTest {
  private static final int PEOPLE = 12;

  /** Even recordings are of one condition. The third parcel has no source, and so no spectrum. */
  private static GroupAnalysis tested(Matrix.Entries heights) {
    Random random = new Random(1);
    Matrix exponents =
        Matrix.of(2 * PEOPLE, 3, (i, j) -> j == 2 ? Double.NaN : random.nextGaussian());
    Matrix peaks = Matrix.of(2 * PEOPLE, 3, (i, j) -> exponents.get(i, j) + heights.at(i, j));
    return Studies.test(
        Studies.pairs(PEOPLE),
        Studies.measured(
            3,
            new Family(RhythmQuantities.EXPONENT, Coordinates.NONE, exponents),
            new Family(RhythmQuantities.PEAK_HEIGHT, Coordinates.NONE, peaks)),
        99,
        1);
  }

  @Test
  void aParcelWithoutASpectrumLacksNoPeak() {
    assertThat(MissingPeaks.of(tested((i, j) -> 1))).isEmpty();
  }

  @Test
  void aPeakThatOneConditionLosesIsToldFromOneThatIsSometimesMissing() {
    GroupAnalysis sometimes = tested((i, j) -> j == 0 && i % 7 == 0 ? Double.NaN : 1);
    MissingPeaks few = MissingPeaks.of(sometimes).orElseThrow();
    assertThat(List.of(few.missing(), few.spectra(), few.untested())).containsExactly(4L, 48L, 0L);
    assertThat(few.goesWithTest(sometimes)).isFalse();

    GroupAnalysis lost = tested((i, j) -> i % 2 == 0 && (j == 0 || i < 8) ? Double.NaN : 1);
    MissingPeaks many = MissingPeaks.of(lost).orElseThrow();
    assertThat(many.untested()).isEqualTo(1);
    assertThat(many.goesWithTest(lost)).isTrue();
  }
}
