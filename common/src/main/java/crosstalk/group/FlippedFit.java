package crosstalk.group;

import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;

/**
 * Repeats a fit with flipped residuals y, by one matrix product for many flips. With an orthonormal
 * model Q and its coefficients b = Qᵀy, a weighted sum of the new squared residuals is yᵀWy −
 * bᵀCᵀy, where C = 2WQ − QQᵀWQ. No flip changes the first term.
 */
final class FlippedFit implements Refit {
  private final StratumFit fit;

  /** Q, and beside it C unless all weights are the pooled one. */
  private final Matrix vectors;

  private final Matrix residuals;
  private final double[] squares;
  private final double[] weightedSquares;
  private final double[] pooled;
  private final double[] robust;
  private double[] products = {};

  FlippedFit(StratumFit fit) {
    this.fit = fit;
    double[] weights = fit.weights();
    Matrix model = fit.basis().vectors();
    Matrix weighted = model.scaleRows(i -> weights[i]);
    Matrix cross = weighted.minus(model.times(model.transposeTimes(weighted)));
    cross.add(1, weighted);
    boolean alike =
        Arrays.stream(weights).allMatch(w -> Math.abs(w / fit.pooledWeight() - 1) < 1e-12);
    vectors = alike ? model : Matrix.sideBySide(List.of(model, cross));
    residuals = NullResiduals.of(fit);
    squares = new double[residuals.columns()];
    weightedSquares = new double[squares.length];
    for (int j = 0; j < squares.length; j++) {
      for (int i = 0; i < weights.length; i++) {
        double square = residuals.get(i, j) * residuals.get(i, j);
        squares[j] += square;
        weightedSquares[j] += alike ? 0 : weights[i] * square;
      }
    }
    pooled = new double[squares.length];
    robust = new double[squares.length];
  }

  @Override
  public void permute(Matrix signs) {
    int[] people = fit.people();
    int width = vectors.columns();
    Matrix flipped = Matrix.zeros(people.length, signs.columns() * width);
    for (int j = 0; j < flipped.columns(); j++) {
      int flip = j / width;
      int vector = j % width;
      for (int i = 0; i < people.length; i++) {
        flipped.set(i, j, signs.get(people[i], flip) * vectors.get(i, vector));
      }
    }
    products = residuals.transposeTimes(flipped).data();
  }

  @Override
  public void write(int flip, double[] effects, double[] variances) {
    int count = squares.length;
    int regressors = fit.basis().vectors().columns();
    int start = flip * vectors.columns() * count;
    System.arraycopy(squares, 0, pooled, 0, count);
    System.arraycopy(weightedSquares, 0, robust, 0, count);
    for (int k = 0; k < regressors; k++) {
      subtractProducts(pooled, start + k * count, start + k * count);
      if (vectors.columns() > regressors) {
        subtractProducts(robust, start + k * count, start + (regressors + k) * count);
      }
    }
    int first = start + fit.firstTested() * count;
    int last = start + (regressors - 1) * count;
    int[] outcomes = fit.outcomes();
    double weight = fit.pooledWeight();
    double unit = 1 / fit.basis().lastLength();
    for (int j = 0; j < count; j++) {
      if (squares[j] > 0) {
        double variance = weight * Math.max(pooled[j], ROUNDING * squares[j]);
        variances[outcomes[j]] = unit * unit * Math.max(variance, robust[j]);
        effects[outcomes[j]] =
            unit * (first == last ? products[last + j] : length(first + j, last + j));
      }
    }
  }

  private void subtractProducts(double[] sums, int one, int other) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] -= products[one + j] * products[other + j];
    }
  }

  /** Of one outcome's tested coefficients. */
  private double length(int first, int last) {
    double sum = 0;
    for (int at = first; at <= last; at += squares.length) {
      sum += products[at] * products[at];
    }
    return Math.sqrt(sum);
  }
}
