package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Sums all pairs' multitaper cross-spectra over epochs. Epochs are buffered, so that each bin takes
 * one large matrix product and not many small ones.
 */
final class CoherencySums implements Measure.Accumulator {
  private static final int MOST_WAITING = 25;
  private static final int FEW_VALUES = 1 << 20;

  private final Measure.Pairing pairing;
  private final Function<CoherencySums, Matrix> own;
  private final int tapers;
  private final int mostWaiting;
  private final List<Complex> sums;
  private final Matrix seedPower;
  private final Matrix targetPower;
  private final List<Complex> seedsWaiting = new ArrayList<>();
  private final List<Complex> targetsWaiting = new ArrayList<>();

  CoherencySums(Measure.Pairing pairing, Function<CoherencySums, Matrix> own) {
    this.pairing = pairing;
    this.own = own;
    int seeds = pairing.seeds().size();
    int targets = pairing.targets().size();
    int bins = pairing.bins().length();
    tapers = pairing.sampling().multitaper().tapers();
    // The buffer is no larger than the sums, unless both are small.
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
    return own.apply(this);
  }

  Measure.Pairing pairing() {
    return pairing;
  }

  /** The cross-spectra at one of the band's bins, over the geometric mean of the two powers. */
  Complex coherency(int bin) {
    addWaiting();
    return sums.get(bin).map(part -> normalised(part, bin));
  }

  private Matrix normalised(Matrix part, int bin) {
    return Matrix.of(
        part.rows(),
        part.columns(),
        (i, j) -> {
          double power = Math.sqrt(seedPower.get(i, bin) * targetPower.get(j, bin));
          return power > 0 ? part.get(i, j) / power : 0;
        });
  }

  Matrix result(Coherence measure) {
    addWaiting();
    Matrix total = Matrix.zeros(seedPower.rows(), targetPower.rows());
    for (int bin = 0; bin < sums.size(); bin++) {
      double[] real = sums.get(bin).real().data();
      double[] imaginary = sums.get(bin).imaginary().data();
      double[] seeds = seedPower.column(bin);
      double[] targets = targetPower.column(bin);
      for (int j = 0; j < targets.length; j++) {
        for (int i = 0, at = j * seeds.length; i < seeds.length; i++, at++) {
          total.data()[at] +=
              measure.atBin(real[at], imaginary[at], Math.sqrt(seeds[i] * targets[j]));
        }
      }
    }
    return Matrix.of(
        total.rows(), total.columns(), (i, j) -> Math.abs(total.get(i, j) / sums.size()));
  }

  private void addWaiting() {
    boolean same = seedsWaiting.equals(targetsWaiting); // a matrix equals only one with its array
    for (int bin = 0; bin < sums.size() && !seedsWaiting.isEmpty(); bin++) {
      Complex seeds = gather(seedsWaiting, bin, tapers);
      Complex targets = same ? seeds : gather(targetsWaiting, bin, tapers);
      addPower(seeds, seedPower, bin);
      addPower(targets, targetPower, bin);
      if (same) {
        sums.get(bin).addOwnCross(seeds);
      } else {
        sums.get(bin).addCross(seeds, targets);
      }
    }
    seedsWaiting.clear();
    targetsWaiting.clear();
  }

  /** One bin's tapers in all buffered epochs, a row each. */
  static Complex gather(List<Complex> epochs, int bin, int tapers) {
    Complex stacked = Complex.zeros(epochs.size() * tapers, epochs.get(0).columns());
    for (int e = 0; e < epochs.size(); e++) {
      Complex epoch = epochs.get(e);
      for (int j = 0; j < stacked.columns(); j++) {
        int from = j * epoch.rows() + bin * tapers;
        int to = j * stacked.rows() + e * tapers;
        System.arraycopy(epoch.real().data(), from, stacked.real().data(), to, tapers);
        System.arraycopy(epoch.imaginary().data(), from, stacked.imaginary().data(), to, tapers);
      }
    }
    return stacked;
  }

  private static void addPower(Complex x, Matrix power, int bin) {
    for (int j = 0; j < power.rows(); j++) {
      double more = x.real().dot(j, x.real(), j) + x.imaginary().dot(j, x.imaginary(), j);
      power.set(j, bin, power.get(j, bin) + more);
    }
  }
}
