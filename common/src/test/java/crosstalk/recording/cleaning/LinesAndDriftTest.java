package crosstalk.recording.cleaning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.KeptLines;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Disturbance;
import crosstalk.recording.interference.Disturbance.Fate;
import crosstalk.recording.interference.Interference;
import crosstalk.recording.interference.InterferenceSurvey;
import crosstalk.recording.screening.Screening;
import crosstalk.recording.screening.UnitCheck;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each recording is held against its twin, which lacks what was planted. */
class LinesAndDriftTest {
  private static final int RATE = PlantedEeg.RATE;
  private static final int[] ALL = IntStream.range(0, PlantedEeg.CAP.size()).toArray();
  private static final Span WHOLE = new Span(0, RATE * PlantedEeg.SECONDS);
  private static final Recording TWIN = new PlantedEeg(1).recording();
  private static final Interference.Scope USUAL =
      Interference.Scope.of(List.of(new Band("all", 1, 90)));

  /**
   * With a sinusoid whose size and phase differ between channels, and that wanders by some hertz.
   */
  private static Recording hum(Recording twin, double hertz, double wander, double size) {
    SplittableRandom random = new SplittableRandom((long) hertz);
    double[] sizes =
        Arrays.stream(ALL).mapToDouble(i -> size * Math.exp(random.nextGaussian())).toArray();
    double[] phases = Arrays.stream(ALL).mapToDouble(i -> 0.4 * random.nextGaussian()).toArray();
    DoubleUnaryOperator angle =
        s -> 2 * Math.PI * hertz * s + 20 * wander * Math.sin(s * Math.PI / 10);
    Matrix waves =
        Matrix.of(
            2,
            twin.length(),
            (k, t) -> Math.sin(angle.applyAsDouble(t / twin.rate()) + k * Math.PI / 2));
    return plus(
        twin,
        Matrix.of(ALL.length, 2, (i, k) -> sizes[i] * Math.cos(phases[i] - k * Math.PI / 2))
            .times(waves));
  }

  private static Recording plus(Recording twin, Matrix more) {
    more.add(1, twin.samples().read(ALL, new Span(0, twin.length())));
    return twin.withSamples(
        (rows, span) -> more.pick(rows, IntStream.range(span.from(), span.to()).toArray()));
  }

  /** As from an amplifier without a high-pass: an offset, a slope, settling, and a slow wave. */
  private static Recording drifting(Recording twin) {
    return plus(
        twin,
        Matrix.of(
            ALL.length,
            twin.length(),
            (i, t) ->
                1e-3
                    * (i
                        + Math.cos(i) * t / 10 / RATE
                        + Math.exp(-t / 20.0 / RATE)
                        + 0.3 * Math.sin(i + 0.2 * t / RATE))));
  }

  private static Interference find(Recording recording, Interference.Scope scope) {
    return new Interference(InterferenceSurvey.of(recording, ALL), recording, ALL, scope);
  }

  /** The power of the difference in a band, over the twin's. */
  private static double error(Recording found, Recording twin, double low, double high, Span span) {
    BandPass filter = new BandPass(BandPass.Kind.FIR, new Band("band", low, high), RATE);
    Matrix right = twin.samples().read(ALL, span).transpose();
    Matrix wrong = found.samples().read(ALL, span).transpose().minus(right);
    return filter.real(wrong, false).columnGram().trace()
        / filter.real(right, false).columnGram().trace();
  }

  private static Cleaned clean(Recording recording) {
    return SessionCleaning.clean(
            List.of(new SessionCleaning.Subject("s", Map.of("recording", recording), List.of())),
            List.of(),
            Thresholds.USUAL)
        .get(0)
        .cleaned();
  }

  @ParameterizedTest
  @CsvSource({
    "9.96, 0, 4e-6, 8, 13",
    "10.4, 0.08, 5e-6, 8, 13",
    "16.7, 0.15, 1e-5, 13, 30",
    "50, 0.05, 5e-5, 40, 70",
    "2.51, 0, 2e-5, 1, 4"
  })
  void aLineIsNamedAndTakenOut(double hertz, double wander, double size, double low, double high) {
    Recording spoilt = hum(TWIN, hertz, wander, size);
    Interference found = find(spoilt, USUAL);
    assertThat(found.found())
        .singleElement()
        .satisfies(line -> assertThat(line.hertz()).isCloseTo(hertz, within(0.01 + wander)));
    assertThat(error(spoilt, TWIN, low, high, WHOLE)).isGreaterThan(0.5);
    assertThat(error(found.applied(), TWIN, low, high, WHOLE)).isLessThan(0.02);
  }

  @Test
  void aRailwaysLineGoesThoughItsLoadChanges() {
    Matrix line =
        hum(TWIN, 16.7, 0.1, 1e-5)
            .samples()
            .read(ALL, WHOLE)
            .minus(TWIN.samples().read(ALL, WHOLE));
    Recording spoilt = plus(TWIN, line.scaleColumns(t -> 1 + 0.7 * Math.sin(0.4 * t / RATE)));
    assertThat(error(find(spoilt, USUAL).applied(), TWIN, 13, 30, WHOLE)).isLessThan(0.02);
  }

  @Test
  void humIsTakenOutOfAFileOfEpochs() {
    Recording spoilt = hum(TWIN, 50, 0.03, 5e-5);
    Recording epochs =
        new Recording(
            "epochs",
            TWIN.sensors(),
            List.of(),
            RATE,
            TWIN.length(),
            2 * RATE,
            List.of(),
            spoilt.samples());
    assertThat(error(find(epochs, USUAL).applied(), TWIN, 40, 70, WHOLE)).isLessThan(0.05);
  }

  @Test
  void aJumpAndABadStretchDoNotSpreadIntoSoundTime() {
    Recording twin =
        plus(
                TWIN,
                Matrix.of(
                    ALL.length,
                    TWIN.length(),
                    (i, t) -> i == 3 && t > 40.3 * RATE ? 0.1 : t / RATE == 50 ? Double.NaN : 0))
            .withMarks(List.of(new Mark("BAD", 50 * RATE, RATE)));
    Recording found = find(hum(twin, 16.7, 0.02, 1e-5), USUAL).applied();
    assertThat(error(found, twin, 13, 30, new Span(0, 40 * RATE))).isLessThan(0.02);
    assertThat(error(found, twin, 13, 30, new Span(51 * RATE, 60 * RATE))).isLessThan(0.02);
  }

  /** Real alpha peaks are 0.3 Hz wide or more. */
  @ParameterizedTest
  @CsvSource({"1, 0.2", "2, 0.2", "3, 0.3", "4, 0.6"})
  void aSharpRhythmIsLeftExactlyAsItIs(long seed, double width) {
    Recording sound = withRhythm(seed, width);
    assertThat(find(sound, USUAL).applied()).isSameAs(sound);
  }

  /** A resonance at 10 Hz at the back of the head, of a width at half its height. */
  private static Recording withRhythm(long seed, double width) {
    SplittableRandom random = new SplittableRandom(seed);
    double radius = Math.exp(-Math.PI * width / RATE);
    double[] rhythm = new double[WHOLE.length()];
    for (int t = 2; t < rhythm.length; t++) {
      rhythm[t] =
          2 * radius * Math.cos(2 * Math.PI * 10 / RATE) * rhythm[t - 1]
              - radius * radius * rhythm[t - 2]
              + random.nextGaussian();
    }
    double[] back = PlantedEeg.patch("Oz", 0.07);
    return plus(TWIN, Matrix.of(ALL.length, rhythm.length, (i, t) -> 2e-6 * back[i] * rhythm[t]));
  }

  @Test
  void aLineOnASharpRhythmGoesAndTheRhythmStays() {
    Recording twin = withRhythm(1, 0.4);
    Interference found = find(hum(twin, 10.03, 0, 2e-5), USUAL);
    assertThat(found.found()).hasSize(1);
    assertThat(error(found.applied(), twin, 8, 13, WHOLE)).isLessThan(0.08);
  }

  @Test
  void aLineStaysIfItIsAskedForOrLockedToTheEventsButTheMainsGoes() {
    Recording all = hum(hum(hum(TWIN, 10, 0, 5e-6), 20, 0, 5e-6), 50, 0, 5e-6);
    int[] locked = IntStream.range(0, 20).map(e -> (29 * e + e % 3) * RATE / 10).toArray();
    int[] loose = new SplittableRandom(1).ints(20, 0, 55 * RATE).sorted().toArray();
    assertThat(fates(all, KeptLines.parse(List.of("10")), loose))
        .containsExactly(Fate.ASKED_FOR, Fate.ASKED_FOR, Fate.REMOVED);
    assertThat(fates(all, KeptLines.NONE, locked))
        .containsExactly(Fate.EVOKED, Fate.EVOKED, Fate.REMOVED);
    assertThat(fates(all, KeptLines.NONE, loose)).containsOnly(Fate.REMOVED);
    Interference.Scope keepAll =
        new Interference.Scope(List.of(), KeptLines.parse(List.of("all")), loose);
    assertThat(find(all, keepAll).applied()).isSameAs(all);
  }

  private static List<Fate> fates(Recording recording, KeptLines kept, int[] onsets) {
    return find(recording, new Interference.Scope(USUAL.bands(), kept, onsets)).found().stream()
        .map(Disturbance::fate)
        .toList();
  }

  @Test
  void curvedDriftGoesAndCostsNothingInCleaning() {
    Recording spoilt = drifting(TWIN);
    Interference found = find(spoilt, USUAL);
    assertThat(found.found()).singleElement().matches(Disturbance::isDrift);
    assertThat(error(found.applied(), TWIN, 1, 4, WHOLE)).isLessThan(0.005);
    assertThat(
            found.applied().samples().read(ALL, WHOLE).rowGram().trace()
                / TWIN.samples().read(ALL, WHOLE).rowGram().trace())
        .isCloseTo(1, within(0.05));
    assertThat(clean(spoilt).decisions().inEffect().all()).isEmpty();
  }

  @Test
  void humCostsNothingInCleaningAndHidesNoBadChannel() {
    PlantedEeg eeg = new PlantedEeg(1);
    eeg.change("F3", value -> value / 300)
        .change("CP2", value -> value + 2 * eeg.random.nextGaussian());
    Recording spoilt = hum(hum(eeg.recording(), 50, 0.03, 1e-4), 16.7, 0, 3e-5);
    assertThat(clean(spoilt).decisions().inEffect().all())
        .extracting(Decision::name)
        .containsExactlyInAnyOrder("F3", "CP2");
  }

  @Test
  void headPositionCoilsCostNoChannelInCleaningOrScreening() {
    Recording slow = new PlantedEeg(1).asMagnetometers().recording();
    Recording coils =
        new Recording(
            "meg", slow.sensors(), List.of(), 1000, slow.length(), 0, List.of(), slow.samples());
    for (double hertz : new double[] {293, 307, 314, 321}) {
      coils = hum(coils, hertz, 0, 3e-11);
    }
    double rate = coils.rate();
    coils =
        plus(
            coils,
            Matrix.of(
                ALL.length,
                coils.length(),
                (i, t) -> i == 5 ? 2e-8 * Math.sin(2 * Math.PI * 307 * t / rate) : 0));
    assertThat(clean(coils).decisions().inEffect().all()).isEmpty();
    assertThat(
            new Screening(coils, ALL, Epoching.bySecond(coils).cut(coils), UnitCheck.Of.HEAD)
                .failed())
        .isEmpty();
  }
}
