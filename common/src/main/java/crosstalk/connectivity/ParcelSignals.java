package crosstalk.connectivity;

import crosstalk.geometry.Points;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.measure.Nodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Collapses sources' filters to one for each parcel, so that no sources × time array is needed.
 *
 * @param directions each source's orientation, for the signs
 * @param members each parcel's sources; none is empty
 */
record ParcelSignals(Nodes sources, Points directions, List<int[]> members) {
  /**
   * The covariance is the whitened data's in the band; only {@code pca} and {@code peak} ask for
   * it.
   */
  Nodes extract(Extraction extraction, Supplier<Matrix> covariance) {
    Matrix weights = Matrix.zeros(sources.weights().rows(), members.size());
    Matrix fields = Matrix.zeros(weights.rows(), members.size());
    List<Vector3D> positions = new ArrayList<>();
    for (int parcel = 0; parcel < members.size(); parcel++) {
      Nodes own = sources.pick(members.get(parcel));
      Matrix signs = signs(directions.pick(members.get(parcel)));
      int single =
          extraction == Extraction.PEAK ? peak(own, covariance.get()) : centroid(own.positions());
      Matrix mixing =
          switch (extraction) {
            case MEAN, MEAN_AFTER, MAX_AFTER -> signs.scaleColumns(j -> 1.0 / own.size());
            case PCA -> component(own, covariance.get(), signs);
            case PEAK, CENTROID -> Matrix.of(own.size(), 1, (i, j) -> i == single ? 1 : 0);
          };
      weights.setColumns(parcel, own.weights().times(mixing));
      fields.setColumns(parcel, own.fields().times(mixing));
      positions.add(own.positions().get(single));
    }
    return new Nodes(weights, fields, Points.of(positions.size(), positions::get));
  }

  /**
   * By the side of the directions' first principal axis on which each lies, as {@code
   * label_sign_flip} has it.
   */
  private static Matrix signs(Points directions) {
    Matrix all = new Matrix(3, directions.size(), directions.xyz());
    Matrix along = all.transposeTimes(Eigen.largest(all.rowGram(), 1).vectors());
    double overall = Arrays.stream(along.data()).sum() < 0 ? -1 : 1;
    return Matrix.of(along.rows(), 1, (i, j) -> overall * Math.signum(along.get(i, 0)));
  }

  /** With the sign that agrees with the mean's. */
  private static Matrix component(Nodes own, Matrix covariance, Matrix signs) {
    Matrix axis =
        Eigen.largest(own.weights().transposeTimes(covariance.times(own.weights())), 1).vectors();
    return axis.scaleColumns(j -> (axis.dot(0, signs, 0) < 0 ? -1 : 1) / Math.sqrt(own.size()));
  }

  /** Pseudo-Z is a filter's power on the data over its power on the noise, which is white. */
  private static int peak(Nodes own, Matrix covariance) {
    Matrix passed = covariance.times(own.weights());
    return least(
        own.size(), i -> -passed.dot(i, own.weights(), i) / own.weights().dot(i, own.weights(), i));
  }

  private static int centroid(Points positions) {
    List<Vector3D> all = IntStream.range(0, positions.size()).mapToObj(positions::get).toList();
    return least(all.size(), i -> all.stream().mapToDouble(all.get(i)::distance).sum());
  }

  private static int least(int count, IntToDoubleFunction cost) {
    double[] costs = IntStream.range(0, count).mapToDouble(cost).toArray();
    return IntStream.range(0, count)
        .boxed()
        .min(Comparator.comparingDouble(i -> costs[i]))
        .orElseThrow();
  }
}
