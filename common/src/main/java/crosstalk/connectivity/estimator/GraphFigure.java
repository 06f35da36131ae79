package crosstalk.connectivity.estimator;

import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The figures of a whole network, which are the columns of {@code graphs.tsv}. */
public enum GraphFigure {
  CLUSTERING("clustering"),
  PATH_LENGTH("path length"),
  CLUSTERING_NORM("clustering over chance"),
  PATH_LENGTH_NORM("path length over chance"),
  MODULARITY("modularity"),
  MODULES("number of modules"),
  MST_LEAF_FRACTION("spanning tree's leaf fraction"),
  MST_DIAMETER("spanning tree's diameter"),
  MST_MAX_DEGREE("spanning tree's highest degree");

  private final String noun;

  GraphFigure(String noun) {
    this.noun = noun;
  }

  public QuantityType type() {
    return new QuantityType(
        name().toLowerCase(Locale.ROOT),
        noun,
        "the " + noun + " in the %s network",
        Element.NETWORK,
        List.of(Dimension.BAND, Dimension.EXTRACTION, Dimension.MEASURE),
        Scale.LINEAR,
        Unit.NONE,
        Set.of(Trait.BIASED_BY_AMOUNT_OF_DATA, Trait.BIASED_BY_POWER));
  }
}
