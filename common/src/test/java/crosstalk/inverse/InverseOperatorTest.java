package crosstalk.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.forward.Forward;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.linalg.Svd;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InverseOperatorTest {
  private static final RoundHead HEAD = RoundHead.make(1);
  private static final InverseSettings USUAL = InverseSettings.of(InverseMethod.MNE, 3, 0.2, 0);

  private static InverseSettings only(
      SensorType type, InverseMethod method, double loose, double depth) {
    return new InverseSettings(method, 3, loose, depth, List.of(type), 0, 0);
  }

  private static long misplacedPeaks(Matrix resolution) {
    return IntStream.range(0, resolution.columns())
        .filter(
            j ->
                Arrays.stream(resolution.column(j))
                    .anyMatch(
                        value -> Math.abs(value) > Math.abs(resolution.get(j, j)) * (1 + 1e-6)))
        .count();
  }

  @ParameterizedTest
  @EnumSource(names = {"SLORETA", "ELORETA"})
  void everyPointSpreadPeaksAtItsSource(InverseMethod method) {
    InverseSettings settings = InverseSettings.of(method, 3, 0, 0);
    assertThat(misplacedPeaks(HEAD.denseResolution(settings))).isZero();
    assertThat(misplacedPeaks(HEAD.lowRank(20).denseResolution(settings))).isZero();
  }

  @Test
  void plainMinimumNormMisplacesPeaks() {
    assertThat(misplacedPeaks(HEAD.denseResolution(InverseSettings.of(InverseMethod.MNE, 3, 0, 0))))
        .isGreaterThan(20);
  }

  /** W = C Gᵀ (G C Gᵀ + λ² N)⁻¹ in the head's own axes, with no whitening and no local frames. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2, 1})
  void minimumNormEqualsTheTextbookFormula(double loose) {
    InverseSettings settings = only(SensorType.GRAD, InverseMethod.MNE, loose, 0);
    ChannelChoice channels = HEAD.channels(settings);
    Matrix gain = HEAD.forward().gain(channels.rows(), new Span(0, RoundHead.SOURCES));
    Matrix normal = HEAD.normalGain(settings);
    Matrix noise = channels.noise().values();
    Matrix free = gain.rowGram();
    Matrix fixed = normal.rowGram();
    Matrix signal =
        Matrix.of(
            noise.rows(),
            noise.rows(),
            (i, j) -> loose * free.get(i, j) + (1 - loose) * fixed.get(i, j));
    double scale = noise.rows() / Eigen.of(noise).apply(value -> 1 / value).times(signal).trace();
    Matrix inverse =
        Eigen.of(
                Matrix.of(
                    noise.rows(),
                    noise.rows(),
                    (i, j) -> scale * signal.get(i, j) + noise.get(i, j) / 9))
            .apply(value -> scale / value);
    RoundHead.assertClose(
        HEAD.inverse(settings).normalKernel(), normal.transposeTimes(inverse), 1e-8);
  }

  @Test
  void dspmGivesNoiseUnitVariance() {
    InverseSettings settings = only(SensorType.EEG, InverseMethod.DSPM, 0, 0.8);
    Matrix kernel = HEAD.inverse(settings).normalKernel();
    Matrix variance = kernel.times(HEAD.channels(settings).noise().values()).timesTranspose(kernel);
    IntStream.range(0, variance.rows())
        .forEach(i -> assertThat(variance.get(i, i)).isCloseTo(1, within(1e-9)));
  }

  @Test
  void depthWeightsUndoTheFallOfTheGainUpToACap() {
    InverseSettings settings = only(SensorType.GRAD, InverseMethod.MNE, 0.2, 1);
    ChannelChoice channels = HEAD.channels(settings);
    double[] weights = DepthWeights.of(HEAD.forward(), channels, 1);
    DoubleSummaryStatistics balanced =
        IntStream.range(0, weights.length)
            .filter(s -> weights[s] < 1)
            .mapToDouble(
                s ->
                    weights[s]
                        * Math.pow(
                            Svd.valuesOf(HEAD.forward().gain(channels.rows(), new Span(s, s + 1)))[
                                0],
                            2))
            .summaryStatistics();
    assertThat(balanced.getCount()).isGreaterThan(50);
    assertThat(balanced.getMax() / balanced.getMin()).isCloseTo(1, within(1e-9));
    assertThat(Arrays.stream(weights).max().orElseThrow()).isEqualTo(1);
  }

  @Test
  void theCovariancesOrderSpellingAndExtraChannelsChangeNothing() {
    int[] order =
        IntStream.rangeClosed(0, RoundHead.CHANNELS)
            .map(i -> Math.max(0, RoundHead.CHANNELS - 1 - i))
            .toArray();
    List<String> names =
        IntStream.range(0, order.length)
            .mapToObj(
                i ->
                    i == RoundHead.CHANNELS
                        ? "REF 1"
                        : HEAD.noise().channels().get(order[i]).replace(" ", ""))
            .toList();
    Covariance shuffled =
        new Covariance(names, HEAD.noise().values().pick(order, order), List.of(), List.of(), 200);
    RoundHead.assertClose(
        new RoundHead(HEAD.forward(), shuffled).denseResolution(USUAL),
        HEAD.denseResolution(USUAL),
        1e-10);
  }

  @Test
  void theEegReferenceChangesNothing() {
    int reference = RoundHead.MEG + 3;
    RoundHead toOne =
        HEAD.filtered(
            Matrix.of(
                RoundHead.CHANNELS,
                RoundHead.CHANNELS,
                (i, j) -> (i == j ? 1 : 0) - (i >= RoundHead.MEG && j == reference ? 1 : 0)));
    List<String> names = HEAD.noise().channels();
    Projection average =
        Projection.averageReference(names.subList(RoundHead.MEG, RoundHead.CHANNELS));
    RoundHead toAverage = HEAD.filtered(Projection.projector(List.of(average), names));
    Projection stale =
        Projection.averageReference(names.subList(RoundHead.MEG + 2, RoundHead.CHANNELS));
    RoundHead byProjector =
        new RoundHead(
            HEAD.forward(),
            new Covariance(names, HEAD.noise().values(), List.of(), List.of(stale), 200));
    for (RoundHead other : List.of(toOne, toAverage, byProjector)) {
      RoundHead.assertClose(other.denseResolution(USUAL), HEAD.denseResolution(USUAL), 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theUnitOfOneSensorTypeChangesNothing(SensorType type) {
    List<Channel> channels = HEAD.forward().layout().sensors().channels();
    Matrix rescale =
        Matrix.of(
            RoundHead.CHANNELS,
            RoundHead.CHANNELS,
            (i, j) -> i != j ? 0 : channels.get(i).type().orElseThrow() == type ? 0x1p20 : 1);
    Forward forward =
        new Forward(
            HEAD.forward().layout(), rescale.times(HEAD.forward().gain().toDoubles()).toFloats());
    RoundHead.assertClose(
        new RoundHead(forward, HEAD.filtered(rescale).noise()).denseResolution(USUAL),
        HEAD.denseResolution(USUAL),
        1e-8);
    assertThat(HEAD.lowRank(20).filtered(rescale).whitener(USUAL).rank()).isEqualTo(20 + 15);
  }

  @Test
  void badChannelsGoWithTheirNaNs() {
    Matrix values =
        Matrix.of(
            RoundHead.CHANNELS,
            RoundHead.CHANNELS,
            (i, j) -> i == 5 || j == 5 ? Double.NaN : HEAD.noise().values().get(i, j));
    assertThatThrownBy(() -> HEAD.withNoise(values).channels(USUAL))
        .hasMessageContainingAll("cov.fif", "NaN", "'MEG 5'");
    RoundHead marked =
        new RoundHead(
            HEAD.forward(),
            new Covariance(HEAD.noise().channels(), values, List.of("MEG5"), List.of(), 200));
    assertThat(marked.channels(USUAL).bad()).containsExactly("MEG 5");
    assertThat(Arrays.stream(marked.denseResolution(USUAL).data())).allMatch(Double::isFinite);
  }
}
