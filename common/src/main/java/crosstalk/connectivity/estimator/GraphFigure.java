package crosstalk.connectivity.estimator;

import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The figures of a whole network, which are the columns of {@code graphs.tsv}. */
public enum GraphFigure {
  CLUSTERING("clustering", "Clustering"),
  PATH_LENGTH("path length", "Path length"),
  CLUSTERING_NORM("clustering over chance", "Clustering over chance"),
  PATH_LENGTH_NORM("path length over chance", "Path length over chance"),
  MODULARITY("modularity", "Modularity"),
  MODULES("number of modules", "Modules"),
  MST_LEAF_FRACTION("spanning tree's leaf fraction", "Tree's leaf fraction"),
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
        Connectivity.EDGES.dimensions(),
        Scale.LINEAR,
        Unit.NONE,
        List.of(Trait.BIASED_BY_AMOUNT_OF_DATA, Trait.BIASED_BY_POWER),
        new Storage("graphs", name));
  }

  double of(GraphMeasures graph) {
    return switch (this) {
      case CLUSTERING -> graph.clustering();
      case PATH_LENGTH -> graph.pathLength();
      case CLUSTERING_NORM -> graph.normalisedClustering();
      case PATH_LENGTH_NORM -> graph.normalisedPathLength();
      case MODULARITY -> graph.modularity();
      case MODULES -> graph.modules();
      case MST_LEAF_FRACTION -> graph.leafFraction();
      case MST_DIAMETER -> graph.diameter();
      case MST_MAX_DEGREE -> Arrays.stream(graph.treeDegrees()).max().orElse(0);
    };
  }
}
