package crosstalk.nuisance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.NoiseModel;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import crosstalk.sensors.SensorType;
import crosstalk.sensors.StandardElectrodes;
import crosstalk.signal.Fourier;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Dipoles under a cap of 32 electrodes, or a helmet of 100 radial magnetometers. */
class NuisanceSurveyTest {
  private static final int RATE = 200;
  private static final int LENGTH = 40 * RATE;
  private static final Vector3D CENTRE = new Vector3D(0, 0.015, 0.045);
  private static final String CAP =
      "Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6 FC2 F4"
          + " F8 AF4 Fp2 Fz Cz";

  private final SplittableRandom random = new SplittableRandom(4);
  private List<Channel> channels = List.of();
  private SensorType type = SensorType.EEG;
  private long samplesRead;

  private void wear(SensorType kind) {
    type = kind;
    channels =
        kind == SensorType.EEG
            ? Stream.of(CAP.split(" "))
                .map(name -> Channel.electrode(name, StandardElectrodes.typical().find(name).get()))
                .toList()
            : IntStream.range(0, 100).mapToObj(NuisanceSurveyTest::magnetometer).toList();
  }

  private static Channel magnetometer(int index) {
    Vector3D out = new Vector3D(2.4 * index, Math.asin(1 - (index + 0.5) / 100));
    List<Vector3D> frame =
        List.of(CENTRE.add(0.115, out), out.orthogonal(), out.crossProduct(out.orthogonal()), out);
    return new Channel(
        "MEG" + index, Channel.MEG, 3024, Channel.TESLA, Points.of(4, frame::get).xyz());
  }

  /** A dipole's field in an endless medium, which the skull blurs for electrodes. */
  private Matrix field(Vector3D place, Vector3D moment) {
    return Matrix.of(
        channels.size(),
        1,
        (i, j) -> {
          Vector3D way = channels.get(i).position().subtract(place);
          return type == SensorType.EEG
              ? moment.dotProduct(way) / Math.pow(way.getNormSq() + 0.025 * 0.025, 1.5)
              : moment.crossProduct(way).dotProduct(channels.get(i).axis(2))
                  / Math.pow(way.getNorm(), 3);
        });
  }

  /** Noise whose amplitude follows a function of the frequency. */
  private Matrix noise(DoubleUnaryOperator amplitude) {
    return filtered(Matrix.of(1, LENGTH, (i, t) -> random.nextGaussian()), amplitude);
  }

  private static Matrix filtered(Matrix signals, DoubleUnaryOperator amplitude) {
    Fourier fourier = new Fourier(LENGTH);
    Matrix columns = signals.transpose();
    for (int i = 0; i < signals.rows(); i++) {
      double[] spectrum = fourier.forward(columns.column(i));
      Arrays.setAll(spectrum, k -> spectrum[k] * amplitude.applyAsDouble(hertz(k / 2)));
      double[] signal = Arrays.copyOf(fourier.inverse(spectrum), LENGTH);
      columns.setColumns(i, new Matrix(LENGTH, 1, signal));
    }
    return columns.transpose();
  }

  private static double hertz(int bin) {
    return Math.max(0.5, (double) bin * RATE / LENGTH);
  }

  /** Sources all over the cortex, with the amplitude 1/f. */
  private Matrix brain() {
    Matrix data = Matrix.zeros(channels.size(), LENGTH);
    for (int s = 0; s < 80; s++) {
      Vector3D out = new Vector3D(2.4 * s, Math.asin(1 - (s + 0.5) / 72));
      Vector3D moment = new Vector3D(random.nextDouble(7), Math.asin(random.nextDouble(-1, 1)));
      data.add(1, field(CENTRE.add(0.06, out), moment).times(noise(hertz -> 1 / hertz)));
    }
    return data;
  }

  /** Adds a source in a band, which multiplies that band's power over all sensors by a factor. */
  private Matrix with(Matrix data, Matrix field, double low, double high, double factor) {
    DoubleUnaryOperator band = hertz -> hertz >= low && hertz < high ? 1 : 0;
    Matrix added = field.times(noise(hertz -> band.applyAsDouble(hertz) / (low > 10 ? 1 : hertz)));
    double power = filtered(data, band).rowGram().trace();
    double size = Math.sqrt((factor - 1) * power / added.rowGram().trace());
    return data.minus(added.scaleColumns(t -> size));
  }

  private NuisanceMeasures measure(Matrix data) {
    Transform pose =
        Transform.rigid(Frame.DEVICE, Frame.HEAD, Rotation.IDENTITY, new Vector3D(0, 0.002, 0.01));
    SensorArray sensors = new SensorArray(channels, List.of(), pose);
    Recording recording =
        new Recording(
            "planted",
            sensors,
            RATE,
            LENGTH,
            List.of(),
            (wanted, span) -> {
              samplesRead += span.length();
              return data.columnRange(span.from(), span.to()).scaleColumns(t -> type.unit());
            });
    ChannelChoice choice =
        ChannelChoice.make(sensors, "", NoiseModel.assumed(channels), "", List.of(type));
    Whitener whitener = Whitener.make(choice, InverseSettings.of(InverseMethod.MNE, 3, 0.2, 0), "");
    int[] all = IntStream.range(0, channels.size()).toArray();
    EpochStream stream = new EpochStream(recording, all, Span.cut(LENGTH, 4 * RATE), List.of());
    NuisanceSurvey survey = new NuisanceSurvey(stream, choice, whitener);
    survey.stream().forEach(Matrix.zeros(all.length, 1), epoch -> {});
    return survey.measures();
  }

  private double change(Nuisance nuisance, Matrix from, Matrix to) {
    return measure(to).get(nuisance) - measure(from).get(nuisance);
  }

  @ParameterizedTest
  @EnumSource(names = {"EEG", "MAG"})
  void muscleIsToldFromTemporalGamma(SensorType kind) {
    wear(kind);
    Matrix brain = brain();
    Matrix tense = brain;
    for (double azimuth : new double[] {0, 1, 2.2, Math.PI}) {
      Vector3D out = new Vector3D(azimuth, -0.1);
      Vector3D fibres = kind == SensorType.EEG ? out : Vector3D.PLUS_K;
      tense = with(tense, field(CENTRE.add(0.08, out), fibres), 20, 90, 1.3);
    }
    Matrix temporal = field(CENTRE.add(new Vector3D(0.06, 0, 0)), new Vector3D(1, 0, 1));
    double ofMuscle = change(Nuisance.MUSCLE, brain, tense);
    assertThat(ofMuscle).isGreaterThan(1);
    assertThat(change(Nuisance.MUSCLE, brain, with(brain, temporal, 30, 45, 2)))
        .isCloseTo(0, within(ofMuscle / 4));
    assertThat(change(Nuisance.EYES, brain, tense)).isCloseTo(0, within(0.01));
  }

  @ParameterizedTest
  @EnumSource(names = {"EEG", "MAG"})
  void theEyesAreToldFromFrontalDelta(SensorType kind) {
    wear(kind);
    Matrix brain = brain();
    Vector3D upwards = new Vector3D(0, 0.5, 1);
    Matrix eyes = field(new Vector3D(0.033, 0.085, 0), upwards);
    eyes.add(1, field(new Vector3D(-0.033, 0.085, 0), upwards));
    Matrix frontal = field(CENTRE.add(new Vector3D(0.02, 0.05, 0.025)), new Vector3D(1, 1, 0));
    double ofEyes = change(Nuisance.EYES, brain, with(brain, eyes, 0.5, 5, 2));
    assertThat(ofEyes).isGreaterThan(0.5);
    assertThat(change(Nuisance.EYES, brain, with(brain, frontal, 0.5, 5, 2)))
        .isLessThan(ofEyes / 5);
  }

  @Test
  void aGainAndATiltChangeOnlyTheScale() {
    wear(SensorType.EEG);
    Matrix brain = brain();
    Matrix other = filtered(brain, hertz -> 2 * Math.pow(hertz / 8, -0.3));
    assertThat(change(Nuisance.MUSCLE, brain, other)).isCloseTo(0, within(0.02));
    assertThat(change(Nuisance.EYES, brain, other)).isCloseTo(0, within(0.02));
    assertThat(change(Nuisance.SCALE, brain, brain.scaleColumns(t -> 10)))
        .isCloseTo(20, within(1e-6));
  }

  /** Noise of variance one has the density 2/rate, and the line's power lies in five bins. */
  @Test
  void whiteNoiseAndALineHaveTheirKnownSizes() {
    wear(SensorType.MAG);
    Matrix data =
        Matrix.of(
            channels.size(),
            LENGTH,
            (i, t) -> random.nextGaussian() + Math.sin(2 * Math.PI * 60 * t / RATE));
    NuisanceMeasures found = measure(data);
    double density = 2.0 / RATE;
    assertThat(found.get(Nuisance.SCALE)).isCloseTo(10 * Math.log10(density), within(0.2));
    assertThat(found.get(Nuisance.MAINS))
        .isCloseTo(10 * Math.log10(1 + 0.5 / (2.5 * density)), within(0.2));
    assertThat(found.get(Nuisance.SECONDS)).isEqualTo(40);
    assertThat(found.get(Nuisance.LOW_PASS)).isEqualTo(100);
    assertThat(found.get(Nuisance.HEAD_Z)).isCloseTo(-10, within(1e-6));
    assertThat(samplesRead).isEqualTo(LENGTH);
  }
}
