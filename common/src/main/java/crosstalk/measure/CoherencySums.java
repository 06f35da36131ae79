package crosstalk.measure;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Sums all pairs' multitaper cross-spectra over epochs. Some epochs wait until there are enough of
 * them for each bin to be a matrix product worth making.
 */
final class CoherencySums implements Measure.Tally {
  private static final int MOST_WAITING = 25;
  private static final int FEW_VALUES = 1 << 20;

  private final Coherence measure;
  private final int tapers;
  private final int mostWaiting;
  private final List<Complex> sums;
  private final Matrix seedPower;
  private final Matrix targetPower;
  private final List<Complex> seedsWaiting = new ArrayList<>();
  private final List<Complex> targetsWaiting = new ArrayList<>();

  CoherencySums(Measure.Pairing pairing, Coherence measure) {
    this.measure = measure;
    int seeds = pairing.seeds().size();
    int targets = pairing.targets().size();
    int bins = pairing.sampling().bins(pairing.band()).length();
    tapers = pairing.sampling().multitaper().tapers();
    // What waits takes no more room than the sums, or else little.
    long room = Math.max((long) seeds * targets, FEW_VALUES / bins);
    mostWaiting = (int) Math.min(MOST_WAITING, room / tapers / (seeds + targets));
    CrossSpectra.checkMemory(pairing);
    sums = Stream.generate(() -> Complex.zeros(seeds, targets)).limit(bins).toList();
    seedPower = Matrix.zeros(seeds, bins);
    targetPower = Matrix.zeros(targets, bins);
  }

  @Override
  public void add(Signals seeds, Signals targets) {
    seedsWaiting.add(seeds.spectra());
    targetsWaiting.add(targets.spectra());
    if (seedsWaiting.size() >= mostWaiting) {
      addWaiting();
    }
  }

  @Override
  public Matrix result() {
    addWaiting();
    return Matrix.of(
        seedPower.rows(),
        targetPower.rows(),
        (i, j) -> {
          double sum = 0;
          for (int bin = 0; bin < sums.size(); bin++) {
            sum +=
                measure.atBin(
                    sums.get(bin).real().get(i, j),
                    sums.get(bin).imaginary().get(i, j),
                    Math.sqrt(seedPower.get(i, bin) * targetPower.get(j, bin)));
          }
          return Math.abs(sum / sums.size());
        });
  }

  private void addWaiting() {
    for (int bin = 0; bin < sums.size() && !seedsWaiting.isEmpty(); bin++) {
      sums.get(bin)
          .addCross(gather(seedsWaiting, bin, seedPower), gather(targetsWaiting, bin, targetPower));
    }
    seedsWaiting.clear();
    targetsWaiting.clear();
  }

  /** One bin's tapers in all waiting epochs, a row each. Adds their power on the way. */
  private Complex gather(List<Complex> epochs, int bin, Matrix power) {
    Complex stacked = Complex.zeros(epochs.size() * tapers, power.rows());
    for (int e = 0; e < epochs.size(); e++) {
      Complex epoch = epochs.get(e);
      for (int j = 0; j < power.rows(); j++) {
        double sum = power.get(j, bin);
        for (int k = 0; k < tapers; k++) {
          double real = epoch.real().get(bin * tapers + k, j);
          double imaginary = epoch.imaginary().get(bin * tapers + k, j);
          stacked.real().set(e * tapers + k, j, real);
          stacked.imaginary().set(e * tapers + k, j, imaginary);
          sum += real * real + imaginary * imaginary;
        }
        power.set(j, bin, sum);
      }
    }
    return stacked;
  }
}
