package crosstalk.simulation.regularisation.science;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Points;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorType;
import crosstalk.simulation.science.SphereHead;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SweepsTest {
  private static final SphereHead ROUND = SphereHead.make(1);
  private static final InverseSettings SETTINGS =
      InverseSettings.of(InverseMethod.SLORETA, 1, 0, 0);
  private static final ChannelChoice CHOICE =
      ChannelChoice.make(
          ROUND.forward().layout().sensors(), "fwd", ROUND.noise(), "cov", SETTINGS.channels());
  private static final SweptHead HEAD =
      SweptHead.make(ROUND.forward(), CHOICE, Whitener.make(CHOICE, SETTINGS, "cov"), SETTINGS);
  private static final InverseSweep SWEEP =
      new InverseSweep(HEAD.spectrum(), new double[] {0.1, 5, 1000});
  private static final int[] NODES = {3, 50, 100};

  private static double mean(Matrix pairs, int place) {
    return StatUtils.mean(pairs.column(place));
  }

  private static SimulatedSweep simulate(int[] nodes, boolean connected, double sensor) {
    return SimulatedSweep.run(
        HEAD, SWEEP, nodes, connected, new NoiseLevels(100, sensor), 3, new Random(1));
  }

  /** The field at each channel of a unit dipole along each node's normal, in the file's units. */
  private static Matrix fields() {
    Matrix gain = ROUND.forward().gain(CHOICE.rows(), new Span(0, SphereHead.SOURCES));
    Points normals = ROUND.forward().layout().normals();
    return Matrix.of(
        gain.rows(),
        NODES.length,
        (i, n) ->
            IntStream.range(0, 3)
                .mapToDouble(k -> gain.get(i, 3 * NODES[n] + k) * normals.coordinate(NODES[n], k))
                .sum());
  }

  @Test
  void aChannelReadsAWhitenedFieldInUnitsOfItsOwnNoise() {
    InverseSettings meg =
        new InverseSettings(
            InverseMethod.MNE, 1, 0, 0, List.of(SensorType.GRAD, SensorType.MAG), 0, 0);
    ChannelChoice choice =
        ChannelChoice.make(
            ROUND.forward().layout().sensors(), "fwd", ROUND.noise(), "cov", meg.channels());
    SweptHead head =
        SweptHead.make(ROUND.forward(), choice, Whitener.make(choice, meg, "cov"), meg);
    Matrix fields = fields();
    SphereHead.assertClose(
        head.channels().transposeTimes(head.spectrum().fields(NODES)),
        Matrix.of(
            choice.rows().length,
            NODES.length,
            (i, n) -> fields.get(i, n) / Math.sqrt(ROUND.noise().values().get(i, i))),
        1e-5);
  }

  @Test
  void tooLittleRegularisationHidesCouplingInNoise() {
    SimulatedSweep swept = simulate(NODES, true, 2);
    assertThat(StatUtils.min(swept.truth())).isGreaterThan(0.9);
    Matrix corrected = swept.estimates().corrected();
    assertThat(mean(corrected, 2)).isLessThan(mean(corrected, 1));
    assertThat(mean(simulate(NODES, true, 1e4).estimates().corrected(), 2)).isGreaterThan(0.85);
  }

  @Test
  void tooMuchInventsCouplingThatTheCorrectionLessens() {
    SimulatedSweep swept = simulate(NODES, false, 100);
    assertThat(StatUtils.mean(swept.truth())).isCloseTo(0, within(0.1));
    Matrix plain = swept.estimates().plain();
    assertThat(mean(plain, 0)).isGreaterThan(mean(plain, 1) + 0.05);
    assertThat(mean(swept.estimates().corrected(), 0)).isLessThan(mean(plain, 0) - 0.05);
  }

  @Test
  void nodesOnOneSourceAreMasked() {
    PowerSweep.Correlations estimates = simulate(new int[] {3, 3, 50}, true, 100).estimates();
    for (Matrix pairs : List.of(estimates.plain(), estimates.corrected())) {
      assertThat(pairs.get(0, 1)).isNaN();
      assertThat(pairs.get(1, 1)).isPositive();
    }
  }

  /**
   * The first two nodes wax and wane together at 10 and 12 Hz. The third has a rhythm of its own at
   * 20 Hz. The file lists the channels backwards, and its rate is high enough to be thinned.
   */
  @Test
  void aRecordingGivesBackItsDipolesAndItsCoupling() {
    double rate = 500;
    double[] carriers = {10, 12, 20};
    double[] swells = {0.31, 0.31, 0.47};
    Random random = new Random(1);
    Matrix fields = fields();
    Matrix white = HEAD.spectrum().fields(NODES);
    Matrix data =
        fields
            .scaleColumns(n -> 100 / Math.sqrt(white.dot(n, white, n)))
            .times(
                Matrix.of(
                    3,
                    20_000,
                    (n, t) ->
                        (1 + 0.3 * Math.sin(2 * Math.PI * swells[n] * t / rate))
                            * Math.sin(2 * Math.PI * carriers[n] * t / rate)));
    data.add(
        1,
        Matrix.of(
            data.rows(),
            data.columns(),
            (i, t) -> Math.sqrt(ROUND.noise().values().get(i, i)) * random.nextGaussian()));
    int last = data.rows() - 1;
    int[] backwards = IntStream.rangeClosed(0, last).map(i -> last - i).toArray();
    Recording recording =
        new Recording(
            "raw.fif",
            Recording.named(
                Arrays.stream(backwards).mapToObj(CHOICE.noise().channels()::get).toList(),
                i -> Channel.EEG),
            List.of(),
            rate,
            data.columns(),
            0,
            List.of(),
            (channels, span) ->
                Matrix.of(
                    channels.length,
                    span.length(),
                    (i, t) -> data.get(backwards[channels[i]], span.from() + t)));

    RecordedSweep swept =
        RecordedSweep.run(
            HEAD, SWEEP, List.of(NODES), recording, backwards, Span.cut(20_000, 2500), 4, random);

    assertThat(swept.seconds()).isEqualTo(40);
    assertThat(swept.components().found()).isEqualTo(4);
    assertThat(swept.components().dipolar())
        .allMatch(component -> component.residual() < 0.01)
        .extracting(component -> peak(SWEEP.sizes(component.pattern()).column(1)))
        .containsExactlyInAnyOrder(3, 50, 100);
    Matrix alpha = swept.estimates().get(0).get(0).corrected();
    Matrix highBeta = swept.estimates().get(2).get(0).corrected();
    assertThat(alpha.get(0, 1)).isGreaterThan(0.9);
    assertThat(highBeta.get(0, 1)).isCloseTo(0, within(0.25));
  }

  private static int peak(double[] sizes) {
    return IntStream.range(0, sizes.length)
        .boxed()
        .max(Comparator.comparingDouble(s -> sizes[s]))
        .orElseThrow();
  }
}
