package crosstalk.measure;

import crosstalk.fault.InputException;

/**
 * The phase measures as mne-connectivity defines them: across epochs, on each one's multitaper
 * cross-spectrum.
 */
public enum AcrossEpochs implements Measure {
  PLV_EPOCHS,
  CIPLV_EPOCHS,
  PLI_EPOCHS,
  WPLI_EPOCHS;

  @Override
  public double underLeakage(double correlation) {
    return this == PLV_EPOCHS
        ? Math.min(1, 2 * correlation)
        : 0; // seven tapers steady an epoch's phase
  }

  @Override
  public int sumsPerPair(int bins) {
    return 2 * bins;
  }

  @Override
  public void check(Sampling sampling, int epochs) {
    CrossSpectra.check(this, sampling);
    if (epochs < 2) {
      throw new InputException(
          label() + " compares epochs, and there is only one.",
          "Shorten --epoch-length, or use " + label().replace("-epochs", "") + ".");
    }
  }

  @Override
  public Tally start(Pairing pairing) {
    return new CrossSpectra(
        pairing,
        this::add,
        spectra ->
            (i, j) ->
                spectra.meanOverBins(
                    i,
                    j,
                    (first, second) ->
                        switch (this) {
                          case PLV_EPOCHS -> Math.hypot(first, second) / spectra.epochs();
                          case CIPLV_EPOCHS ->
                              PhaseLocking.corrected(
                                  first / spectra.epochs(), second / spectra.epochs());
                          case PLI_EPOCHS -> Math.abs(first) / spectra.epochs();
                          case WPLI_EPOCHS -> second > 0 ? Math.abs(first) / second : 0;
                        }));
  }

  private void add(double real, double imaginary, double[] sums, int at) {
    if (this == PLI_EPOCHS || this == WPLI_EPOCHS) {
      sums[at] += this == PLI_EPOCHS ? Math.signum(imaginary) : imaginary;
      sums[at + 1] += Math.abs(imaginary);
    } else {
      double size = Math.sqrt(real * real + imaginary * imaginary);
      sums[at] += real / size;
      sums[at + 1] += imaginary / size;
    }
  }
}
