package crosstalk.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.forward.BemEquations.Panel;
import crosstalk.geometry.IndexGroups;
import crosstalk.linalg.Cores;
import crosstalk.linalg.Gmres;
import crosstalk.linalg.Lu;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Solves the {@link BemEquations} for a few sensors without factoring them. The equations are near
 * the identity for potentials that change from vertex to vertex, and far from it for smooth ones,
 * which a poorly conducting skull nearly holds back. So the smooth part is solved exactly, on
 * patches of vertices, and GMRES finds the rest in a few steps.
 */
final class IterativeBem implements BemSolver {
  private static final double TOLERANCE = 1e-9;
  private static final int MOST_STEPS = 100;

  private final List<Boundary> layers;
  private final Cores cores;
  private final List<Panel> whole;
  private final List<Panel> isolated;
  private final UnaryOperator<Matrix> coarse;

  IterativeBem(List<Boundary> layers, Cores cores) {
    this.layers = layers;
    this.cores = cores;
    BemEquations equations = new BemEquations(layers);
    whole = equations.panels(cores);
    isolated = BemEquations.insulates(layers) ? equations.isolated(whole) : List.of();
    coarse = onPatches(whole, patches(layers));
  }

  @Override
  public Matrix solveWhole(Matrix right) {
    return solve(whole, coarse, right, layers);
  }

  @Override
  public Matrix solveIsolated(Matrix right) {
    return solve(isolated, UnaryOperator.identity(), right, layers.subList(2, 3));
  }

  private Matrix solve(
      List<Panel> panels, UnaryOperator<Matrix> guess, Matrix right, List<Boundary> surfaces) {
    return new Gmres(vectors -> times(panels, vectors), guess, TOLERANCE, MOST_STEPS)
        .solve(right)
        .orElseGet(() -> Lu.inPlace(new BemEquations(surfaces).whole(cores)).solve(right));
  }

  private Matrix times(List<Panel> panels, Matrix vectors) {
    Matrix sum = Matrix.zeros(vectors.rows(), vectors.columns());
    cores.map(panels, panel -> panel.times(vectors)).forEach(part -> sum.add(1, part));
    return sum;
  }

  /** For each vertex, its patch: a vertex and those of its neighbours that no patch had yet. */
  private static int[] patches(List<Boundary> layers) {
    int[] patches = new int[BemEquations.nodes(layers)];
    Arrays.fill(patches, -1);
    int count = 0;
    int first = 0;
    for (Boundary layer : layers) {
      IndexGroups neighbours = layer.mesh().neighbourhoods();
      for (int vertex = 0; vertex < layer.mesh().vertexCount(); vertex++) {
        if (patches[first + vertex] < 0) {
          for (int member : neighbours.of(vertex)) {
            patches[first + member] = patches[first + member] < 0 ? count : patches[first + member];
          }
          count++;
        }
      }
      first += layer.mesh().vertexCount();
    }
    return patches;
  }

  /** An approximate inverse: exact for what is constant on each patch, and else the identity. */
  private static UnaryOperator<Matrix> onPatches(List<Panel> panels, int[] patches) {
    int count = Arrays.stream(patches).max().orElseThrow() + 1;
    double[] sizes = new double[count];
    Arrays.stream(patches).forEach(patch -> sizes[patch]++);
    Matrix transposed = Matrix.zeros(count, count);
    for (Panel panel : panels) {
      int[] own = Arrays.copyOfRange(patches, panel.span().from(), panel.span().to());
      int row = 0;
      for (Matrix block : panel.blocks()) {
        for (int vertex = 0; vertex < block.columns(); vertex++, row++) {
          addByPatch(
              block.data(), vertex * own.length, own, transposed.data(), patches[row] * count);
        }
      }
    }
    Lu factors = Lu.inPlace(transposed.scaleColumns(patch -> 1 / sizes[patch]).transpose());
    return vectors -> {
      Matrix means = means(vectors, patches, sizes);
      Matrix change = factors.solve(means).minus(means);
      return Matrix.of(
          vectors.rows(),
          vectors.columns(),
          (i, j) -> vectors.get(i, j) + change.get(patches[i], j));
    };
  }

  /** The mean of each column over each patch. */
  private static Matrix means(Matrix vectors, int[] patches, double[] sizes) {
    Matrix means = Matrix.zeros(sizes.length, vectors.columns());
    double[] sums = means.data();
    for (int j = 0; j < vectors.columns(); j++) {
      addByPatch(vectors.data(), j * patches.length, patches, sums, j * sizes.length);
      for (int patch = 0; patch < sizes.length; patch++) {
        sums[j * sizes.length + patch] /= sizes[patch];
      }
    }
    return means;
  }

  private static void addByPatch(double[] values, int from, int[] patches, double[] sums, int to) {
    for (int i = 0; i < patches.length; i++) {
      sums[to + patches[i]] += values[from + i];
    }
  }
}
