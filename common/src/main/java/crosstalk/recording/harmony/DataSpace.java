package crosstalk.recording.harmony;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Lu;
import crosstalk.linalg.Matrix;
import crosstalk.recording.screening.DataRank;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The directions that a recording's samples span, and the patterns of the components that it has
 * and another lacks.
 *
 * <p>Samples from which components were removed are x − A Wᵀ x. Once the patterns A are projected
 * out, they equal the untouched samples. But they show only the filters W, as the directions in
 * which they are empty, and projecting those out would leave most of the components in the other
 * recording. So A is made from W as each usual method makes it, and the one is taken that leaves
 * the two recordings' covariances most alike.
 *
 * @param basis orthonormal columns
 */
record DataSpace(Matrix covariance, Matrix basis, boolean holdsItsReference) {
  /** A direction with no more than this share outside a subspace counts as within it. */
  static final double NEARLY_WITHIN = 0.1;

  static DataSpace of(Matrix covariance, DataRank found) {
    return new DataSpace(
        covariance, Eigen.of(covariance).first(found.rank()).vectors(), found.holdsItsReference());
  }

  int rank() {
    return basis.columns();
  }

  /** The patterns A of the components that the other lacks, as columns. There may be none. */
  Matrix patternsMissingFrom(DataSpace other) {
    Eigen overlap = Eigen.of(basis.transposeTimes(other.basis).rowGram());
    int shared = (int) Arrays.stream(overlap.values()).filter(v -> v >= 1 - NEARLY_WITHIN).count();
    Matrix directions = basis.times(overlap.vectors());
    Matrix kept = directions.columnRange(0, shared);
    Matrix filters = directions.columnRange(shared, rank());
    if (shared == rank() || shared == 0) {
      return filters;
    }
    Matrix byIca = covariance.times(filters); // its components are uncorrelated
    Matrix byProjection = filters;
    Matrix byInterpolation = leadingChannels(filters);
    return Stream.of(byIca, byProjection, byInterpolation)
        .min(Comparator.comparingDouble(patterns -> distance(patterns, filters, kept, other)))
        .orElseThrow();
  }

  /**
   * How unlike the other's covariance this one is in the kept directions, without these components:
   * the spread of the logarithms of their ratios, which no common factor changes.
   */
  private double distance(Matrix patterns, Matrix filters, Matrix kept, DataSpace other) {
    Matrix courses =
        Lu.inPlace(patterns.transposeTimes(filters)).solve(patterns.transposeTimes(kept));
    Matrix cleaning = kept.minus(filters.times(courses));
    Eigen left = Eigen.of(cleaning.transposeTimes(covariance).times(cleaning));
    Matrix whitener = kept.times(left.scaledVectors(value -> 1 / Math.sqrt(value)));
    double[] ratios = Eigen.valuesOf(whitener.transposeTimes(other.covariance).times(whitener));
    double mean = Arrays.stream(ratios).map(Math::log).average().orElseThrow();
    return Arrays.stream(ratios).map(ratio -> Math.pow(Math.log(ratio) - mean, 2)).sum();
  }

  /** For each filter, the channel that interpolation would have replaced, as a unit vector. */
  private static Matrix leadingChannels(Matrix filters) {
    Matrix channels = Matrix.zeros(filters.rows(), filters.columns());
    Matrix left = filters.transpose();
    for (int k = 0; k < filters.columns(); k++) {
      Matrix rest = left;
      int strongest =
          IntStream.range(0, rest.columns())
              .boxed()
              .max(Comparator.comparingDouble(i -> rest.dot(i, rest, i)))
              .orElseThrow();
      Matrix own = rest.columnRange(strongest, strongest + 1);
      left = rest.minus(own.times(own.transposeTimes(rest)).scaleRows(i -> 1 / own.dot(0, own, 0)));
      channels.set(strongest, k, 1);
    }
    return channels;
  }
}
