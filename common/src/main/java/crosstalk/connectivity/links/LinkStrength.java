package crosstalk.connectivity.links;

import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import java.util.List;

/** The squared lagged coherence of each pair of parcels in which many people's links may end. */
public final class LinkStrength {
  public static final QuantityType TYPE =
      new QuantityType(
          "link",
          "strength",
          "%s link strength",
          Element.PAIR,
          List.of(Dimension.BAND),
          Scale.LINEAR,
          Unit.NONE,
          List.of(Trait.BIASED_BY_AMOUNT_OF_DATA, Trait.BIASED_BY_POWER),
          new Storage("strengths", "coupling"));

  /** The columns of its table: the strength, and the signal-to-noise ratio of each parcel. */
  public static final List<QuantityType> COLUMNS =
      List.of(
          TYPE, TYPE.annotation("loudness_a", Unit.NONE), TYPE.annotation("loudness_b", Unit.NONE));

  private LinkStrength() {}
}
