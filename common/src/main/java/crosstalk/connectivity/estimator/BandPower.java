package crosstalk.connectivity.estimator;

import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import java.util.List;
import java.util.Set;

/** Each parcel's power in a band, by Welch's method. */
public final class BandPower {
  /** The mean square of the parcel's signal in the band. */
  public static final QuantityType ABSOLUTE = type("power", "%s power", Unit.ARBITRARY);

  public static final QuantityType RELATIVE =
      type("relative_power", "relative %s power", Unit.SHARE);

  private BandPower() {}

  private static QuantityType type(String name, String title, Unit unit) {
    return new QuantityType(
        name,
        "power",
        title,
        Element.PARCEL,
        List.of(Dimension.BAND, Dimension.EXTRACTION),
        Scale.LOGARITHMIC,
        unit,
        Set.of(Trait.MEASURES_POWER, Trait.SPREAD_BY_LEAKAGE, Trait.RAISED_BY_ARTEFACTS));
  }
}
