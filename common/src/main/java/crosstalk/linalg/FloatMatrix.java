package crosstalk.linalg;

import java.util.Arrays;
import java.util.List;

/** A dense matrix in single precision, stored column by column: for what is large. */
public record FloatMatrix(int rows, int columns, float[] data) {
  public FloatMatrix {
    if (rows < 0 || (long) rows * columns != data.length) {
      throw new IllegalArgumentException(data.length + " values for " + rows + " x " + columns);
    }
  }

  public static FloatMatrix zeros(int rows, int columns) {
    return new FloatMatrix(rows, columns, new float[Math.multiplyExact(rows, columns)]);
  }

  /** The columns of one block after another. There must be a block. */
  public static FloatMatrix sideBySide(List<FloatMatrix> blocks) {
    FloatMatrix all =
        zeros(blocks.get(0).rows, blocks.stream().mapToInt(FloatMatrix::columns).sum());
    int from = 0;
    for (FloatMatrix block : blocks) {
      all.setColumns(from, block);
      from += block.columns;
    }
    return all;
  }

  /** The index of the largest absolute value among the first {@code count} (at least 1). */
  public static int largest(float[] values, int count) {
    return Blas.kernels().isamax(count, values);
  }

  public float get(int row, int column) {
    return data[row + column * rows];
  }

  /** A copy of the columns from {@code from} up to, but without, {@code to}. */
  public FloatMatrix columnRange(int from, int to) {
    return new FloatMatrix(rows, to - from, Arrays.copyOfRange(data, from * rows, to * rows));
  }

  public FloatMatrix pickColumns(int[] indices) {
    FloatMatrix picked = zeros(rows, indices.length);
    for (int j = 0; j < indices.length; j++) {
      System.arraycopy(data, indices[j] * rows, picked.data, j * rows, rows);
    }
    return picked;
  }

  /** Overwrites columns, beginning at {@code from}, with those of the block. */
  public void setColumns(int from, FloatMatrix block) {
    Matrix.requireEqual(rows, block.rows);
    System.arraycopy(block.data, 0, data, from * rows, block.data.length);
  }

  /**
   * Writes Aᵀ B, column by column, at the start of a buffer that the caller reuses: fresh results
   * would cost as much to clear as to compute.
   */
  public void transposeTimes(FloatMatrix other, float[] product) {
    Matrix.requireEqual(rows, other.rows);
    if (product.length < (long) columns * other.columns) {
      throw new IllegalArgumentException("The buffer is too small for the product");
    }
    Blas.kernels().sgemm(true, false, columns, other.columns, rows, data, other.data, product);
  }

  /** A Bᵀ. */
  public FloatMatrix timesTranspose(FloatMatrix other) {
    FloatMatrix product = zeros(rows, other.rows);
    times(other, true, product.data);
    return product;
  }

  public FloatMatrix times(FloatMatrix other) {
    FloatMatrix product = zeros(rows, other.columns);
    times(other, false, product.data);
    return product;
  }

  /** Writes A B, or A Bᵀ if transposed, into a buffer of the product's size. */
  public void times(FloatMatrix other, boolean transposed, float[] product) {
    Matrix.requireEqual(columns, transposed ? other.columns : other.rows);
    if (columns > 0 && product.length > 0) {
      int width = transposed ? other.rows : other.columns;
      Blas.kernels().sgemm(false, transposed, rows, width, columns, data, other.data, product);
    }
  }

  public Matrix toDoubles() {
    double[] wide = new double[data.length];
    for (int i = 0; i < wide.length; i++) {
      wide[i] = data[i];
    }
    return new Matrix(rows, columns, wide);
  }
}
