package crosstalk.measure;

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
    return 2 * bins;
  }

  @Override
  public void check(Sampling sampling, int epochs) {
    CrossSpectra.check(this, sampling);
  }

  @Override
  public Tally start(Pairing pairing) {
    return new CrossSpectra(
        pairing,
        (real, imaginary, sums, at) -> {
          sums[at] += real;
          sums[at + 1] += imaginary;
        },
        spectra -> (i, j) -> Math.abs(spectra.meanOverBins(i, j, this::atBin)));
  }

  private double atBin(double real, double imaginary, double power) {
    double squared = (real * real + imaginary * imaginary) / (power * power);
    return this == IMCOH ? imaginary / power : this == COH ? Math.sqrt(squared) : squared;
  }
}
