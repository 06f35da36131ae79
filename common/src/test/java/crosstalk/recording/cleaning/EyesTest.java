package crosstalk.recording.cleaning;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.cleaning.Decision.Kind;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EyesTest {
  private static final int SAMPLES = PlantedEeg.RATE * PlantedEeg.SECONDS;
  private static final double[] LIDS = PlantedEeg.patch("Fpz", 0.07);
  private static final double[] GAZE =
      IntStream.range(0, PlantedEeg.CAP.size())
          .mapToDouble(i -> PlantedEeg.patch("F7", 0.07)[i] - PlantedEeg.patch("F8", 0.07)[i])
          .toArray();

  private final PlantedEeg eeg = new PlantedEeg(1);

  /** Another place about each second, reached in 40 ms. */
  private static IntToDoubleFunction glances() {
    SplittableRandom random = new SplittableRandom(5);
    double[] target = new double[SAMPLES];
    for (int t = 1; t < SAMPLES; t++) {
      target[t] = random.nextInt(PlantedEeg.RATE) == 0 ? random.nextGaussian() : target[t - 1];
    }
    return t -> Arrays.stream(target, Math.max(0, t - 7), t + 1).sum() / 8;
  }

  private static IntToDoubleFunction wave(double hertz) {
    return t -> Math.sin(2 * Math.PI * hertz * t / PlantedEeg.RATE);
  }

  private static List<Cleaned> clean(List<Decision> overrules, PlantedEeg... session) {
    return SessionCleaning.clean(
            Arrays.stream(session)
                .map(
                    one ->
                        new SessionCleaning.Subject(
                            "run" + List.of(session).indexOf(one),
                            Map.of("recording", one.recording()),
                            List.of()))
                .toList(),
            overrules,
            Thresholds.USUAL)
        .stream()
        .map(result -> result.cleaned().overruled(overrules))
        .toList();
  }

  private static Cleaned clean(PlantedEeg one) {
    return clean(List.of(), one).get(0);
  }

  /** The share of a pattern's length that is left, against the average reference. */
  private static double left(Cleaned cleaned, double[] pattern) {
    Projection average = Projection.averageReference(cleaned.channels());
    Matrix before =
        Projection.projector(List.of(average), cleaned.channels())
            .times(new Matrix(pattern.length, 1, pattern));
    List<Projection> all = new ArrayList<>(cleaned.decisions().projections());
    all.add(average);
    return Traces.length(Projection.projector(all, cleaned.channels()).times(before))
        / Traces.length(before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void saccadesAndBlinksEachGetTheirProjector(boolean withEog) {
    IntToDoubleFunction gaze = glances();
    eeg.plant(GAZE, 2.5, gaze).plant(LIDS, 6, PlantedEeg.bumps(3.1, 0.08));
    if (withEog) {
      eeg.add(
          Channel.electrode("HEOG", Vector3D.ZERO),
          t -> eeg.random.nextGaussian() + 9 * gaze.applyAsDouble(t));
    }
    Cleaned cleaned = clean(eeg);
    assertThat(cleaned.decisions().inEffect().all())
        .extracting(Decision::name)
        .containsExactly("blinks", "saccades");
    assertThat(cleaned.decisions().all().get(1).reason())
        .contains(withEog ? "HEOG" : "the frontal electrodes");
    assertThat(cleaned.projectors()).isEqualTo(2);
    assertThat(left(cleaned, GAZE)).isLessThan(0.15);
    assertThat(left(cleaned, LIDS)).isLessThan(0.15);
  }

  /** The eyes' field is that of two currents in free space. */
  @Test
  void magnetometersShowBlinksAndSaccadesToo() {
    eeg.asMagnetometers();
    double[] lids = magnetic(Vector3D.PLUS_K);
    double[] gaze = magnetic(Vector3D.PLUS_I);
    Cleaned cleaned =
        clean(eeg.plant(lids, 6, PlantedEeg.bumps(3.1, 0.08)).plant(gaze, 3, glances()));
    assertThat(cleaned.decisions().names(Kind.ARTEFACT)).containsExactly("blinks", "saccades");
    assertThat(left(cleaned, lids)).isLessThan(0.15);
    assertThat(left(cleaned, gaze)).isLessThan(0.15);
  }

  private double[] magnetic(Vector3D current) {
    double[] field = new double[eeg.channels.size()];
    for (int i = 0; i < field.length; i++) {
      Channel sensor = eeg.channels.get(i);
      for (double x : new double[] {-0.03, 0.03}) {
        Vector3D way = sensor.position().subtract(new Vector3D(x, 0.08, -0.02));
        field[i] +=
            current.crossProduct(way).dotProduct(sensor.axis(2)) / Math.pow(way.getNorm(), 3);
      }
    }
    double most = Arrays.stream(field).map(Math::abs).max().orElseThrow();
    return Arrays.stream(field).map(value -> value / most).toArray();
  }

  @Test
  void aGazeThatGlidesIsRemovedToo() {
    Cleaned cleaned =
        clean(
            eeg.plant(
                GAZE,
                5,
                t -> wave(1).applyAsDouble(t + (int) (150 * wave(0.07).applyAsDouble(t)))));
    assertThat(cleaned.decisions().names(Kind.ARTEFACT)).containsExactly("saccades");
    assertThat(left(cleaned, GAZE)).isLessThan(0.15);
  }

  @Test
  void frontalRhythmsAndWavesAreNotTakenForEyes() {
    IntToDoubleFunction bursts = PlantedEeg.bumps(5, 0.8);
    List<PlantedEeg> brains =
        List.of(
            new PlantedEeg(2)
                .plant(LIDS, 4, t -> bursts.applyAsDouble(t) * wave(6).applyAsDouble(t)),
            new PlantedEeg(3)
                .plant(LIDS, 4, t -> bursts.applyAsDouble(t) * wave(2).applyAsDouble(t)),
            new PlantedEeg(4).plant(PlantedEeg.patch("Fz", 0.11), -6, PlantedEeg.bumps(4, 0.15)),
            new PlantedEeg(5).plant(PlantedEeg.patch("F7", 0.06), 3, glances()));
    assertThat(brains).allSatisfy(brain -> assertThat(clean(brain).projectors()).isZero());
  }

  @Test
  void livelyEyesCostNeitherChannelsNorTimeButABadChannelBesideThemGoes() {
    IntToDoubleFunction blinks = PlantedEeg.bumps(1.2, 0.1);
    eeg.plant(LIDS, 10, blinks).plant(PlantedEeg.patch("Fpz", 0.03), 60, blinks);
    FilteredCopy copy =
        new FilteredCopy(eeg.recording(), ChannelRoles.of(eeg.recording()), Thresholds.USUAL);
    assertThat(BadChannels.find(copy, copy.sample(), Set.of(), Thresholds.USUAL).faults())
        .extracting(BadChannels.Fault::channel)
        .contains("Fp1");
    Cleaned cleaned = clean(eeg.change("F8", value -> 8 * value));
    assertThat(cleaned.badChannels()).containsExactly("F8");
    assertThat(cleaned.secondsKept()).isEqualTo(PlantedEeg.SECONDS);
  }

  @Test
  void bothConditionsGetTheProjectorUnlessTheUserKeepsTheSaccades() {
    eeg.plant(GAZE, 2.5, glances());
    List<Cleaned> session = clean(List.of(), new PlantedEeg(2), eeg);
    assertThat(session.get(0).decisions().projections())
        .hasSize(1)
        .isEqualTo(session.get(1).decisions().projections());
    Decision keep = new Decision(Kind.ARTEFACT, "saccades", 0, 0, false, true, "");
    assertThat(clean(List.of(keep), eeg).get(0).projectors()).isZero();
  }

  @Test
  void theUserCanHaveASingleBlinkRemoved() {
    eeg.plant(LIDS, 10, PlantedEeg.bumps(70, 0.08));
    assertThat(clean(eeg).projectors()).isZero();
    Decision remove = new Decision(Kind.ARTEFACT, "blinks", 0, 0, true, true, "");
    assertThat(left(clean(List.of(remove), eeg).get(0), LIDS)).isLessThan(0.4);
  }

  /** Along the eyes' own pattern the recording has several times the twin's variance. */
  @Test
  void theBackgroundIsTheCleanTwinsCovariance() {
    Matrix twin =
        Projection.projector(List.of(Projection.averageReference(PlantedEeg.CAP)), PlantedEeg.CAP)
            .times(
                eeg.recording()
                    .samples()
                    .read(IntStream.range(0, GAZE.length).toArray(), new Span(0, SAMPLES)));
    Matrix truth = twin.rowGram().scaleColumns(j -> 1.0 / SAMPLES);
    Matrix found =
        clean(eeg.plant(GAZE, 5, glances()))
            .decisions()
            .projections()
            .get(0)
            .background()
            .covariance();
    Matrix gaze = new Matrix(GAZE.length, 1, GAZE);
    Matrix strongest = Eigen.largest(truth, 1).vectors();
    // The filters of cleaning take the same share of every direction.
    double passed =
        strongest.dot(0, found.times(strongest), 0) / strongest.dot(0, truth.times(strongest), 0);
    assertThat(gaze.dot(0, found.times(gaze), 0) / gaze.dot(0, truth.times(gaze), 0) / passed)
        .isBetween(0.8, 1.25);
  }
}
