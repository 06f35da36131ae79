package crosstalk.connectivity.links;

import crosstalk.signal.Complex;
import crosstalk.statistics.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which of two signals leads, and by how much. The slope of their phase gives the delay roughly
 * (Nolte and others). The phase itself gives it finely, but only up to half a cycle, since a
 * dipole's sign is arbitrary, and only if a delay is all that lies between them. Both are weighed.
 *
 * @param delay of the second behind the first, in seconds
 * @param order the probability that the first leads
 * @param coherence the size of their coherency, once the delay is undone
 */
record PhaseDelay(double delay, double order, double coherence) {
  private static final double STEP = 0.0005;
  private static final int STEPS = 240;

  /** The mean of the exponential prior on the size of a delay, in seconds. */
  private static final double USUAL_DELAY = 0.04;

  /** How tightly twice the phase is held to a pure delay's (von Mises), and I₀ of that. */
  private static final double TIGHTNESS = 2;

  private static final double BESSEL = 2.2796;

  /** The probability that the phase has nothing to do with the delay. */
  private static final double UNTIED = 0.3;

  /** The delay between two of the signals whose cross-spectra are given. */
  static PhaseDelay of(LaggedSpectrum spectrum, List<Complex> cross, int first, int second) {
    double powerOfFirst = cross.stream().mapToDouble(bin -> bin.real().get(first, first)).sum();
    double powerOfSecond = cross.stream().mapToDouble(bin -> bin.real().get(second, second)).sum();
    double scale = 1 / Math.sqrt(powerOfFirst * powerOfSecond);
    double[] real = new double[2 * STEPS];
    double[] imaginary = new double[2 * STEPS];
    for (int bin = 0; bin < cross.size(); bin++) {
      double angle = -2 * Math.PI * spectrum.hertz()[bin] * STEP;
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      double re = scale * cross.get(bin).real().get(first, second);
      double im = scale * cross.get(bin).imaginary().get(first, second);
      double x = re * Math.cos(angle * (0.5 - STEPS)) - im * Math.sin(angle * (0.5 - STEPS));
      double y = re * Math.sin(angle * (0.5 - STEPS)) + im * Math.cos(angle * (0.5 - STEPS));
      for (int k = 0; k < real.length; k++) {
        real[k] += x;
        imaginary[k] += y;
        double turned = x * cos - y * sin;
        y = x * sin + y * cos;
        x = turned;
      }
    }
    double[] squares = new double[real.length];
    double[] evidence = new double[real.length];
    for (int k = 0; k < real.length; k++) {
      squares[k] = real[k] * real[k] + imaginary[k] * imaginary[k] + 1e-30;
      double twice = (real[k] * real[k] - imaginary[k] * imaginary[k]) / squares[k];
      evidence[k] =
          -Math.log(1 - Math.min(0.999, squares[k])) / (2 * spectrum.variance())
              + Math.log(UNTIED + (1 - UNTIED) * Math.exp(TIGHTNESS * twice) / BESSEL)
              - Math.abs(k + 0.5 - STEPS) * STEP / USUAL_DELAY;
    }
    double most = Arrays.stream(evidence).max().orElseThrow();
    double[] weights = Arrays.stream(evidence).map(value -> Math.exp(value - most)).toArray();
    double order = Arrays.stream(weights, STEPS, 2 * STEPS).sum() / Arrays.stream(weights).sum();
    int from = order >= 0.5 ? STEPS : 0;
    int best = Ranking.argMax(IntStream.range(from, from + STEPS), k -> weights[k]);
    return new PhaseDelay((best + 0.5 - STEPS) * STEP, order, Math.sqrt(squares[best]));
  }

  PhaseDelay reversed() {
    return new PhaseDelay(-delay, 1 - order, coherence);
  }
}
