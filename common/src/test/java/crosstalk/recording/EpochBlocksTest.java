package crosstalk.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochBlocks.Block;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class EpochBlocksTest {
  private static final Recording SILENCE =
      new Recording(
          "silence",
          new SensorArray(
              List.of(Channel.electrode("Cz", Vector3D.PLUS_K)),
              List.of(),
              Transform.rigid(Frame.DEVICE, Frame.HEAD, Rotation.IDENTITY, Vector3D.ZERO)),
          List.of(),
          100,
          10_000,
          0,
          List.of(),
          (channels, span) -> Matrix.zeros(channels.length, span.length()));

  /** Of 2 s each. */
  private static List<Span> epochs(int count, int step) {
    return IntStream.range(0, count).mapToObj(e -> new Span(e * step, e * step + 200)).toList();
  }

  @Test
  void everyEpochIsInABlockAndTheWeightsMakeAMean() {
    for (int count = 4; count <= 17; count++) {
      List<Block> blocks = EpochBlocks.of(SILENCE, epochs(count, 200), 8).all();
      assertThat(blocks)
          .hasSize((count + 3) / 4)
          .allMatch(block -> block.epochs().length == 4 && block.last() == block.epochs()[0] + 3);
      assertThat(blocks.stream().flatMapToInt(block -> Arrays.stream(block.epochs())).distinct())
          .hasSize(count);
      assertThat(blocks.stream().mapToDouble(Block::weight).sum()).isCloseTo(1, within(1e-12));
    }
    assertThat(EpochBlocks.consecutive(9, 4).all())
        .extracting(Block::weight)
        .containsExactly(4 / 9.0, 2.5 / 9, 2.5 / 9);
  }

  @Test
  void aRecordingThatFillsNoBlockIsPooledAndSaysSo() {
    EpochBlocks blocks = EpochBlocks.of(SILENCE, epochs(3, 200), 8);
    assertThat(blocks.count()).isZero();
    assertThat(blocks.all()).extracting(Block::epochs).containsExactly(new int[] {0, 1, 2});
    assertThat(EpochBlocks.of(SILENCE, epochs(3, 200), EpochBlocks.WHOLE).count()).isOne();
  }

  @Test
  void overlappingEpochsGoIntoBlocksOfTheirOwn() {
    List<Span> epochs = epochs(7, 150);
    assertThat(EpochBlocks.longest(SILENCE, epochs)).isEqualTo(6);
    assertThat(EpochBlocks.of(SILENCE, epochs, 6).all())
        .extracting(Block::epochs)
        .containsExactly(new int[] {0, 2, 4}, new int[] {1, 3, 5}, new int[] {2, 4, 6});
  }

  @Test
  void aFewVeryShortRecordingsDoNotSetTheLengthButAShortGroupDoes() {
    assertThat(EpochBlocks.suiting(new double[] {60, 25, 45, 60, 180, 60})).isEqualTo(45);
    assertThat(EpochBlocks.suiting(new double[] {60, 35, 45, 60, 180, 60})).isEqualTo(35);
    assertThat(EpochBlocks.suiting(new double[] {25, 25, 25, 300, 300, 300})).isEqualTo(25);
    assertThat(EpochBlocks.suiting(new double[] {600, 25})).isEqualTo(25);
  }
}
