package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import java.util.function.Supplier;

/** A measure that is read from the sums of another one's accumulator. */
record SharedAccumulator(Supplier<Matrix> reading) implements Measure.Accumulator {
  @Override
  public void add(Signals seeds, Signals targets) {
    // The other accumulator is given the same epoch.
  }

  @Override
  public Matrix result() {
    return reading.get();
  }
}
