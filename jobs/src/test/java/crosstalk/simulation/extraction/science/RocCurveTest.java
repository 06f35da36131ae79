package crosstalk.simulation.extraction.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.statistics.Seeds;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RocCurveTest {
  /** The area is the chance that a positive outranks a negative: Φ(d′ / √2) for two Gaussians. */
  @Test
  void theRocAreaOfTwoGaussians() {
    RandomGenerator random = Seeds.stream(1);
    RocCurve curve =
        RocCurve.of(
            DoubleStream.generate(() -> random.nextGaussian(0.55, 0.1)).limit(20_000).toArray(),
            DoubleStream.generate(() -> random.nextGaussian(0.45, 0.1)).limit(20_000).toArray());
    assertThat(curve.area()).isCloseTo(0.7602, within(0.008));
    assertThat(curve.sensitivity()).isCloseTo(0.55, within(0.005));
    assertThat(curve.specificity()).isCloseTo(0.55, within(0.005));
    assertThat(RocCurve.of(new double[] {1}, new double[] {0, 0.5}).area()).isEqualTo(1);
  }
}
