package crosstalk.recording.screening;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import crosstalk.signal.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The shape of a recording's spectrum, from a few of its windows and channels. */
final class RoughSpectrum {
  private static final int WINDOWS = 16;
  private static final int CHANNELS = 6;

  private final int length;
  private final double rate;
  private final int every;
  private final Fourier fourier;
  private final double[] taper;
  private final List<double[]> spectra = new ArrayList<>();
  private int seen;

  /**
   * The median over the windows and channels.
   *
   * @param length of a window, in samples
   * @param power in each bin; empty if too few windows were seen
   */
  record Shape(int length, double rate, double[] power) {
    /** A band that is this far below what the rest of the spectrum promises was filtered away. */
    private static final double EMPTY = 3e-3;

    /**
     * Whether most of a band is empty. A brain's power does not rise with frequency, nor fall much
     * faster than its square.
     */
    boolean lacks(Band band) {
      Span bins = band.bins(length, rate);
      if (bins.length() == 0 || bins.to() > power.length) {
        return false;
      }
      for (int from = 4; 2 * from <= power.length; from += from / 4) {
        Span octave = new Span(from, 2 * from);
        int tilt = octave.to() <= bins.to() ? 2 : 0;
        if (level(bins, tilt) < EMPTY * level(octave, tilt)) {
          return true;
        }
      }
      return false;
    }

    private double level(Span bins, int tilt) {
      return SampleSurvey.median(
          IntStream.range(bins.from(), bins.to()).mapToDouble(b -> power[b] * Math.pow(b, tilt)));
    }
  }

  /** For windows of a length, of a recording with so many samples. */
  RoughSpectrum(int length, double rate, int samples) {
    this.length = length;
    this.rate = rate;
    every = Math.max(1, samples / length / WINDOWS);
    fourier = new Fourier(length);
    // Its sidelobes fall fast enough to show a filter's stop band.
    taper =
        IntStream.range(0, length)
            .mapToDouble(t -> Math.pow(Math.sin(Math.PI * (t + 0.5) / length), 4))
            .toArray();
  }

  void add(Span span, Matrix window) {
    if (span.length() != length || seen++ % every != 0) {
      return;
    }
    for (int k = 0; k < CHANNELS; k++) {
      int row = (k * window.rows() / CHANNELS + seen) % window.rows();
      double[] signal = IntStream.range(0, length).mapToDouble(t -> window.get(row, t)).toArray();
      double mean = Arrays.stream(signal).sum() / length;
      Arrays.setAll(signal, t -> taper[t] * (signal[t] - mean));
      double[] spectrum = fourier.forward(signal);
      double[] power = new double[fourier.bins()];
      Arrays.setAll(
          power,
          b -> spectrum[2 * b] * spectrum[2 * b] + spectrum[2 * b + 1] * spectrum[2 * b + 1]);
      double total = Arrays.stream(power).sum();
      if (total > 0 && Double.isFinite(total)) {
        spectra.add(Arrays.stream(power).map(value -> value / total).toArray());
      }
    }
  }

  Shape shape() {
    double[] power = new double[spectra.size() < CHANNELS ? 0 : fourier.bins()];
    Arrays.setAll(power, b -> SampleSurvey.median(spectra.stream().mapToDouble(one -> one[b])));
    return new Shape(length, rate, power);
  }
}
