package crosstalk.cli;

import crosstalk.connectivity.BandResults;
import crosstalk.connectivity.BandSignals;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.ParcelEpoch;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import java.util.Arrays;
import java.util.List;

/** A toy estimator: the mean of a band's frequencies in each parcel, weighted by their power. */
public final class MeanFrequency implements Estimator {
  private static final QuantityType TYPE =
      new QuantityType(
          "mean_frequency",
          "mean frequency",
          "mean %s frequency",
          Element.PARCEL,
          List.of(Dimension.BAND, Dimension.EXTRACTION),
          Scale.LINEAR,
          new Unit("Hz"),
          List.of(Trait.SPREAD_BY_LEAKAGE),
          new Storage("frequencies", "mean_frequency"));

  @Override
  public List<QuantityType> types() {
    return List.of(TYPE);
  }

  @Override
  public Accumulator start(BandSignals signals, BandResults results) {
    Span bins = signals.sampling().bins(signals.band());
    double[] total = new double[signals.parcelCount()];
    double[] weighted = new double[signals.parcelCount()];
    return new Accumulator() {
      @Override
      public void add(ParcelEpoch epoch) {
        Matrix sizes = epoch.transforms().apply(bins).sizes();
        for (int parcel = 0; parcel < total.length; parcel++) {
          for (int bin = 0; bin < bins.length(); bin++) {
            double power = Math.pow(sizes.get(bin, parcel), 2);
            total[parcel] += power;
            weighted[parcel] += power * (bins.from() + bin) / signals.sampling().seconds();
          }
        }
      }

      @Override
      public void finish() {
        Arrays.setAll(weighted, parcel -> weighted[parcel] / total[parcel]);
        results.add(TYPE, results.at(), weighted);
      }
    };
  }
}
