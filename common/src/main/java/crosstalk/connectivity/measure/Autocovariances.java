package crosstalk.connectivity.measure;

import crosstalk.fault.Limits;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sums the covariances of some signals at lags, from their multitaper spectra between 0 Hz and a
 * top bin. That is as if they had been resampled to twice that bin's frequency.
 */
final class Autocovariances {
  private static final int WAITING_VALUES = 1 << 21;
  private static final int BINS_AT_ONCE = 8;

  private final Span bins;
  private final int tapers;
  private final int size;

  /** A row per pair of signals, a column per lag. */
  private final Matrix sums;

  private final List<Complex> waiting = new ArrayList<>();

  Autocovariances(int size, Span bins, int tapers, int lags) {
    this.size = size;
    this.bins = bins;
    this.tapers = tapers;
    Limits.checkMemory(
        "The autocovariance of " + size + " signals",
        8L * size * size * (2 * (lags + 1) + 2 * BINS_AT_ONCE));
    sums = Matrix.zeros(size * size, lags + 1);
  }

  void add(Signals epoch) {
    waiting.add(epoch.spectra(bins));
    if ((long) waiting.size() * size * bins.length() * tapers >= WAITING_VALUES) {
      addWaiting();
    }
  }

  /** A bin's frequency, in radians for each step of lag. */
  double angle(int bin) {
    return Math.PI * bin / (bins.length() - 1);
  }

  /** The indices in a span of the signals whose power is not zero. */
  int[] withPower(Span signals) {
    addWaiting();
    return IntStream.range(signals.from(), signals.to()).filter(i -> power(i) > 0).toArray();
  }

  /** For each lag k from 0, the correlations of some signals at t + k (rows) with them at t. */
  List<Matrix> correlations(int[] signals) {
    addWaiting();
    double[] scales = Arrays.stream(signals).mapToDouble(i -> 1 / Math.sqrt(power(i))).toArray();
    List<Matrix> byLag = new ArrayList<>();
    for (int lag = 0; lag < sums.columns(); lag++) {
      int column = lag;
      Matrix.Entries scaled =
          (i, j) -> sums.get(signals[i] + size * signals[j], column) * scales[i] * scales[j];
      byLag.add(Matrix.of(signals.length, signals.length, scaled));
    }
    return byLag;
  }

  private double power(int signal) {
    return sums.get(signal + size * signal, 0);
  }

  private void addWaiting() {
    if (waiting.isEmpty()) {
      return;
    }
    for (Span some : Span.cut(bins.length(), BINS_AT_ONCE)) {
      Matrix parts = Matrix.zeros(size * size, 2 * some.length());
      for (int b = 0; b < some.length(); b++) {
        Complex cross = Complex.zeros(size, size);
        cross.addOwnCross(CoherencySums.gather(waiting, some.from() + b, tapers));
        parts.setColumns(2 * b, new Matrix(size * size, 1, cross.real().data()));
        parts.setColumns(2 * b + 1, new Matrix(size * size, 1, cross.imaginary().data()));
      }
      Matrix.Entries waves = (row, lag) -> wave(some.from() + row / 2, row % 2 == 0, lag);
      sums.add(1, parts.times(Matrix.of(parts.columns(), sums.columns(), waves)));
    }
    waiting.clear();
  }

  /**
   * The inverse transform's weight. Bins between the ends count twice, for the negative
   * frequencies.
   */
  private double wave(int bin, boolean real, int lag) {
    return (bin == 0 || bin == bins.length() - 1 ? 1 : 2)
        * (real ? Math.cos(lag * angle(bin)) : -Math.sin(lag * angle(bin)));
  }
}
