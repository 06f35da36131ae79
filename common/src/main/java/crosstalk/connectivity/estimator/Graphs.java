package crosstalk.connectivity.estimator;

import crosstalk.connectivity.BandResults;
import crosstalk.connectivity.BandSignals;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.measure.Measures;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Unit;
import java.util.Arrays;
import java.util.List;

/** The graph figures of each network that {@link Connectivity} has estimated, and its nodes. */
public final class Graphs implements Estimator {
  /** The table of nodes is written for users, and is not tested. */
  private static final QuantityType NODE_CLUSTERING =
      new QuantityType(
          "node_clustering",
          "clustering",
          "clustering in the %s network",
          Element.PARCEL,
          Connectivity.EDGES.dimensions(),
          Scale.LINEAR,
          Unit.NONE,
          List.of(),
          new Storage("nodes", "clustering", true, ""));

  @Override
  public List<QuantityType> types() {
    return Arrays.stream(GraphFigure.values()).map(GraphFigure::type).toList();
  }

  @Override
  public Accumulator start(BandSignals signals) {
    return results -> signals.analysis().measures().forEach(name -> add(name, signals, results));
  }

  private static void add(String measure, BandSignals signals, BandResults results) {
    Coordinates at = results.at().with(Dimension.MEASURE, measure);
    Matrix edges = results.get(Connectivity.EDGES, at);
    GraphMeasures graph =
        Measures.named(measure).isDirected()
            ? GraphMeasures.none(edges.rows())
            : GraphMeasures.of(edges, signals.analysis().annealings(), signals.analysis().seed());
    for (GraphFigure figure : GraphFigure.values()) {
      results.add(Quantity.of(figure.type(), at, figure.of(graph)));
    }
    results.add(NODE_CLUSTERING, at, graph.nodeClustering());
    results.add(
        NODE_CLUSTERING.annotation("mst_degree", Unit.COUNT),
        at,
        Arrays.stream(graph.treeDegrees()).asDoubleStream().toArray());
    Points positions = signals.nodes().positions();
    for (int axis = 0; axis < 3; axis++) {
      double[] millimetres = new double[positions.size()];
      for (int parcel = 0; parcel < millimetres.length; parcel++) {
        millimetres[parcel] = 1000 * positions.coordinate(parcel, axis);
      }
      results.add(
          NODE_CLUSTERING.annotation("xyz".substring(axis, axis + 1), new Unit("mm")),
          at,
          millimetres);
    }
  }
}
