package crosstalk.connectivity.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.linalg.Matrix;
import java.util.List;
import org.junit.jupiter.api.Test;

class GraphMeasuresTest {
  @Test
  void aConstantGraph() {
    GraphMeasures graph = measures(Matrix.of(9, 9, (i, j) -> 0.25), 1);
    assertThat(
            new double[] {
              graph.get(GraphFigure.CLUSTERING),
              graph.get(GraphFigure.PATH_LENGTH),
              graph.get(GraphFigure.CLUSTERING_NORM),
              graph.get(GraphFigure.PATH_LENGTH_NORM),
              graph.get(GraphFigure.MODULARITY),
              graph.get(GraphFigure.MODULES)
            })
        .containsExactly(new double[] {0.25, 4, 1, 1, 0, 1}, within(1e-12));
  }

  @Test
  void threeSeparateCliques() {
    GraphMeasures graph = measures(Matrix.of(18, 18, (i, j) -> i % 3 == j % 3 ? 0.5 : 0), 1);
    assertThat(graph.get(GraphFigure.MODULARITY)).isCloseTo(2 / 3.0, within(1e-9));
    assertThat(graph.get(GraphFigure.MODULES)).isEqualTo(3);
    assertThat(graph.get(GraphFigure.CLUSTERING)).isCloseTo(0.5, within(1e-12));
    assertThat(graph.get(GraphFigure.PATH_LENGTH)).isCloseTo(17 / 2.5, within(1e-12));
    assertThat(graph.get(GraphFigure.CLUSTERING_NORM)).isGreaterThan(2);
  }

  @Test
  void aTriangleWhoseWeakEdgeIsBypassed() {
    GraphMeasures graph =
        measures(new Matrix(3, 3, new double[] {1, 1, 0.1, 1, 1, 0.5, 0.1, 0.5, 1}), 1);
    assertThat(graph.nodeClustering()).containsExactly(new double[] {0.5, 0.1, 1}, within(1e-12));
    assertThat(graph.get(GraphFigure.PATH_LENGTH))
        .isCloseTo(3 / (1 + 0.5 + 1 / 3.0), within(1e-12));
  }

  @Test
  void theTreesOfAChainAndOfAStar() {
    GraphMeasures chain =
        measures(Matrix.of(7, 7, (i, j) -> 1.0 / (1 + Math.abs((i + 3) % 7 - (j + 3) % 7))), 1);
    assertThat(
            List.of(chain.get(GraphFigure.MST_LEAF_FRACTION), chain.get(GraphFigure.MST_DIAMETER)))
        .containsExactly(2 / 7.0, 6.0);
    GraphMeasures star = measures(Matrix.of(5, 5, (i, j) -> i == 2 || j == 2 ? 0.9 : 0.1), 1);
    assertThat(star.treeDegrees()).containsExactly(1, 1, 4, 1, 1);
    assertThat(star.get(GraphFigure.MST_DIAMETER)).isEqualTo(2);
  }

  private static GraphMeasures measures(Matrix weights, long seed) {
    return GraphMeasures.of(weights, GraphMeasures.ANNEALINGS, seed);
  }
}
