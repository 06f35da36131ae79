package crosstalk.recording.skew;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import java.util.Arrays;
import java.util.List;

/**
 * Reads each channel a little later or earlier than it was stored, by sinc interpolation under a
 * Kaiser window. Gain and phase are right to a part in 5,000 up to 0.44 of the sampling rate.
 */
final class FractionalDelay implements Recording.Samples {
  /** The samples to either side that make up one. */
  private static final int REACH = 24;

  private static final double KAISER_BETA = 8;

  /** The seconds to either side that let a shift fade out over about 7 Hz. */
  private static final double FADING = 0.1875;

  private final Recording.Samples stored;
  private final List<Span> segments;
  private final double[] shifts;
  private final double[][] kernels;
  private final int reach;
  private final int margin;

  /**
   * Makes the kernels.
   *
   * @param delays of each of the recording's channels, in seconds
   * @param highest in hertz; what lies above it is not shifted
   */
  FractionalDelay(Recording recording, double[] delays, double highest) {
    double share = Math.min(1, 2 * highest / recording.rate());
    reach = share < 1 ? Math.max(REACH, 2 * (int) (FADING * recording.rate() / 2)) : REACH;
    stored = recording.samples();
    segments = recording.segments();
    shifts = Arrays.stream(delays).map(delay -> delay * recording.rate()).toArray();
    kernels =
        Arrays.stream(shifts).mapToObj(shift -> kernel(shift, share)).toArray(double[][]::new);
    margin = reach + 1 + (int) Arrays.stream(shifts).map(Math::abs).max().orElse(0);
  }

  @Override
  public Matrix read(int[] channels, Span span) {
    int end = Math.min(segments.get(segments.size() - 1).to(), span.to() + margin);
    Span wide = new Span(Math.max(0, span.from() - margin), Math.max(span.to(), end));
    Matrix around = stored.read(channels, wide);
    Matrix values = around.columnRange(span.from() - wide.from(), span.to() - wide.from());
    for (Span segment : segments) {
      int from = Math.max(segment.from(), span.from());
      int count = Math.min(segment.to(), span.to()) - from;
      if (count <= 0) {
        continue;
      }
      int first = Math.max(segment.from(), wide.from()) - wide.from();
      int last = Math.min(segment.to(), wide.to()) - wide.from() - 1;
      double[] signal = new double[count + 2 * reach - 1];
      for (int row = 0; row < channels.length; row++) {
        int start = from - wide.from() + (int) Math.floor(shifts[channels[row]]) - reach + 1;
        for (int t = 0; t < signal.length; t++) {
          signal[t] = continued(around, row, start + t, first, last);
        }
        double[] shifted = convolve(signal, kernels[channels[row]], count);
        for (int t = 0; t < count; t++) {
          values.set(row, from - span.from() + t, shifted[t]);
        }
      }
    }
    return values;
  }

  /**
   * Beyond a segment's end the signal is mirrored through its last point, which keeps its slope.
   */
  private static double continued(Matrix values, int row, int at, int first, int last) {
    if (at >= first && at <= last) {
      return values.get(row, at);
    }
    int end = at < first ? first : last;
    return 2 * values.get(row, end)
        - values.get(row, Math.max(first, Math.min(last, 2 * end - at)));
  }

  private static double[] convolve(double[] signal, double[] kernel, int count) {
    double[] sums = new double[count];
    for (int tap = 0; tap < kernel.length; tap += 4) {
      double a = kernel[tap];
      double b = kernel[tap + 1];
      double c = kernel[tap + 2];
      double d = kernel[tap + 3];
      for (int t = 0, at = tap; t < count; t++, at++) {
        sums[t] += a * signal[at] + b * signal[at + 1] + c * signal[at + 2] + d * signal[at + 3];
      }
    }
    return sums;
  }

  /**
   * Shifts a share of the frequencies, and passes the rest. Its taps sum to one, so that an offset
   * stays as it is.
   */
  private double[] kernel(double shift, double share) {
    double[] taps = new double[2 * reach];
    for (int tap = 0; tap < taps.length; tap++) {
      double at = tap - reach + 1 + Math.floor(shift);
      taps[tap] = lowPass(at - shift, share) + lowPass(at, 1) - lowPass(at, share);
    }
    double sum = Arrays.stream(taps).sum();
    return Arrays.stream(taps).map(tap -> tap / sum).toArray();
  }

  private double lowPass(double x, double share) {
    double sinc = x == 0 ? share : Math.sin(Math.PI * share * x) / (Math.PI * x);
    double inside = Math.max(0, 1 - Math.pow(x / reach, 2));
    return sinc * besselI0(KAISER_BETA * Math.sqrt(inside)) / besselI0(KAISER_BETA);
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-16 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
