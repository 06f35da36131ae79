package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import java.util.Optional;
import java.util.function.Supplier;

/** Multitaper spectra, averaged over epochs, normalised, and then averaged over the band's bins. */
enum Coherence implements Measure {
  /** |S_xy| / √(S_xx S_yy). */
  COH,

  /** Its square. */
  COH_SQUARED,

  /** The size of the band's mean imaginary coherency (Nolte and others). */
  IMCOH;

  @Override
  public double underLeakage(double correlation) {
    return atBin(correlation, 0, 1);
  }

  @Override
  public int sumsPerPair(int bins) {
    return 4 * bins; // with room for the buffered epochs
  }

  @Override
  public void check(Band band, Sampling sampling, int epochs) {
    CrossSpectra.check(this, sampling);
  }

  @Override
  public Accumulator start(Pairing pairing) {
    return new CoherencySums(pairing, sums -> sums.result(this));
  }

  @Override
  public Optional<Supplier<Matrix>> readFrom(Accumulator other) {
    return other instanceof CoherencySums sums
        ? Optional.of(() -> sums.result(this))
        : Optional.empty();
  }

  /** From a cross-spectrum and the geometric mean of the two powers. */
  double atBin(double real, double imaginary, double power) {
    double squared = (real * real + imaginary * imaginary) / (power * power);
    return this == IMCOH ? imaginary / power : this == COH ? Math.sqrt(squared) : squared;
  }
}
