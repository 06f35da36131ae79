package crosstalk.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScoresAndTestsTest {
  private static final double[] DIFFERENCES = {
    1.5, -0.5, 2.25, 3, -1.25, 0.75, 4, 2.5, -0.25, 1.75
  };

  /** From scipy.stats.wilcoxon, which gives the lesser sum. */
  @Test
  void signedRanksAgreeWithScipy() {
    SignedRanks exact = SignedRanks.of(DIFFERENCES);
    assertThat(exact.positive()).isEqualTo(55 - 7);
    assertThat(exact.p()).isCloseTo(0.037109375, within(1e-12));
    assertThat(exact.isUpward()).isTrue();

    SignedRanks many =
        SignedRanks.of(IntStream.range(0, 400).mapToDouble(i -> 46.5 - i * 37 % 101).toArray());
    assertThat(many.positive()).isEqualTo(34_888);
    assertThat(many.p()).isCloseTo(0.024275441553283907, within(1e-9));
    assertThat(many.isUpward()).isFalse();
  }

  /** 26 of the 512 patterns of signs are as extreme. */
  @Test
  void tiesShareRanksAndZerosAreLeftOut() {
    assertThat(SignedRanks.of(new double[] {1, -1, 2, 2, 3, -2, 0, 4, 4, 5, Double.NaN}))
        .isEqualTo(new SignedRanks(9, 39.5, 26 / 512.0));
  }

  /** From scipy.stats.t.interval. */
  @Test
  void theIntervalIsStudents() {
    MeanInterval interval = MeanInterval.of(DIFFERENCES);
    assertThat(interval.low()).isCloseTo(0.1790184763, within(1e-7));
    assertThat(interval.high()).isCloseTo(2.5709815237, within(1e-7));
    assertThat(MeanInterval.of(new double[] {2, Double.NaN}).described(1)).isEqualTo("2.0");
  }

  @Test
  void holmMultipliesByTheTestsLeftAndNeverFalls() {
    double[] high = IntStream.range(0, 10).mapToDouble(i -> 10 + i).toArray();
    List<PairedContrast> contrasts =
        PairedContrast.ofAll(List.of(new double[10], high, DIFFERENCES));
    assertThat(contrasts.stream().mapToDouble(PairedContrast::holm).toArray())
        .containsExactly(new double[] {3 * 2 / 1024.0, 0.037109375, 3 * 2 / 1024.0}, within(1e-12));
    assertThat(contrasts).extracting(PairedContrast::verdict).containsExactly(1, 1, -1);
    assertThat(PairedContrast.rivals(contrasts, 2)).containsExactly(1);
  }
}
