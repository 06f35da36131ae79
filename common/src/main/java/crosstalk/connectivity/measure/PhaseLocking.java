package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * From S, the mean over time and epochs of the phase difference as a unit vector (Bruña, Maestú and
 * Pereda).
 */
enum PhaseLocking implements Measure {
  /** |S|. */
  PLV,

  /** |Im S| / √(1 − (Re S)²), which ignores locking at lag zero. */
  CIPLV;

  static double corrected(double real, double imaginary) {
    double room = 1 - real * real;
    return room > 1e-12 ? Math.abs(imaginary) / Math.sqrt(room) : 0;
  }

  @Override
  public double underLeakage(double correlation) {
    return this == PLV ? correlation : 0;
  }

  @Override
  public Accumulator start(Pairing pairing) {
    return new Sums(pairing, this);
  }

  @Override
  public Optional<Supplier<Matrix>> readFrom(Accumulator other) {
    return other instanceof Sums sums ? Optional.of(() -> sums.result(this)) : Optional.empty();
  }

  private static final class Sums implements Accumulator {
    private final PhaseLocking own;
    private final Complex sums;
    private long samples;

    Sums(Pairing pairing, PhaseLocking own) {
      this.own = own;
      sums = new Complex(pairing.zeros(), pairing.zeros());
    }

    @Override
    public void add(Signals seeds, Signals targets) {
      sums.addCross(seeds.phases(), targets.phases());
      samples += seeds.phases().rows();
    }

    @Override
    public Matrix result() {
      return result(own);
    }

    Matrix result(PhaseLocking measure) {
      Complex mean = sums.map(sum -> sum.scaleColumns(j -> 1.0 / samples));
      Matrix.Entries lagged =
          (i, j) -> corrected(mean.real().get(i, j), mean.imaginary().get(i, j));
      return measure == PLV ? mean.sizes() : Matrix.of(mean.rows(), mean.columns(), lagged);
    }
  }
}
