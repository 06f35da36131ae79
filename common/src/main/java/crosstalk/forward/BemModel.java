package crosstalk.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.geometry.Foot;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.SurfaceProjector;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A head of one or three compartments of any shape. The equations are solved once for each sensor;
 * each source then costs one product with its potentials in an infinite medium.
 *
 * @param layers from the outside in
 */
public record BemModel(List<Boundary> layers, BemSolver solver) implements HeadModel {
  @Override
  public LeadField seenBy(Coils coils, Points electrodes) {
    Points nodes = Points.join(layers, layer -> layer.mesh().points());
    LeadField primary = coils.inVacuum();
    Matrix weights = Matrix.zeros(nodes.size(), coils.size() + electrodes.size());
    weights.setColumns(0, primary.ofDipoles(nodes, secondaryCurrents()));
    Mesh scalp = layers.get(0).mesh();
    SurfaceProjector projector = new SurfaceProjector(scalp);
    for (int i = 0; i < electrodes.size(); i++) {
      Foot foot = projector.underElectrode(electrodes.get(i));
      for (int k = 0; k < 3; k++) {
        weights.set(scalp.vertex(foot.triangle(), k), coils.size() + i, foot.planeWeights()[k]);
      }
    }
    double[] strengths = strengths();
    // The product with the sources is most of the work, and the gain is kept in single precision.
    FloatMatrix transfer = transfer(weights).scaleRows(i -> strengths[i]).toFloats();
    float[][] axes = new float[3][];
    Arrays.setAll(
        axes, axis -> new Matrix(nodes.size(), 1, nodes.coordinates(axis)).toFloats().data());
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
    Matrix.Entries isolated =
        (i, j) -> (1 + ratio) / ratio * weights.get(first + i, j) - 2 * transfer.get(first + i, j);
    Matrix inner = Matrix.of(weights.rows() - first, weights.columns(), isolated);
    transfer.addRows(first, 1, solver.solveIsolated(inner));
    return transfer.scaleColumns(j -> ratio);
  }

  /** Geselowitz: a volt at a vertex acts as a dipole of its area times the step in conductivity. */
  private Points secondaryCurrents() {
    List<Vector3D> moments = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      double step = BemEquations.outside(layers, i) - layers.get(i).conductivity();
      layers.get(i).mesh().vertexAreas().stream()
          .forEach(area -> moments.add(area.scalarMultiply(step)));
    }
    return Points.of(moments);
  }

  /** For each vertex, 1 / 2π(σ inside + σ outside), which scales the sources' potentials there. */
  private double[] strengths() {
    double[] strengths = new double[BemEquations.nodes(layers)];
    for (int i = 0, first = 0; i < layers.size(); i++) {
      double sum = layers.get(i).conductivity() + BemEquations.outside(layers, i);
      int end = first + layers.get(i).mesh().vertexCount();
      Arrays.fill(strengths, first, end, 1 / (2 * Math.PI * sum));
      first = end;
    }
    return strengths;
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
