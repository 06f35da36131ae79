package crosstalk.signal;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * Tapered spectra of signals of one length, with the mean removed and no padding. A column holds
 * bin after bin, each with its tapers, weighted so that Σ x conj(y) over a bin's tapers is the
 * cross-spectrum as MNE-Python scales it.
 */
public final class Multitaper {
  /** With fewer samples the tapers' band would not fit below the Nyquist frequency. */
  public static final int FEWEST_SAMPLES = 16;

  private static final int MOST_ROUNDS = 250;

  /** Up to these sizes, one matrix product is quicker than whole transforms. */
  private static final int FEW_BINS = 32;

  private static final int FEW_SAMPLES = 4096;

  private final int length;
  private final Fourier fourier;
  private final List<double[]> tapers;
  private final double[] concentrations;
  private final double[] fixed;
  private final double[] envelope;
  private final Map<Span, List<Matrix>> taperedWaves = new HashMap<>();

  public Multitaper(int length) {
    Slepian slepian = Slepian.of(length);
    this.length = length;
    fourier = new Fourier(length);
    tapers = slepian.tapers();
    concentrations = slepian.concentrations();
    fixed = Arrays.stream(concentrations).map(Math::sqrt).toArray();
    envelope = new double[length];
    for (int k = 0; k < tapers.size(); k++) {
      for (int t = 0; t < length; t++) {
        envelope[t] += concentrations[k] * tapers.get(k)[t] * tapers.get(k)[t];
      }
    }
  }

  public int tapers() {
    return tapers.size();
  }

  /** Without adaptive weights the result is linear in the signals. */
  public Complex spectra(Matrix signals, Span bins, boolean adaptive) {
    Matrix centred = centred(signals);
    Matrix parts =
        bins.length() <= FEW_BINS && length <= FEW_SAMPLES
            ? products(centred, bins)
            : transforms(centred, bins);
    int count = tapers();
    Complex result = Complex.zeros(bins.length() * count, signals.columns());
    double[] powers = new double[count];
    for (int j = 0; j < signals.columns(); j++) {
      double variance = adaptive ? variance(centred, parts, j) : 0;
      for (int first = 0; first < result.rows(); first += count) {
        double[] weights = variance > 0 ? adapt(powers(parts, first, j, powers), variance) : fixed;
        double scale = Math.sqrt(2 / StatUtils.sumSq(weights));
        for (int k = 0; k < count; k++) {
          int row = first + k;
          result.real().set(row, j, scale * weights[k] * parts.get(2 * row, j));
          result.imaginary().set(row, j, scale * weights[k] * parts.get(2 * row + 1, j));
        }
      }
    }
    return result;
  }

  private Matrix centred(Matrix signals) {
    double[] values = signals.data().clone();
    for (int from = 0; from < values.length; from += length) {
      double sum = 0;
      for (int at = from; at < from + length; at++) {
        sum += values[at];
      }
      double mean = sum / length;
      for (int at = from; at < from + length; at++) {
        values[at] -= mean;
      }
    }
    return new Matrix(length, signals.columns(), values);
  }

  /** The bins, and then the two at the spectrum's ends, which the variance needs. */
  private int[] withEnds(Span bins) {
    return IntStream.concat(
            IntStream.range(bins.from(), bins.to()), IntStream.of(0, fourier.bins() - 1))
        .toArray();
  }

  /** A bin's weight in the one-sided spectrum; the end bins have no negative frequency. */
  private double share(int bin) {
    return bin == 0 || 2 * bin == length ? Math.sqrt(0.5) : 1;
  }

  /** Rows go by {@link #withEnds}, then by taper, then real and imaginary part. */
  private Matrix transforms(Matrix centred, Span bins) {
    int[] wanted = withEnds(bins);
    Matrix parts = Matrix.zeros(2 * tapers() * wanted.length, centred.columns());
    double[] tapered = new double[length];
    for (int j = 0; j < centred.columns(); j++) {
      for (int k = 0; k < tapers(); k++) {
        double[] taper = tapers.get(k);
        for (int t = 0; t < length; t++) {
          tapered[t] = centred.get(t, j) * taper[t];
        }
        double[] spectrum = fourier.forward(tapered);
        for (int b = 0; b < wanted.length; b++) {
          int row = 2 * (b * tapers() + k);
          parts.set(row, j, share(wanted[b]) * spectrum[2 * wanted[b]]);
          parts.set(row + 1, j, share(wanted[b]) * spectrum[2 * wanted[b] + 1]);
        }
      }
    }
    return parts;
  }

  /**
   * Does what {@link #transforms} does. About the middle, a taper times a wave is even or odd, so
   * it needs only that half of a signal: the sum or the difference of samples t and length − t.
   */
  private Matrix products(Matrix centred, Span bins) {
    List<Matrix> waves =
        taperedWaves.computeIfAbsent(bins, span -> List.of(waves(span, 0), waves(span, 1)));
    Matrix even = waves.get(0).times(folded(centred, 1));
    Matrix odd = waves.get(1).times(folded(centred, -1));
    Matrix parts = Matrix.zeros(2 * even.rows(), even.columns());
    for (int first = 0; first < even.data().length; first += tapers()) {
      for (int k = 0; k < tapers(); k++) {
        parts.data()[2 * (first + k) + k % 2] = even.data()[first + k];
        parts.data()[2 * (first + k) + 1 - k % 2] = odd.data()[first + k];
      }
    }
    return parts;
  }

  private Matrix folded(Matrix signals, int sign) {
    Matrix half = signals.rowRange(0, length / 2 + 1);
    double[] from = signals.data();
    double[] to = half.data();
    for (int j = 0; j < half.columns(); j++) {
      int start = j * half.rows();
      int end = (j + 1) * length;
      for (int t = 1; 2 * t < length; t++) {
        to[start + t] += sign * from[end - t];
      }
    }
    return half;
  }

  /** The first half of each bin's tapered waves: the even ones at parity 0, the odd ones at 1. */
  private Matrix waves(Span bins, int parity) {
    int[] wanted = withEnds(bins);
    return Matrix.of(
        tapers() * wanted.length,
        length / 2 + 1,
        (row, t) -> {
          int bin = wanted[row / tapers()];
          int k = row % tapers();
          double angle = -2 * Math.PI * (bin * t % length) / length;
          return share(bin)
              * tapers.get(k)[t]
              * (k % 2 == parity ? Math.cos(angle) : Math.sin(angle));
        });
  }

  /** The trapezoid integral of the spectrum: by Parseval, the energy less half of each end. */
  private double variance(Matrix centred, Matrix parts, int column) {
    double energy = 0;
    for (int t = 0; t < length; t++) {
      energy += envelope[t] * centred.get(t, column) * centred.get(t, column);
    }
    double ends = 0;
    for (int row = parts.rows() - 4 * tapers(); row < parts.rows(); row++) {
      ends += concentrations[row / 2 % tapers()] * parts.get(row, column) * parts.get(row, column);
    }
    return (length * energy - ends) / StatUtils.sumSq(fixed) / (2 * fourier.bins());
  }

  private static double[] powers(Matrix parts, int first, int column, double[] powers) {
    for (int k = 0; k < powers.length; k++) {
      double real = parts.get(2 * (first + k), column);
      double imaginary = parts.get(2 * (first + k) + 1, column);
      powers[k] = 2 * (real * real + imaginary * imaginary);
    }
    return powers;
  }

  /** Thomson's weights, which turn down the tapers that let power in from outside their band. */
  private double[] adapt(double[] powers, double variance) {
    double[] weights = new double[powers.length];
    double power =
        (concentrations[0] * powers[0] + concentrations[1] * powers[1])
            / (concentrations[0] + concentrations[1]);
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > 1e-12; round++) {
      change = 0;
      double sum = 0;
      double squares = 0;
      for (int k = 0; k < weights.length; k++) {
        double weight =
            fixed[k] * power / (concentrations[k] * power + (1 - concentrations[k]) * variance);
        change += (weight - weights[k]) * (weight - weights[k]);
        weights[k] = weight;
        sum += weight * weight * powers[k];
        squares += weight * weight;
      }
      power = sum / squares;
    }
    return weights;
  }
}
