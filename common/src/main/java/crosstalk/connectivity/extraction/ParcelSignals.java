package crosstalk.connectivity.extraction;

import crosstalk.connectivity.extraction.Extraction.Mixture;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.geometry.Points;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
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
public record ParcelSignals(Nodes sources, Points directions, List<int[]> members) {
  /** Three components did best in the simulations of Pellegrini and others (2023). */
  public static final int COMPONENTS = 3;

  /** A component with under this share of the first one's power is rounding error. */
  private static final double FAINT = 1e-10;

  /**
   * For the multivariate measures: each parcel's first principal components in turn, from the
   * whitened data's covariance in the band. A parcel of lower rank gets zero filters for the rest.
   */
  public Nodes components(Matrix covariance) {
    Matrix weights = Matrix.zeros(sources.weights().rows(), COMPONENTS * members.size());
    Matrix fields = Matrix.zeros(weights.rows(), weights.columns());
    List<Vector3D> positions = new ArrayList<>();
    for (int parcel = 0; parcel < members.size(); parcel++) {
      Nodes own = sources.pick(members.get(parcel));
      Matrix axes =
          Eigen.largest(own.covariance(covariance), Math.min(COMPONENTS, own.size()))
              .above(FAINT)
              .vectors();
      weights.setColumns(COMPONENTS * parcel, own.weights().times(axes));
      fields.setColumns(COMPONENTS * parcel, own.fields().times(axes));
      positions.add(own.positions().get(central(own.positions())));
    }
    return new Nodes(
        weights, fields, Points.of(weights.columns(), at -> positions.get(at / COMPONENTS)));
  }

  /**
   * The covariance is the whitened data's in the band; only {@code pca} and {@code peak} ask for
   * it.
   */
  public Nodes extract(Extraction extraction, Supplier<Matrix> covariance) {
    Matrix weights = Matrix.zeros(sources.weights().rows(), members.size());
    Matrix fields = Matrix.zeros(weights.rows(), members.size());
    List<Vector3D> positions = new ArrayList<>();
    for (int parcel = 0; parcel < members.size(); parcel++) {
      Nodes own = sources.pick(members.get(parcel));
      Mixture mixture =
          extraction.mixing.of(own, signs(directions.pick(members.get(parcel))), covariance);
      weights.setColumns(parcel, own.weights().times(mixture.weights()));
      fields.setColumns(parcel, own.fields().times(mixture.weights()));
      positions.add(own.positions().get(mixture.source()));
    }
    return new Nodes(weights, fields, Points.of(positions.size(), positions::get));
  }

  /**
   * Each source's sign is that of its direction along the first principal axis of all the
   * directions, as in MNE-Python's {@code label_sign_flip}.
   */
  private static Matrix signs(Points directions) {
    Matrix all = new Matrix(3, directions.size(), directions.xyz());
    Matrix along = all.transposeTimes(Eigen.largest(all.rowGram(), 1).vectors());
    double overall = Arrays.stream(along.data()).sum() < 0 ? -1 : 1;
    return Matrix.of(along.rows(), 1, (i, j) -> overall * Math.signum(along.get(i, 0)));
  }

  static Mixture mean(Nodes own, Matrix signs, Supplier<Matrix> covariance) {
    return new Mixture(signs.scaleColumns(j -> 1.0 / own.size()), central(own.positions()));
  }

  /** The first principal component, with the sign in which it correlates with the mean signal. */
  static Mixture component(Nodes own, Matrix signs, Supplier<Matrix> covariance) {
    Matrix axis = Eigen.largest(own.covariance(covariance.get()), 1).vectors();
    double scale = (axis.dot(0, signs, 0) < 0 ? -1 : 1) / Math.sqrt(own.size());
    return new Mixture(axis.scaleColumns(j -> scale), central(own.positions()));
  }

  /** Pseudo-Z is a filter's power on the data over its power on the noise, which is white. */
  static Mixture peak(Nodes own, Matrix signs, Supplier<Matrix> covariance) {
    Matrix weights = own.weights();
    Matrix passed = covariance.get().times(weights);
    IntToDoubleFunction power = i -> passed.dot(i, weights, i) / weights.dot(i, weights, i);
    return single(
        own, Ranking.argMin(IntStream.range(0, own.size()), i -> -power.applyAsDouble(i)));
  }

  static Mixture centroid(Nodes own, Matrix signs, Supplier<Matrix> covariance) {
    return single(own, central(own.positions()));
  }

  private static Mixture single(Nodes own, int source) {
    return new Mixture(Matrix.of(own.size(), 1, (i, j) -> i == source ? 1 : 0), source);
  }

  static int central(Points positions) {
    double[] sums = new double[positions.size()];
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j < i; j++) {
        double distance = Math.sqrt(positions.squaredDistance(i, j));
        sums[i] += distance;
        sums[j] += distance;
      }
    }
    // On a regular grid several sources tie. A compensated sum decides among them.
    double tied = Arrays.stream(sums).min().orElseThrow() * (1 + 1e-9);
    IntToDoubleFunction exact =
        i -> positions.stream().mapToDouble(positions.get(i)::distance).sum();
    return Ranking.argMin(
        IntStream.range(0, sums.length), i -> sums[i] > tied ? sums[i] : exact.applyAsDouble(i));
  }
}
