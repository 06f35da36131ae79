package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.group.PermutationBatches.Draws;
import crosstalk.group.PermutationBatches.Sample;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrices and contrasts against the textbook's formulas. */
class LinearModelTest {
  private static final int[] THREE_GROUPS = {0, 0, 1, 1, 1, 2, 2, 2, 2};
  private static final double[] Y = new Random(3).doubles(9).toArray();
  private static final double[] AGES = {20, 31, 35, 28, 50, 44, 61, 39, 47};

  private static Matrix indicators(int[] groups) {
    int count = Arrays.stream(groups).max().orElseThrow() + 1;
    return Matrix.of(groups.length, count, (i, j) -> groups[i] == j ? 1 : 0);
  }

  private static double[] where(IntPredicate person) {
    return IntStream.range(0, Y.length).filter(person).mapToDouble(i -> Y[i]).toArray();
  }

  /** The contrast of the groups' means, with Welch's error and Satterthwaite's freedom. */
  @ParameterizedTest
  @CsvSource({"1, 0, -1", "0, 2, -2", "-0.5, 1, -0.5"})
  void aContrastWithinThreeGroupsEqualsItsClosedForm(double a, double b, double c) {
    double[] weights = {a, b, c};
    double effect = 0;
    double squares = 0;
    double scale = 0;
    double variance = 0;
    double spread = 0;
    for (int group : new int[] {0, 1, 2}) {
      double[] own = where(i -> THREE_GROUPS[i] == group);
      double share = weights[group] * weights[group] / own.length;
      effect += weights[group] * StatUtils.mean(own);
      squares += (own.length - 1) * StatUtils.variance(own);
      scale += share;
      variance += share * StatUtils.variance(own);
      spread += Math.pow(share * StatUtils.variance(own), 2) / (own.length - 1);
    }
    Estimate found =
        new LinearModel(indicators(THREE_GROUPS), weights, THREE_GROUPS).fit(Y, List.of());
    assertThat(found.effect()).isCloseTo(effect, within(1e-12));
    assertThat(found.error()).isCloseTo(Math.sqrt(variance), within(1e-12));
    assertThat(found.freedom()).isCloseTo(variance * variance / spread, within(1e-9));
    assertThat(found.pooled().freedom()).isEqualTo(6);
    assertThat(found.pooled().error()).isCloseTo(Math.sqrt(squares / 6 * scale), within(1e-12));
  }

  /** Crawford and Howell's t for a single case. */
  @Test
  void aGroupOfOneTakesTheOthersVariance() {
    int[] groups = {0, 1, 1, 1, 1, 1, 1, 1, 1};
    double[] others = where(i -> i > 0);
    Estimate found =
        new LinearModel(indicators(groups), new double[] {1, -1}, groups).fit(Y, List.of());
    assertThat(found.error())
        .isCloseTo(Math.sqrt(StatUtils.variance(others) * 9 / 8), within(1e-12));
    assertThat(found.freedom()).isEqualTo(7);
  }

  /** The last is the main effect of a factor within people, beside one between them. */
  @ParameterizedTest
  @CsvSource({"1, 0, -1, 0", "0, 0, 0, 1", "1, 1, 1, 0"})
  void aContrastBesideACovariateHasTheExactPOfAllFlips(double a, double b, double c, double age) {
    Matrix matrix = Matrix.sideBySide(List.of(indicators(THREE_GROUPS), new Matrix(9, 1, AGES)));
    assertEnumerated(new LinearModel(matrix, new double[] {a, b, c, age}, THREE_GROUPS));
  }

  /** The residuals of weighted least squares under the constraint that the contrast is zero. */
  private static RealVector underNull(RealMatrix m, RealMatrix hat, RealVector contrast) {
    RealVector y = MatrixUtils.createRealVector(Y);
    RealVector left = y.subtract(hat.operate(y));
    double[] squares = new double[3];
    double[] freedom = new double[3];
    for (int i = 0; i < 9; i++) {
      squares[THREE_GROUPS[i]] += Math.pow(left.getEntry(i), 2);
      freedom[THREE_GROUPS[i]] += 1 - hat.getEntry(i, i);
    }
    double pooled = StatUtils.sum(squares) / StatUtils.sum(freedom);
    double[] weights =
        IntStream.of(THREE_GROUPS)
            .mapToDouble(
                group -> Math.pow(Math.max(1, squares[group] / freedom[group] / pooled), -3))
            .toArray();
    RealMatrix weighted = MatrixUtils.createRealDiagonalMatrix(weights).multiply(m);
    RealMatrix inverse = MatrixUtils.inverse(m.transposeMultiply(weighted));
    RealVector free = inverse.operate(weighted.preMultiply(y));
    RealVector along = inverse.operate(contrast);
    double excess = contrast.dotProduct(free) / contrast.dotProduct(along);
    return y.subtract(m.operate(free.subtract(along.mapMultiply(excess))));
  }

  /**
   * Freedman and Lane's test as Winkler and others (2014) state it, with a new fit for each flip.
   */
  private static void assertEnumerated(LinearModel model) {
    Stratum stratum = model.strata().get(0);
    RealMatrix m = MatrixUtils.createRealMatrix(9, stratum.matrix().columns());
    IntStream.range(0, m.getColumnDimension())
        .forEach(j -> m.setColumn(j, stratum.matrix().column(j)));
    RealMatrix inverse = MatrixUtils.inverse(m.transposeMultiply(m));
    RealMatrix hat = m.multiply(inverse).multiplyTransposed(m);
    RealVector tested =
        m.operate(inverse.operate(MatrixUtils.createRealVector(stratum.contrasts().data())));
    RealVector outcome = MatrixUtils.createRealVector(Y);
    RealVector underNull =
        underNull(m, hat, MatrixUtils.createRealVector(stratum.contrasts().data()));
    ToDoubleFunction<RealVector> size =
        values -> {
          RealVector left = values.subtract(hat.operate(values));
          double pooled = Math.pow(tested.getNorm() * left.getNorm(), 2) / (9 - hat.getTrace());
          double robust = 0;
          for (int i = 0; i < 9; i++) {
            robust += Math.pow(tested.getEntry(i) * left.getEntry(i), 2) / (1 - hat.getEntry(i, i));
          }
          return Math.abs(tested.dotProduct(values)) / Math.sqrt(Math.max(pooled, robust));
        };
    double[] all = new double[512];
    for (int signs = 0; signs < all.length; signs++) {
      RealVector moved = outcome.subtract(underNull);
      for (int i = 0; i < 9; i++) {
        moved.addToEntry(i, (1 - 2 * (signs >> i & 1)) * underNull.getEntry(i));
      }
      all[signs] = size.applyAsDouble(moved);
    }
    PermutationBatches work =
        new PermutationBatches(model, 5000, 0, 3, List.of(new Sample(new Matrix(9, 1, Y), 0)));
    Draws draws = work.draw(new Span(0, work.permutations().count())).get(0);
    assertThat(draws.peaks()).containsExactly(all, within(1e-8));
    assertThat((long) draws.asLarge()[0])
        .isEqualTo(Arrays.stream(all).filter(t -> t >= all[0] * (1 - 1e-9)).count());
  }
}
