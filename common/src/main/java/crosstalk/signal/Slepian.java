package crosstalk.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The periodic Slepian tapers of half-bandwidth 4 whose concentration exceeds 0.9, as in
 * MNE-Python. They are the leading eigenvectors of a tridiagonal matrix (Percival and Walden).
 */
record Slepian(List<double[]> tapers, double[] concentrations) {
  private static final int HALF_BANDWIDTH = 4;

  static Slepian of(int length) {
    int size = length + 1; // a periodic taper is a symmetric one without its last sample
    double width = (double) HALF_BANDWIDTH / size;
    double[] diagonal =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.pow((size - 1) / 2.0 - i, 2) * Math.cos(2 * Math.PI * width))
            .toArray();
    double[] beside =
        IntStream.range(0, size).mapToDouble(i -> (double) i * (size - i) / 2).toArray();
    List<double[]> tapers = new ArrayList<>();
    DoubleStream.Builder concentrations = DoubleStream.builder();
    for (int order = 0; order < 2 * HALF_BANDWIDTH; order++) {
      double[] taper = vector(diagonal, beside, value(diagonal, beside, order));
      double concentration = concentration(taper, width);
      if (concentration > 0.9) {
        tapers.add(Arrays.copyOf(taper, length));
        concentrations.add(concentration);
      }
    }
    return new Slepian(tapers, concentrations.build().toArray());
  }

  /**
   * The pivots of the matrix less a shift; as many are positive as eigenvalues exceed the shift.
   */
  private static double[] pivots(double[] diagonal, double[] beside, double shift) {
    double[] pivots = new double[diagonal.length];
    for (int i = 0; i < pivots.length; i++) {
      double pivot = diagonal[i] - shift - (i == 0 ? 0 : beside[i] * beside[i] / pivots[i - 1]);
      pivots[i] = pivot == 0 ? Math.ulp(shift) : pivot;
    }
    return pivots;
  }

  /** By bisection; the order counts from the largest. */
  private static double value(double[] diagonal, double[] beside, int order) {
    double high = (double) diagonal.length * diagonal.length;
    double low = -high;
    while (high - low > 1e-4) { // the leading values lie some units apart
      double middle = (low + high) / 2;
      if (Arrays.stream(pivots(diagonal, beside, middle)).filter(pivot -> pivot > 0).count()
          > order) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** By inverse iteration, from a ramp, which is neither even nor odd. */
  private static double[] vector(double[] diagonal, double[] beside, double value) {
    double[] pivots = pivots(diagonal, beside, value);
    double[] x = IntStream.range(0, pivots.length).asDoubleStream().toArray();
    for (int round = 0; round < 4; round++) {
      for (int i = 1; i < x.length; i++) {
        x[i] -= beside[i] / pivots[i - 1] * x[i - 1];
      }
      for (int i = x.length - 1; i >= 0; i--) {
        x[i] = (x[i] - (i + 1 < x.length ? beside[i + 1] * x[i + 1] : 0)) / pivots[i];
      }
      double norm = Math.sqrt(Arrays.stream(x).map(entry -> entry * entry).sum());
      Arrays.setAll(x, i -> x[i] / norm);
    }
    return x;
  }

  /** The share of the taper's energy within the band, from its autocorrelation. */
  private static double concentration(double[] taper, double width) {
    Fourier fourier = new Fourier(Fourier.fastLength(2 * taper.length));
    double[] spectrum = fourier.forward(taper);
    for (int at = 0; at < spectrum.length; at += 2) {
      spectrum[at] = spectrum[at] * spectrum[at] + spectrum[at + 1] * spectrum[at + 1];
      spectrum[at + 1] = 0;
    }
    double[] lagged = fourier.inverse(spectrum);
    return 2 * width * lagged[0]
        + IntStream.range(1, taper.length)
            .mapToDouble(k -> 2 * lagged[k] * Math.sin(2 * Math.PI * width * k) / (Math.PI * k))
            .sum();
  }
}
