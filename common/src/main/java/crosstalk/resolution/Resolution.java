package crosstalk.resolution;

import crosstalk.inverse.InverseOperator;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;

/**
 * A subject's resolution matrix R = leftᵀ right. Row i of R is the cross-talk function (CTF) of
 * source i, and column i its point-spread function.
 *
 * <p>Both factors have a column per source and as many rows as the data's rank. The rows of {@code
 * right} are orthonormal, so any rows of R have the singular values of those columns of {@code
 * left}.
 */
public record Resolution(FloatMatrix left, FloatMatrix right) {
  /** Directions with less than this share of the gain's power are rounding error. */
  private static final double EMPTY = 1e-13;

  public static Resolution of(InverseOperator inverse) {
    Matrix gain = inverse.whitenedNormalGain();
    Eigen power = Eigen.of(gain.rowGram()).above(EMPTY);
    FloatMatrix right =
        power.scaledVectors(value -> 1 / Math.sqrt(value)).transposeTimes(gain).toFloats();
    return new Resolution(
        power.scaledVectors(Math::sqrt).transposeTimes(inverse.whitenedNormalFilters()).toFloats(),
        right);
  }

  public int rank() {
    return left.rows();
  }

  public int sourceCount() {
    return left.columns();
  }

  /** σ₁v₁ of some sources' CTFs, up to sign, as weights on the rows of {@code right}. */
  public FloatMatrix firstComponent(int[] sources) {
    Matrix ctfs = left.pickColumns(sources).toDoubles();
    Eigen first = Eigen.largest(smallerGram(ctfs), 1);
    return (sources.length < rank() ? ctfs.times(first.vectors()) : first.scaledVectors(Math::sqrt))
        .toFloats();
  }

  /** The {@link #firstComponent} of each set of sources, as columns; zeros for an empty set. */
  public FloatMatrix firstComponents(List<int[]> sources) {
    FloatMatrix components = FloatMatrix.zeros(rank(), sources.size());
    for (int i = 0; i < sources.size(); i++) {
      if (sources.get(i).length > 0) {
        components.setColumns(i, firstComponent(sources.get(i)));
      }
    }
    return components;
  }

  /** How many components explain a share of the variance of some sources' CTFs; 1 for no source. */
  public static int componentCount(FloatMatrix vectors, int[] sources, double share) {
    if (sources.length == 0) {
      return 1;
    }
    double[] power = Eigen.valuesOf(smallerGram(vectors.pickColumns(sources).toDoubles()));
    double wanted = share * Arrays.stream(power).sum();
    int count = 1;
    for (double explained = power[0]; explained < wanted && count < power.length; count++) {
      explained += power[count];
    }
    return count;
  }

  /** For each source, its own entry in its CTF over that CTF's norm: 1 would be no leakage. */
  public double[] focality() {
    double[] focality = new double[sourceCount()];
    for (int source = 0; source < focality.length; source++) {
      double own = 0;
      double squares = 0;
      for (int k = 0; k < rank(); k++) {
        own += (double) left.get(k, source) * right.get(k, source);
        squares += (double) left.get(k, source) * left.get(k, source);
      }
      focality[source] = squares > 0 ? Math.abs(own) / Math.sqrt(squares) : 0;
    }
    return focality;
  }

  private static Matrix smallerGram(Matrix block) {
    return block.columns() < block.rows() ? block.columnGram() : block.rowGram();
  }
}
