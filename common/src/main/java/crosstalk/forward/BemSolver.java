package crosstalk.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.linalg.Cores;
import crosstalk.linalg.Matrix;
import java.util.List;

/** Solves the {@link BemEquations} for right sides with a row per vertex. */
public interface BemSolver {
  /**
   * Chooses the faster solver for this number of sensors; the two agree to about 1e-8. Factoring
   * costs as much as iterating for one sensor in fifty vertices, and next to nothing on coarse
   * surfaces.
   */
  static BemSolver of(List<Boundary> layers, int sensors, Cores cores) {
    int vertices = BemEquations.nodes(layers);
    return vertices > 3000 && sensors <= vertices / 50
        ? new IterativeBem(layers, cores)
        : BemSolution.of(layers, cores);
  }

  /** A solver's approximate memory. */
  static long bytes(List<Boundary> layers) {
    long all = BemEquations.nodes(layers);
    long inner = layers.size() == 1 ? 0 : BemEquations.nodes(layers.subList(2, 3));
    return Double.BYTES * (all * all + inner * inner);
  }

  Matrix solveWhole(Matrix right);

  /** Solves the equations of the inner skull alone; only for a skull that insulates. */
  Matrix solveIsolated(Matrix right);
}
