package crosstalk.connectivity;

import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A subject's or the group's network over all the atlas's parcels, with NaN for those without a
 * source.
 *
 * @param seedMaps a row per grid vertex, a column per seed
 */
public record AtlasNetwork(
    NetworkKey key, Matrix values, Matrix crossTalk, Matrix explained, Matrix seedMaps) {
  /**
   * A pair of parcels, from first to second if directed. A strong edge that leakage could explain
   * is marked.
   */
  public record Edge(
      int first, int second, double value, double crossTalk, double explained, boolean strong) {
    public boolean marked() {
      return strong && explained >= EdgeLeakage.ENOUGH * value;
    }
  }

  /** Each pair once, or in both orders if the network is directed. */
  public List<Edge> edges() {
    boolean directed = key.isDirected();
    // A pair counts by the larger of its two directions.
    double least =
        EdgeLeakage.strongFrom(
            Matrix.of(
                values.rows(),
                values.rows(),
                (i, j) -> Math.max(values.get(i, j), values.get(j, i))));
    return IntStream.range(0, values.rows())
        .boxed()
        .flatMap(
            i ->
                IntStream.range(directed ? 0 : i + 1, values.rows())
                    .filter(j -> j != i)
                    .mapToObj(
                        j ->
                            new Edge(
                                i,
                                j,
                                values.get(i, j),
                                crossTalk.get(i, j),
                                explained.get(i, j),
                                values.get(i, j) >= least)))
        .toList();
  }

  /** The strongest first. */
  public List<Edge> strongEdges() {
    return edges().stream()
        .filter(Edge::strong)
        .sorted(Comparator.comparingDouble(Edge::value).reversed())
        .toList();
  }

  /** The edges' mean value; their mean size if directed, as net flows would cancel. */
  public double mean() {
    DoubleStream all = edges().stream().mapToDouble(Edge::value);
    return Finite.mean(key.isDirected() ? all.map(Math::abs) : all);
  }

  /** How many edges could be leakage. */
  public int markedCount() {
    return (int) edges().stream().filter(Edge::marked).count();
  }

  /** The strongest edge without the mark, if a strong one is such. It is seldom a real link. */
  public Optional<Edge> strongestUnmarked() {
    return strongEdges().stream().filter(edge -> !edge.marked()).findFirst();
  }

  public String strongestUnmarkedName(List<String> labels) {
    String joint = key.isDirected() ? " to " : " and ";
    return strongestUnmarked()
        .map(edge -> labels.get(edge.first) + joint + labels.get(edge.second))
        .orElse("none");
  }

  public double strongestUnmarkedValue() {
    return strongestUnmarked().map(Edge::value).orElse(Double.NaN);
  }

  List<Matrix> parts() {
    return List.of(values, crossTalk, explained, seedMaps);
  }
}
