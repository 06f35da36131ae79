package crosstalk.simulation.regularisation.science;

import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import java.util.stream.IntStream;

/**
 * Fits one dipole, of any orientation, at every source in turn.
 *
 * @param inverses for each source, the pseudo-inverse of the inner products among its own fields,
 *     as a column
 */
public record DipoleScan(int components, Matrix inverses) {
  /** A direction with less than this share of a source's strongest power cannot be seen. */
  private static final double SILENT = 1e-6;

  /** Takes a whitened gain with so many columns for each source. */
  public static DipoleScan of(FloatMatrix gain, int components) {
    Matrix inverses = Matrix.zeros(components * components, gain.columns() / components);
    for (int s = 0; s < inverses.columns(); s++) {
      Matrix own = gain.columnRange(components * s, components * (s + 1)).toDoubles();
      Matrix gram = Matrix.of(components, components, (i, j) -> own.dot(i, own, j));
      inverses.setColumns(
          s, new Matrix(inverses.rows(), 1, SmallEigen.power(gram, -1, SILENT).data()));
    }
    return new DipoleScan(components, inverses);
  }

  /** For each column, the share of its sum of squares that the best dipole of that gain leaves. */
  public double[] residualVariances(FloatMatrix gain, Matrix patterns) {
    Matrix unit = patterns.scaleColumns(j -> 1 / Math.sqrt(patterns.dot(j, patterns, j)));
    float[] products = new float[gain.columns() * patterns.columns()];
    gain.transposeTimes(unit.toFloats(), products);
    return IntStream.range(0, patterns.columns())
        .mapToDouble(j -> Math.max(0, 1 - mostExplained(products, j * gain.columns())))
        .toArray();
  }

  private double mostExplained(float[] products, int from) {
    double most = 0;
    for (int s = 0; s < inverses.columns(); s++) {
      int at = from + components * s;
      double explained = 0;
      for (int i = 0; i < components; i++) {
        for (int j = 0; j < components; j++) {
          explained += inverses.get(i + components * j, s) * products[at + i] * products[at + j];
        }
      }
      most = Math.max(most, explained);
    }
    return most;
  }
}
