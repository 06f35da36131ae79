package crosstalk.connectivity.estimator;

import crosstalk.connectivity.BandResults;
import crosstalk.connectivity.BandSignals;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.graph.GraphFigure;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.measure.Measures;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The graph figures of each network that {@link Connectivity} has estimated, and its nodes. */
public final class Graphs implements Estimator {
  private static final QuantityType NODE_CLUSTERING =
      QuantityType.untested(
          Element.PARCEL,
          Dimension.OF_NETWORKS,
          Unit.NONE,
          new Storage("nodes", "clustering", Storage.Files.BY_SUBJECT, ""));
  private static final List<QuantityType> NODE_POSITIONS =
      Stream.of("x", "y", "z").map(axis -> NODE_CLUSTERING.annotation(axis, Unit.NONE)).toList();

  @Override
  public List<QuantityType> types() {
    return Arrays.stream(GraphFigure.values()).map(GraphFigure::type).toList();
  }

  @Override
  public Accumulator start(BandSignals signals, BandResults results) {
    return () -> signals.analysis().measures().forEach(name -> add(name, signals, results));
  }

  private static void add(String measure, BandSignals signals, BandResults results) {
    Coordinates at = results.at().with(Dimension.MEASURE, measure);
    Matrix edges = results.get(Connectivity.EDGES, at);
    GraphMeasures graph =
        Measures.named(measure).isDirected()
            ? GraphMeasures.none(edges.rows())
            : GraphMeasures.of(edges, signals.analysis().annealings(), signals.analysis().seed());
    for (GraphFigure figure : GraphFigure.values()) {
      results.add(Quantity.of(figure.type(), at, graph.get(figure)));
    }
    results.add(NODE_CLUSTERING, at, graph.nodeClustering());
    double[] degrees = Arrays.stream(graph.treeDegrees()).asDoubleStream().toArray();
    results.add(NODE_CLUSTERING.annotation("mst_degree", Unit.COUNT), at, degrees);
    results.addPositions(NODE_POSITIONS, at, signals.nodes().positions());
  }
}
