package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Lobe;
import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.group.Finding.Verdict;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.QuantityType;
import crosstalk.signal.Band;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Pairs with four parcels, which have six edges. */
class FindingsTest {
  private static final List<String> PARCELS =
      List.of("frontalpole-lh", "precentral-rh", "cuneus-lh", "lingual-rh");

  private final Random random = new Random(2);
  private int people = 14;

  /** With these differences between the two conditions, and noise that adds nothing to them. */
  private Family family(QuantityType type, String band, double... effects) {
    Matrix values = Matrix.zeros(2 * people, effects.length);
    for (int j = 0; j < effects.length; j++) {
      double[] noise = random.doubles(people, 0, 0.2).toArray();
      for (int i = 0; i < people; i++) {
        values.set(2 * i, j, effects[j] + noise[i]);
        values.set(2 * i + 1, j, noise[(i + 1) % people]);
      }
    }
    return new Family(type, Studies.at(type, band), values);
  }

  private Findings findings(Family... families) {
    return new Findings(
        Studies.test(Studies.pairs(people), Studies.measured(4, families), 1000, 0),
        new Places(PARCELS, () -> new int[0][]),
        band -> new Band(band, 8, 13),
        List.of());
  }

  @Test
  void aFindingHasItsPlaceAndSize() {
    Finding found = findings(family(BandPower.ABSOLUTE, "alpha", 0, 0, -1, -2)).holding().get(0);
    assertThat(found.columns()).containsExactlyInAnyOrder(2, 3);
    assertThat(found.place())
        .isEqualTo(new Finding.Place("lingual-rh", 2, List.of(Lobe.OCCIPITAL)));
    assertThat(found.largest().column()).isEqualTo(3);
    assertThat(found.size().estimate().effect()).isCloseTo(-1.5, within(1e-12));
    assertThat(found.size().agreeing()).isEqualTo(people);
  }

  /** The correction for skew lowers each t by its own amount, which can change their order. */
  @Test
  void whateverPassesBetweenUnequalSkewedGroupsIsInAFinding() {
    List<String> rows =
        IntStream.range(0, 36).mapToObj(i -> (100 + i) + (i < 8 ? " a" : " b")).toList();
    Design groups =
        Design.of(Studies.roster("person group", rows), Question.compare("group", "a", "b"));
    int passed = 0;
    for (int seed = 0; seed < 40; seed++) {
      Matrix values =
          Matrix.of(
              36,
              4,
              (i, j) -> Math.exp((0.1 + 0.3 * j) * random.nextGaussian()) - (i < 8 ? 0.5 * j : 0));
      GroupAnalysis analysis =
          Studies.test(
              groups, Studies.measured(4, Studies.family(BandPower.ABSOLUTE, values)), 200, seed);
      List<TestedFamily.Test> tests = analysis.families().get(0).tests();
      assertThat(tests.stream().sorted(TestedFamily.Test.STRONGEST_FIRST).map(one -> one.pRun()))
          .isSorted();
      Findings findings =
          new Findings(
              analysis,
              new Places(PARCELS, () -> new int[0][]),
              band -> new Band(band, 8, 13),
              List.of());
      List<TestedFamily.Test> passing = tests.stream().filter(one -> one.pRun() <= 0.05).toList();
      assertThat(findings.holding().stream().flatMap(one -> one.tests().stream()))
          .containsExactlyInAnyOrderElementsOf(passing);
      passed += passing.size();
    }
    assertThat(passed).isGreaterThan(20);
  }

  @Test
  void aShareIsNoFindingUnlessNothingElseMeasuresItsKind() {
    Family share = family(BandPower.RELATIVE, "alpha", 9, 0, 0, 0);
    Family edges = family(Connectivity.EDGES, "gamma", 2, 0, 0, 0, 0, 0);
    Family power = family(BandPower.ABSOLUTE, "alpha", 1, 0, 0, 0);
    assertThat(findings(share, edges, power).holding())
        .extracting(Finding::family)
        .containsExactly(power, edges);
    assertThat(findings(share, family(BandPower.ABSOLUTE, "alpha", 0, 0, 0, 0)).all()).isEmpty();
    assertThat(findings(share).holding()).hasSize(1);
  }

  @Test
  void whatPowerCouldExplainDoesNotHold() {
    Findings findings =
        findings(
            family(BandPower.ABSOLUTE, "alpha", 2, 0, 0, 0),
            family(Connectivity.EDGES, "alpha", 0.4, 0, 0, 0, 0, 0));
    assertThat(findings.with(Verdict.FLAGGED)).hasSize(1).isEqualTo(findings.flagged(Flag.POWER));
    assertThat(findings.holding()).singleElement().matches(one -> one.family().columns() == 4);
    assertThat(findings.blocked()).flatExtracting(Finding::flags).containsOnly(Flag.POWER);
  }

  @Test
  void whereNothingHoldsTheLargestRegionalEffectsAreGiven() {
    people = 3;
    Findings findings =
        findings(
            family(BandPower.ABSOLUTE, "delta", 1, 1, 0, 0),
            family(BandPower.ABSOLUTE, "alpha", 1, 1, -3, -3),
            family(BandPower.RELATIVE, "alpha", 9, 9, 9, 9));
    assertThat(findings.all()).isEmpty();
    assertThat(findings.largestEffects())
        .extracting(one -> one.mean().family().band() + " in " + one.region())
        .containsExactly("alpha in occipital cortex", "delta in frontal cortex");
    assertThat(StudyLimits.of(findings.analysis()).smallestP()).isEqualTo(0.25);
  }

  @Test
  void theLimitsCountTheTestsThatLackPeople() {
    Family power = family(BandPower.ABSOLUTE, "alpha", 0.01, 0.01, 0.01, 0.01);
    power.values().set(0, 1, Double.NaN);
    IntStream.range(0, 20).forEach(i -> power.values().set(i, 2, Double.NaN));
    StudyLimits limits =
        StudyLimits.of(findings(power, family(BandPower.RELATIVE, "alpha", 1, 1, 1, 1)).analysis());
    assertThat(List.of((long) limits.tests(), limits.partial(), limits.untested()))
        .containsExactly(8L, 1L, 1L);
    assertThat(limits.detectable()).singleElement().matches(one -> one.family().equals(power));
  }

  /** The first 2ⁿ, or for two groups (2n choose n), that is at least 2/p. */
  @Test
  void theFewestPeopleFollowFromTheNumberOfPermutations() {
    Roster roster = Studies.roster("group score", "a 1", "a 2", "b 4", "b 3", "b 9");
    assertThat(Studies.pairs(3).fewestPeople(0.05)).isEqualTo(6);
    assertThat(Design.of(roster, Question.compare("group", "a", "b")).fewestPeople(0.05))
        .isEqualTo(4);
    assertThat(Design.of(roster, Question.correlate("score")).fewestPeople(0.05)).isEqualTo(6);
    assertThat(Design.of(roster, Question.correlate("score")).fewestPeople(0.01)).isEqualTo(8);
  }

  @Test
  void aCohortsMeanCountsEachPersonOnceOnTheQuantitysScale() {
    Matrix logarithms = new Matrix(3, 1, new double[] {Math.log(2), Math.log(8), Math.log(9)});
    CohortMeans means =
        CohortMeans.of(
            Studies.family(BandPower.ABSOLUTE, logarithms),
            Studies.roster("person", "ann", "bob", "ann").people());
    assertThat(means.at(0)).isCloseTo(6, within(1e-12));
  }
}
