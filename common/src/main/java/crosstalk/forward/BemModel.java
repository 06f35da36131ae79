package crosstalk.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.SurfaceProjector;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A head of one or three compartments of any shape. The equations are solved once for each sensor;
 * each source then costs one product with its potentials in an infinite medium.
 *
 * @param layers from the outside in
 */
public record BemModel(List<Boundary> layers, BemSolver solver) implements HeadModel {
  @Override
  public LeadField seenBy(Coils coils, Points electrodes) {
    Points nodes =
        layers.stream()
            .map(layer -> layer.mesh().points())
            .reduce(Points::followedBy)
            .orElseThrow();
    LeadField primary = coils.inVacuum();
    Matrix weights = Matrix.zeros(nodes.size(), coils.size() + electrodes.size());
    weights.setColumns(0, primary.ofDipoles(nodes, secondaryCurrents()));
    Mesh scalp = layers.get(0).mesh();
    SurfaceProjector projector = new SurfaceProjector(scalp);
    for (int i = 0; i < electrodes.size(); i++) {
      SurfaceProjector.Foot foot = projector.underElectrode(electrodes.get(i));
      for (int k = 0; k < 3; k++) {
        weights.set(
            scalp.triangles()[3 * foot.triangle() + k], coils.size() + i, foot.weights()[k]);
      }
    }
    double[] strengths =
        IntStream.range(0, layers.size())
            .boxed()
            .flatMapToDouble(
                i ->
                    layers.get(i).mesh().points().stream()
                        .mapToDouble(
                            p ->
                                1
                                    / (2
                                        * Math.PI
                                        * (layers.get(i).conductivity()
                                            + BemEquations.outside(layers, i)))))
            .toArray();
    Matrix solved = transfer(weights);
    // The product with the sources is most of the work, and the gain is kept in single precision.
    FloatMatrix transfer =
        Matrix.of(nodes.size(), solved.columns(), (i, j) -> strengths[i] * solved.get(i, j))
            .toFloats();
    float[][] axes =
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    Matrix.of(nodes.size(), 1, (i, j) -> nodes.coordinate(i, axis))
                        .toFloats()
                        .data())
            .toArray(float[][]::new);
    return sources -> {
      FloatMatrix secondary = FloatMatrix.zeros(transfer.columns(), 3 * sources.size());
      transfer.transposeTimes(potentials(axes, sources), secondary.data());
      Matrix gain = secondary.toDoubles();
      gain.addRows(0, 1, primary.at(sources));
      return gain;
    };
  }

  /**
   * Turns weights on the surfaces' potentials into weights on the potentials that the sources would
   * make in an infinite medium: a row per vertex and a column per sensor. With the isolated-skull
   * approach of Hämäläinen and Sarvas, the brain's potential is first found as if no current left
   * it, so that the weak currents outside are not lost in its errors.
   */
  private Matrix transfer(Matrix weights) {
    Matrix transfer = solver.solveWhole(weights);
    if (!BemEquations.insulates(layers)) {
      return transfer;
    }
    double ratio = layers.get(1).conductivity() / layers.get(2).conductivity();
    int first = BemEquations.nodes(layers.subList(0, 2));
    Matrix inner =
        Matrix.of(
            weights.rows() - first,
            weights.columns(),
            (i, j) ->
                (1 + ratio) / ratio * weights.get(first + i, j) - 2 * transfer.get(first + i, j));
    transfer.addRows(first, 1, solver.solveIsolated(inner));
    return transfer.scaleColumns(j -> ratio);
  }

  /** Geselowitz: a volt at a vertex acts as a dipole of its area times the step in conductivity. */
  private Points secondaryCurrents() {
    return IntStream.range(0, layers.size())
        .mapToObj(
            i ->
                layers
                    .get(i)
                    .mesh()
                    .vertexAreas()
                    .map(
                        area ->
                            area.scalarMultiply(
                                BemEquations.outside(layers, i) - layers.get(i).conductivity())))
        .reduce(Points::followedBy)
        .orElseThrow();
  }

  /**
   * d/|d|³, with a row per vertex and three columns per source. The loops are short, so that the
   * compiler vectorises them.
   */
  private static FloatMatrix potentials(float[][] axes, Points sources) {
    int count = axes[0].length;
    FloatMatrix values = FloatMatrix.zeros(count, 3 * sources.size());
    float[] falloff = new float[count];
    float[] column = new float[count];
    for (int source = 0; source < sources.size(); source++) {
      Arrays.fill(falloff, 0);
      for (int axis = 0; axis < 3; axis++) {
        addSquares(axes[axis], (float) sources.coordinate(source, axis), falloff);
      }
      invertCubes(falloff);
      for (int axis = 0; axis < 3; axis++) {
        scaleOffsets(axes[axis], (float) sources.coordinate(source, axis), falloff, column);
        System.arraycopy(column, 0, values.data(), (3 * source + axis) * count, count);
      }
    }
    return values;
  }

  private static void addSquares(float[] places, float origin, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (places[i] - origin) * (places[i] - origin);
    }
  }

  private static void invertCubes(float[] squares) {
    for (int i = 0; i < squares.length; i++) {
      squares[i] = 1 / (squares[i] * (float) Math.sqrt(squares[i]));
    }
  }

  private static void scaleOffsets(float[] places, float origin, float[] factors, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = (places[i] - origin) * factors[i];
    }
  }
}
