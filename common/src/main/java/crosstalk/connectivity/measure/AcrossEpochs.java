package crosstalk.connectivity.measure;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.signal.Band;

/**
 * The phase measures as mne-connectivity defines them: across epochs, on each one's multitaper
 * cross-spectrum.
 */
enum AcrossEpochs implements Measure {
  PLV_EPOCHS,
  CIPLV_EPOCHS,
  PLI_EPOCHS,
  WPLI_EPOCHS,
  /** The square of wPLI without each epoch's product with itself (Vinck and others, 2011). */
  WPLI_DEBIASED,
  /**
   * The square of PLV, debiased in that way: the pairwise phase consistency (Vinck and others,
   * 2010).
   */
  PPC;

  @Override
  public double underLeakage(double correlation) {
    double locking = Math.min(1, 2 * correlation); // seven tapers steady an epoch's phase
    return this == PLV_EPOCHS ? locking : this == PPC ? locking * locking : 0;
  }

  @Override
  public int sumsPerPair(int bins) {
    return (this == WPLI_DEBIASED ? 3 : 2) * bins;
  }

  @Override
  public boolean hasEpochForm() {
    return false;
  }

  @Override
  public boolean needsIndependentEpochs() {
    return this == WPLI_DEBIASED || this == PPC;
  }

  @Override
  public void check(Band band, Sampling sampling, int epochs) {
    CrossSpectra.check(this, sampling);
    if (epochs < 2) {
      throw new InputException(
          label() + " compares epochs, and there is only one in the recording, or in a block.",
          "Shorten "
              + Setting.EPOCH_LENGTH
              + ", or use "
              + (this == PPC ? "plv" : label().replaceFirst("-.*", ""))
              + ".");
    }
  }

  @Override
  public boolean isBiasedByAmount() {
    return this != PPC;
  }

  @Override
  public Accumulator start(Pairing pairing) {
    return new CrossSpectra(pairing, sumsPerPair(1), this::add, this::atBin);
  }

  private void add(double real, double imaginary, double[] sums, int at) {
    if (this == PLI_EPOCHS || this == WPLI_EPOCHS || this == WPLI_DEBIASED) {
      sums[at] += this == PLI_EPOCHS ? Math.signum(imaginary) : imaginary;
      sums[at + 1] += Math.abs(imaginary);
      if (this == WPLI_DEBIASED) {
        sums[at + 2] += imaginary * imaginary;
      }
    } else {
      double size = Math.sqrt(real * real + imaginary * imaginary);
      sums[at] += real / size;
      sums[at + 1] += imaginary / size;
    }
  }

  private double atBin(double[] sums, int at, int epochs) {
    double first = sums[at];
    double second = sums[at + 1];
    return switch (this) {
      case PLV_EPOCHS -> Math.hypot(first, second) / epochs;
      case CIPLV_EPOCHS -> PhaseLocking.corrected(first / epochs, second / epochs);
      case PLI_EPOCHS -> Math.abs(first) / epochs;
      case WPLI_EPOCHS -> second > 0 ? Math.abs(first) / second : 0;
      case WPLI_DEBIASED ->
          second * second > sums[at + 2]
              ? (first * first - sums[at + 2]) / (second * second - sums[at + 2])
              : 0;
      case PPC -> (first * first + second * second - epochs) / (epochs * (epochs - 1.0));
    };
  }
}
