package crosstalk.connectivity.measure;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Setting;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;
import crosstalk.signal.Multitaper;

/**
 * Sums a function of each pair's multitaper cross-spectrum over the epochs, at each of a band's
 * bins.
 */
final class CrossSpectra implements Measure.Accumulator {
  private final int seedCount;
  private final int targetCount;
  private final int bins;
  private final int tapers;
  private final int width;
  private final Term term;
  private final AtBin finish;
  private final double[] sums;

  private int epochs;

  /** Adds an epoch's cross-spectrum to the sums that begin at an index. */
  interface Term {
    void add(double real, double imaginary, double[] sums, int at);
  }

  /** A value at one bin, from the sums that begin at an index. */
  interface AtBin {
    double of(double[] sums, int at, int epochs);
  }

  /** Keeps {@code width} sums for each pair and bin. */
  CrossSpectra(Measure.Pairing pairing, int width, Term term, AtBin finish) {
    this.width = width;
    this.term = term;
    this.finish = finish;
    seedCount = pairing.seeds().size();
    targetCount = pairing.targets().size();
    bins = pairing.bins().length();
    tapers = pairing.sampling().multitaper().tapers();
    checkMemory(pairing);
    sums = new double[width * bins * seedCount * targetCount];
  }

  static void checkMemory(Measure.Pairing pairing) {
    Limits.checkMemory(
        "The cross-spectrum of all pairs in " + pairing.band().described(),
        16L * pairing.bins().length() * pairing.seeds().size() * pairing.targets().size());
  }

  static void check(Measure measure, Sampling sampling) {
    if (sampling.length() < Multitaper.FEWEST_SAMPLES) {
      throw new InputException(
          measure.label() + " needs epochs of " + Multitaper.FEWEST_SAMPLES + " samples or more.",
          "Raise " + Setting.EPOCH_LENGTH + ".");
    }
  }

  @Override
  public void add(Signals seeds, Signals targets) {
    Complex x = seeds.spectra();
    Complex y = targets.spectra();
    for (int pair = 0; pair < seedCount * targetCount; pair++) {
      int i = pair % seedCount;
      int j = pair / seedCount;
      for (int bin = 0; bin < bins; bin++) {
        double real = 0;
        double imaginary = 0;
        for (int k = bin * tapers; k < (bin + 1) * tapers; k++) {
          real +=
              x.real().get(k, i) * y.real().get(k, j)
                  + x.imaginary().get(k, i) * y.imaginary().get(k, j);
          imaginary +=
              x.imaginary().get(k, i) * y.real().get(k, j)
                  - x.real().get(k, i) * y.imaginary().get(k, j);
        }
        term.add(real, imaginary, sums, width * (pair * bins + bin));
      }
    }

    epochs++;
  }

  @Override
  public Matrix result() {
    return Matrix.of(seedCount, targetCount, this::meanOverBins);
  }

  private double meanOverBins(int seed, int target) {
    double sum = 0;
    for (int bin = 0; bin < bins; bin++) {
      sum += finish.of(sums, width * ((seed + target * seedCount) * bins + bin), epochs);
    }
    return sum / bins;
  }
}
