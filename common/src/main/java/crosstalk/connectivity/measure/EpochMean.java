package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import java.util.function.BiFunction;

/** The accumulator of a measure that is found pair by pair within each epoch, and then averaged. */
public final class EpochMean implements Measure.Accumulator {
  private final Matrix sums;
  private final BiFunction<Signals, Signals, Matrix.Entries> ofEpoch;
  private int epochs;

  EpochMean(Measure.Pairing pairing, BiFunction<Signals, Signals, Matrix.Entries> ofEpoch) {
    sums = pairing.zeros();
    this.ofEpoch = ofEpoch;
  }

  @Override
  public void add(Signals seeds, Signals targets) {
    Matrix.Entries value = ofEpoch.apply(seeds, targets);
    boolean square = seeds.equals(targets);
    for (int j = 0; j < sums.columns(); j++) {
      for (int i = 0; i < (square ? j : sums.rows()); i++) {
        sums.set(i, j, sums.get(i, j) + value.at(i, j));
        if (square) {
          sums.set(j, i, sums.get(i, j));
        }
      }
    }
    epochs++;
  }

  @Override
  public Matrix result() {
    return sums.scaleColumns(j -> 1.0 / epochs);
  }
}
