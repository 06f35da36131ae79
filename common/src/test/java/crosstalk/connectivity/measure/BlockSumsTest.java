package crosstalk.connectivity.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.recording.EpochBlocks;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Independent white noise, in which every value is bias. */
class BlockSumsTest {
  private static final int SIGNALS = 8;
  private static final int LENGTH = 100;
  private static final int BLOCK = 4;
  private static final Measure.Pairing PAIRING =
      Measure.Pairing.among(
          SIGNALS,
          new Nodes(
              Matrix.identity(SIGNALS),
              Matrix.identity(SIGNALS),
              Points.of(SIGNALS, i -> new Vector3D(0.03 * i, 0, 0))),
          new Band("beta", 13, 30),
          new Sampling(100, LENGTH, 1, false));

  private final SplittableRandom random = new SplittableRandom(1);

  private Signals epoch() {
    Matrix real = Matrix.of(LENGTH, SIGNALS, (t, j) -> random.nextGaussian());
    Matrix imaginary = Matrix.of(LENGTH, SIGNALS, (t, j) -> random.nextGaussian());
    return Signals.of(
        PAIRING.sampling(), PAIRING.band(), () -> real, () -> new Complex(real, imaginary));
  }

  /** The mean edge of each of some recordings. */
  private DescriptiveStatistics means(String name, int epochs, int inBlock) {
    Measure measure = Measures.named(name);
    DescriptiveStatistics means = new DescriptiveStatistics();
    for (int recording = 0; recording < 12; recording++) {
      BlockSums sums =
          new BlockSums(List.of(measure), PAIRING, EpochBlocks.consecutive(epochs, inBlock));
      Stream.generate(this::epoch).limit(epochs).forEach(sums::add);
      means.addValue(sums.result(measure).aboveDiagonal().average().orElseThrow());
    }
    return means;
  }

  private static double standardErrorsApart(DescriptiveStatistics a, DescriptiveStatistics b) {
    return Math.abs(a.getMean() - b.getMean())
        / Math.sqrt((a.getVariance() + b.getVariance()) / a.getN());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ciplv", "coh", "wpli-epochs", "mim", "gc"})
  void blocksRemoveTheDifferenceThatTheAmountMakes(String measure) {
    DescriptiveStatistics brief = means(measure, BLOCK, BLOCK);
    assertThat(standardErrorsApart(brief, means(measure, 18, BLOCK))).isLessThan(3);
    assertThat(standardErrorsApart(brief, means(measure, 18, 18))).isGreaterThan(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"aec-pairwise", "wpli", "ppc"})
  void theMeasuresThatTakeNoBlocksNeedNone(String measure) {
    assertThat(standardErrorsApart(means(measure, BLOCK, BLOCK), means(measure, 18, 18)))
        .isLessThan(3);
  }

  @Test
  void phaseLockingHasTheBiasOfOneBlock() {
    // The mean length of a random walk of n steps in a plane is √(πn) / 2.
    double ofBlock = Math.sqrt(Math.PI / (BLOCK * LENGTH)) / 2;
    assertThat(means("plv", 18, BLOCK).getMean()).isCloseTo(ofBlock, within(0.04 * ofBlock));
  }
}
