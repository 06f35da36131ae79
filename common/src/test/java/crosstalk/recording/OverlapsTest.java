package crosstalk.recording;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.Screening;
import crosstalk.recording.screening.TimeLedger;
import crosstalk.sensors.Channel;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverlapsTest {
  private static final int RATE = 250;
  private static final int LENGTH = 200;

  private static Recording recording(Matrix data, int epochLength) {
    return new Recording(
        "raw.fif",
        Recording.named(List.of("Fz", "Cz", "Pz"), i -> Channel.EEG),
        List.of(),
        RATE,
        data.columns(),
        epochLength,
        List.of(),
        (channels, span) -> data.pick(channels, IntStream.range(span.from(), span.to()).toArray()));
  }

  private static BitSet covered(List<Span> epochs) {
    BitSet samples = new BitSet();
    epochs.forEach(epoch -> samples.set(epoch.from(), epoch.to()));
    return samples;
  }

  private static double accounted(Recording recording, List<Span> usable, List<Span> used) {
    Screening.Usable sound =
        new Screening.Usable(
            recording,
            new Epoching.Epochs(usable.stream().map(Epoch::unlabelled).toList(), 0),
            List.of());
    return Math.round(
            RATE
                * new Account(
                        "recording",
                        List.of(),
                        TimeLedger.of(sound, used, true),
                        List.of(),
                        List.of())
                    .secondsUsed())
        / (double) RATE;
  }

  @Test
  void eachSampleCountsOnceAndNoneIsTakenTwice() {
    Recording recording = recording(Matrix.zeros(3, 20_000), 0);
    List<Span> epochs =
        new SplittableRandom(1)
            .ints(150, 0, 20_000 - LENGTH)
            .sorted()
            .distinct()
            .mapToObj(from -> new Span(from, from + LENGTH))
            .toList();
    Overlaps overlaps = new Overlaps(recording);

    assertThat(overlaps.seconds(epochs))
        .isEqualTo(covered(epochs).cardinality() / (double) RATE)
        .isEqualTo(accounted(recording, epochs, epochs));
    List<Span> apart = overlaps.apart(epochs);
    List<Span> recut = overlaps.recut(epochs);
    assertThat(epochs).containsAll(apart);
    assertThat(recut.size()).isGreaterThan(apart.size());
    for (List<Span> taken : List.of(apart, recut)) {
      BitSet samples = covered(taken);
      assertThat(samples.cardinality()).isEqualTo(taken.size() * LENGTH);
      samples.andNot(covered(epochs));
      assertThat(samples.isEmpty()).isTrue();
    }
    assertThat(overlaps.recut(apart)).isEqualTo(apart);
    assertThat(overlaps.thinned(epochs)).isEqualTo(epochs);
  }

  @Test
  void aCrowdOfEpochsIsThinnedToFourOverEachSample() {
    Overlaps overlaps = new Overlaps(recording(Matrix.zeros(3, 100_000 + LENGTH), 0));
    List<Span> epochs = IntStream.range(0, 100_000).mapToObj(t -> new Span(t, t + LENGTH)).toList();

    assertThat(overlaps.thinned(epochs)).hasSize(4 * 100_000 / LENGTH);
    assertThat(overlaps.seconds(overlaps.thinned(epochs)))
        .isEqualTo((100_000 + 0.75 * LENGTH) / RATE);
    assertThat(overlaps.recut(epochs)).hasSize(100_000 / LENGTH);
  }

  /** Each epoch has a baseline of its own, and is rounded as in a file. Hum repeats every 20 ms. */
  @ParameterizedTest
  @CsvSource({"100, 0", "50, 0", "160, 0", "200, 0", "300, 0", "100, 300", "200, 300"})
  void theOverlapWithinAnEpochsFileIsFoundFromItsSamples(int step, double hum) {
    int count = 40;
    SplittableRandom random = new SplittableRandom(step);
    Matrix whole =
        Matrix.of(
            3,
            count * step + LENGTH,
            (i, t) -> random.nextGaussian() + hum * Math.sin(2 * Math.PI * 50 * t / RATE));
    Recording file =
        recording(
            Matrix.of(
                3,
                count * LENGTH,
                (i, t) ->
                    (float)
                        (whole.get(i, t / LENGTH * step + t % LENGTH)
                            - whole.get(i, t / LENGTH * step))),
            LENGTH);
    List<Span> epochs = file.segments();
    Overlaps overlaps = new Overlaps(file);

    assertThat(overlaps.seconds(epochs))
        .isEqualTo((LENGTH + (count - 1.0) * Math.min(step, LENGTH)) / RATE)
        .isEqualTo(accounted(file, epochs, epochs));
    assertThat(overlaps.recut(epochs)).hasSize(count / ((LENGTH + step - 1) / step));
  }
}
