package crosstalk.connectivity.estimator;

import crosstalk.connectivity.BandResults;
import crosstalk.connectivity.BandSignals;
import crosstalk.connectivity.Estimates;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.KeptQuantities;
import crosstalk.connectivity.ParcelEpoch;
import crosstalk.geometry.Points;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.QuantityType;
import java.util.ArrayList;
import java.util.List;

/** Where each parcel's signal is taken, and the signal itself, as far as they are to be kept. */
public final class VirtualElectrodes implements Estimator {
  @Override
  public List<QuantityType> types() {
    return List.of();
  }

  @Override
  public Accumulator start(BandSignals signals, BandResults results) {
    double rate = signals.sampling().rate();
    int step = signals.analysis().seriesStep(signals.band(), rate);
    int stride = step / signals.sampling().step();
    List<FloatMatrix> series = new ArrayList<>();
    return new Accumulator() {
      @Override
      public void add(ParcelEpoch epoch) {
        if (signals.keepsSeries()) {
          Matrix all = epoch.parcels().analytic().real();
          int kept = (all.rows() + stride - 1) / stride;
          series.add(Matrix.of(kept, all.columns(), (t, j) -> all.get(t * stride, j)).toFloats());
        }
      }

      @Override
      public void finish() {
        if (signals.keepsEpochs()) {
          Points inHead = signals.nodes().positions().map(signals.mriToHead()::apply);
          results.addPositions(KeptQuantities.POSITIONS, results.at(), inHead);
        }
        if (signals.keepsSeries()) {
          results.addSeries(new Estimates.Series(results.at(), rate / step, series));
        }
      }
    };
  }
}
