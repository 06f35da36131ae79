package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.rhythms.CohortSpectra;
import crosstalk.rhythms.Peak;
import crosstalk.rhythms.SpectrumFit;
import crosstalk.signal.Band;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Percentile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A design's effect on the logarithm of power at each frequency, in a parcel or as the mean of
 * several, and what a gain, a tilt and a shift of the peak each make of it. A line is fitted so
 * that a change in one band does not move it. That is done to the effects, not within recordings:
 * people differ by more than most effects, so a median within a recording moves with a change in
 * one band almost as a mean does.
 */
final class SpectralDifference {
  /** In hertz: how far from the peak its flanks reach. */
  private static final double FLANK = 4;

  /** In hertz: the power that crosses a band's edge is averaged this far to either side. */
  private static final double EDGE = 0.5;

  /** The share of the range that one band may take, with what leaks beyond its edges. */
  private static final double LEFT_OUT = 1.0 / 3;

  private final double[] hertz;
  private final double[] typical;
  private final SpectrumFit fit;

  /** The logarithm of each third's frequency, less that of the range's middle. */
  private final double[] places;

  private final double middle;
  private final double[] effects;
  private final double[] precisions;
  private final double slope;

  /**
   * The effects in each parcel and their standard errors, with a row for each third of an octave.
   */
  record OfParcels(CohortSpectra spectra, CoarseSpectra coarse, Matrix effects, Matrix errors) {
    static OfParcels of(GroupAnalysis analysis) {
      Design design = analysis.design();
      CoarseSpectra coarse = CoarseSpectra.of(analysis.measured());
      List<List<Estimate>> thirds =
          coarse.power().stream().map(power -> design.model().fit(design.outcomes(power))).toList();
      return new OfParcels(
          analysis.measured().spectra().orElseThrow(),
          coarse,
          Matrix.of(thirds.size(), thirds.get(0).size(), (k, j) -> thirds.get(k).get(j).effect()),
          Matrix.of(thirds.size(), thirds.get(0).size(), (k, j) -> thirds.get(k).get(j).error()));
    }

    SpectralDifference in(int... parcels) {
      return new SpectralDifference(this, parcels);
    }

    SpectralDifference inAll() {
      return in(IntStream.range(0, effects.columns()).toArray());
    }
  }

  private SpectralDifference(OfParcels all, int[] parcels) {
    hertz = all.spectra.hertz();
    typical = Arrays.stream(rowMeans(all.coarse.mean(), parcels)).map(Math::exp).toArray();
    fit = SpectrumFit.of(hertz, typical, all.spectra.range());
    middle = Math.sqrt(all.spectra.range().low() * all.spectra.range().high());
    places = Arrays.stream(all.coarse.centres()).map(this::place).toArray();
    effects = rowMeans(all.effects, parcels);
    precisions =
        Arrays.stream(rowMeans(all.errors, parcels)).map(error -> 1 / (error * error)).toArray();
    int[] onLine = bestKept(kept -> misfit(kept, leastSquaresSlope(kept)));
    // Siegel's repeated median, which a second band that changes cannot move far.
    slope =
        median(
            onLine, i -> median(onLine, k -> (effects[k] - effects[i]) / (places[k] - places[i])));
  }

  /** Against the logarithm of frequency: minus the change of the exponent. */
  double slope() {
    return slope;
  }

  /** The effect in the middle of the range, on a line of some slope. */
  double level(double rise) {
    return median(bestKept(kept -> misfit(kept, rise)), k -> effects[k] - rise * places[k]);
  }

  /** What a slope of one about the middle of the range does to a band's power. */
  double tilt(Band band) {
    double power = at(f -> contains(band, f), i -> typical[i]).sum();
    return at(f -> contains(band, f), i -> typical[i] * place(hertz[i])).sum() / power;
  }

  /** What a peak that is one hertz faster does to it: its flanks cross the band's edges. */
  double shift(Band band) {
    return (flank(band.low()) - flank(band.high())) / power(band);
  }

  /** The share of a band's power that a shift of the peak by one hertz moves. */
  double moved(Band band) {
    double highest = at(f -> contains(band, f), i -> flank(hertz[i])).max().orElse(0);
    return highest / power(band);
  }

  /** Whether a band lies above the middle of the range. */
  boolean isFast(Band band) {
    return band.low() * band.high() > middle * middle;
  }

  boolean holdsPeak(Band band) {
    return contains(band, peak());
  }

  boolean nearsPeak(Band band) {
    return peak() > band.low() - FLANK && peak() < band.high() + FLANK;
  }

  /** The effects beyond the tilted line on the peak's upper flank, or for −1 on its lower one. */
  DoubleStream onFlank(int side) {
    double level = level(slope);
    return IntStream.range(0, places.length)
        .filter(k -> Math.signum(places[k] - place(peak())) == side)
        .filter(k -> Math.abs(middle * Math.exp(places[k]) - peak()) <= FLANK)
        .mapToDouble(k -> effects[k] - level - slope * places[k]);
  }

  private double power(Band band) {
    return at(f -> contains(band, f), i -> typical[i]).sum() * (hertz[1] - hertz[0]);
  }

  /** NaN without one. */
  private double peak() {
    return fit.dominant().map(Peak::frequency).orElse(Double.NaN);
  }

  /** The power of the peak, above the background, at a frequency. */
  private double flank(double edge) {
    IntToDoubleFunction above = i -> typical[i] - Math.pow(10, fit.aperiodic(hertz[i]));
    return Math.abs(edge - peak()) <= FLANK
        ? Math.max(0, at(f -> Math.abs(f - edge) <= EDGE, above).average().orElse(0))
        : 0;
  }

  private DoubleStream at(DoublePredicate frequency, IntToDoubleFunction value) {
    return IntStream.range(0, hertz.length)
        .filter(i -> frequency.test(hertz[i]) && Double.isFinite(typical[i]))
        .mapToDouble(value);
  }

  private double place(double frequency) {
    return Math.log(frequency / middle);
  }

  /** The thirds that remain when the adjoining ones that fit worst are left out. */
  private int[] bestKept(ToDoubleFunction<int[]> misfit) {
    int count = places.length;
    int left = (int) Math.round(LEFT_OUT * count);
    return IntStream.rangeClosed(0, count - left)
        .mapToObj(
            from -> IntStream.range(0, count).filter(k -> k < from || k >= from + left).toArray())
        .min(Comparator.comparingDouble(misfit))
        .orElseThrow();
  }

  private double leastSquaresSlope(int[] thirds) {
    double centre = weighted(thirds, k -> places[k]);
    return weighted(thirds, k -> (places[k] - centre) * effects[k])
        / weighted(thirds, k -> Math.pow(places[k] - centre, 2));
  }

  /** The mean square about the best line of some slope. */
  private double misfit(int[] thirds, double rise) {
    double level = weighted(thirds, k -> effects[k] - rise * places[k]);
    return weighted(thirds, k -> Math.pow(effects[k] - rise * places[k] - level, 2));
  }

  /** A mean in which each third weighs by its precision. */
  private double weighted(int[] thirds, IntToDoubleFunction value) {
    return Arrays.stream(thirds).mapToDouble(k -> value.applyAsDouble(k) * precisions[k]).sum()
        / Arrays.stream(thirds).mapToDouble(k -> precisions[k]).sum();
  }

  private static double median(int[] thirds, IntToDoubleFunction value) {
    return Percentile.median(Arrays.stream(thirds).mapToDouble(value).toArray());
  }

  private static boolean contains(Band band, double frequency) {
    return frequency >= band.low() && frequency <= band.high();
  }

  private static double[] rowMeans(Matrix values, int[] columns) {
    return IntStream.range(0, values.rows())
        .mapToDouble(i -> Finite.mean(Arrays.stream(columns).mapToDouble(j -> values.get(i, j))))
        .toArray();
  }
}
