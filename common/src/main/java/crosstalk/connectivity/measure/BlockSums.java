package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.EpochBlocks.Block;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Several measures among some parcels, in one pass over a recording. Those that the amount of data
 * biases are averaged over its blocks, of which only the unfinished ones keep their sums. The
 * others take all epochs together.
 */
public final class BlockSums {
  private final List<Measure> inBlocks;
  private final MeasureSums whole;
  private final Deque<Block> coming;
  private final Map<Block, MeasureSums> unfinished = new LinkedHashMap<>();
  private final Map<Measure, Matrix> means = new HashMap<>();
  private int epoch;

  public BlockSums(List<Measure> measures, Measure.Pairing pairing, EpochBlocks blocks) {
    inBlocks = measures.stream().filter(Measure::isBiasedByAmount).toList();
    whole =
        new MeasureSums(measures.stream().filter(one -> !one.isBiasedByAmount()).toList(), pairing);
    coming = new ArrayDeque<>(blocks.all());
  }

  public Measure.Pairing pairing() {
    return whole.pairing();
  }

  /** Takes every epoch of the recording in turn. */
  public void add(Signals signals) {
    whole.add(signals, signals);
    while (!coming.isEmpty() && coming.getFirst().holds(epoch)) {
      unfinished.put(coming.removeFirst(), new MeasureSums(inBlocks, pairing()));
    }
    unfinished.forEach(
        (block, sums) -> {
          if (block.holds(epoch)) {
            sums.add(signals, signals);
          }
          if (block.last() == epoch) {
            inBlocks.forEach(measure -> addToMean(measure, block.weight(), sums.result(measure)));
          }
        });
    unfinished.keySet().removeIf(block -> block.last() == epoch);
    epoch++;
  }

  private void addToMean(Measure measure, double weight, Matrix values) {
    means
        .computeIfAbsent(measure, none -> Matrix.zeros(values.rows(), values.columns()))
        .add(weight, values);
  }

  /** It may be read only after the last epoch. */
  public Matrix result(Measure measure) {
    Matrix mean = means.get(measure);
    return mean != null ? mean : whole.result(measure);
  }

  /** A measure's values among the signals of the epoch that was added last, in that epoch alone. */
  public Matrix inLastEpoch(Measure measure, Signals signals) {
    return whole.inLastEpoch(measure, signals);
  }
}
