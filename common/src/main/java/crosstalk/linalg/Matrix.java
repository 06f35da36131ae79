package crosstalk.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** A dense matrix of doubles, stored column by column. */
public record Matrix(int rows, int columns, double[] data) {
  /** An entry as a function of its place. */
  @FunctionalInterface
  public interface Entries {
    double at(int row, int column);
  }

  public Matrix {
    if (rows < 0 || (long) rows * columns != data.length) {
      throw new IllegalArgumentException(data.length + " values for " + rows + " x " + columns);
    }
  }

  public static Matrix zeros(int rows, int columns) {
    return new Matrix(rows, columns, new double[Math.multiplyExact(rows, columns)]);
  }

  /** All NaN. */
  public static Matrix missing(int rows, int columns) {
    return of(rows, columns, (i, j) -> Double.NaN);
  }

  public static Matrix identity(int size) {
    return of(size, size, (i, j) -> i == j ? 1 : 0);
  }

  public static Matrix of(int rows, int columns, Entries entries) {
    Matrix matrix = zeros(rows, columns);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        matrix.data[i + j * rows] = entries.at(i, j);
      }
    }
    return matrix;
  }

  /** The columns of one block after another. There must be a block. */
  public static Matrix sideBySide(List<Matrix> blocks) {
    double[] data =
        MathArrays.concatenate(blocks.stream().map(Matrix::data).toArray(double[][]::new));
    return new Matrix(blocks.get(0).rows, blocks.stream().mapToInt(Matrix::columns).sum(), data);
  }

  /** Lays out columns of so many rows side by side. */
  public static Matrix ofColumns(int rows, List<double[]> columns) {
    return of(rows, columns.size(), (i, j) -> columns.get(j)[i]);
  }

  public double get(int row, int column) {
    return data[row + column * rows];
  }

  public void set(int row, int column, double value) {
    data[row + column * rows] = value;
  }

  public double[] column(int column) {
    return Arrays.copyOfRange(data, column * rows, (column + 1) * rows);
  }

  /** A copy of the columns from {@code from} up to, but without, {@code to}. */
  public Matrix columnRange(int from, int to) {
    return new Matrix(rows, to - from, Arrays.copyOfRange(data, from * rows, to * rows));
  }

  /** A copy of every {@code step}-th column, beginning with {@code first}. */
  public Matrix everyColumn(int step, int first) {
    Matrix picked = zeros(rows, columns / step);
    for (int j = 0; j < picked.columns; j++) {
      System.arraycopy(data, (j * step + first) * rows, picked.data, j * rows, rows);
    }
    return picked;
  }

  public Matrix pick(int[] rowIndices, int[] columnIndices) {
    return of(
        rowIndices.length, columnIndices.length, (i, j) -> get(rowIndices[i], columnIndices[j]));
  }

  /** The entries above the diagonal, column by column. */
  public DoubleStream aboveDiagonal() {
    return IntStream.range(0, columns).boxed().flatMapToDouble(j -> Arrays.stream(column(j), 0, j));
  }

  public Matrix pickRows(int[] rowIndices) {
    return of(rowIndices.length, columns, (i, j) -> get(rowIndices[i], j));
  }

  /** Overwrites columns, beginning at {@code from}, with those of the block. */
  public void setColumns(int from, Matrix block) {
    requireEqual(rows, block.rows);
    System.arraycopy(block.data, 0, data, from * rows, block.data.length);
  }

  /** Adds a multiple of a block to the rows that begin at {@code from}. */
  public void addRows(int from, double factor, Matrix block) {
    requireEqual(columns, block.columns);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < block.rows; i++) {
        data[from + i + j * rows] += factor * block.data[i + j * block.rows];
      }
    }
  }

  /** Adds a multiple of a matrix of the same size, in place. */
  public void add(double factor, Matrix other) {
    requireEqual(rows, other.rows);
    addRows(0, factor, other);
  }

  /** Overwrites rows, beginning at {@code from}, with those of the block. */
  public void setRows(int from, Matrix block) {
    requireEqual(columns, block.columns);
    for (int j = 0; j < columns; j++) {
      System.arraycopy(block.data, j * block.rows, data, from + j * rows, block.rows);
    }
  }

  /** A copy of the rows from {@code from} up to, but without, {@code to}. */
  public Matrix rowRange(int from, int to) {
    Matrix part = zeros(to - from, columns);
    for (int j = 0; j < columns; j++) {
      System.arraycopy(data, from + j * rows, part.data, j * part.rows, part.rows);
    }
    return part;
  }

  public Matrix transpose() {
    return of(columns, rows, (i, j) -> get(j, i));
  }

  public Matrix minus(Matrix other) {
    requireEqual(rows, other.rows);
    requireEqual(columns, other.columns);
    return of(rows, columns, (i, j) -> get(i, j) - other.get(i, j));
  }

  /** A copy with each column multiplied by its factor. */
  public Matrix scaleColumns(IntToDoubleFunction factors) {
    double[] scaled = data.clone();
    for (int j = 0; j < columns; j++) {
      double factor = factors.applyAsDouble(j);
      for (int at = j * rows; at < (j + 1) * rows; at++) {
        scaled[at] *= factor;
      }
    }
    return new Matrix(rows, columns, scaled);
  }

  /** A copy with each column less its mean. */
  public Matrix centredColumns() {
    double[] means = new double[columns];
    Arrays.setAll(means, j -> Arrays.stream(column(j)).average().orElseThrow());
    return of(rows, columns, (i, j) -> get(i, j) - means[j]);
  }

  /** A copy with each row multiplied by its factor. */
  public Matrix scaleRows(IntToDoubleFunction factors) {
    return of(rows, columns, (i, j) -> factors.applyAsDouble(i) * get(i, j));
  }

  public Matrix times(Matrix other) {
    return product(false, other, false);
  }

  /** Aᵀ B. */
  public Matrix transposeTimes(Matrix other) {
    return product(true, other, false);
  }

  /** A Bᵀ. */
  public Matrix timesTranspose(Matrix other) {
    return product(false, other, true);
  }

  /** A Aᵀ. */
  public Matrix rowGram() {
    Matrix gram = zeros(rows, rows);
    gram.addGram(this, false);
    return gram;
  }

  /** Aᵀ A. */
  public Matrix columnGram() {
    Matrix gram = zeros(columns, columns);
    gram.addGram(this, true);
    return gram;
  }

  /** Adds B Bᵀ to this symmetric matrix. */
  public void addRowGram(Matrix block) {
    addGram(block, false);
  }

  /** The inner product of one of these columns with one of another matrix. */
  public double dot(int column, Matrix other, int otherColumn) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += data[column * rows + i] * other.data[otherColumn * rows + i];
    }
    return sum;
  }

  public double trace() {
    return IntStream.range(0, rows).mapToDouble(i -> get(i, i)).sum();
  }

  public FloatMatrix toFloats() {
    float[] single = new float[data.length];
    for (int i = 0; i < single.length; i++) {
      single[i] = (float) data[i];
    }
    return new FloatMatrix(rows, columns, single);
  }

  private void addGram(Matrix block, boolean transpose) {
    requireEqual(rows, transpose ? block.columns : block.rows);
    if (block.data.length > 0) {
      Blas.kernels()
          .dsyrk(transpose, rows, transpose ? block.rows : block.columns, block.data, data);
    }
    for (int j = 0; j < rows; j++) {
      for (int i = j + 1; i < rows; i++) {
        set(i, j, get(j, i));
      }
    }
  }

  private Matrix product(boolean transpose, Matrix other, boolean transposeOther) {
    int inner = transpose ? rows : columns;
    requireEqual(inner, transposeOther ? other.columns : other.rows);
    Matrix result = zeros(transpose ? columns : rows, transposeOther ? other.rows : other.columns);
    if (inner > 0 && result.data.length > 0) {
      Kernels kernels = Blas.kernels();
      kernels.dgemm(
          transpose,
          transposeOther,
          result.rows,
          result.columns,
          inner,
          data,
          other.data,
          result.data);
    }
    return result;
  }

  static void requireEqual(int size, int other) {
    if (size != other) {
      throw new IllegalArgumentException("Sizes differ: " + size + " and " + other);
    }
  }
}
