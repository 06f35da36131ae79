package crosstalk.recording.cleaning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import crosstalk.recording.Mark;
import crosstalk.recording.cleaning.Decision.Kind;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Projection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionCleaningTest {
  private static final List<String> HALF = PlantedEeg.CAP.subList(8, 24);
  private static final double[] EYES = PlantedEeg.patch("Fpz", 0.08);
  private static final double[] HEART =
      PlantedEeg.CAP.stream().mapToDouble(name -> 10 * PlantedEeg.place(name).getX()).toArray();

  private final PlantedEeg eeg = new PlantedEeg(1);

  private static List<Cleaned> clean(List<Decision> overrules, PlantedEeg... session) {
    return SessionCleaning.clean(
            IntStream.range(0, session.length)
                .mapToObj(
                    i ->
                        new SessionCleaning.Subject(
                            "run" + i, Map.of("recording", session[i].recording()), List.of()))
                .toList(),
            overrules,
            Thresholds.USUAL)
        .stream()
        .map(result -> result.cleaned().overruled(overrules))
        .toList();
  }

  private Cleaned clean() {
    return clean(List.of(), eeg).get(0);
  }

  /** The share of a pattern's length that the projectors leave. */
  private static double left(Cleaned cleaned, double[] pattern) {
    Matrix column = new Matrix(pattern.length, 1, pattern);
    Matrix after =
        Projection.projector(cleaned.decisions().projections(), cleaned.channels()).times(column);
    return Math.sqrt(after.dot(0, after, 0) / column.dot(0, column, 0));
  }

  private static Decision user(Kind kind, String name, double start, double end, boolean remove) {
    return new Decision(kind, name, start, end, remove, true, "");
  }

  @Test
  void aSoundRecordingLosesNothingEvenToAStrongRhythm() {
    eeg.plant(
        PlantedEeg.patch("Oz", 0.07),
        10,
        t ->
            PlantedEeg.bumps(10, 1).applyAsDouble(t)
                * Math.sin(2 * Math.PI * 10.3 * t / PlantedEeg.RATE));
    assertThat(clean().decisions().inEffect().all()).isEmpty();
    assertThat(clean().secondsKept()).isEqualTo(PlantedEeg.SECONDS);
  }

  @Test
  void eachKindOfBadChannelIsFoundAndNamedAndCostsNoTime() {
    double[] loose = new PlantedEeg(2).get("P3");
    eeg.change("F3", value -> 2)
        .change("C3", value -> Math.max(-0.5, Math.min(0.5, value)))
        .change(List.of("O1"), 10, 40, value -> Double.NaN)
        .change("T8", value -> 1000 * value)
        .change("F4", value -> 6 * value)
        .change("CP2", value -> value + 2 * eeg.random.nextGaussian());
    System.arraycopy(loose, 0, eeg.get("P3"), 0, loose.length);
    Cleaned cleaned = clean();
    assertThat(cleaned.decisions().inEffect().all())
        .extracting(Decision::name, Decision::cause)
        .containsExactlyInAnyOrder(
            tuple("F3", "flat"),
            tuple("C3", "saturated"),
            tuple("O1", "missing"),
            tuple("T8", "implausible"),
            tuple("F4", "spread"),
            tuple("CP2", "noise"),
            tuple("P3", "unpredictable"));
    assertThat(cleaned.whyStopped(Thresholds.USUAL)).isEmpty();
  }

  @Test
  void tenseMuscleUnderManyElectrodesCostsOnlyOneThatIsFarWorse() {
    for (String name : "Fp1 Fp2 AF3 AF4 F7 F8 T7 T8 P7 P8".split(" ", -1)) {
      double[] before = {0};
      eeg.change(
          name,
          value -> {
            double last = before[0];
            before[0] = eeg.random.nextGaussian();
            return value + (name.equals("P8") ? 3 : 0.5) * (before[0] - last);
          });
    }
    assertThat(clean().badChannels()).containsExactly("P8");
  }

  @Test
  void aBridgeLosesOneElectrodeAndTheReferenceStays() {
    double[] reference = new double[PlantedEeg.RATE * PlantedEeg.SECONDS];
    Arrays.setAll(
        reference,
        t ->
            Stream.of("Cz", "FC1", "FC2", "CP1", "CP2").mapToDouble(name -> eeg.get(name)[t]).sum()
                / 5);
    System.arraycopy(reference, 0, eeg.get("Cz"), 0, reference.length);
    eeg.plant(PlantedEeg.CAP.stream().mapToDouble(name -> 1).toArray(), -1, t -> reference[t]);
    Arrays.setAll(eeg.get("PO4"), t -> eeg.get("P4")[t] + 0.01 * eeg.random.nextGaussian());
    assertThat(clean().badChannels()).singleElement().isIn("P4", "PO4");
    PlantedEeg dead = new PlantedEeg(2).change("Cz", value -> 0);
    dead.plant(
        PlantedEeg.CAP.stream().mapToDouble(name -> name.equals("Cz") ? 0 : 1).toArray(),
        1,
        t -> reference[t] * 3);
    assertThat(clean(List.of(), dead).get(0).badChannels()).containsExactly("Cz");
  }

  @Test
  void whatIsMutedIsDeadThoughItStillMoves() {
    eeg.change(PlantedEeg.CAP, 10, 30, value -> 0.01 * eeg.random.nextInt(3))
        .change(List.of("C3"), 45, 60, value -> value / 100);
    Cleaned cleaned = clean();
    assertThat(cleaned.badChannels()).containsExactly("C3");
    assertThat(cleaned.decisions().removed(Kind.SPAN))
        .extracting(Decision::start, Decision::end)
        .containsExactly(tuple(10.0, 30.0));
  }

  @Test
  void badSpansBecomeAnnotationsThatSayWhy() {
    eeg.change(HALF, 10, 12, value -> 8 * value)
        .change(HALF, 25, 26, value -> value + 4 * eeg.random.nextGaussian())
        .change(PlantedEeg.CAP, 40, 43, value -> 0);
    eeg.marks.add(new Mark("BAD_talk", 50 * PlantedEeg.RATE, 4 * PlantedEeg.RATE));
    Cleaned cleaned = clean();
    assertThat(cleaned.badChannels()).isEmpty();
    List<Mark> marks = cleaned.decisions().applyTo(eeg.recording(), "recording").marks();
    assertThat(marks)
        .extracting(Mark::label)
        .containsExactly("BAD_talk", "BAD_amplitude", "BAD_muscle", "BAD_flat");
    double[][] planted = {{50, 54}, {10, 12}, {25, 26}, {40, 43}};
    for (int i = 0; i < planted.length; i++) {
      assertThat(marks.get(i).onset() / PlantedEeg.RATE)
          .isBetween(planted[i][0] - 0.5, planted[i][0]);
      assertThat((marks.get(i).onset() + marks.get(i).length()) / PlantedEeg.RATE)
          .isBetween(planted[i][1], planted[i][1] + 0.5);
    }
    assertThat(cleaned.secondsKept())
        .isCloseTo(
            PlantedEeg.SECONDS - marks.stream().mapToDouble(Mark::length).sum() / PlantedEeg.RATE,
            within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void blinksAreProjectedOutAndCostNoTime(boolean withEog) {
    eeg.plant(EYES, 12, PlantedEeg.bumps(5, 0.08));
    if (withEog) {
      eeg.add(
          Channel.electrode("VEOG", Vector3D.ZERO),
          t -> eeg.random.nextGaussian() - 20 * PlantedEeg.bumps(5, 0.08).applyAsDouble(t));
    }
    Cleaned cleaned = clean();
    assertThat(cleaned.decisions().inEffect().all())
        .singleElement()
        .extracting(Decision::reason)
        .asString()
        .startsWith("12 found in " + (withEog ? "VEOG" : "the frontal electrodes"));
    assertThat(left(cleaned, EYES)).isLessThan(0.2);
    assertThat(left(cleaned, PlantedEeg.patch("Oz", 0.07))).isGreaterThan(0.99);
  }

  @Test
  void tooFewBlinksAndBumpsAtTheBackMakeNoProjector() {
    eeg.plant(EYES, 12, PlantedEeg.bumps(30, 0.08));
    assertThat(clean().decisions().all()).anyMatch(found -> found.reason().startsWith("too few"));
    assertThat(clean().projectors()).isZero();
    PlantedEeg back =
        new PlantedEeg(2).plant(PlantedEeg.patch("Oz", 0.1), 20, PlantedEeg.bumps(4, 0.08));
    assertThat(clean(List.of(), back).get(0).projectors()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void heartbeatsAreFoundInTheEcgOrElseInTheMagnetometers(boolean withEcg) {
    IntToDoubleFunction beats = PlantedEeg.bumps(0.9, 0.015);
    eeg.plant(HEART, 6, beats);
    if (withEcg) {
      eeg.add(
          Channel.electrode("ECG", Vector3D.ZERO),
          t -> eeg.random.nextGaussian() + 60 * beats.applyAsDouble(t));
    } else {
      assertThat(clean(List.of(), new PlantedEeg(2).asMagnetometers()).get(0).projectors())
          .isZero();
      eeg.asMagnetometers();
    }
    Cleaned cleaned = clean();
    assertThat(cleaned.decisions().names(Kind.ARTEFACT)).containsExactly("heartbeats");
    assertThat(left(cleaned, HEART)).isLessThan(0.2);
  }

  @Test
  void aSessionSharesChannelsAndProjectorsButNotSpansOrRuin() {
    eeg.plant(EYES, 12, PlantedEeg.bumps(4, 0.08))
        .change("C3", value -> 0)
        .change(HALF, 11, 12, value -> 8 * value);
    PlantedEeg ruined = new PlantedEeg(3).change(HALF, 0, PlantedEeg.SECONDS, value -> 0);
    List<Cleaned> session = clean(List.of(), eeg, new PlantedEeg(2), ruined);
    Cleaned other = session.get(1);
    assertThat(other.decisions().removed(Kind.CHANNEL))
        .extracting(Decision::name, Decision::reason)
        .containsExactly(tuple("C3", "flat, in run0"));
    assertThat(other.decisions().projections())
        .hasSize(1)
        .isEqualTo(session.get(0).decisions().projections());
    assertThat(other.secondsKept())
        .isEqualTo(PlantedEeg.SECONDS)
        .isGreaterThan(session.get(0).secondsKept());
    assertThat(session.get(2).whyStopped(Thresholds.USUAL).orElseThrow())
        .startsWith("loses 16 of its 32 channels");
  }

  @Test
  void aSubjectWithTooLittleTimeIsStopped() {
    eeg.change(PlantedEeg.CAP, 0, 45, value -> 0);
    assertThat(clean().whyStopped(Thresholds.USUAL).orElseThrow())
        .startsWith("keeps 15.0 s of the 60.0 s");
  }

  @Test
  void theUserKeepsAChannelAtNoCostInTimeAndAPartOfASpan() {
    eeg.change(List.of("C3"), 20, 40, value -> 0).change(PlantedEeg.CAP, 50, 54, value -> 0);
    Cleaned cleaned =
        clean(
                List.of(
                    user(Kind.CHANNEL, "C3", 0, 0, false),
                    user(Kind.CHANNEL, "Oz", 0, 0, true),
                    user(Kind.SPAN, "recording", 51, 53, false)),
                eeg)
            .get(0);
    assertThat(cleaned.badChannels()).containsExactly("Oz");
    assertThat(cleaned.decisions().removed(Kind.SPAN))
        .extracting(Decision::start, Decision::end)
        .containsExactly(tuple(50.0, 51.0), tuple(53.0, 54.0));
  }
}
