package crosstalk.connectivity.estimator;

import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import java.util.List;
import java.util.Set;

/** Each measure between every two parcels. */
public final class Connectivity {
  public static final QuantityType EDGES =
      new QuantityType(
          "edge",
          "connectivity",
          "%s connectivity",
          Element.EDGE,
          List.of(Dimension.BAND, Dimension.EXTRACTION, Dimension.MEASURE),
          Scale.LINEAR,
          Unit.NONE,
          Set.of(Trait.BIASED_BY_AMOUNT_OF_DATA, Trait.BIASED_BY_POWER, Trait.SPREAD_BY_LEAKAGE));

  private Connectivity() {}
}
