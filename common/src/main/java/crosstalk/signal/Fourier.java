package crosstalk.signal;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/**
 * The transform of real signals of one length. A spectrum has each bin's real and imaginary part in
 * turn.
 */
public final class Fourier {
  static {
    ConcurrencyUtils.setNumberOfThreads(1); // Spark gives each core a task
  }

  private final int length;
  private final DoubleFFT_1D plan;

  public Fourier(int length) {
    this.length = length;
    plan = new DoubleFFT_1D(length);
  }

  /** The least length from here up with no prime factor above 5. */
  public static int fastLength(int least) {
    for (int length = least; ; length++) {
      int rest = length;
      for (int factor : new int[] {2, 3, 5}) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }

  /** From 0 Hz to the Nyquist frequency. */
  public int bins() {
    return length / 2 + 1;
  }

  /** A shorter signal is followed by zeros. */
  public double[] forward(double[] signal) {
    double[] spectrum = Arrays.copyOf(signal, 2 * bins());
    plan.realForward(spectrum);
    spectrum[length] = spectrum[1]; // JTransforms keeps the last number in the empty place of bin 0
    spectrum[1] = 0;
    return spectrum;
  }

  /** Overwrites the spectrum, which then begins with the signal. */
  public double[] inverse(double[] spectrum) {
    spectrum[1] = spectrum[length];
    plan.realInverse(spectrum, true);
    return spectrum;
  }
}
