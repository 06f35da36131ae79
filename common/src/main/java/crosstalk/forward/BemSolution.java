package crosstalk.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.linalg.Cores;
import crosstalk.linalg.Lu;
import crosstalk.linalg.Matrix;
import java.util.List;

/**
 * The {@link BemEquations}, factored, so that each further sensor costs little.
 *
 * @param isolated the factors of the inner skull's own equations, if the skull insulates
 */
public record BemSolution(Lu whole, List<Lu> isolated) implements BemSolver {
  /** Takes one or three closed surfaces, from the outside in. */
  public static BemSolution of(List<Boundary> layers) {
    return of(layers, Cores.ONE);
  }

  static BemSolution of(List<Boundary> layers, Cores cores) {
    List<List<Boundary>> systems =
        BemEquations.insulates(layers) ? List.of(layers, layers.subList(2, 3)) : List.of(layers);
    List<Lu> factors =
        cores.map(
            systems.stream().map(system -> new BemEquations(system).whole(cores)).toList(),
            Lu::inPlace);
    return new BemSolution(factors.get(0), List.copyOf(factors.subList(1, factors.size())));
  }

  @Override
  public Matrix solveWhole(Matrix right) {
    return whole.solve(right);
  }

  @Override
  public Matrix solveIsolated(Matrix right) {
    return isolated.get(0).solve(right);
  }
}
