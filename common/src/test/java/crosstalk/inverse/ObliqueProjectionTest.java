package crosstalk.inverse;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.BrainBackground;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ObliqueProjectionTest {
  private static final RoundHead HEAD = RoundHead.make(1);

  /** A projector of one type's channels, over the covariance of all sources and some noise. */
  private record Planted(InverseSettings settings, Matrix brain, Matrix artefact, Matrix filter) {
    static Planted of(SensorType type, InverseMethod method) {
      InverseSettings settings = new InverseSettings(method, 3, 0.2, 0, List.of(type), 0, 0);
      Matrix brain = HEAD.normalGain(settings).rowGram();
      brain.add(0.01 * brain.trace() / brain.rows(), Matrix.identity(brain.rows()));
      Random random = new Random(2);
      Matrix drawn = brain.times(Matrix.of(brain.rows(), 1, (i, j) -> random.nextGaussian()));
      Matrix passing = Eigen.of(brain).apply(value -> 1 / value).times(drawn);
      double size = Math.sqrt(passing.dot(0, drawn, 0));
      return new Planted(
          settings, brain, drawn.scaleColumns(j -> 1 / size), passing.scaleColumns(j -> 1 / size));
    }

    RoundHead head(boolean restored) {
      Projection projection =
          new Projection(
              "blinks", Projection.FIELD, HEAD.channels(settings).noise().channels(), artefact);
      BrainBackground background =
          new BrainBackground(Eigen.of(brain).scaledVectors(Math::sqrt), 0, artefact, filter);
      Covariance noise = HEAD.noise();
      return new RoundHead(
          HEAD.forward(),
          new Covariance(
              noise.channels(),
              noise.values(),
              List.of(),
              List.of(restored ? projection.over(background) : projection),
              200));
    }
  }

  /** K (I − a wᵀ), with w = C⁻¹a / aᵀC⁻¹a, and each row scaled to pass the power that it did. */
  @ParameterizedTest
  @EnumSource(names = {"MNE", "DSPM", "ELORETA"})
  void theKernelIsTheUnprojectedOneAfterAnObliqueProjection(InverseMethod method) {
    Planted planted = Planted.of(SensorType.GRAD, method);
    Matrix whole = HEAD.inverse(planted.settings).normalKernel();
    Matrix oblique = whole.minus(whole.times(planted.artefact).timesTranspose(planted.filter));
    Matrix before = whole.times(planted.brain).timesTranspose(whole);
    Matrix after = oblique.times(planted.brain).timesTranspose(oblique);
    RoundHead.assertClose(
        planted.head(true).inverse(planted.settings).normalKernel().transpose(),
        oblique
            .transpose()
            .scaleColumns(s -> Math.min(2, Math.sqrt(before.get(s, s) / after.get(s, s)))),
        1e-6);
  }

  @Test
  void electrodesKeepThePowerThatAPlainProjectorChangesAndPassNoArtefact() {
    Planted planted = Planted.of(SensorType.EEG, InverseMethod.ELORETA);
    Matrix whole = HEAD.inverse(planted.settings).normalKernel();
    Matrix kernel = planted.head(true).inverse(planted.settings).normalKernel();
    Matrix plain = planted.head(false).inverse(planted.settings).normalKernel();
    assertThat(largestChange(whole, kernel, planted.brain)).isLessThan(0.01);
    assertThat(largestChange(whole, plain, planted.brain)).isGreaterThan(0.1);
    assertThat(kernel.times(planted.artefact).columnGram().trace())
        .isLessThan(1e-16 * whole.times(planted.artefact).columnGram().trace());
  }

  /** Of any source's power, as a share. */
  private static double largestChange(Matrix before, Matrix after, Matrix brain) {
    Matrix was = before.times(brain).timesTranspose(before);
    Matrix is = after.times(brain).timesTranspose(after);
    return IntStream.range(0, was.rows())
        .mapToDouble(s -> Math.abs(is.get(s, s) / was.get(s, s) - 1))
        .max()
        .orElseThrow();
  }

  /** Leakage is judged from these, so they must be the filters' true response. */
  @Test
  void theGainGetsTheSameOperatorAsTheData() {
    Planted planted = Planted.of(SensorType.EEG, InverseMethod.ELORETA);
    RoundHead head = planted.head(true);
    InverseOperator inverse = head.inverse(planted.settings);
    SourceFilters normal = inverse.alongNormals();
    RoundHead.assertClose(
        normal.filters().transposeTimes(normal.fields()),
        head.denseResolution(planted.settings),
        1e-6);
    Matrix whitener = head.whitener(planted.settings).matrix();
    SourceFilters free =
        inverse.alongMostPower(whitener.times(planted.brain).timesTranspose(whitener));
    assertThat(List.of(free.filters().rows(), free.fields().rows())).containsOnly(whitener.rows());
  }
}
