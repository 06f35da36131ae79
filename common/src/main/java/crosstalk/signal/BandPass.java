package crosstalk.signal;

import crosstalk.fault.InputException;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.Optional;

/** A zero-phase band-pass filter, followed by the Hilbert transform. */
public final class BandPass {
  /** A Hamming window's transition is this many times the rate over the filter's length. */
  private static final double HAMMING = 3.3;

  /** The seconds on each side of a block that the filter without taps looks at. */
  private static final double FFT_REACH = 10;

  private final Kind kind;
  private final Band band;
  private final double rate;
  private final double[] taps;

  /** How the band is cut out. */
  public enum Kind {
    /** MNE-Python's default: a Hamming-windowed sinc. */
    FIR,

    /** Zeroing the bins of a Fourier transform. */
    FFT
  }

  /** The band must end below the Nyquist frequency. */
  public BandPass(Kind kind, Band band, double rate) {
    this.kind = kind;
    this.band = band;
    this.rate = rate;
    double below = Math.min(Math.max(band.low() / 4, 2), band.low());
    double above = Math.min(Math.max(band.high() / 4, 2), rate / 2 - band.high());
    double longest = Math.ceil(HAMMING / Math.min(below, above) * rate);
    if (kind == Kind.FIR && longest > 1 << 20) {
      throw new InputException(
          "the band " + band.described() + " needs a filter of over a million samples.",
          "Move its edges away from 0 Hz and the Nyquist frequency.");
    }
    taps = new double[kind == Kind.FIR ? (int) longest | 1 : 1];
    if (kind == Kind.FIR) {
      addLowPass(band.high() + above / 2, above, 1);
      addLowPass(band.low() - below / 2, below, -1);
    }
  }

  /**
   * The samples that a block needs on each side: half the filter, and as much for the transform to
   * settle.
   */
  public int margin() {
    return kind == Kind.FIR ? taps.length : (int) (FFT_REACH * rate);
  }

  /** The seconds that the filter spans; 0 without taps. */
  public double seconds() {
    return (taps.length - 1) / rate;
  }

  /**
   * The analytic signal of each column.
   *
   * @param holdEnds whether to continue each end at its value, as MNE-Python does for epochs, and
   *     not by its mirror image
   */
  public Complex analytic(Matrix signals, boolean holdEnds) {
    Complex analytic = Complex.zeros(signals.rows(), signals.columns());
    filter(signals, holdEnds, analytic.real(), Optional.of(analytic.imaginary()));
    return analytic;
  }

  /** The real part of {@link #analytic}, for half the work. */
  public Matrix real(Matrix signals, boolean holdEnds) {
    Matrix filtered = Matrix.zeros(signals.rows(), signals.columns());
    filter(signals, holdEnds, filtered, Optional.empty());
    return filtered;
  }

  private void filter(Matrix signals, boolean holdEnds, Matrix inPhase, Optional<Matrix> turned) {
    int length = signals.rows();
    int half = taps.length / 2;
    Fourier filtering =
        new Fourier(kind == Kind.FIR ? Integer.highestOneBit(2 * (length + 2 * half) - 1) : length);
    Fourier turning = new Fourier(kind == Kind.FIR ? Fourier.fastLength(length) : length);
    double[] response = filtering.forward(taps);
    Span kept = band.bins(length, rate);
    for (int bin = 0; kind == Kind.FFT && bin < filtering.bins(); bin++) {
      response[2 * bin] = bin >= kept.from() && bin < kept.to() ? 1 : 0;
    }
    for (int j = 0; j < signals.columns(); j++) {
      double[] spectrum = filtering.forward(padded(signals.column(j), half, holdEnds));
      for (int at = 0; at < spectrum.length; at += 2) {
        double real = spectrum[at];
        spectrum[at] = real * response[at] - spectrum[at + 1] * response[at + 1];
        spectrum[at + 1] = real * response[at + 1] + spectrum[at + 1] * response[at];
      }
      // Without taps there are no ends to cut off, so this is the filtered signal's own spectrum.
      double[] inBand = kind == Kind.FFT && turned.isPresent() ? spectrum.clone() : spectrum;
      double[] filtered =
          Arrays.copyOfRange(filtering.inverse(spectrum), 2 * half, 2 * half + length);
      System.arraycopy(filtered, 0, inPhase.data(), j * length, length);
      if (turned.isPresent()) {
        double[] quadrature =
            quadrature(kind == Kind.FFT ? inBand : turning.forward(filtered), turning);
        System.arraycopy(quadrature, 0, turned.get().data(), j * length, length);
      }
    }
  }

  /** The Hilbert transform: a shift by 90°, and zero at 0 Hz and the Nyquist frequency. */
  private static double[] quadrature(double[] spectrum, Fourier fourier) {
    for (int at = 0; at < spectrum.length; at += 2) {
      double real = spectrum[at];
      spectrum[at] = spectrum[at + 1];
      spectrum[at + 1] = -real;
    }
    return fourier.inverse(spectrum);
  }

  /** The transform of the taps about their middle, which is real. */
  double[] gains(int size, Fourier fourier) {
    double[] centred = new double[size];
    for (int k = 0; k < taps.length; k++) {
      centred[Math.floorMod(k - taps.length / 2, size)] = taps[k];
    }
    return fourier.forward(centred);
  }

  static double[] padded(double[] signal, int each, boolean holdEnds) {
    int last = signal.length - 1;
    double[] padded = new double[signal.length + 2 * each];
    System.arraycopy(signal, 0, padded, each, signal.length);
    for (int k = 1; k <= Math.min(each, last); k++) {
      padded[each - k] = holdEnds ? signal[0] : 2 * signal[0] - signal[k];
      padded[each + last + k] = holdEnds ? signal[last] : 2 * signal[last] - signal[last - k];
    }
    return padded;
  }

  /** A low-pass of unit gain, as long as its own transition needs, about the middle tap. */
  private void addLowPass(double cutoff, double transition, int sign) {
    int half = Math.min(taps.length, (int) Math.rint(HAMMING * rate / transition) | 1) / 2;
    double[] own = new double[2 * half + 1];
    for (int k = -half; k <= half; k++) {
      double sinc =
          k == 0 ? 2 * cutoff / rate : Math.sin(2 * Math.PI * cutoff * k / rate) / (Math.PI * k);
      own[half + k] = (0.54 + 0.46 * Math.cos(Math.PI * k / half)) * sinc;
    }
    double sum = Arrays.stream(own).sum();
    for (int k = 0; k < own.length; k++) {
      taps[taps.length / 2 - half + k] += sign * own[k] / sum;
    }
  }
}
