package crosstalk.connectivity;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Parcels' periodograms, summed over epochs, with no taper. */
public final class Spectrum {
  /**
   * Relative power is over this range, in hertz, as in Douw and others, or over all bands where
   * they reach further.
   */
  private static final Band USUAL = new Band("all", 0.5, 48);

  private final Band range;
  private final Span bins;
  private final double spacing;
  private final Matrix power;

  Spectrum(List<Band> bands, double rate, int length, int parcels) {
    range = range(bands);
    bins = range.bins(length, rate);
    spacing = rate / length;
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

  Span bins() {
    return bins;
  }

  void add(Complex transforms) {
    double[] sizes = transforms.sizes().data();
    Arrays.setAll(power.data(), at -> power.data()[at] + sizes[at] * sizes[at]);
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
