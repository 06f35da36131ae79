package crosstalk.recording.skew;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.signal.Fourier;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The Fourier coefficients of a few minutes of a recording, spread over its length. Each channel is
 * brought to one size, and then each coefficient's pattern, so that no channel, artefact or line
 * outweighs the rest.
 *
 * @param live the places, among the sensors, of those that hold a signal: the bands' rows
 * @param scales what each of these was multiplied by
 * @param upper narrow bands from {@link #upperEdge} 0 on, as far as the rate allows
 */
record PhaseExcerpt(
    int[] live, double[] scales, List<Coefficients> bands, List<Coefficients> upper) {
  static final int BANDS = 5;
  static final int FEWEST_CHANNELS = 6;
  static final int UPPER_BANDS = 10;

  /**
   * In hertz. Above 30, aliases and the images of resampling have phases that tell other delays.
   */
  private static final double LOWEST = 3;

  private static final double WIDTH = 27;
  private static final double BELOW_NYQUIST = 0.4;

  /** Where power is this far below its peak, a filter has left only the window's leakage. */
  private static final double STOP_BAND = 1e-4;

  private static final int FEWEST_WINDOWS = 8;
  private static final int ENOUGH_WINDOWS = 180;
  private static final int MOST_WINDOWS = 600;
  private static final int CHANNEL_WINDOWS = 20_000;

  /**
   * One band's coefficients: a row for each channel, and a column for each frequency of each
   * window.
   *
   * @param radians per second, of the frequencies, which the columns go through again and again
   */
  record Coefficients(Matrix real, Matrix imaginary, double[] radians) {}

  /** In hertz, where an upper band begins. */
  static double upperEdge(int band) {
    return LOWEST + WIDTH + 0.5 + 3 * band;
  }

  /** Empty if the recording has too few channels, seconds or frequencies to tell anything. */
  static Optional<PhaseExcerpt> read(Recording recording, int[] sensors) {
    int length = (int) Math.min(recording.longestSegment(), Math.round(recording.rate()));
    double spacing = recording.rate() / Math.max(1, length);
    double low = Math.max(LOWEST, recording.passBand().low());
    double high =
        Math.min(
            Math.min(low + WIDTH, recording.passBand().high()), BELOW_NYQUIST * recording.rate());
    int first = (int) Math.max(2, Math.ceil(low / spacing));
    int bins = (int) (high / spacing) - first + 1;
    if (sensors.length < FEWEST_CHANNELS || bins < BANDS) {
      return Optional.empty();
    }
    double top = Math.min(upperEdge(UPPER_BANDS), BELOW_NYQUIST * recording.rate());
    int kept = Math.max(bins, (int) (top / spacing) - first + 1);
    Fourier fourier = new Fourier(length);
    double[] hann = new double[length];
    Arrays.setAll(hann, t -> 1 - Math.cos(2 * Math.PI * t / length));
    List<Matrix> all =
        windows(recording, length, sensors.length).stream()
            .map(span -> recording.samples().read(sensors, span))
            .map(samples -> transform(samples, hann, fourier, first, kept))
            .filter(window -> !isDropout(window))
            .toList();
    if (all.size() < FEWEST_WINDOWS) {
      return Optional.empty();
    }
    double[] sizes = new double[sensors.length];
    Arrays.setAll(
        sizes, i -> Percentile.median(all.stream().mapToDouble(one -> size(one, i)).toArray()));
    int[] live =
        IntStream.range(0, sensors.length)
            .filter(i -> all.stream().filter(one -> size(one, i) > 0).count() > 0.8 * all.size())
            .toArray();
    double[] scales = Arrays.stream(live).mapToDouble(i -> 1 / sizes[i]).toArray();
    List<Matrix> good =
        all.stream()
            .filter(one -> Arrays.stream(live).allMatch(i -> size(one, i) > 0))
            .map(one -> one.pickRows(live).scaleRows(i -> scales[i]))
            .toList();
    if (live.length < FEWEST_CHANNELS || good.size() < FEWEST_WINDOWS) {
      return Optional.empty();
    }
    Span passed = passed(good, bins);
    if (passed.length() < BANDS || first + passed.to() < 1.5 * (first + passed.from())) {
      return Optional.empty();
    }
    List<Coefficients> bands = new ArrayList<>();
    for (int band = 0; band < BANDS; band++) {
      int from = passed.from() + band * passed.length() / BANDS;
      int to = passed.from() + (band + 1) * passed.length() / BANDS;
      bands.add(gather(good, new Span(from, to), first, spacing));
    }
    List<Coefficients> upper = new ArrayList<>();
    for (int band = 0; band < UPPER_BANDS; band++) {
      int from = (int) Math.ceil(upperEdge(band) / spacing);
      int to = Math.min(first + kept, (int) Math.ceil(upperEdge(band + 1) / spacing));
      if (from < first || to <= from) {
        break;
      }
      upper.add(gather(good, new Span(from, to).shifted(-first), first, spacing));
    }
    return Optional.of(new PhaseExcerpt(live, scales, bands, upper));
  }

  /** They overlap by half, unless the recording has more than are wanted. */
  private static List<Span> windows(Recording recording, int length, int channels) {
    List<Mark> bad = recording.badMarks();
    List<Span> all = new ArrayList<>();
    for (Span segment : recording.segments()) {
      for (int from = segment.from(); from <= segment.to() - length; from += length / 2) {
        Span window = new Span(from, from + length);
        if (bad.stream().noneMatch(mark -> mark.touches(window))) {
          all.add(window);
        }
      }
    }
    int wanted = Math.max(ENOUGH_WINDOWS, Math.min(MOST_WINDOWS, CHANNEL_WINDOWS / channels));
    return Span.spread(all.size(), wanted).mapToObj(all::get).toList();
  }

  /** A row for each channel, with each frequency's real and imaginary part in turn. */
  private static Matrix transform(
      Matrix samples, double[] hann, Fourier fourier, int first, int bins) {
    Matrix parts = Matrix.zeros(samples.rows(), 2 * bins);
    double[] signal = new double[hann.length];
    for (int i = 0; i < samples.rows(); i++) {
      double start = samples.get(i, 0);
      double drift = (samples.get(i, hann.length - 1) - start) / (hann.length - 1);
      for (int t = 0; t < hann.length; t++) {
        signal[t] = hann[t] * (samples.get(i, t) - start - drift * t);
      }
      double[] spectrum = fourier.forward(signal);
      for (int k = 0; k < 2 * bins; k++) {
        parts.set(i, k, spectrum[2 * first + k]);
      }
    }
    return parts;
  }

  /** Where most channels are flat at once, the stretch has failed, and not they. */
  private static boolean isDropout(Matrix window) {
    return 2 * IntStream.range(0, window.rows()).filter(i -> size(window, i) == 0).count()
        > window.rows();
  }

  /** Zero if the channel is flat or not finite there. */
  private static double size(Matrix window, int channel) {
    double sum = 0;
    for (int k = 0; k < window.columns(); k++) {
      sum += window.get(channel, k) * window.get(channel, k);
    }
    return Double.isFinite(sum) ? Math.sqrt(sum) : 0;
  }

  private static double power(Matrix window, int bin) {
    return window.dot(2 * bin, window, 2 * bin) + window.dot(2 * bin + 1, window, 2 * bin + 1);
  }

  /** The frequencies that no filter has emptied, whether or not the header tells of it. */
  private static Span passed(List<Matrix> windows, int bins) {
    double[] powers = new double[bins];
    Arrays.setAll(
        powers, k -> Percentile.median(windows.stream().mapToDouble(w -> power(w, k)).toArray()));
    double floor = STOP_BAND * Arrays.stream(powers).max().orElseThrow();
    int[] above = IntStream.range(0, bins).filter(k -> powers[k] >= floor).toArray();
    return new Span(above[0], above[above.length - 1] + 1);
  }

  /** Takes some of the windows' bins, which begin at the transform's bin {@code first}. */
  private static Coefficients gather(List<Matrix> windows, Span bins, int first, double spacing) {
    double[] radians = new double[bins.length()];
    Arrays.setAll(radians, k -> 2 * Math.PI * spacing * (first + bins.from() + k));
    int rows = windows.get(0).rows();
    Matrix real = Matrix.zeros(rows, windows.size() * radians.length);
    Matrix imaginary = Matrix.zeros(rows, real.columns());
    for (int column = 0; column < real.columns(); column++) {
      Matrix window = windows.get(column / radians.length);
      int bin = bins.from() + column % radians.length;
      double norm = Math.max(Double.MIN_NORMAL, Math.sqrt(power(window, bin)));
      for (int i = 0; i < rows; i++) {
        real.set(i, column, window.get(i, 2 * bin) / norm);
        imaginary.set(i, column, window.get(i, 2 * bin + 1) / norm);
      }
    }
    return new Coefficients(real, imaginary, radians);
  }
}
