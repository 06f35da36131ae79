package crosstalk.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.geometry.Points;
import crosstalk.linalg.Lu;
import crosstalk.linalg.Matrix;
import java.util.List;

/**
 * The boundary-element equations of nested surfaces by linear collocation, factored. They hold
 * solid angles only, so one solution serves a head in any pose and at any size.
 *
 * @param whole the transpose of I + 1/N − Γ Ω/2π
 * @param isolated the same for the inner skull alone, if the skull insulates; else none
 */
public record BemSolution(Lu whole, List<Lu> isolated) {
  /** The skull's conductivity over the brain's, up to which the isolated-skull approach is used. */
  private static final double INSULATING = 0.1;

  /** Takes one or three closed surfaces, from the outside in. */
  public static BemSolution of(List<Boundary> layers) {
    boolean insulating =
        layers.size() == 3
            && layers.get(1).conductivity() / layers.get(2).conductivity() <= INSULATING;
    return new BemSolution(
        factor(layers), insulating ? List.of(factor(layers.subList(2, 3))) : List.of());
  }

  /** The memory that a solution takes, at most. */
  public static long bytes(List<Boundary> layers) {
    long all = nodes(layers);
    long inner = layers.size() == 1 ? 0 : nodes(layers.subList(2, 3));
    return Double.BYTES * (all * all + inner * inner);
  }

  /**
   * Turns weights on the surfaces' potentials into weights on the potentials that the sources would
   * make in an infinite medium: a row per vertex and a column per sensor. With the isolated-skull
   * approach of Hämäläinen and Sarvas, the brain's potential is first found as if no current left
   * it, so that the weak currents outside are not lost in its errors.
   */
  Matrix transfer(Matrix weights, List<Boundary> layers) {
    Matrix transfer = whole.solve(weights);
    if (isolated.isEmpty()) {
      return transfer;
    }
    double ratio = layers.get(1).conductivity() / layers.get(2).conductivity();
    int first = nodes(layers.subList(0, 2));
    Matrix inner =
        Matrix.of(
            weights.rows() - first,
            weights.columns(),
            (i, j) ->
                (1 + ratio) / ratio * weights.get(first + i, j) - 2 * transfer.get(first + i, j));
    transfer.addRows(first, 1, isolated.get(0).solve(inner));
    return transfer.scaleColumns(j -> ratio);
  }

  static double outside(List<Boundary> layers, int index) {
    return index == 0 ? 0 : layers.get(index - 1).conductivity();
  }

  private static int nodes(List<Boundary> layers) {
    return layers.stream().mapToInt(layer -> layer.mesh().vertexCount()).sum();
  }

  private static Lu factor(List<Boundary> layers) {
    int size = nodes(layers);
    Matrix system = Matrix.zeros(size, size);
    for (int seen = 0; seen < layers.size(); seen++) {
      SolidAngles angles = new SolidAngles(layers.get(seen).mesh());
      int firstRow = nodes(layers.subList(0, seen));
      int column = 0;
      for (int from = 0; from < layers.size(); from++) {
        Points points = layers.get(from).mesh().points();
        double factor =
            (layers.get(seen).conductivity() - outside(layers, seen))
                / (layers.get(from).conductivity() + outside(layers, from))
                / (2 * Math.PI);
        for (int vertex = 0; vertex < points.size(); vertex++, column++) {
          double[] shares =
              from == seen ? angles.fromVertex(vertex) : angles.from(points.get(vertex));
          for (int i = 0; i < shares.length; i++) {
            // Potentials are defined up to a constant, which the 1/N fixes.
            system.set(
                firstRow + i,
                column,
                (firstRow + i == column ? 1 : 0) + 1.0 / size - factor * shares[i]);
          }
        }
      }
    }
    return Lu.inPlace(system);
  }
}
