package crosstalk.signal;

import crosstalk.linalg.Matrix;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The transforms of a block of signals, from which any number of bands are cut. A band's analytic
 * signal needs few samples a second, so each band costs only a short inverse transform.
 */
public final class PaddedSpectra {
  /** Every step divides this, and so the padding and the transform's length. */
  public static final int LONGEST_STEP = 256;

  private final int length;
  private final int padding;
  private final int size;
  private final Fourier fourier;
  private final List<double[]> spectra;

  /** For these filters, whose kind is FIR; the ends are continued as {@link BandPass} does. */
  public PaddedSpectra(Matrix signals, List<BandPass> filters, boolean holdEnds) {
    int reach = filters.stream().mapToInt(BandPass::margin).max().orElse(0) / 2;
    length = signals.rows();
    padding = (reach / LONGEST_STEP + 1) * LONGEST_STEP;
    size = Integer.highestOneBit(2 * (length + 2 * padding) - 1);
    fourier = new Fourier(size);
    spectra =
        IntStream.range(0, signals.columns())
            .mapToObj(j -> fourier.forward(BandPass.padded(signals.column(j), padding, holdEnds)))
            .toList();
  }

  /**
   * The band's analytic signal at the block's samples 0, step, 2 step, …; the step is a power of
   * two.
   */
  public Complex analytic(BandPass filter, int step) {
    double[] gains = filter.gains(size, fourier);
    int kept = size / step;
    DoubleFFT_1D plan = new DoubleFFT_1D(kept);
    Complex analytic = Complex.zeros((length + step - 1) / step, spectra.size());
    for (int j = 0; j < spectra.size(); j++) {
      double[] spectrum = spectra.get(j);
      // Decimation aliases the positive frequencies onto each other.
      double[] folded = new double[2 * kept];
      for (int bin = 0; bin < fourier.bins(); bin++) {
        double gain = gains[2 * bin] * (bin == 0 || 2 * bin == size ? 1 : 2) / size;
        int at = 2 * (bin & (kept - 1));
        folded[at] += gain * spectrum[2 * bin];
        folded[at + 1] += gain * spectrum[2 * bin + 1];
      }
      plan.complexInverse(folded, false);
      for (int t = 0; t < analytic.rows(); t++) {
        analytic.real().set(t, j, folded[2 * (padding / step + t)]);
        analytic.imaginary().set(t, j, folded[2 * (padding / step + t) + 1]);
      }
    }
    return analytic;
  }
}
