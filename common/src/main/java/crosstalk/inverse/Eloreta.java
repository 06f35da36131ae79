package crosstalk.inverse;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The source covariance of eLORETA (Pascual-Marqui, 2007): the fixed point of Cᵢ = (Aᵢᵀ (A C Aᵀ +
 * λ² I)⁻¹ Aᵢ)^−½. The orientation prior enters, and the iteration ends, as in MNE-Python.
 */
final class Eloreta implements SourcePrior {
  private static final int MOST_ROUNDS = 20;
  private static final double SETTLED = 1e-6;

  @Override
  public SourceBlocks covariance(
      WhitenedGain gain,
      double[] orientationPrior,
      Supplier<double[]> depths,
      double regularisation) {
    int size = gain.components();
    Matrix prior =
        Matrix.of(size, size, (i, j) -> Math.sqrt(orientationPrior[i] * orientationPrior[j]));
    UnaryOperator<Matrix> withPrior =
        block -> Matrix.of(size, size, (i, j) -> block.get(i, j) * prior.get(i, j));
    SourceBlocks start =
        new SourceBlocks(
            Collections.nCopies(gain.sourceCount(), withPrior.apply(Matrix.identity(size))));
    SourceModel model = SourceModel.of(gain, start, withPrior);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Matrix halfInverse = model.regularised(regularisation, -0.5);
      List<Matrix> blocks = new ArrayList<>();
      gain.forEach(
          (span, columns) -> {
            Matrix weighted = halfInverse.times(columns);
            for (int s = 0; s < span.length(); s++) {
              Matrix seen = withPrior.apply(SourceBlocks.ownGram(weighted, s, size));
              blocks.add(withPrior.apply(SmallEigen.power(seen, -0.5, SourceBlocks.SILENT)));
            }
          });
      SourceBlocks before = model.covariance();
      model = SourceModel.of(gain, new SourceBlocks(blocks), withPrior);
      if (model.covariance().changeFrom(before) < SETTLED) {
        break;
      }
    }
    return model.covariance();
  }
}
