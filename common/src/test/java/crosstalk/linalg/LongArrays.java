package crosstalk.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Compares long arrays. AssertJ turns each value into a BigDecimal, which takes a microsecond. */
public final class LongArrays {
  private LongArrays() {}

  public static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < actual.length; i++) {
      if (!(Math.abs(actual[i] - expected[i]) < tolerance)) {
        assertThat(actual[i]).as("value %d", i).isCloseTo(expected[i], within(tolerance));
      }
    }
  }
}
