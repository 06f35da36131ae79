package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import java.util.function.BiFunction;

/** The accumulator of a measure that is found pair by pair within each epoch, and then averaged. */
final class EpochMean implements Measure.Accumulator {
  private final Matrix sums;
  private final Matrix lastEpoch;
  private final BiFunction<Signals, Signals, Matrix.Entries> ofEpoch;
  private int epochs;

  EpochMean(Measure.Pairing pairing, BiFunction<Signals, Signals, Matrix.Entries> ofEpoch) {
    sums = pairing.zeros();
    lastEpoch = pairing.zeros();
    this.ofEpoch = ofEpoch;
  }

  @Override
  public void add(Signals seeds, Signals targets) {
    Matrix.Entries value = ofEpoch.apply(seeds, targets);
    boolean square = seeds.equals(targets);
    for (int j = 0; j < sums.columns(); j++) {
      for (int i = 0; i < (square ? j : sums.rows()); i++) {
        lastEpoch.set(i, j, value.at(i, j));
        if (square) {
          lastEpoch.set(j, i, lastEpoch.get(i, j));
        }
      }
    }
    sums.add(1, lastEpoch);
    epochs++;
  }

  /** The next epoch overwrites it. */
  Matrix lastEpoch() {
    return lastEpoch;
  }

  @Override
  public Matrix result() {
    return sums.scaleColumns(j -> 1.0 / epochs);
  }
}
