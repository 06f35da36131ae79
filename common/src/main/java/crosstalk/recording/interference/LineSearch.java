package crosstalk.recording.interference;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Fourier;
import crosstalk.signal.Once;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * Looks for lines in about a minute of a few signals. A line is a peak that towers over the bins
 * next to it, in the mixture of signals that shows it best. A rhythm of the brain is wider, and
 * waxes and wanes; so a peak that is not extremely narrow must also keep its amplitude.
 */
final class LineSearch {
  private static final double LOWEST_HERTZ = 1;

  /** The top of the range that a line's strength is measured against. */
  private static final double BACKGROUND_HERTZ = 45;

  /**
   * No rhythm is as narrow as this half-width, in hertz. A peak n times as wide must be n times as
   * high to count as narrow.
   */
  private static final double NARROW = 0.03;

  /** The brain's sharpest peaks lie below this frequency. */
  private static final double ALPHA_BELOW = 15;

  /** A regular pulse and its harmonics make weak lines below this frequency, which are left. */
  private static final double PULSE_BELOW = 4;

  /** Neither a pulse nor a rhythm reaches this multiple of the least ratio to the flanks. */
  private static final double BEYOND_DOUBT = 5;

  /** The greatest half-width that is tried. */
  private static final double WIDE = 0.7;

  /** Above {@link Line#RHYTHMS_BELOW}, a peak of this half-width in hertz counts as narrow. */
  private static final double FAIRLY_NARROW = 0.3;

  /** The coefficient of variation of a steady amplitude. That of Gaussian noise is 0.52. */
  private static final double STEADY = 0.2;

  private static final int FEWEST_AMPLITUDES = 8;

  /** The least ratio of a line to its flanks, however much data there are. */
  private static final double LEAST_RATIO = 8;

  /** The ratio, over all signals at once, from which a peak is examined. */
  private static final double WORTH_A_LOOK = 1.7;

  /** A line ends where its power falls to this share of its highest, or into the flanks. */
  private static final double SKIRT = 0.03;

  /** What is so many times the flanks belongs to the line down to a tenth of that share. */
  private static final double SIDEBAND = 200;

  private static final int MOST_LOOKS = 100;
  private static final int FLANK_BINS = 8;

  /** The Fourier coefficients, for each signal, from which a covariance is estimated. */
  private static final int COEFFICIENTS_PER_SIGNAL = 12;

  private final double rate;
  private final int size;
  private final int bins;
  private final int[] lengths;

  /** A row for each signal. The columns go by bin, then by window, then real and imaginary part. */
  private final Matrix spectra;

  /** Each signal's background, computed when the first peak needs it. */
  private final Supplier<double[]> backgrounds = Once.of(this::backgrounds);

  private final int each;

  /** Bins from {@code bin - half} to {@code bin + half}, and their mean whitened power. */
  private record Peak(int bin, int half, double height) {}

  /**
   * Transforms the windows.
   *
   * @param windows of the signals' first differences, a column each
   * @param size of the transform, which no window is longer than
   */
  LineSearch(List<Matrix> windows, int size, double rate) {
    this.rate = rate;
    this.size = size;
    lengths = windows.stream().mapToInt(Matrix::rows).toArray();
    each = 2 * lengths.length;
    Fourier fourier = new Fourier(size);
    bins = fourier.bins();
    int signals = windows.get(0).columns();
    spectra = Matrix.zeros(signals, bins * each);
    for (int w = 0; w < lengths.length; w++) {
      int length = lengths[w];
      double[] taper = new double[length];
      Arrays.setAll(taper, t -> hann((t + 0.5) / length));
      for (int i = 0; i < signals; i++) {
        double[] spectrum =
            fourier.forward(MathArrays.ebeMultiply(windows.get(w).column(i), taper));
        for (int bin = 0; bin < bins; bin++) {
          spectra.set(i, bin * each + 2 * w, spectrum[2 * bin]);
          spectra.set(i, bin * each + 2 * w + 1, spectrum[2 * bin + 1]);
        }
      }
    }
  }

  List<Line> lines() {
    double[] sums = whitenedPower();
    for (int bin = 1; bin < bins; bin++) {
      sums[bin] += sums[bin - 1];
    }
    List<Line> lines = new ArrayList<>();
    for (int half = 1; half == 1 || hertz(half + 0.5) < WIDE; half = 2 * half + 1) {
      for (Peak peak : peaks(sums, half)) {
        examine(peak).ifPresent(lines::add);
      }
    }
    return lines;
  }

  /** Each bin's power, after whitening by the bins around it, of which the loud count for less. */
  private double[] whitenedPower() {
    double[] power = new double[bins];
    int width = Math.max(4 * FLANK_BINS, 2 * COEFFICIENTS_PER_SIGNAL * spectra.rows() / each);
    for (Span block : Span.cutEvenly(bins, 2 * width)) {
      Matrix part = coefficients(block.from(), block.to());
      double[] plain = powers(scales(part.rowGram()).times(part));
      double usual = Percentile.median(plain);
      Matrix calm =
          part.scaleColumns(j -> plain[j / each] > usual ? Math.sqrt(usual / plain[j / each]) : 1);
      double[] white = powers(whitener(calm.rowGram()).times(part));
      double level = Math.max(Double.MIN_NORMAL, Percentile.median(white));
      for (int k = 0; k < white.length; k++) {
        power[block.from() + k] = white[k] / level;
      }
    }
    return power;
  }

  /** Takes the cumulative sums of the power. Of peaks that overlap, it gives the highest. */
  private List<Peak> peaks(double[] sums, int half) {
    int flank = flank(half);
    int far = half + 1 + flank;
    List<Peak> all = new ArrayList<>();
    for (int bin = Math.max(far + 1, (int) Math.ceil(LOWEST_HERTZ / hertz(1)));
        bin + far < bins;
        bin++) {
      double centre = (sums[bin + half] - sums[bin - half - 1]) / (2 * half + 1);
      double left = sums[bin - half - 2] - sums[bin - far - 1];
      double right = sums[bin + far] - sums[bin + half + 1];
      if (centre * flank > WORTH_A_LOOK * Math.max(left, right)) {
        all.add(new Peak(bin, half, centre));
      }
    }
    all.sort(Comparator.comparingDouble(peak -> -peak.height));
    List<Peak> apart = new ArrayList<>();
    for (Peak peak : all) {
      if (apart.size() < MOST_LOOKS
          && apart.stream().allMatch(other -> Math.abs(other.bin - peak.bin) > far)) {
        apart.add(peak);
      }
    }
    return apart;
  }

  private int flank(int half) {
    return Math.max(3 * half, 2 * FLANK_BINS / each);
  }

  private Optional<Line> examine(Peak peak) {
    int half = peak.half;
    int flank = flank(half);
    int far = half + 1 + Math.max(flank, COEFFICIENTS_PER_SIGNAL * spectra.rows() / each);
    int first = Math.max(1, peak.bin - far);
    int end = Math.min(bins, peak.bin + far + 1);
    Matrix around = coefficients(first, peak.bin - half - 1).rowGram();
    around.addRowGram(coefficients(peak.bin + half + 2, end));
    Matrix whitener = whitener(around);
    Matrix centre = coefficients(peak.bin - half, peak.bin + half + 1);
    Matrix best =
        Eigen.largest(whitener.times(centre).rowGram(), 1).vectors().transposeTimes(whitener);
    double[] power = powers(best.times(coefficients(first, end)));
    int at = peak.bin - first;
    double floor =
        Math.max(
            level(power, at - half - 1 - flank, at - half - 1),
            level(power, at + half + 2, at + half + 2 + flank));
    double sum = 0;
    double moment = 0;
    for (int k = -half; k <= half; k++) {
      sum += power[at + k];
      moment += k * power[at + k];
    }
    double hertz = hertz(peak.bin + moment / sum);
    double top = StatUtils.max(power, at - half, 2 * half + 1);
    double visible =
        Math.min(
            Math.max(LEAST_RATIO * floor, SKIRT * top),
            Math.max(SIDEBAND * floor, SKIRT * top / 10));
    double reach = 1;
    for (int k = -half; k <= half; k++) {
      reach = power[at + k] > visible ? Math.max(reach, Math.abs(k - moment / sum)) : reach;
    }
    double margin = sum / (2 * half + 1) / floor / leastRatio(half);
    return margin > 1 && isLine(hertz, peak, margin, best)
        ? Optional.of(new Line(hertz, hertz(reach), strength(peak)))
        : Optional.empty();
  }

  /** Takes a peak that exceeds chance, and how many times it exceeds the least such ratio. */
  private boolean isLine(double hertz, Peak peak, double margin, Matrix mixture) {
    double halfWidth = hertz(peak.half + 0.5);
    boolean doubtful =
        hertz < PULSE_BELOW || (hertz < Line.RHYTHMS_BELOW && halfWidth > FAIRLY_NARROW);
    boolean narrow =
        halfWidth <= FAIRLY_NARROW && (hertz > Line.RHYTHMS_BELOW || halfWidth <= NARROW * margin);
    if (doubtful && margin < BEYOND_DOUBT) {
      return false;
    } else if (Line.isMains(hertz) || narrow || (hertz > ALPHA_BELOW && margin >= BEYOND_DOUBT)) {
      return true;
    }
    double[] amplitudes = amplitudes(mixture, peak);
    // A few amplitudes of a rhythm may agree by chance.
    double most = margin >= BEYOND_DOUBT ? STEADY : STEADY * (1 - 5.0 / amplitudes.length);
    return amplitudes.length >= FEWEST_AMPLITUDES
        && Math.sqrt(StatUtils.variance(amplitudes)) < most * StatUtils.mean(amplitudes);
  }

  /**
   * The largest singular value of a Gaussian matrix hardly ever exceeds the sum of the roots of its
   * sides by 4.5. The factor allows for the error in the flanks' level.
   */
  private double leastRatio(int half) {
    double freedom = each * (half + 1.0);
    double largest = Math.sqrt(spectra.rows()) + Math.sqrt(freedom) + 4.5;
    return Math.max(LEAST_RATIO, 1.5 * largest * largest / freedom);
  }

  /** The mean, unless another line among these bins raises it. */
  private static double level(double[] power, int from, int to) {
    double[] own = Arrays.copyOfRange(power, from, to);
    return Math.min(Arrays.stream(own).sum() / own.length, 3 * Percentile.median(own));
  }

  /** A peak's amplitude in the middle of each window, as often as its width allows. */
  private double[] amplitudes(Matrix mixture, Peak peak) {
    int half = peak.half + 1;
    double[] parts = mixture.times(coefficients(peak.bin - half, peak.bin + half + 1)).data();
    int points = (int) Math.max(1, 0.6 * (2 * peak.half + 1));
    double[] amplitudes = new double[points * lengths.length];
    for (int w = 0; w < lengths.length; w++) {
      for (int p = 0; p < points; p++) {
        double place = 0.2 + 0.6 * (p + 0.5) / points;
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k <= 2 * half; k++) {
          double angle = 2 * Math.PI * k * place * lengths[w] / size;
          int at = k * each + 2 * w;
          real += parts[at] * Math.cos(angle) - parts[at + 1] * Math.sin(angle);
          imaginary += parts[at] * Math.sin(angle) + parts[at + 1] * Math.cos(angle);
        }
        amplitudes[w * points + p] = Math.hypot(real, imaginary) / hann(place);
      }
    }
    return amplitudes;
  }

  private double strength(Peak peak) {
    double most = 0;
    for (int i = 0; i < spectra.rows(); i++) {
      double own =
          Arrays.stream(undifferenced(i, peak.bin - peak.half, peak.bin + peak.half + 1)).sum();
      most = Math.max(most, backgrounds.get()[i] > 0 ? own / backgrounds.get()[i] : 0);
    }
    return most;
  }

  /** Each signal's power without its lines. */
  private double[] backgrounds() {
    int first = (int) Math.ceil(LOWEST_HERTZ / hertz(1));
    int count = Math.max(0, (int) Math.min(bins, BACKGROUND_HERTZ / hertz(1)) - first);
    double[] smooth = new double[spectra.rows()];
    for (Span part : Span.cutEvenly(count, Math.max(FLANK_BINS, (int) (2 / hertz(1))))) {
      for (int i = 0; i < smooth.length; i++) {
        double[] power = undifferenced(i, first + part.from(), first + part.to());
        smooth[i] += power.length * level(power, 0, power.length);
      }
    }
    return smooth;
  }

  /** One signal's power in some bins, as it was before its differences were taken. */
  private double[] undifferenced(int signal, int from, int to) {
    double[] power = new double[to - from];
    for (int bin = from; bin < to; bin++) {
      double gain = Math.sin(Math.PI * bin / size);
      for (int j = bin * each; j < (bin + 1) * each; j++) {
        power[bin - from] += spectra.get(signal, j) * spectra.get(signal, j) / (gain * gain);
      }
    }
    return power;
  }

  private Matrix coefficients(int fromBin, int toBin) {
    return spectra.columnRange(fromBin * each, toBin * each);
  }

  /** For each bin, over the rows and the windows. */
  private double[] powers(Matrix coefficients) {
    // With a bin in each column, its power is that column's square.
    Matrix byBin =
        new Matrix(each * coefficients.rows(), coefficients.columns() / each, coefficients.data());
    return IntStream.range(0, byBin.columns()).mapToDouble(k -> byBin.dot(k, byBin, k)).toArray();
  }

  /** The diagonal matrix that brings each signal that is not zero to one size. */
  private static Matrix scales(Matrix covariance) {
    return Matrix.of(
        covariance.rows(),
        covariance.rows(),
        (i, j) -> i == j && covariance.get(i, i) > 0 ? 1 / Math.sqrt(covariance.get(i, i)) : 0);
  }

  /** Loaded, since a reference or ICA leaves directions with nothing but rounding in them. */
  private static Matrix whitener(Matrix covariance) {
    Matrix scales = scales(covariance);
    return Eigen.of(scales.times(covariance).times(scales))
        .scaledVectors(value -> 1 / Math.sqrt(value + 1e-3))
        .transposeTimes(scales);
  }

  private double hertz(double bin) {
    return bin * rate / size;
  }

  static double hann(double place) {
    double sine = Math.sin(Math.PI * place);
    return sine * sine;
  }
}
