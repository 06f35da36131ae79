package crosstalk.simulation.hubs.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class PrecisionRecallTest {
  @Test
  void averagePrecisionTakesTiesTogetherAndCountsATruthOnce() {
    List<PrecisionRecall.Claim> claims =
        List.of(
            new PrecisionRecall.Claim(0.5, 1, 1, new int[] {1}),
            new PrecisionRecall.Claim(0.5, 1, 0, new int[0]),
            new PrecisionRecall.Claim(0.9, 1, 0, new int[0]),
            new PrecisionRecall.Claim(0.8, 1, 1, new int[] {0}),
            new PrecisionRecall.Claim(0.7, 1, 1, new int[] {0}));
    assertThat(PrecisionRecall.area(claims, 3)).isCloseTo((1 / 2.0 + 3 / 5.0) / 3, within(1e-12));
  }
}
