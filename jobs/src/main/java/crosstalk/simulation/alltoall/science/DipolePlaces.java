package crosstalk.simulation.alltoall.science;

import crosstalk.connectivity.alltoall.VoxelFields;
import crosstalk.fault.InputException;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Solid;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.KthSelector;

/**
 * Where simulated dipoles may lie: on voxels 1 cm under the skull, off its base and the midline,
 * pointing inwards.
 *
 * @param fields a column for each place
 * @param pairs for each wanted correlation of two fields, the places that have it, two by two
 */
public record DipolePlaces(int[] voxels, Matrix fields, double[] correlations, int[][] pairs) {
  /** How near a pair comes to the wanted correlation, if the head has such pairs. */
  public static final double TOLERANCE = 0.005;

  private static final int FEWEST_PAIRS = 10;
  private static final double DEPTH = 0.01;
  private static final double MIDLINE = 0.006;

  /** The share of the brain's height that cerebellum and base take. */
  private static final double BASE = 0.37;

  /**
   * Chooses the places.
   *
   * @param skull in MRI coordinates; without one, the grid's own envelope stands in
   */
  public static DipolePlaces of(
      Forward forward,
      int[] rows,
      Matrix mixing,
      VoxelFields reduced,
      Optional<Mesh> skull,
      double[] correlations) {
    ForwardLayout layout = forward.layout();
    Points positions = layout.positions();
    Points outward =
        skull.isPresent() ? Solid.outwards(skull.get()).normals().unit() : Icosphere.of(4).points();
    Points under =
        skull.isPresent()
            ? Points.of(
                outward.size(), i -> skull.get().points().get(i).subtract(DEPTH, outward.get(i)))
            : outward.map(direction -> envelope(positions, direction));
    double lowest = (1 - BASE) * positions.range(2).getMin() + BASE * positions.range(2).getMax();
    double middle = positions.range(0).getAverage();
    int[] kept =
        IntStream.range(0, under.size())
            .filter(i -> under.coordinate(i, 2) > lowest)
            .filter(i -> Math.abs(under.coordinate(i, 0) - middle) > MIDLINE)
            .toArray();
    int[] voxels = new KdTree(positions).nearest(under.pick(kept));
    Matrix fields = Matrix.zeros(rows.length, kept.length);
    for (int i = 0; i < kept.length; i++) {
      Vector3D inward = outward.get(kept[i]).negate();
      double[] moment =
          (layout.frame().equals(Frame.MRI) ? inward : layout.mriToHead().turn(inward)).toArray();
      Matrix gain = forward.gain(rows, new Span(voxels[i], voxels[i] + 1));
      Matrix field = mixing.times(gain.times(new Matrix(3, 1, moment)));
      // As in the paper, a dipole has only the directions that the filters know.
      int first = reduced.directions() * voxels[i];
      Matrix seen = reduced.fields().columnRange(first, first + reduced.directions()).toDoubles();
      Matrix inverse = SmallEigen.power(seen.columnGram(), -1, 1e-10);
      fields.setColumns(i, seen.times(inverse.times(seen.transposeTimes(field))));
    }
    Matrix alike = correlationsOf(fields);
    int[][] pairs = new int[correlations.length][];
    Arrays.setAll(pairs, k -> pairs(alike, voxels, correlations[k]));
    return new DipolePlaces(voxels, fields, correlations, pairs);
  }

  /** Two places whose fields have one of the wanted correlations. */
  int[] draw(double correlation, RandomGenerator random) {
    int[] all = pairs[Arrays.stream(correlations).boxed().toList().indexOf(correlation)];
    int at = 2 * random.nextInt(all.length / 2);
    return new int[] {all[at], all[at + 1]};
  }

  static Matrix correlationsOf(Matrix fields) {
    Matrix centred = fields.centredColumns();
    return centred.scaleColumns(j -> 1 / Math.sqrt(centred.dot(j, centred, j))).columnGram();
  }

  /** Those within the tolerance, or else the nearest few. */
  private static int[] pairs(Matrix alike, int[] voxels, double wanted) {
    int size = voxels.length;
    IntToDoubleFunction miss = at -> Math.abs(alike.data()[at] - wanted);
    int[] possible =
        IntStream.range(0, size * size)
            .filter(at -> voxels[at % size] < voxels[at / size] && !Double.isNaN(alike.data()[at]))
            .toArray();
    if (possible.length < FEWEST_PAIRS) {
      throw new InputException(
          "its grid has too few voxels under the skull to place dipoles on.",
          "Use a finer grid, such as 8 mm.");
    }
    double[] misses = Arrays.stream(possible).mapToDouble(miss).toArray();
    double reach = Math.max(TOLERANCE, new KthSelector().select(misses, null, FEWEST_PAIRS - 1));
    return Arrays.stream(possible)
        .filter(at -> miss.applyAsDouble(at) <= reach)
        .flatMap(at -> IntStream.of(at % size, at / size))
        .toArray();
  }

  /**
   * A smooth convex hull's point that faces this way; it lies some 6 mm within the outermost
   * voxels.
   */
  private static Vector3D envelope(Points voxels, Vector3D direction) {
    Vector3D sum = Vector3D.ZERO;
    double total = 0;
    for (int v = 0; v < voxels.size(); v++) {
      double weight = Math.exp(voxels.get(v).dotProduct(direction) / 0.003);
      sum = sum.add(weight, voxels.get(v));
      total += weight;
    }
    return sum.scalarMultiply(1 / total);
  }
}
