package crosstalk.agreement;

import crosstalk.statistics.Comoments;
import crosstalk.statistics.Finite;
import crosstalk.statistics.IntraclassCorrelation;
import crosstalk.statistics.Percentile;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What the group's figures need of one subject.
 *
 * @param epochs how many both runs have
 * @param electrodes for each view; none unless both runs kept their epochs
 */
public record SubjectAgreement(
    int epochs, List<PairedValues> quantities, List<Electrodes> electrodes) {
  /**
   * One view's virtual electrodes.
   *
   * @param distances between the runs' positions, in millimetres
   * @param iccs of the time series, as the median over epochs; NaN where they were not compared
   * @param correlations the same for Pearson's r
   */
  public record Electrodes(double[] distances, double[] iccs, double[] correlations) {
    /** Takes the time series' moments for each parcel, epoch by epoch; or none. */
    public static Electrodes of(double[] distances, List<List<Comoments>> moments) {
      double[] iccs = Finite.missing(distances.length);
      double[] correlations = Finite.missing(distances.length);
      for (int parcel = 0; parcel < moments.size(); parcel++) {
        // A source's polarity is arbitrary, so each parcel takes the one in which the runs agree.
        List<Comoments> epochs = moments.get(parcel);
        double sign =
            epochs.stream().mapToDouble(epoch -> epoch.products().get(0, 1)).sum() < 0 ? -1 : 1;
        iccs[parcel] = sign * median(epochs, IntraclassCorrelation::consistencyValue);
        correlations[parcel] = sign * median(epochs, epoch -> epoch.correlation(0, 1));
      }
      return new Electrodes(distances, iccs, correlations);
    }

    private static double median(List<Comoments> epochs, ToDoubleFunction<Comoments> figure) {
      return Percentile.median(epochs.stream().mapToDouble(figure).toArray());
    }
  }
}
