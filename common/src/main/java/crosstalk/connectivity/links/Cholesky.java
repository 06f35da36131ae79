package crosstalk.connectivity.links;

/**
 * Solves small positive definite systems, in buffers that it reuses. There is one such system for
 * each place that is tried, and a call to LAPACK would cost more than the work.
 */
final class Cholesky {
  private final int size;
  private final double[] factor;

  Cholesky(int size) {
    this.size = size;
    factor = new double[size * size];
  }

  /**
   * Factors a symmetric matrix as L Lᵀ. A singular matrix gets a tiny pivot instead of an error.
   */
  Cholesky of(double[] matrix) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = matrix[i * size + j];
        for (int k = 0; k < j; k++) {
          sum -= factor[i * size + k] * factor[j * size + k];
        }
        factor[i * size + j] =
            i == j
                ? 1 / Math.sqrt(Math.max(sum, 1e-12 * matrix[i * size + i] + 1e-100))
                : sum * factor[j * size + j];
      }
    }
    return this;
  }

  /** Replaces b by L⁻¹ b, and gives bᵀ A⁻¹ b. */
  double whiten(double[] b) {
    double energy = 0;
    for (int i = 0; i < size; i++) {
      double sum = b[i];
      for (int k = 0; k < i; k++) {
        sum -= factor[i * size + k] * b[k];
      }
      b[i] = sum * factor[i * size + i];
      energy += b[i] * b[i];
    }
    return energy;
  }

  /** Replaces b by A⁻¹ b, and gives bᵀ A⁻¹ b. */
  double solve(double[] b) {
    double energy = whiten(b);
    for (int i = size - 1; i >= 0; i--) {
      double sum = b[i];
      for (int k = i + 1; k < size; k++) {
        sum -= factor[k * size + i] * b[k];
      }
      b[i] = sum * factor[i * size + i];
    }
    return energy;
  }

  /** 1 / √det A. */
  double volume() {
    double product = 1;
    for (int i = 0; i < size; i++) {
      product *= factor[i * size + i];
    }
    return product;
  }
}
