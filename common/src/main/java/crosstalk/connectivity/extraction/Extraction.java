package crosstalk.connectivity.extraction;

import com.google.errorprone.annotations.Immutable;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.linalg.Matrix;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** How a parcel's many sources give one value. */
public enum Extraction {
  /** The mean signal, with the sources that point the other way turned over. */
  MEAN(ParcelSignals::mean),
  /**
   * The first principal component in the band, over all epochs; the first few for a multivariate
   * measure.
   */
  PCA(ParcelSignals::component),
  /** The source with the highest pseudo-Z in the band. */
  PEAK(ParcelSignals::peak),
  /** The source with the least summed distance to the others. */
  CENTROID(ParcelSignals::centroid),
  /** The mean of the measure over all pairs of sources. */
  MEAN_AFTER(ParcelSignals::mean),
  /** Its maximum over them. */
  MAX_AFTER(ParcelSignals::mean);

  /**
   * A column with the weight of each of a parcel's sources, and the source that gives its place.
   */
  record Mixture(Matrix weights, int source) {}

  /** Takes a parcel's sources, a column of their signs, and the whitened data's covariance. */
  @Immutable
  interface Mixing {
    Mixture of(Nodes own, Matrix signs, Supplier<Matrix> covariance);
  }

  final Mixing mixing;

  Extraction(Mixing mixing) {
    this.mixing = mixing;
  }

  /** The default for these measures: components for a multivariate one, and else the mean. */
  public static List<Extraction> suiting(List<Measure> measures) {
    return measures.stream()
        .map(measure -> measure.isMultivariate() ? PCA : MEAN)
        .sorted()
        .toList();
  }

  public boolean needsBandCovariance() {
    return this == PCA || this == PEAK;
  }

  /** Whether it gives this measure several signals of each parcel. */
  public boolean givesComponents(Measure measure) {
    return this == PCA && measure.isMultivariate();
  }

  /** Whether it summarises the measure's values between sources, and not the sources' signals. */
  public boolean isAfter() {
    return this == MEAN_AFTER || this == MAX_AFTER;
  }

  /**
   * Whether a measure is averaged over blocks for the sake of its bias. The maximum of noisy values
   * is biased, whatever the measure.
   */
  public boolean takesBlocks(Measure measure) {
    return this == MAX_AFTER || measure.isBiasedByAmount();
  }

  /** What an after extraction makes of the values of pairs, leaving out those that are missing. */
  public double summarise(DoubleStream pairs) {
    DoubleSummaryStatistics known = pairs.filter(Double::isFinite).summaryStatistics();
    double summary = this == MAX_AFTER ? known.getMax() : known.getAverage();
    return known.getCount() == 0 ? Double.NaN : summary;
  }

  /** The extraction that gives the parcel a signal: the mean, where this one gives none. */
  public Extraction signal() {
    return isAfter() ? MEAN : this;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
