package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.linalg.Matrix;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InfluenceTest {
  private static final Design PAIRS = Studies.pairs(20);

  @Test
  void aSlopeThatTwoPeopleMakeRestsOnThem() {
    List<String> rows =
        IntStream.range(0, 60).mapToObj(i -> (100 + i) + " " + (i < 58 ? i % 5 : 30)).toList();
    Design slope = Design.of(Studies.roster("person dose", rows), Question.correlate("dose"));
    GroupAnalysis analysis = tested(slope, 1, i -> i < 58 ? 0 : 10);
    assertThat(upholding(analysis).orElseThrow().people()).isNotEmpty().isSubsetOf("158", "159");
  }

  @Test
  void oneOrTwoWildValuesThatHideAnEffectAreNamed() {
    GroupAnalysis one = tested(PAIRS, 2, i -> i == 8 ? -40 : i % 2 == 0 ? 2 : 0);
    assertThat(Influence.hiding(one).orElseThrow().people()).containsExactly("104");
    GroupAnalysis two = tested(PAIRS, 2, i -> i == 8 || i == 20 ? -40 : i % 2 == 0 ? 2 : 0);
    assertThat(Influence.hiding(two).orElseThrow().people()).containsExactly("104", "110");
  }

  @Test
  void ordinaryVerdictsRestOnNobody() {
    int named = 0;
    for (int seed = 0; seed < 50; seed++) {
      named += Influence.hiding(tested(PAIRS, seed, i -> 0)).isPresent() ? 1 : 0;
      named += upholding(tested(PAIRS, seed, i -> i % 2 == 0 ? 1.5 : 0)).isPresent() ? 1 : 0;
    }
    assertThat(named).isLessThanOrEqualTo(2);
  }

  private static Optional<Influence> upholding(GroupAnalysis analysis) {
    TestedFamily tested = analysis.families().get(0);
    TestedFamily.Test peak = tested.strongest().orElseThrow();
    Finding.Place place = new Finding.Place("", 1, List.of());
    return Influence.upholding(
        new Finding(tested, false, List.of(peak), place, 0, 0, Set.of(), Finding.Verdict.HOLDS));
  }

  private static GroupAnalysis tested(Design design, long seed, IntToDoubleFunction effect) {
    Random random = new Random(seed);
    Matrix values =
        Matrix.of(
            design.recordings().size(),
            6,
            (i, j) -> random.nextGaussian() + effect.applyAsDouble(i));
    return Studies.test(
        design, Studies.measured(6, Studies.family(BandPower.ABSOLUTE, values)), 200, seed);
  }
}
