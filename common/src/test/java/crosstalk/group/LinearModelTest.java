package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.group.Design.Contrast;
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
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrices, contrasts and blocks that no flag gives, against the textbook's formulas. */
class LinearModelTest {
  private static final int[] THREE_GROUPS = {0, 0, 1, 1, 1, 2, 2};
  private static final double[] Y = new Random(3).doubles(7).toArray();

  private static Matrix indicators(int[] groups) {
    int count = Arrays.stream(groups).max().orElseThrow() + 1;
    return Matrix.of(groups.length, count, (i, j) -> groups[i] == j ? 1 : 0);
  }

  private static double[] where(IntPredicate person) {
    return IntStream.range(0, Y.length).filter(person).mapToDouble(i -> Y[i]).toArray();
  }

  /** The contrast of the groups' means, over an error from their pooled variance. */
  @ParameterizedTest
  @CsvSource({"1, 0, -1", "0, 2, -2", "-0.5, 1, -0.5"})
  void aContrastWithinThreeGroupsEqualsItsClosedForm(double a, double b, double c) {
    double[] weights = {a, b, c};
    double effect = 0;
    double squares = 0;
    double scale = 0;
    for (int group : new int[] {0, 1, 2}) {
      double[] own = where(i -> THREE_GROUPS[i] == group);
      effect += weights[group] * StatUtils.mean(own);
      squares += (own.length - 1) * StatUtils.variance(own);
      scale += weights[group] * weights[group] / own.length;
    }
    Estimate found =
        new LinearModel(indicators(THREE_GROUPS), weights, new int[7]).fit(Y, List.of());
    assertThat(found.freedom()).isEqualTo(4);
    assertThat(found.effect()).isCloseTo(effect, within(1e-12));
    assertThat(found.error()).isCloseTo(Math.sqrt(squares / 4 * scale), within(1e-12));
  }

  @Test
  void aContrastWithinThreeGroupsHasTheExactPOfAllOrders() {
    LinearModel model =
        new LinearModel(indicators(THREE_GROUPS), new double[] {1, 0, -1}, new int[7]);
    assertThat(model.testsMean()).isFalse();
    assertEnumerated(model, 210);
  }

  /** Two sites, of four people and of three, each with both groups and with a mean of its own. */
  private static LinearModel twoSites() {
    int[] groups = {0, 1, 0, 0, 1, 1, 1};
    int[] sites = {5, 5, 9, 5, 9, 5, 9};
    return new LinearModel(
        Matrix.of(7, 3, (i, j) -> (j < 2 ? groups[i] == j : sites[i] == 9) ? 1 : 0),
        new double[] {1, -1, 0},
        sites);
  }

  @Test
  void permutationWithinBlocksHasTheExactPOfTheOrdersThatKeepThem() {
    assertEnumerated(twoSites(), 6 * 3);
  }

  @Test
  void randomPermutationsStayWithinTheirBlocks() {
    Permutations some = new Permutations(twoSites(), 17, 1);
    assertThat(some.complete()).isFalse();
    List<Matrix> drawn = IntStream.range(0, 17).mapToObj(some::get).toList();
    double[] sites = twoSites().matrix().column(2);
    assertThat(drawn).allSatisfy(one -> assertThat(one.column(1)).isEqualTo(sites));
    assertThat(drawn.stream().map(one -> Arrays.toString(one.column(2))).distinct())
        .hasSizeGreaterThan(8);
  }

  /** As the main effect of a factor within people, beside one between them. */
  @Test
  void theMeanOfTwoGroupsIsTestedByFlippingSignsToo() {
    LinearModel model =
        new LinearModel(indicators(new int[] {0, 0, 1, 1, 1}), new double[] {0.5, 0.5}, new int[5]);
    assertThat(model.testsMean()).isTrue();
    assertEnumerated(model, 10 * 32);
  }

  @Test
  void aContrastNamesTheLevelsOnEachSide() {
    Contrast contrast =
        new Contrast("stage", List.of("wake", "rem", "light", "deep"), new double[] {-1, 0, 2, -1});
    assertThat(contrast.added()).isEqualTo("stage light");
    assertThat(contrast.subtracted()).isEqualTo("stage wake and stage deep");
  }

  /** Freedman and Lane's test as Winkler and others (2014) state it, which moves the residuals. */
  private static void assertEnumerated(LinearModel model, int distinct) {
    int people = model.matrix().rows();
    double[] y = Arrays.copyOf(Y, people);
    RealMatrix m = MatrixUtils.createRealMatrix(people, model.matrix().columns());
    IntStream.range(0, m.getColumnDimension())
        .forEach(j -> m.setColumn(j, model.matrix().column(j)));
    RealMatrix inverse = MatrixUtils.inverse(m.transposeMultiply(m));
    RealMatrix hat = m.multiply(inverse).multiplyTransposed(m);
    RealVector tested = m.operate(inverse.operate(MatrixUtils.createRealVector(model.contrast())));
    RealVector outcome = MatrixUtils.createRealVector(y);
    RealVector underNull = outcome.subtract(hat.operate(outcome)).add(outcome.projection(tested));
    ToDoubleFunction<RealVector> size =
        values -> Math.abs(tested.dotProduct(values)) / values.getDistance(hat.operate(values));
    double observed = size.applyAsDouble(outcome) * (1 - 1e-9);
    int all = 0;
    int asLarge = 0;
    for (List<Integer> order :
        CombinatoricsUtils.permutations(IntStream.range(0, people).boxed().toList())
            .filter(
                order ->
                    IntStream.range(0, people)
                        .allMatch(i -> model.blocks()[order.get(i)] == model.blocks()[i]))
            .toList()) {
      for (int signs = 0; signs < (model.testsMean() ? 1 << people : 1); signs++) {
        RealVector moved = outcome.copy();
        for (int i = 0; i < people; i++) {
          moved.setEntry(i, (1 - 2 * (signs >> i & 1)) * underNull.getEntry(order.get(i)));
        }
        all++;
        asLarge += size.applyAsDouble(moved) >= observed ? 1 : 0;
      }
    }
    PermutationBatches work =
        new PermutationBatches(model, 5000, 0, 3, List.of(new Sample(new Matrix(people, 1, y), 0)));
    assertThat(work.permutations().count()).isEqualTo(distinct);
    Draws draws = work.draw(new Span(0, distinct)).get(0);
    assertThat(asLarge).isStrictlyBetween(all / distinct, all);
    assertThat(draws.asLarge()[0] / (double) distinct)
        .isCloseTo(asLarge / (double) all, within(1e-12));
  }
}
