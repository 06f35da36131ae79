package crosstalk.linalg;

/** Products in single precision. */
public final class FloatProducts {
  private FloatProducts() {}

  /** A B, or A Bᵀ if turned, into a buffer of the product's size. */
  public static void times(FloatMatrix a, FloatMatrix b, boolean turned, float[] product) {
    Matrix.requireEqual(a.columns(), turned ? b.columns() : b.rows());
    Blas.kernels()
        .sgemm(
            false,
            turned,
            a.rows(),
            turned ? b.rows() : b.columns(),
            a.columns(),
            a.data(),
            b.data(),
            product);
  }

  public static FloatMatrix times(FloatMatrix a, FloatMatrix b) {
    FloatMatrix product = FloatMatrix.zeros(a.rows(), b.columns());
    times(a, b, false, product.data());
    return product;
  }
}
