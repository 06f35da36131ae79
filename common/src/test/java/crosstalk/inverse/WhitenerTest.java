package crosstalk.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Modality;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhitenerTest {
  private static final RoundHead HEAD = RoundHead.make(2);

  private static InverseSettings meg(int statedRank) {
    return new InverseSettings(
        InverseMethod.MNE, 3, 0.2, 0, List.of(SensorType.GRAD, SensorType.MAG), statedRank, 0);
  }

  @Property(tries = 15, seed = "1")
  void isThePseudoInverseRootInTheSensorsOwnUnits(
      @ForAll @IntRange(min = 2, max = RoundHead.MEG) int rank) {
    RoundHead head = HEAD.lowRank(rank);
    Whitener whitener = head.whitener(meg(0));
    Matrix noise = head.channels(meg(0)).noise().values();
    assertThat(whitener.rank()).isEqualTo(rank);
    RoundHead.assertClose(
        whitener.matrix().times(noise).timesTranspose(whitener.matrix()),
        Matrix.identity(rank),
        1e-9);
    RoundHead.assertClose(
        whitener.matrix().columnGram(),
        Eigen.of(noise).first(rank).apply(value -> 1 / value),
        1e-8);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 20, 47})
  void nullDirectionsStoredInSinglePrecisionAreNotInverted(int rank) {
    assertThat(
            HEAD.withNoise(HEAD.lowRank(rank).noise().values().toFloats().toDoubles())
                .whitener(meg(0))
                .rank())
        .isEqualTo(rank);
  }

  @Test
  void strongInterferenceIsNoEdgeOfTheSubspace() {
    Matrix noisy =
        Matrix.of(
            RoundHead.CHANNELS,
            RoundHead.CHANNELS,
            (i, j) ->
                HEAD.noise().values().get(i, j)
                    + 1e6 * RoundHead.deviation(i) * RoundHead.deviation(j));
    assertThat(HEAD.withNoise(noisy).whitener(meg(0)).rank()).isEqualTo(RoundHead.MEG);
  }

  @Test
  void aStrongRoomDoesNotCostTheMagnetometersOfARecordedNoise() {
    Random random = new Random(1);
    List<Channel> channels =
        IntStream.range(0, 90)
            .mapToObj(i -> HEAD.forward().layout().sensors().channels().get(i % 3))
            .toList();
    Matrix own = Matrix.of(90, 900, (i, t) -> RoundHead.deviation(i % 3) * random.nextGaussian());
    Matrix sensorModel = Matrix.of(90, 3, (i, j) -> i % 3 == 0 ? 1e-10 * random.nextGaussian() : 0);
    Matrix room = sensorModel.times(Matrix.of(3, 900, (i, t) -> random.nextGaussian()));
    Matrix sample = own.minus(room).rowGram();
    Matrix kept = NoiseModel.shrunk(sample, channels, 900, OptionalDouble.of(0));
    // A magnetometer's own noise is a millionth of its variance.
    IntStream.range(0, 90)
        .forEach(i -> assertThat(kept.get(i, i) / sample.get(i, i)).isCloseTo(1, within(1e-9)));
  }

  @Test
  void aStatedRankKeepsTheStrongestDirectionsAndIsCapped() {
    RoundHead head = HEAD.lowRank(20);
    assertThat(head.whitener(meg(30)).ranks())
        .containsExactly(new Whitener.Rank(Modality.MEG, 20, 20));
    RoundHead.assertClose(
        head.whitener(meg(12)).matrix().columnGram(),
        Eigen.of(head.channels(meg(0)).noise().values()).first(12).apply(value -> 1 / value),
        1e-8);
  }

  @Test
  void aProjectorsPatternIsSilenced() {
    Matrix pattern = Matrix.of(RoundHead.MEG, 1, (i, j) -> i % 3 == 0 ? Math.cos(i) : 0);
    Projection heart =
        new Projection(
            "ECG", Projection.FIELD, HEAD.noise().channels().subList(0, RoundHead.MEG), pattern);
    Whitener whitener =
        new RoundHead(
                HEAD.forward(),
                new Covariance(
                    HEAD.noise().channels(),
                    HEAD.noise().values(),
                    List.of(),
                    List.of(heart, heart),
                    200))
            .whitener(meg(0));
    assertThat(whitener.rank()).isEqualTo(RoundHead.MEG - 1);
    assertThat(Arrays.stream(whitener.matrix().times(pattern).data()))
        .allMatch(value -> Math.abs(value) * RoundHead.deviation(0) < 1e-10);
  }
}
