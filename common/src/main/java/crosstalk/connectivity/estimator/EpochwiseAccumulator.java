package crosstalk.connectivity.estimator;

import crosstalk.connectivity.measure.EpochMean;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Signals;
import crosstalk.linalg.Matrix;
import java.util.function.Consumer;

/** A measure's accumulator that also shows each epoch's own matrix. */
final class EpochwiseAccumulator implements Measure.Accumulator {
  private final Measure measure;
  private final Measure.Pairing pairing;
  private final Consumer<Matrix> eachEpoch;
  private final Measure.Accumulator whole;
  private final Matrix sums;
  private int epochs;

  private EpochwiseAccumulator(
      Measure measure, Measure.Pairing pairing, Consumer<Matrix> eachEpoch) {
    this.measure = measure;
    this.pairing = pairing;
    this.eachEpoch = eachEpoch;
    whole = measure.start(pairing);
    sums = Matrix.zeros(pairing.seeds().size(), pairing.targets().size());
  }

  /** A measure that compares epochs has nothing to show for one. */
  static Measure.Accumulator start(
      Measure measure, Measure.Pairing pairing, Consumer<Matrix> eachEpoch) {
    return measure.hasEpochForm()
        ? new EpochwiseAccumulator(measure, pairing, eachEpoch)
        : measure.start(pairing);
  }

  @Override
  public void add(Signals seeds, Signals targets) {
    Measure.Accumulator own = measure.start(pairing);
    own.add(seeds, targets);
    Matrix values = own.result();
    eachEpoch.accept(values);
    epochs++;
    if (whole instanceof EpochMean) { // which would find the same values again
      sums.add(1, values);
    } else {
      whole.add(seeds, targets);
    }
  }

  @Override
  public Matrix result() {
    return whole instanceof EpochMean ? sums.scaleColumns(j -> 1.0 / epochs) : whole.result();
  }
}
