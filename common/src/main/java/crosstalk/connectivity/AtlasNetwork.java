package crosstalk.connectivity;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.leakage.EdgeLeakage;
import crosstalk.connectivity.measure.Measures;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.statistics.Finite;
import crosstalk.statistics.MatrixMean;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A subject's or the group's network over all the atlas's parcels, with NaN for those without a
 * source.
 *
 * @param at its band, extraction and measure
 * @param seedMaps a row per grid vertex, a column per seed
 */
public record AtlasNetwork(
    Coordinates at, Matrix values, Matrix crossTalk, Matrix explained, Matrix seedMaps) {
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

  /** The mean over subjects, entry by entry, among those who have the entry. */
  public static final class GroupMean {
    private final MatrixMean values = new MatrixMean();
    private final MatrixMean crossTalk = new MatrixMean();
    private final MatrixMean explained = new MatrixMean();
    private final MatrixMean seedMaps = new MatrixMean();

    public void add(AtlasNetwork network) {
      values.add(network.values);
      crossTalk.add(network.crossTalk);
      explained.add(network.explained);
      seedMaps.add(network.seedMaps);
    }

    public AtlasNetwork mean(Coordinates at) {
      return new AtlasNetwork(
          at, values.mean(), crossTalk.mean(), explained.mean(), seedMaps.mean());
    }
  }

  public static Coordinates at(String band, Extraction extraction, String measure) {
    return new Coordinates(Dimension.OF_NETWORKS, List.of(band, extraction.toString(), measure));
  }

  public String measure() {
    return at.label(Dimension.MEASURE);
  }

  public boolean isDirected() {
    return Measures.isDirected(at);
  }

  public String title() {
    return String.join(", ", at.labels());
  }

  /** Each pair once, or in both orders if the network is directed. */
  public List<Edge> edges() {
    int size = values.rows();
    boolean directed = isDirected();
    // A pair counts by the larger of its two directions.
    Matrix larger = Matrix.of(size, size, (i, j) -> Math.max(values.get(i, j), values.get(j, i)));
    double least = EdgeLeakage.strongFrom(larger);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = directed ? 0 : i + 1; j < size; j++) {
        if (j != i) {
          double value = values.get(i, j);
          edges.add(
              new Edge(i, j, value, crossTalk.get(i, j), explained.get(i, j), value >= least));
        }
      }
    }
    return edges;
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
    return Finite.mean(isDirected() ? all.map(Math::abs) : all);
  }

  /** How many edges could be leakage. */
  public int markedCount() {
    return (int) edges().stream().filter(Edge::marked).count();
  }

  /** The strongest edge without the mark, if a strong one is such. It is seldom a real link. */
  private Optional<Edge> strongestUnmarked() {
    return strongEdges().stream().filter(edge -> !edge.marked()).findFirst();
  }

  public String strongestUnmarkedName(List<String> labels) {
    String joint = isDirected() ? " to " : " and ";
    return strongestUnmarked()
        .map(edge -> labels.get(edge.first) + joint + labels.get(edge.second))
        .orElse("none");
  }

  public double strongestUnmarkedValue() {
    return strongestUnmarked().map(Edge::value).orElse(Double.NaN);
  }
}
