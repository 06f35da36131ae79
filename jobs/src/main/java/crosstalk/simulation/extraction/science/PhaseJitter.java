package crosstalk.simulation.extraction.science;

import crosstalk.signal.Fourier;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Copies of a signal that keep its spectrum and only part of its phases (Hincapié and others). */
public final class PhaseJitter {
  private final Fourier fourier;
  private final int length;
  private final double[] spectrum;
  private final double deviation;

  /** The coherence is that of each copy with the signal; two copies have its square. */
  public PhaseJitter(double[] signal, double coherence) {
    length = signal.length;
    fourier = new Fourier(length);
    spectrum = fourier.forward(signal);
    deviation = Math.sqrt(-2 * Math.log(coherence)); // a Gaussian angle's mean is exp(−σ²/2) long
  }

  /** Turns every bin by an angle of its own, but for the real ones at the ends. */
  public double[] copy(RandomGenerator random) {
    double[] turned = spectrum.clone();
    for (int at = 2; at < length; at += 2) {
      double angle = deviation * random.nextGaussian();
      double cosine = Math.cos(angle);
      double sine = Math.sin(angle);
      turned[at] = spectrum[at] * cosine - spectrum[at + 1] * sine;
      turned[at + 1] = spectrum[at] * sine + spectrum[at + 1] * cosine;
    }
    return Arrays.copyOf(fourier.inverse(turned), length);
  }
}
