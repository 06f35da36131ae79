package crosstalk.connectivity.measure;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The correlation, over all epochs together, of the mean square in a window of 400 ms that slides
 * at 50 Hz.
 */
enum BandLimitedPower implements Measure {
  BLP,

  /**
   * With the geometric correction of Wens and others: the target less R_ts / R_ss of the seed. A
   * matrix has the mean of both directions. Pairs nearer than 15 mm are NaN.
   */
  BLP_GCS;

  private static final double WINDOW = 0.4;
  private static final double SLIDE = 0.02;
  private static final double NEAREST = 0.015;

  /** A corrected signal with less than this share of its power is rounding error. */
  private static final double NEGLIGIBLE = 1e-10;

  /** The correction removes only the seed's own source. Any other leaks as before. */
  @Override
  public double underLeakage(double correlation) {
    return correlation * correlation;
  }

  @Override
  public boolean needsWaveform() {
    return true;
  }

  @Override
  public int sumsPerPair(int bins) {
    return 2 * Pearson.SUMS + 2;
  }

  @Override
  public void check(Band band, Sampling sampling, int epochs) {
    if (sampling.seconds() < 2 * WINDOW) {
      throw new InputException(
          Words.format(
              "%s slides a window of 0.4 s, and the epochs last %s s.",
              label(), Words.number(sampling.seconds())),
          "Raise " + Setting.EPOCH_LENGTH + " to 0.8 or more.");
    }
  }

  @Override
  public Accumulator start(Pairing pairing) {
    return new Sums(pairing, this == BLP_GCS);
  }

  private static final class Sums implements Accumulator {
    private final Pairing pairing;
    private final boolean corrected;
    private final double[] sums;
    private final Matrix intoTargets;
    private final Matrix intoSeeds;

    Sums(Pairing pairing, boolean corrected) {
      this.pairing = pairing;
      this.corrected = corrected;
      sums = new double[2 * Pearson.SUMS * pairing.seeds().size() * pairing.targets().size()];
      intoTargets = leakage(pairing.seeds(), pairing.targets());
      intoSeeds = leakage(pairing.targets(), pairing.seeds());
    }

    @Override
    public void add(Signals seeds, Signals targets) {
      Matrix x = seeds.analytic().real();
      Matrix y = targets.analytic().real();
      List<double[]> seedPower =
          IntStream.range(0, x.columns()).mapToObj(i -> windows(x, i, x, i)).toList();
      for (int j = 0; j < y.columns(); j++) {
        double[] targetPower = windows(y, j, y, j);
        for (int i = 0; i < x.columns(); i++) {
          int at = 2 * Pearson.SUMS * (i + j * x.columns());
          if (corrected) {
            double[] cross = windows(x, i, y, j);
            double[] targetLeft = left(targetPower, cross, seedPower.get(i), intoTargets.get(j, i));
            double[] seedLeft = left(seedPower.get(i), cross, targetPower, intoSeeds.get(i, j));
            Pearson.add(sums, at, seedPower.get(i), targetLeft);
            Pearson.add(sums, at + Pearson.SUMS, targetPower, seedLeft);
          } else {
            Pearson.add(sums, at, seedPower.get(i), targetPower);
          }
        }
      }
    }

    @Override
    public Matrix result() {
      return Matrix.of(pairing.seeds().size(), pairing.targets().size(), this::correlation);
    }

    private double correlation(int seed, int target) {
      Vector3D place = pairing.seeds().positions().get(seed);
      if (corrected && place.distance(pairing.targets().positions().get(target)) < NEAREST) {
        return Double.NaN;
      }
      int at = 2 * Pearson.SUMS * (seed + target * pairing.seeds().size());
      return corrected && !pairing.forMaps()
          ? (Pearson.of(sums, at) + Pearson.of(sums, at + Pearson.SUMS)) / 2
          : Pearson.of(sums, at);
    }

    /** R_ts / R_ss, with a row per receiver. */
    private static Matrix leakage(Nodes senders, Nodes receivers) {
      return receivers
          .weights()
          .transposeTimes(senders.fields())
          .scaleColumns(s -> 1 / senders.weights().dot(s, senders.fields(), s));
    }

    /** The power of x − r·y in each window, from the powers of x and y and from their product. */
    private static double[] left(double[] own, double[] cross, double[] other, double share) {
      double[] left = new double[own.length];
      for (int w = 0; w < left.length; w++) {
        double power = own[w] - 2 * share * cross[w] + share * share * other[w];
        left[w] = power > NEGLIGIBLE * own[w] ? power : 0;
      }
      return left;
    }

    /** The sum of two signals' product in each window. */
    private double[] windows(Matrix x, int i, Matrix y, int j) {
      double rate = pairing.sampling().analyticRate();
      int width = (int) Math.max(1, Math.round(WINDOW * rate));
      double[] running = new double[x.rows() + 1];
      double sum = 0;
      for (int t = 0; t < x.rows(); t++) {
        sum += x.get(t, i) * y.get(t, j);
        running[t + 1] = sum;
      }
      double[] windows = new double[(int) ((x.rows() - width) / (SLIDE * rate) + 1e-9) + 1];
      for (int w = 0; w < windows.length; w++) {
        int from = (int) Math.round(w * SLIDE * rate);
        windows[w] = running[from + width] - running[from];
      }
      return windows;
    }
  }
}
