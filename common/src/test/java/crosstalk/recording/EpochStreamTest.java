package crosstalk.recording;

import static crosstalk.linalg.LongArrays.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.sensors.Channel;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EpochStreamTest {
  private static final BandPass ALPHA =
      new BandPass(BandPass.Kind.FIR, new Band("alpha", 8, 13), 100);

  private static Recording recording(Matrix data, Mark... marks) {
    return new Recording(
        "raw.fif",
        Recording.named(List.of("a", "b", "STI 014"), i -> i < 2 ? Channel.EEG : Recording.TRIGGER),
        List.of(),
        100,
        data.columns(),
        0,
        List.of(marks),
        (channels, span) -> data.pick(channels, IntStream.range(span.from(), span.to()).toArray()));
  }

  private static Matrix noise(int samples) {
    Random random = new Random(1);
    return Matrix.of(
        3, samples, (i, t) -> i < 2 ? random.nextGaussian() : t / 10 == 30 || t / 10 == 99 ? 7 : 0);
  }

  private static List<Complex> pass(Recording recording) {
    List<Complex> epochs = new ArrayList<>();
    new EpochStream(
            recording,
            new int[] {0, 1},
            new Epoching(5, List.of(), 0).cut(recording).kept(),
            List.of(ALPHA))
        .forEach(Matrix.identity(2), epoch -> epochs.add(epoch.analytic(0)));
    return epochs;
  }

  @Test
  void blocksGiveWhatTheWholeRecordingWould() {
    Matrix data = noise(100_000);
    Complex whole = ALPHA.analytic(data.rowRange(0, 2).transpose(), false);
    List<Complex> epochs = pass(recording(data));
    for (int e = 1; e < epochs.size() - 1; e++) {
      assertClose(
          epochs.get(e).real().data(), whole.real().rowRange(500 * e, 500 * e + 500).data(), 1e-10);
      assertClose(
          epochs.get(e).imaginary().data(),
          whole.imaginary().rowRange(500 * e, 500 * e + 500).data(),
          5e-3);
    }
    assertThat(epochs).hasSize(200);
  }

  @Test
  void aThinnedBandIsTheAnalyticSignalAtEveryFourthSample() {
    // The analytic signal of a cosine in the band is its phasor, and one outside is gone.
    Matrix data =
        Matrix.of(
            3, 40_000, (i, t) -> Math.cos(0.2 * Math.PI * t + i) + Math.cos(0.6 * Math.PI * t));
    Recording recording = recording(data);
    List<Complex> epochs = new ArrayList<>();
    new EpochStream(
            recording,
            new int[] {0, 1},
            new Epoching(5, List.of(), 0).cut(recording).kept(),
            List.of(ALPHA))
        .forEach(Matrix.identity(2), epoch -> epochs.add(epoch.thinned(0, 4)));
    assertThat(epochs).hasSize(80).allMatch(epoch -> epoch.rows() == 125);
    for (Complex epoch : epochs.subList(1, 79)) {
      double start = Math.atan2(epoch.imaginary().get(0, 0), epoch.real().get(0, 0));
      assertThat(IntStream.range(0, 4))
          .anyMatch(late -> Math.abs(start - 0.2 * Math.PI * late) < 0.01);
      assertClose(
          epoch.real().data(),
          Matrix.of(125, 2, (t, i) -> Math.cos(start + 0.8 * Math.PI * t + i)).data(),
          0.01);
      assertClose(
          epoch.imaginary().data(),
          Matrix.of(125, 2, (t, i) -> Math.sin(start + 0.8 * Math.PI * t + i)).data(),
          0.01);
    }
  }

  @Test
  void conditionsAreSelectedByEventAfterEpochsAreLeftOut() {
    Recording recording =
        recording(
            noise(1050),
            new Mark("cue/left", 100, 0),
            new Mark("cue/right", 150, 0),
            new Mark("cue/left", 400, 0),
            new Mark("cue/right", 600, 0),
            new Mark("tone", 600, 0),
            new Mark("cue/left", 800, 0));
    Epoching.Epochs cut = new Epoching(1, List.of("cue", "tone"), -0.2).cut(recording);
    Epoching.Epochs screened = cut.drop(BitSet.valueOf(new long[] {0b100}));
    Epoching.Epochs apart = screened.only(new Overlaps(recording).apart(screened.kept()));
    assertThat(apart.dropped()).isOne();
    assertThat(apart.of(List.of("Left")).all()).extracting(Epoch::zero).containsExactly(100, 800);
    assertThat(apart.of(List.of("cue/right")).all())
        .containsExactly(new Epoch(new Span(580, 680), List.of("cue/right", "tone"), 600));
  }

  @Test
  void epochsAvoidBadStretchesAndBreaksAndFollowEvents() {
    Recording recording =
        recording(
            noise(1050),
            new Mark("bad blink", 190, 20),
            new Mark("EDGE boundary", 650, 0),
            new Mark("BAD_x", 800, 0),
            new Mark("Stimulus/S  1", 420, 0));
    assertThat(new Epoching(2, List.of(), 0).cut(recording))
        .isEqualTo(
            new Epoching.Epochs(
                List.of(
                    Epoch.unlabelled(new Span(400, 600)), Epoch.unlabelled(new Span(800, 1000))),
                3));
    assertThat(new Epoching(1, List.of("7", "S1"), -0.2).cut(recording))
        .isEqualTo(
            new Epoching.Epochs(
                List.of(
                    new Epoch(new Span(280, 380), List.of("7"), 300),
                    new Epoch(new Span(400, 500), List.of("Stimulus/S  1"), 420)),
                1));
    Recording typed =
        recording(
            noise(1050),
            new Mark("Left", 0, 0),
            new Mark("LEFT", 200, 0),
            new Mark("l", 400, 0),
            new Mark("L", 600, 0));
    assertThat(new Epoching(1, List.of("left", "L"), 0).cut(typed).kept())
        .extracting(Span::from)
        .containsExactly(0, 200, 600);
    assertThatThrownBy(() -> new Epoching(1, List.of("9"), 0).cut(recording))
        .hasMessageContainingAll("raw.fif has no event '9'", "it has");
    assertThatThrownBy(() -> new Epoching(7, List.of(), 0).cut(recording))
        .hasMessageContaining("6.5 s at most");
  }

  @Test
  void brokenChannelsAreNamedButBadStretchesPass() {
    Matrix data = noise(1500);
    data.set(1, 520, Double.NaN);
    assertThatThrownBy(() -> pass(recording(data)))
        .hasMessageContaining("NaN or infinity at 5.20 s in 'b'");
    assertThat(pass(recording(data, new Mark("BAD", 510, 20))))
        .hasSize(2)
        .allMatch(epoch -> Arrays.stream(epoch.real().data()).allMatch(Double::isFinite));
  }
}
