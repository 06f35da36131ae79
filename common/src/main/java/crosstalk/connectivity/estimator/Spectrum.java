package crosstalk.connectivity.estimator;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.CommonBand;
import crosstalk.recording.PassBand;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Parcels' spectra by Welch's method, with a Hann window for each epoch. Without a window, slow
 * changes would add to every band.
 */
public final class Spectrum {
  /**
   * Relative power is over this range, in hertz, as in Douw and others, or over all bands where
   * they reach further; but only as far as the recordings pass it alike.
   */
  private static final Band USUAL =
      new Band("all", CommonBand.OF_RHYTHMS.low(), CommonBand.OF_RHYTHMS.high());

  /** The mean square of the window. */
  private static final double HANN_POWER = 3.0 / 8;

  private final Band range;
  private final PassBand alike;
  private final Span bins;
  private final double spacing;
  private final int length;
  private final Span withNeighbours;
  private final Matrix power;

  private int epochs;

  Spectrum(List<Band> bands, PassBand alike, double rate, int length, int parcels) {
    this.alike = alike;
    range = range(bands);
    bins = range.bins(length, rate);
    spacing = rate / length;
    this.length = length;
    withNeighbours =
        new Span(Math.max(1, bins.from() - 1), Math.min(length / 2 + 1, bins.to() + 1));
    power = Matrix.zeros(bins.length(), parcels);
  }

  public static Band range(List<Band> bands) {
    double low = bands.stream().mapToDouble(Band::low).reduce(USUAL.low(), Math::min);
    double high = bands.stream().mapToDouble(Band::high).reduce(USUAL.high(), Math::max);
    return new Band(USUAL.name(), low, high);
  }

  /** The bins that {@link #add} takes. They leave out 0 Hz, which removes each epoch's mean. */
  Span bins() {
    return withNeighbours;
  }

  void add(Complex transforms) {
    for (int parcel = 0; parcel < power.columns(); parcel++) {
      for (int bin = 0; bin < bins.length(); bin++) {
        int row = bins.from() + bin - withNeighbours.from();
        double real = hann(transforms.real(), row, parcel);
        double imaginary = hann(transforms.imaginary(), row, parcel);
        power.set(bin, parcel, power.get(bin, parcel) + real * real + imaginary * imaginary);
      }
    }
    epochs++;
  }

  /** Each parcel's mean square in the band, with the bins of {@link #relative}. */
  double[] absolute(Band band) {
    double scale = 2 / (HANN_POWER * length * length * epochs);
    return MathArrays.scale(scale, sums(band, PassBand.ALL));
  }

  /** Applies the Hann window in the frequency domain, where it has three terms. */
  private static double hann(Matrix part, int row, int parcel) {
    double below = row > 0 ? part.get(row - 1, parcel) : 0;
    double above = row + 1 < part.rows() ? part.get(row + 1, parcel) : 0;
    return part.get(row, parcel) / 2 - (below + above) / 4;
  }

  /**
   * Each parcel's share. A bin on the upper edge belongs to the next band, so that adjoining bands
   * add up to 1. It is NaN for a band of which the recordings pass nothing alike.
   */
  double[] relative(Band band) {
    double[] shares = MathArrays.ebeDivide(sums(band, alike), sums(range, alike));
    return rows(band, alike).findAny().isPresent() ? shares : MathArrays.scale(Double.NaN, shares);
  }

  /**
   * The mean over parcels of the share of power per hertz, at each whole frequency from 0; NaN
   * where there is no bin.
   */
  double[] meanDensity() {
    double[] totals = sums(range, alike);
    double[] density = new double[(int) range.high() + 1];
    for (int hertz = 0; hertz < density.length; hertz++) {
      DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
      for (int row : rows(hertz - 0.5, hertz + 0.5).toArray()) {
        for (int parcel = 0; parcel < totals.length; parcel++) {
          shares.accept(power.get(row, parcel) / totals[parcel] / spacing);
        }
      }
      density[hertz] = shares.getCount() == 0 ? Double.NaN : shares.getAverage();
    }
    return density;
  }

  /** Each parcel's power, summed over those of a band's bins that are passed. */
  private double[] sums(Band band, PassBand passed) {
    double[] sums = new double[power.columns()];
    Arrays.setAll(sums, j -> rows(band, passed).mapToDouble(i -> power.get(i, j)).sum());
    return sums;
  }

  private IntStream rows(Band band, PassBand passed) {
    return rows(Math.max(band.low(), passed.low()), Math.min(band.high(), passed.high()));
  }

  private IntStream rows(double low, double high) {
    return IntStream.range(
        Math.max(0, (int) Math.ceil(low / spacing - 1e-9) - bins.from()),
        Math.min(bins.length(), (int) Math.ceil(high / spacing - 1e-9) - bins.from()));
  }
}
