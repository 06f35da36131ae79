package crosstalk.measure;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;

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
  public Tally start(Pairing pairing) {
    Complex sums = new Complex(pairing.zeros(), pairing.zeros());
    return new Tally() {
      private long samples;

      @Override
      public void add(Signals seeds, Signals targets) {
        sums.addCross(seeds.phases(), targets.phases());
        samples += seeds.phases().rows();
      }

      @Override
      public Matrix result() {
        Complex mean = sums.map(sum -> sum.scaleColumns(j -> 1.0 / samples));
        return PhaseLocking.this == PLV
            ? mean.sizes()
            : Matrix.of(
                mean.rows(),
                mean.columns(),
                (i, j) -> corrected(mean.real().get(i, j), mean.imaginary().get(i, j)));
      }
    };
  }
}
