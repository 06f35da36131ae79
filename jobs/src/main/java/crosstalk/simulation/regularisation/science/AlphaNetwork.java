package crosstalk.simulation.regularisation.science;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Fourier;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The resting rhythms of Leone and others. Each node is a sum of sinusoids, of random amplitudes
 * and phases, passed through an autoregressive filter of its own. In a connected network all keep
 * their phases and take the first node's amplitude, each 15 ms after the one before.
 */
public final class AlphaNetwork {
  public static final Band BAND = new Band("alpha", 8, 15);
  public static final double RATE = 256;
  public static final int SAMPLES = 60 * 256;

  /** Sinusoids 0.01 Hz apart are the bins of a transform of so many samples. */
  private static final int PERIOD = 100 * 256;

  private static final Span BINS = BAND.bins(PERIOD, RATE);
  private static final int ORDER = 5;
  private static final double DELAY = 0.015;

  /** The standard deviation of each node's own noise, over that of its rhythm. */
  private static final double OWN_NOISE = 0.02;

  private AlphaNetwork() {}

  /** A column per node; each rhythm has unit variance. */
  public static Matrix signals(int nodes, boolean connected, RandomGenerator random) {
    Fourier fourier = new Fourier(PERIOD);
    List<Complex> spectra = Stream.generate(() -> spectrum(random)).limit(nodes).toList();
    Matrix signals = Matrix.zeros(SAMPLES, nodes);
    for (int node = 0; node < nodes; node++) {
      Complex own = analytic(spectra.get(node), 0, fourier);
      Matrix amplitude =
          (connected ? analytic(spectra.get(0), node * DELAY, fourier) : own).sizes();
      Matrix cosine = own.unit().real();
      for (int t = 0; t < SAMPLES; t++) {
        signals.set(
            t, node, amplitude.get(t, 0) * cosine.get(t, 0) + OWN_NOISE * random.nextGaussian());
      }
    }
    return signals;
  }

  /** Each sinusoid's complex amplitude, once the filter has settled. */
  private static Complex spectrum(RandomGenerator random) {
    double[] polynomial = stablePolynomial(random);
    Complex spectrum = Complex.zeros(BINS.length(), 1);
    double variance = 0;
    for (int i = 0; i < BINS.length(); i++) {
      double real = 0;
      double imaginary = 0;
      for (int lag = 0; lag <= ORDER; lag++) {
        double angle = 2 * Math.PI * (BINS.from() + i) * lag / PERIOD;
        real += polynomial[lag] * Math.cos(angle);
        imaginary -= polynomial[lag] * Math.sin(angle);
      }
      double size = random.nextDouble() / Math.hypot(real, imaginary);
      double phase = 2 * Math.PI * random.nextDouble() - Math.atan2(imaginary, real);
      spectrum.real().set(i, 0, size * Math.cos(phase));
      spectrum.imaginary().set(i, 0, size * Math.sin(phase));
      variance += size * size / 2;
    }
    double scale = 1 / Math.sqrt(variance);
    return spectrum.map(part -> part.scaleColumns(j -> scale));
  }

  /** Levinson's recursion, from reflection coefficients within ±0.5. */
  private static double[] stablePolynomial(RandomGenerator random) {
    double[] polynomial = new double[ORDER + 1];
    polynomial[0] = 1;
    for (int order = 1; order <= ORDER; order++) {
      double reflection = random.nextDouble() - 0.5;
      double[] before = polynomial.clone();
      for (int lag = 1; lag <= order; lag++) {
        polynomial[lag] += reflection * before[order - lag];
      }
    }
    return polynomial;
  }

  /** Σ c exp(2πi f (t − delay)), from the transforms of the real and the imaginary parts of c. */
  private static Complex analytic(Complex spectrum, double delay, Fourier fourier) {
    double[] real = new double[BINS.to()];
    double[] imaginary = new double[BINS.to()];
    for (int bin = BINS.from(); bin < BINS.to(); bin++) {
      double angle = -2 * Math.PI * bin * RATE / PERIOD * delay;
      double a = spectrum.real().get(bin - BINS.from(), 0);
      double b = spectrum.imaginary().get(bin - BINS.from(), 0);
      real[bin] = a * Math.cos(angle) - b * Math.sin(angle);
      imaginary[bin] = a * Math.sin(angle) + b * Math.cos(angle);
    }
    double[] ofReal = fourier.forward(real);
    double[] ofImaginary = fourier.forward(imaginary);
    Complex signal = Complex.zeros(SAMPLES, 1);
    for (int t = 0; t < SAMPLES; t++) {
      int at = 2 * Math.min(t, PERIOD - t);
      int sign = t <= PERIOD / 2 ? 1 : -1;
      signal.real().set(t, 0, ofReal[at] + sign * ofImaginary[at + 1]);
      signal.imaginary().set(t, 0, ofImaginary[at] - sign * ofReal[at + 1]);
    }
    return signal;
  }
}
