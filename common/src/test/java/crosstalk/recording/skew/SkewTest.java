package crosstalk.recording.skew;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Projection;
import crosstalk.signal.Fourier;
import crosstalk.signal.Resampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Delays are planted in the Fourier domain, which shares nothing with how they are undone. */
class SkewTest {
  private static final int RATE = 128;
  private static final int LENGTH = 40 * RATE;
  private static final int CHANNELS = 20;
  private static final int SCATTERED = 7;
  private static final double STEP = 2.44e-4;
  private static final Fourier FOURIER = new Fourier(LENGTH);

  private static double pink(double hertz) {
    return 1 / Math.sqrt(Math.max(1, hertz));
  }

  /** Each channel's spectrum. */
  private record Head(double[][] spectra, Random random) {
    /**
     * Sources without any lag, under a line of sensors through which the file takes this stride.
     */
    static Head of(int seed, int stride) {
      Head head = new Head(new double[CHANNELS][2 * FOURIER.bins()], new Random(seed));
      for (int channel = 0; channel < CHANNELS; channel++) {
        int own = channel;
        double place = channel + head.random.nextDouble();
        head.add(SkewTest::pink, i -> i == own ? 0.3 : 0, i -> 0);
        head.add(
            SkewTest::pink,
            i -> 10 * Math.exp(-Math.pow((i * stride % CHANNELS - place) / 3, 2)),
            i -> 0);
      }
      return head;
    }

    /** A source that reaches each channel with a gain and a delay. */
    Head add(DoubleUnaryOperator amplitude, IntToDoubleFunction gain, IntToDoubleFunction delay) {
      double[] source = new double[spectra[0].length];
      Arrays.setAll(source, at -> random.nextGaussian() * amplitude.applyAsDouble(hertz(at)));
      for (int i = 0; i < CHANNELS; i++) {
        double size = gain.applyAsDouble(i);
        double[] late = delayed(source, delay.applyAsDouble(i));
        for (int at = 0; at < late.length; at++) {
          spectra[i][at] += size * late[at];
        }
      }
      return this;
    }

    Matrix sampled(IntToDoubleFunction delay) {
      double[][] signals = new double[CHANNELS][];
      Arrays.setAll(signals, i -> FOURIER.inverse(delayed(spectra[i], delay.applyAsDouble(i))));
      return Matrix.of(CHANNELS, LENGTH, (i, t) -> signals[i][t]);
    }

    private static double hertz(int at) {
      return Math.floorDiv(at, 2) * (double) RATE / LENGTH;
    }

    private static double[] delayed(double[] spectrum, double seconds) {
      double[] late = spectrum.clone();
      for (int at = 0; seconds != 0 && at < late.length; at += 2) {
        double cos = Math.cos(2 * Math.PI * hertz(at) * seconds);
        double sin = Math.sin(2 * Math.PI * hertz(at) * seconds);
        late[at] = spectrum[at] * cos + spectrum[at + 1] * sin;
        late[at + 1] = spectrum[at + 1] * cos - spectrum[at] * sin;
      }
      return late;
    }
  }

  private static Recording recording(Matrix values, double rate, IntUnaryOperator kind) {
    return new Recording(
        "test",
        Recording.named(IntStream.range(0, values.rows()).mapToObj(i -> "E" + i).toList(), kind),
        List.of(),
        rate,
        values.columns(),
        0,
        List.of(),
        (rows, span) ->
            Matrix.of(rows.length, span.length(), (i, t) -> values.get(rows[i], span.from() + t)));
  }

  private static Recording eeg(Matrix values) {
    return recording(values, RATE, i -> Channel.EEG);
  }

  private static SkewSurvey survey(int seed, IntToDoubleFunction delay) {
    return SkewSurvey.of(eeg(Head.of(seed, SCATTERED).sampled(delay)));
  }

  private static List<Amplifier> alone(Recording recording) {
    return Amplifier.among(List.of(SkewSurvey.of(recording)));
  }

  /** To within a twentieth of their typical size. */
  private static void assertDelays(List<Amplifier> found, IntToDoubleFunction truth) {
    assertThat(found).hasSize(1);
    double[] delays = found.get(0).delays();
    double[] planted = IntStream.range(0, delays.length).mapToDouble(truth).toArray();
    assertThat(DelayFit.distance(delays, planted)).isLessThan(DelayFit.size(planted) / 20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {STEP, -1.0 / RATE / CHANNELS, -1e-4, 8e-4})
  void oneRecordingGivesTheStep(double step) {
    List<Amplifier> found = Amplifier.among(List.of(survey(1, i -> i * step)));
    assertDelays(found, i -> i * step);
    assertThat(found.get(0).order()).isEqualTo("in the file's order");
    assertThat(found.get(0).step()).isCloseTo(-step, within(Math.abs(step) / 20));
  }

  @Test
  void banksGapsAndOrdersThatTheFileDoesNotShowAreFound() {
    for (IntUnaryOperator slot :
        List.<IntUnaryOperator>of(i -> i % 8, i -> i / 4 * 4, i -> i < 7 ? i : i + 3)) {
      IntToDoubleFunction delay = i -> STEP * slot.applyAsInt(i);
      assertDelays(Amplifier.among(List.of(survey(2, delay))), delay);
    }
    IntToDoubleFunction sortedAnew = i -> STEP * (i * i * i % 23);
    List<Amplifier> found =
        Amplifier.among(IntStream.range(0, 8).mapToObj(s -> survey(s, sortedAnew)).toList());
    assertDelays(found, sortedAnew);
    assertThat(found.get(0).order()).isEmpty();
  }

  @Test
  void unusedAndDeadChannelsHoldTheirSlots() {
    Matrix values = Head.of(3, SCATTERED).sampled(i -> i * STEP);
    for (int t = 0; t < LENGTH; t++) {
      values.set(2, t, 0);
      values.set(15, t, Double.NaN);
    }
    values.set(4, 1000, 1e4);
    assertDelays(
        alone(recording(values, RATE, i -> i == 8 || i == 9 ? Recording.OTHER : Channel.MEG)),
        sensor -> STEP * (sensor < 8 ? sensor : sensor + 2));
  }

  @Test
  void resamplingKeepsTheDelaysInSeconds() {
    Matrix rows = Head.of(4, SCATTERED).sampled(i -> i * STEP).transpose();
    double[][] fast = new double[CHANNELS][];
    Arrays.setAll(fast, i -> Resampling.to(4 * LENGTH, rows.column(i)));
    Matrix values = Matrix.of(CHANNELS, 4 * LENGTH, (i, t) -> fast[i][t]);
    assertDelays(alone(recording(values, 4 * RATE, i -> Channel.EEG)), i -> i * STEP);
  }

  @Test
  void theImagesOfACrudeResamplingAreNotShifted() {
    Matrix skewed = Head.of(7, SCATTERED).sampled(i -> i * STEP);
    assertThat(alone(eeg(skewed)).get(0).highest()).isInfinite();
    // Sampled at half the rate, and then each sample held for two.
    Matrix rows = skewed.transpose();
    double[][] slow = new double[CHANNELS][];
    Arrays.setAll(slow, i -> Resampling.to(LENGTH / 2, rows.column(i)));
    Recording held = eeg(Matrix.of(CHANNELS, LENGTH, (i, t) -> slow[i][t / 2]));
    SkewSurvey survey = SkewSurvey.of(held);
    List<Amplifier> found = Amplifier.among(List.of(survey));
    assertDelays(found, i -> i * STEP);
    Skew skew = found.get(0).skew(survey);
    assertThat(skew.highest()).isCloseTo(RATE / 4.0, within(2.0));

    Matrix tones =
        Matrix.of(CHANNELS, 300, (i, t) -> tone(20, t, skew.delays()[i]) + tone(45, t, 0));
    Matrix undone = all(skew.undo(eeg(tones)));
    for (int t = 50; t < 250; t++) {
      assertThat(undone.get(0, t)).isCloseTo(tone(20, t, 0) + tone(45, t, 0), within(1e-3));
    }
  }

  private static double tone(double hertz, int sample, double delay) {
    return Math.sin(2 * Math.PI * hertz * ((double) sample / RATE - delay));
  }

  @Test
  void aCohortMayMixAmplifiers() {
    double[] steps = {0, STEP, -STEP, 0, STEP, STEP / 2, 0, STEP, STEP / 2};
    List<Amplifier> found =
        Amplifier.among(
            IntStream.range(0, steps.length).mapToObj(s -> survey(s, i -> i * steps[s])).toList());
    assertThat(found.stream().map(Amplifier::recordings))
        .containsExactly(List.of(1, 4, 7), List.of(2), List.of(5, 8));
  }

  @Test
  void recordingsThatAreTooShortAloneTellTogetherAndOneMoreChangesNothing() {
    List<SkewSurvey> surveys = new ArrayList<>();
    for (int seed = 0; seed < 13; seed++) {
      surveys.add(
          SkewSurvey.of(
              eeg(Head.of(seed, SCATTERED).sampled(i -> i * 2e-5).columnRange(0, 12 * RATE))));
      assertThat(Amplifier.among(surveys.subList(seed, seed + 1))).isEmpty();
    }
    Amplifier pooled = Amplifier.among(surveys).get(0);
    assertThat(pooled.recordings()).hasSize(13);
    assertThat(pooled.step()).isCloseTo(-2e-5, within(2e-6));
    assertThat(Amplifier.among(surveys.subList(0, 12)).get(0).delays()).isEqualTo(pooled.delays());
  }

  /** Each wave sweeps the channels in their order, just as a skew would, in every person. */
  @ParameterizedTest
  @ValueSource(ints = {1, SCATTERED})
  void trueLagsAreLeftAlone(int stride) {
    DoubleUnaryOperator alpha = hertz -> hertz > 8 && hertz < 12 ? 1 : 0;
    DoubleUnaryOperator beta = hertz -> hertz > 17 && hertz < 23 ? 1 : 0;
    for (List<DoubleUnaryOperator> waves :
        List.of(
            List.<DoubleUnaryOperator>of(),
            List.of(alpha, alpha, beta),
            List.<DoubleUnaryOperator>of(SkewTest::pink))) {
      List<SkewSurvey> surveys = new ArrayList<>();
      for (int seed = 0; seed < 3; seed++) {
        Head head = Head.of(seed, stride);
        for (int k = 0; k < waves.size(); k++) {
          int bends = k;
          head.add(waves.get(k), i -> 15 * Math.cos(bends * i / 6.0 + 0.5), i -> i * STEP);
        }
        surveys.add(SkewSurvey.of(eeg(head.sampled(i -> 0))));
        assertThat(Amplifier.among(surveys.subList(seed, seed + 1))).isEmpty();
      }
      assertThat(Amplifier.among(surveys)).isEmpty();
    }
  }

  @Test
  void aTravellingRhythmDoesNotBiasTheSkewBeneathIt() {
    Head head = Head.of(5, SCATTERED).add(f -> f > 8 && f < 12 ? 1 : 0, i -> 15, i -> -i * 2e-3);
    assertDelays(alone(eeg(head.sampled(i -> i * STEP))), i -> i * STEP);
  }

  @Test
  void aDropoutOfAllChannelsDoesNotHideTheSkew() {
    Matrix whole = Head.of(1, SCATTERED).sampled(i -> i * STEP);
    Matrix spoilt =
        Matrix.of(CHANNELS, LENGTH, (i, t) -> t / (LENGTH / 3) == 1 ? 0 : whole.get(i, t));
    assertDelays(alone(eeg(spoilt)), i -> i * STEP);
  }

  @Test
  void oneRecordingWithANewReferenceIsNotOutvoted() {
    Matrix skewed =
        Head.of(6, SCATTERED)
            .add(f -> f < 40 ? pink(f) : 0, i -> 40, i -> 0)
            .sampled(i -> i * STEP);
    SkewSurvey plain = SkewSurvey.of(eeg(skewed));
    SkewSurvey odd =
        SkewSurvey.of(
            eeg(Matrix.of(CHANNELS, LENGTH, (i, t) -> skewed.get(i, t) - skewed.get(7, t))));
    Amplifier amplifier = Amplifier.among(List.of(plain, plain, odd)).get(0);
    assertThat(amplifier.recordings()).hasSize(3);
    assertThat(amplifier.skew(plain).rereferenced()).isFalse();
    assertThat(amplifier.skew(odd).rereferenced()).isTrue();
  }

  @Test
  void aNewReferenceIsNoticedAndItsTraceTakenOut() {
    Head head = Head.of(6, SCATTERED).add(f -> f < 40 ? pink(f) : 0, i -> 40, i -> 0);
    Matrix skewed = head.sampled(i -> i * STEP);
    SkewSurvey plain = SkewSurvey.of(eeg(skewed));
    assertThat(Amplifier.among(List.of(plain)).get(0).skew(plain).rereferenced()).isFalse();
    List<String> names = plain.labels();
    for (int[] reference : new int[][] {IntStream.range(0, CHANNELS).toArray(), {0, 19}, {7}}) {
      Matrix mixing = Matrix.identity(CHANNELS);
      for (int from : reference) {
        mixing.add(
            -1.0 / reference.length, Matrix.of(CHANNELS, CHANNELS, (i, j) -> j == from ? 1 : 0));
      }
      Recording recording = eeg(mixing.times(skewed));
      SkewSurvey survey = SkewSurvey.of(recording);
      List<Amplifier> found = Amplifier.among(List.of(survey));
      assertDelays(found, i -> i * STEP);
      Skew skew = found.get(0).skew(survey);
      Matrix truth = head.sampled(i -> 9.5 * STEP);
      Matrix averaging = Projection.projector(List.of(Projection.averageReference(names)), names);
      Recording undone =
          skew.undo(
              recording, IntStream.range(0, CHANNELS).toArray(), List.of(new Span(0, LENGTH)));
      Matrix left = averaging.times(all(undone).minus(truth));
      Matrix without = averaging.times(all(skew.undo(recording)).minus(truth));
      assertThat(left.rowGram().trace()).isLessThan(without.rowGram().trace() / 20);
      Recording averaged =
          recording.withMoreProjections(List.of(Projection.averageReference(names)));
      Matrix projected =
          Projection.projector(skew.withProjector(averaged).projections(), names).times(without);
      assertThat(projected.rowGram().trace()).isLessThan(without.rowGram().trace() / 20);
    }
  }

  @Test
  void undoingGivesTheWaveAtTheSameInstantsAndCrossesNoBreak() {
    double[] delays = {-0.011, -0.003, 0, 0.0005, 0.0078125};
    Matrix.Entries wave = (i, t) -> (t < 500 ? 1e3 : -1e3) + Math.sin(2 * Math.PI * 45 * t / RATE);
    Matrix stored =
        Matrix.of(
            5,
            1000,
            (i, t) ->
                (t < 500 ? 1e3 : -1e3)
                    + Math.sin(2 * Math.PI * 45 * ((double) t / RATE - delays[i])));
    Recording recording = eeg(stored).withMarks(List.of(new Mark(Mark.EDGE, 500, 0)));
    Recording undone =
        new Skew(recording.sensors().names(), delays, false, Double.POSITIVE_INFINITY)
            .undo(recording);
    Matrix whole = all(undone);
    for (int i = 0; i < 5; i++) {
      for (int t = 0; t < 1000; t++) {
        boolean atAnEnd = t % 500 < 26 || t % 500 >= 474;
        assertThat(whole.get(i, t)).isCloseTo(wave.at(i, t), within(atAnEnd ? 4 : 2e-4));
      }
    }
    assertThat(undone.samples().read(new int[] {3, 0}, new Span(490, 520)).data())
        .isEqualTo(whole.pick(new int[] {3, 0}, IntStream.range(490, 520).toArray()).data());
  }

  private static Matrix all(Recording recording) {
    int[] channels = IntStream.range(0, recording.sensors().channels().size()).toArray();
    return recording.samples().read(channels, new Span(0, recording.length()));
  }
}
