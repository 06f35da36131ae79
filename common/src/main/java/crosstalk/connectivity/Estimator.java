package crosstalk.connectivity;

import crosstalk.quantity.QuantityType;
import java.io.Serializable;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Estimates some quantities from the parcels' signals. All estimators take the same pass over the
 * epochs. Their registry is the file {@code META-INF/services/crosstalk.connectivity.Estimator}.
 */
public interface Estimator extends Serializable {
  /** In the registry's order, in which each may use the results of those before it. */
  static List<Estimator> registered() {
    return ServiceLoader.load(Estimator.class).stream().map(ServiceLoader.Provider::get).toList();
  }

  static List<QuantityType> typesOf(List<Estimator> estimators) {
    return estimators.stream().flatMap(estimator -> estimator.types().stream()).toList();
  }

  /** The quantities that {@code group} tests and {@code agreement} compares. */
  List<QuantityType> types();

  /** Is called once for each band and extraction, before the pass. */
  Accumulator start(BandSignals signals, BandResults results);

  /** An estimator's running sums for one band and extraction. */
  interface Accumulator {
    default void add(ParcelEpoch epoch) {}

    /** Adds what was estimated to the results. */
    void finish();
  }
}
