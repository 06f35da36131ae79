package crosstalk.connectivity.graph;

import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import java.util.List;
import java.util.Locale;

/** The figures of a whole network, which are the columns of {@code graphs.tsv}. */
public enum GraphFigure {
  /** The mean over nodes of Σ w_ik w_il w_kl / Σ w_ik w_il. */
  CLUSTERING("clustering", "Clustering"),
  /** The harmonic mean of the shortest paths, with lengths 1/w. */
  PATH_LENGTH("path length", "Path length"),
  /** Chance is the mean among networks with shuffled weights. */
  CLUSTERING_NORM("clustering over chance", "Clustering over chance"),
  PATH_LENGTH_NORM("path length over chance", "Path length over chance"),
  /** Newman's Q, the mean of many annealing runs. */
  MODULARITY("modularity", "Modularity"),
  MODULES("number of modules", "Modules"),
  /** The minimum spanning tree's leaves, over its nodes. */
  MST_LEAF_FRACTION("spanning tree's leaf fraction", "Tree's leaf fraction"),
  /** The tree's longest path, in edges. */
  MST_DIAMETER("spanning tree's diameter", "Tree's diameter"),
  MST_MAX_DEGREE("spanning tree's highest degree", "Tree's highest degree");

  private final String noun;
  private final String heading;

  GraphFigure(String noun, String heading) {
    this.noun = noun;
    this.heading = heading;
  }

  /** Of its column in a report. */
  public String heading() {
    return heading;
  }

  public QuantityType type() {
    String name = name().toLowerCase(Locale.ROOT);
    return new QuantityType(
        name,
        noun,
        "the " + noun + " in the %s network",
        Element.NETWORK,
        Dimension.OF_NETWORKS,
        Scale.LINEAR,
        Unit.NONE,
        List.of(
            Trait.BIASED_BY_AMOUNT_OF_DATA,
            Trait.BIASED_BY_NOISE,
            Trait.BIASED_BY_POWER,
            Trait.SECONDARY),
        new Storage("graphs", name));
  }
}
