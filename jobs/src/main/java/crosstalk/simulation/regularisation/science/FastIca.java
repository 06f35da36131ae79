package crosstalk.simulation.regularisation.science;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import crosstalk.recording.CovarianceSum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * Hyvärinen's FastICA: all components at once, with the contrast log cosh, within the data's
 * leading principal components.
 */
public final class FastIca {
  /** No filter turns by more than this, as one less the cosine, once it has settled. */
  private static final double SETTLED = 1e-4;

  /** Directions with less than this share of the strongest's variance hold rounding error. */
  private static final double EMPTY = 1e-10;

  private final Eigen principal;

  /**
   * The components, strongest first, each of unit variance and with its largest entry positive.
   *
   * @param patterns a column each: what it adds to the data
   */
  public record Components(Matrix patterns, boolean converged) {}

  /** Takes the data's covariance, and finds so many components, or as many as its rank. */
  public FastIca(Matrix covariance, int components) {
    principal = Eigen.largest(covariance, Math.min(components, covariance.rows())).above(EMPTY);
  }

  /** The same for data that are held whole, with a row per sample. */
  public static Components of(Matrix data, int components, int rounds, RandomGenerator random) {
    CovarianceSum sum = new CovarianceSum(data.columns());
    sum.add(data);
    FastIca ica = new FastIca(sum.covariance(), components);
    return ica.separate(data.times(ica.reduction()), rounds, random);
  }

  /** Mixes the data into their principal components, a column each, at unit variance. */
  public Matrix reduction() {
    return principal.scaledVectors(value -> 1 / Math.sqrt(value));
  }

  /**
   * Takes the data, or some of their samples, times the {@link #reduction}, and stops after so many
   * rounds.
   */
  public Components separate(Matrix reduced, int rounds, RandomGenerator random) {
    Matrix centred = reduced.centredColumns();
    // Samples that are only part of the data are not quite white, and the method needs them so.
    Eigen own = Eigen.of(centred.columnGram().scaleColumns(j -> 1.0 / centred.rows())).above(EMPTY);
    Matrix white = centred.times(own.scaledVectors(value -> 1 / Math.sqrt(value)));
    int count = white.columns();
    Matrix filters = orthogonal(Matrix.of(count, count, (i, j) -> random.nextGaussian()));
    boolean converged = false;
    for (int round = 0; round < rounds && !converged; round++) {
      Matrix before = filters;
      Matrix after = orthogonal(improved(white, before));
      converged =
          IntStream.range(0, count).allMatch(j -> 1 - Math.abs(after.dot(j, before, j)) < SETTLED);
      filters = after;
    }
    Matrix colouring = principal.scaledVectors(Math::sqrt).times(own.scaledVectors(Math::sqrt));
    return new Components(ordered(colouring.times(filters)), converged);
  }

  /** w ← E[x g(wᵀx)] − E[g′(wᵀx)] w, with g = tanh. */
  private static Matrix improved(Matrix white, Matrix filters) {
    Matrix signals = white.times(filters);
    applyTanh(signals.data());
    double[] slopes = new double[filters.columns()];
    for (int j = 0; j < slopes.length; j++) {
      slopes[j] = white.rows() - signals.dot(j, signals, j);
    }
    return white.transposeTimes(signals).minus(filters.scaleColumns(j -> slopes[j]));
  }

  /** Lambert's continued fraction, within 1e-4: unlike Math.tanh, it runs on vector units. */
  private static void applyTanh(double[] values) {
    for (int at = 0; at < values.length; at++) {
      double x = Math.max(-4.97, Math.min(4.97, values[at]));
      double square = x * x;
      values[at] =
          x
              * (135135 + square * (17325 + square * (378 + square)))
              / (135135 + square * (62370 + square * (3150 + square * 28)));
    }
  }

  private static Matrix orthogonal(Matrix filters) {
    Svd svd = Svd.of(filters);
    return svd.u().times(svd.vt());
  }

  private static Matrix ordered(Matrix patterns) {
    List<double[]> columns = new ArrayList<>();
    for (int j = 0; j < patterns.columns(); j++) {
      double[] column = patterns.column(j);
      columns.add(
          MathArrays.scale(StatUtils.max(column) >= -StatUtils.min(column) ? 1 : -1, column));
    }
    columns.sort(Comparator.comparingDouble(column -> -StatUtils.sumSq(column)));
    return Matrix.ofColumns(patterns.rows(), columns);
  }
}
