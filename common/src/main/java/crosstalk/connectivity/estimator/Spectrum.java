package crosstalk.connectivity.estimator;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Parcels' spectra by Welch's method, with a Hann window for each epoch. Without a window, slow
 * changes would add to every band.
 */
public final class Spectrum {
  /**
   * Relative power is over this range, in hertz, as in Douw and others, or over all bands where
   * they reach further.
   */
  private static final Band USUAL = new Band("all", 0.5, 48);

  /** The mean square of the window. */
  private static final double HANN_POWER = 3.0 / 8;

  private final Band range;
  private final Span bins;
  private final double spacing;
  private final int length;
  private final Span withNeighbours;
  private final Matrix power;

  private int epochs;

  Spectrum(List<Band> bands, double rate, int length, int parcels) {
    range = range(bands);
    bins = range.bins(length, rate);
    spacing = rate / length;
    this.length = length;
    withNeighbours =
        new Span(Math.max(1, bins.from() - 1), Math.min(length / 2 + 1, bins.to() + 1));
    power = Matrix.zeros(bins.length(), parcels);
  }

  public static Band range(List<Band> bands) {
    return bands.stream()
        .reduce(
            USUAL,
            (all, band) ->
                new Band(
                    all.name(),
                    Math.min(all.low(), band.low()),
                    Math.max(all.high(), band.high())));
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
    return IntStream.range(0, power.columns())
        .mapToDouble(parcel -> scale * sum(parcel, band.low(), band.high()))
        .toArray();
  }

  /** Applies the Hann window in the frequency domain, where it has three terms. */
  private static double hann(Matrix part, int row, int parcel) {
    double below = row > 0 ? part.get(row - 1, parcel) : 0;
    double above = row + 1 < part.rows() ? part.get(row + 1, parcel) : 0;
    return part.get(row, parcel) / 2 - (below + above) / 4;
  }

  /**
   * Each parcel's share. A bin on the upper edge belongs to the next band, so that adjoining bands
   * add up to 1.
   */
  double[] relative(Band band) {
    return IntStream.range(0, power.columns())
        .mapToDouble(
            parcel -> sum(parcel, band.low(), band.high()) / sum(parcel, range.low(), range.high()))
        .toArray();
  }

  /**
   * The mean over parcels of the share of power per hertz, at each whole frequency from 0; NaN
   * where there is no bin.
   */
  double[] meanDensity() {
    double[] totals =
        IntStream.range(0, power.columns())
            .mapToDouble(parcel -> sum(parcel, range.low(), range.high()))
            .toArray();
    return IntStream.rangeClosed(0, (int) range.high())
        .mapToDouble(
            hertz ->
                rows(hertz - 0.5, hertz + 0.5)
                    .boxed()
                    .flatMapToDouble(
                        row ->
                            IntStream.range(0, totals.length)
                                .mapToDouble(
                                    parcel -> power.get(row, parcel) / totals[parcel] / spacing))
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  private double sum(int parcel, double low, double high) {
    return rows(low, high).mapToDouble(row -> power.get(row, parcel)).sum();
  }

  private IntStream rows(double low, double high) {
    return IntStream.range(
        Math.max(0, (int) Math.ceil(low / spacing - 1e-9) - bins.from()),
        Math.min(bins.length(), (int) Math.ceil(high / spacing - 1e-9) - bins.from()));
  }
}
