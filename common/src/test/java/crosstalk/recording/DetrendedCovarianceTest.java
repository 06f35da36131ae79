package crosstalk.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.Channel;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetrendedCovarianceTest {
  private static final int RATE = 200;
  private static final int SAMPLES = 120 * RATE;

  /** Two channels of variance 1 and covariance 0.6. The epoch at 50 s is left out. */
  @ParameterizedTest
  @CsvSource({"0,0,40,40", "1000,0,40,40", "0,50,40,40", "1000,0,4,8"})
  void isThatOfTheNoiseWhateverItsStepsAndDrift(double step, double slope, int length, int every) {
    SplittableRandom random = new SplittableRandom(1);
    double[] shared = random.doubles(SAMPLES).map(u -> random.nextGaussian()).toArray();
    Matrix data =
        Matrix.of(
            2,
            SAMPLES,
            (i, t) ->
                (i == 0 ? shared[t] : 0.6 * shared[t] + 0.8 * random.nextGaussian())
                    + (t > 50 * RATE + 1 ? step : 0)
                    + slope * t / RATE);
    Recording recording =
        new Recording(
            "room",
            Recording.named(List.of("a", "b"), i -> Channel.EEG),
            List.of(),
            RATE,
            SAMPLES,
            0,
            List.of(),
            (channels, span) ->
                data.pick(channels, IntStream.range(span.from(), span.to()).toArray()));
    List<Span> epochs =
        IntStream.iterate(0, t -> t < SAMPLES, t -> t + every)
            .filter(t -> t != 50 * RATE)
            .mapToObj(t -> new Span(t, t + length))
            .toList();
    Matrix found = DetrendedCovariance.of(recording, new int[] {0, 1}, epochs).values();
    assertThat(found.data()).containsExactly(new double[] {1, 0.6, 0.6, 1}, within(0.04));
  }
}
