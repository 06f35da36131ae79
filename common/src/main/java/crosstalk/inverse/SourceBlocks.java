package crosstalk.inverse;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A block-diagonal matrix with one small symmetric block per source, such as a source covariance.
 */
record SourceBlocks(List<Matrix> blocks) {
  /** Directions weaker than this share of a source's strongest are silent, as in MNE-Python. */
  static final double SILENT = 1e-7;

  /** Each source's weight times the variance of each of its components. */
  static SourceBlocks diagonal(double[] weights, double[] variances) {
    int size = variances.length;
    return new SourceBlocks(
        Arrays.stream(weights)
            .mapToObj(weight -> Matrix.of(size, size, (i, j) -> i == j ? weight * variances[i] : 0))
            .toList());
  }

  SourceBlocks map(UnaryOperator<Matrix> change) {
    return new SourceBlocks(blocks.stream().map(change).toList());
  }

  SourceBlocks scaled(double factor) {
    return map(block -> block.scaleColumns(j -> factor));
  }

  SourceBlocks root() {
    return map(block -> SmallEigen.power(block, 0.5, 0));
  }

  /** The gain of a run of sources times their blocks. */
  Matrix applyTo(Matrix gain, Span sources) {
    Matrix product = Matrix.zeros(gain.rows(), gain.columns());
    for (int s = 0; s < sources.length(); s++) {
      Matrix block = blocks.get(sources.from() + s);
      int size = block.rows();
      for (int k = 0; k < size * size; k++) {
        double factor = block.data()[k];
        int into = (s * size + k / size) * gain.rows();
        int column = s * size + k % size;
        for (int i = 0; factor != 0 && i < gain.rows(); i++) {
          product.data()[into + i] += factor * gain.get(i, column);
        }
      }
    }
    return product;
  }

  /** ‖this − before‖ / ‖before‖. */
  double changeFrom(SourceBlocks before) {
    double change = 0;
    double size = 0;
    for (int s = 0; s < blocks.size(); s++) {
      double[] old = before.blocks.get(s).data();
      for (int k = 0; k < old.length; k++) {
        change += Math.pow(blocks.get(s).data()[k] - old[k], 2);
        size += old[k] * old[k];
      }
    }
    return Math.sqrt(change / size);
  }

  /** The inner products among one source's own columns. */
  static Matrix ownGram(Matrix gain, int source, int size) {
    return Matrix.of(size, size, (i, j) -> gain.dot(source * size + i, gain, source * size + j));
  }
}
