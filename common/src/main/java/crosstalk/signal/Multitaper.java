package crosstalk.signal;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tapered spectra of signals of one length, with the mean removed and no padding. A column holds
 * bin after bin, each with its tapers, weighted so that Σ x conj(y) over a bin's tapers is the
 * cross-spectrum as MNE-Python scales it.
 */
public final class Multitaper {
  /** With fewer samples the tapers' band would not fit below the Nyquist frequency. */
  public static final int FEWEST_SAMPLES = 16;

  private static final int MOST_ROUNDS = 250;

  private final Fourier fourier;
  private final List<double[]> tapers;
  private final double[] concentrations;

  public Multitaper(int length) {
    Slepian slepian = Slepian.of(length);
    fourier = new Fourier(length);
    tapers = slepian.tapers();
    concentrations = slepian.concentrations();
  }

  public int tapers() {
    return tapers.size();
  }

  /** Without adaptive weights the result is linear in the signals. */
  public Complex spectra(Matrix signals, Span bins, boolean adaptive) {
    Complex result = Complex.zeros(bins.length() * tapers(), signals.columns());
    double[] fixed = Arrays.stream(concentrations).map(Math::sqrt).toArray();
    for (int j = 0; j < signals.columns(); j++) {
      double[][] spectra = transform(signals.column(j));
      double variance = adaptive ? variance(spectra, fixed) : 0;
      for (int bin = bins.from(); bin < bins.to(); bin++) {
        double[] weights = variance > 0 ? adapt(spectra, bin, variance, fixed) : fixed;
        double scale = Math.sqrt(2 / squares(weights));
        for (int k = 0; k < tapers(); k++) {
          int row = (bin - bins.from()) * tapers() + k;
          result.real().set(row, j, scale * weights[k] * spectra[k][2 * bin]);
          result.imaginary().set(row, j, scale * weights[k] * spectra[k][2 * bin + 1]);
        }
      }
    }
    return result;
  }

  private double[][] transform(double[] signal) {
    double mean = Arrays.stream(signal).average().orElseThrow();
    double[] tapered = new double[signal.length];
    return tapers.stream()
        .map(
            taper -> {
              for (int i = 0; i < signal.length; i++) {
                tapered[i] = (signal[i] - mean) * taper[i];
              }
              double[] spectrum = fourier.forward(tapered);
              spectrum[0] /= Math.sqrt(2); // the bins at both ends have no negative twin
              spectrum[spectrum.length - 2] /= signal.length % 2 == 0 ? Math.sqrt(2) : 1;
              return spectrum;
            })
        .toArray(double[][]::new);
  }

  /** The trapezoid integral of the spectrum. */
  private double variance(double[][] spectra, double[] weights) {
    int last = fourier.bins() - 1;
    return IntStream.rangeClosed(0, last)
            .mapToDouble(bin -> power(spectra, bin, weights) / (bin == 0 || bin == last ? 2 : 1))
            .sum()
        / (2 * fourier.bins());
  }

  /** Thomson's weights, which turn down the tapers that let power in from outside their band. */
  private double[] adapt(double[][] spectra, int bin, double variance, double[] fixed) {
    double[] weights = new double[tapers()];
    double power = power(spectra, bin, Arrays.copyOf(fixed, 2));
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > 1e-12; round++) {
      change = 0;
      for (int k = 0; k < weights.length; k++) {
        double weight =
            fixed[k] * power / (concentrations[k] * power + (1 - concentrations[k]) * variance);
        change += (weight - weights[k]) * (weight - weights[k]);
        weights[k] = weight;
      }
      power = power(spectra, bin, weights);
    }
    return weights;
  }

  private static double power(double[][] spectra, int bin, double[] weights) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum +=
          weights[k]
              * weights[k]
              * (spectra[k][2 * bin] * spectra[k][2 * bin]
                  + spectra[k][2 * bin + 1] * spectra[k][2 * bin + 1]);
    }
    return 2 * sum / squares(weights);
  }

  private static double squares(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight * weight;
    }
    return sum;
  }
}
