package crosstalk.connectivity.measure;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;

/**
 * The phase slope index (Nolte and others, 2008): Im Σ conj(C(f)) C(f + δf) for the coherency C. It
 * is positive where the row leads. As in mne-connectivity, it leaves out bins on the band's edges,
 * and is not divided by its standard deviation.
 */
enum PhaseSlope implements Measure {
  PSI;

  @Override
  public double underLeakage(double correlation) {
    return 0;
  }

  @Override
  public boolean isDirected() {
    return true;
  }

  @Override
  public boolean isAntisymmetric() {
    return true;
  }

  @Override
  public void check(Band band, Sampling sampling, int epochs) {
    CrossSpectra.check(this, sampling);
    if (sampling.innerBins(band).length() < 2) {
      throw new InputException(
          "psi needs two frequency bins inside " + band.described() + ".",
          Words.format(
              "Raise %s to %s, or widen the band.",
              Setting.EPOCH_LENGTH, Words.number(Math.ceil(3 / (band.high() - band.low())))));
    }
  }

  @Override
  public Accumulator start(Pairing pairing) {
    return new CoherencySums(pairing, PhaseSlope::slope);
  }

  private static Matrix slope(CoherencySums sums) {
    Pairing pairing = sums.pairing();
    Span inner = pairing.sampling().innerBins(pairing.band());
    Matrix slope = pairing.zeros();
    Complex upper = sums.coherency(inner.from() - pairing.bins().from());
    for (int bin = inner.from() + 1; bin < inner.to(); bin++) {
      Complex lower = upper;
      upper = sums.coherency(bin - pairing.bins().from());
      for (int at = 0; at < slope.data().length; at++) {
        slope.data()[at] +=
            lower.real().data()[at] * upper.imaginary().data()[at]
                - lower.imaginary().data()[at] * upper.real().data()[at];
      }
    }
    return slope;
  }
}
