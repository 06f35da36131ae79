package crosstalk.group;

import static crosstalk.group.Studies.family;
import static crosstalk.group.Studies.measured;
import static crosstalk.group.Studies.roster;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.statistics.FalseDiscoveryRate;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.inference.TTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PermutationsTest {
  private static Matrix noise(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
  }

  /** Takes each permutation's t for each test. */
  private static double p(List<double[]> all, ToDoubleFunction<double[]> statistic, double t) {
    return all.stream().filter(own -> statistic.applyAsDouble(own) >= t * (1 - 1e-9)).count()
        / (double) all.size();
  }

  private static double peak(double[] t) {
    return Arrays.stream(t).max().orElseThrow();
  }

  /** The |t| of each column in each of the 256 patterns of eight bits that are wanted. */
  private static List<double[]> enumerate(
      Matrix values, IntPredicate wanted, ToDoubleBiFunction<double[], Integer> t) {
    return IntStream.range(0, 256)
        .filter(wanted)
        .mapToObj(
            bits ->
                IntStream.range(0, values.columns())
                    .mapToDouble(j -> Math.abs(t.applyAsDouble(values.column(j), bits)))
                    .toArray())
        .toList();
  }

  private static double[] flipped(double[] y, double centre, int bits) {
    return IntStream.range(0, 8)
        .mapToDouble(i -> (1 - 2 * (bits >> i & 1)) * (y[i] - centre))
        .toArray();
  }

  private static double[] known(double[] y, int bits) {
    return IntStream.range(0, 8)
        .filter(i -> (bits >> i & 1) == 1 && !Double.isNaN(y[i]))
        .mapToDouble(i -> y[i])
        .toArray();
  }

  /** Of two groups, weighted by their variances in the columns that the same people have. */
  private static double commonMean(double[] y, int members, Matrix family) {
    List<double[]> alike =
        IntStream.range(0, family.columns())
            .mapToObj(family::column)
            .filter(other -> known(other, 255).length == known(y, 255).length)
            .toList();
    double sum = 0;
    double weights = 0;
    for (int group : new int[] {members, ~members}) {
      double[] own = known(y, group);
      double ratio = Finite.mean(alike.stream().mapToDouble(other -> overPooled(other, group)));
      double weight = own.length / Math.pow(Math.max(1, ratio), 3);
      sum += weight * StatUtils.mean(own);
      weights += weight;
    }
    return sum / weights;
  }

  private static double overPooled(double[] y, int group) {
    double[] a = known(y, group);
    double[] b = known(y, ~group);
    double squares =
        (a.length - 1) * StatUtils.variance(a) + (b.length - 1) * StatUtils.variance(b);
    return StatUtils.variance(a) * (a.length + b.length - 2) / squares;
  }

  private static double smallerT(double[] y, int members) {
    double[] a = known(y, members);
    double[] b = known(y, ~members);
    return Math.min(Math.abs(new TTest().t(a, b)), Math.abs(new TTest().homoscedasticT(a, b)));
  }

  @Test
  void exactPOfPairsUsesThoseWhoHaveAParcel() {
    Matrix values = noise(16, 3, 2);
    values.set(4, 1, Double.NaN);
    Design pairs = Studies.pairs(8);
    List<double[]> all =
        enumerate(
            pairs.outcomes(values),
            bits -> true,
            (y, bits) -> new TTest().t(0, known(flipped(y, 0, bits), 255)));
    GroupAnalysis paired =
        Studies.test(pairs, measured(3, family(BandPower.ABSOLUTE, values)), 5000, 0);
    for (TestedFamily.Test one : paired.families().get(0).tests()) {
      double t = all.get(0)[one.column()];
      assertThat(new double[] {one.absoluteT(), one.p(), one.pFwe()})
          .containsExactly(
              new double[] {t, p(all, own -> own[one.column()], t), p(all, own -> peak(own), t)},
              within(1e-9));
    }
    assertThat(paired.permutations().smallestP()).isEqualTo(2.0 / 256);
  }

  @ParameterizedTest
  @CsvSource({"4, 70, 2", "3, 56, 1"})
  void smallGroupsHaveTheExactPOfAllRelabellingsAndNoCorrectedPBelowThatOfAllFlips(
      int first, int ways, double ties) {
    Matrix values = noise(8, 30, 2).scaleRows(i -> i < first ? 2 : 1);
    values.set(6, 1, Double.NaN);
    int observed = (1 << first) - 1;
    List<double[]> dealt =
        enumerate(values, bits -> Integer.bitCount(bits) == first, PermutationsTest::smallerT);
    List<double[]> flips =
        enumerate(
            values,
            bits -> true,
            (y, bits) -> smallerT(flipped(y, commonMean(y, observed, values), bits), observed));
    GroupAnalysis apart =
        Studies.test(
            groups(first, 8 - first), measured(30, family(BandPower.ABSOLUTE, values)), 5000, 0);
    for (TestedFamily.Test one : apart.families().get(0).tests()) {
      double t = dealt.get(0)[one.column()];
      double byFlips = Math.ceil(ways * p(flips, own -> peak(own), t)) / ways;
      double corrected = Math.max(p(dealt, own -> peak(own), t), byFlips);
      assertThat(new double[] {one.absoluteT(), one.p(), one.pFwe()})
          .containsExactly(
              new double[] {t, p(dealt, own -> own[one.column()], t), corrected}, within(1e-9));
    }
    assertThat(apart.permutations().smallestP()).isEqualTo(ties / ways);
  }

  /** Exchanging the people gives a false finding in half of these studies, even with Welch's t. */
  @Test
  void theLargestTKeepsItsRateWhereASmallGroupVariesMore() {
    Design design = groups(8, 28);
    int found = 0;
    for (int study = 0; study < 200; study++) {
      Matrix values = noise(36, 100, study).scaleRows(i -> i < 8 ? 3 : 1);
      GroupAnalysis test =
          Studies.test(design, measured(100, family(BandPower.ABSOLUTE, values)), 100, study);
      found += test.significant(test.families().get(0)).isEmpty() ? 0 : 1;
    }
    BinomialDistribution chance = new BinomialDistribution(200, 0.05);
    assertThat(found)
        .isBetween(
            chance.inverseCumulativeProbability(0.005), chance.inverseCumulativeProbability(0.995));
  }

  private static Design groups(int first, int second) {
    return Design.of(
        roster(
            "group",
            IntStream.range(0, first + second).mapToObj(i -> i < first ? "a" : "b").toList()),
        Question.compare("group", "a", "b"));
  }

  @Test
  void valuesThatDoNotVaryAreNoTestOrTheClearest() {
    Matrix values = Matrix.of(12, 2, (i, j) -> j == 0 ? 0.3 : i % 2 + i / 2);
    List<TestedFamily.Test> tests =
        Studies.test(Studies.pairs(6), measured(2, family(BandPower.ABSOLUTE, values)), 100, 0)
            .families()
            .get(0)
            .tests();
    assertThat(tests.get(0).p()).isNaN();
    assertThat(tests.get(1).estimate().t()).isNegative().isInfinite();
    assertThat(List.of(tests.get(1).p(), tests.get(1).pFwe(), tests.get(1).pRun()))
        .containsOnly(2.0 / 64);
  }

  @Test
  void partsHoldEveryFamilyOnceAndAreCutWithoutReadingAny() {
    List<Family> all =
        IntStream.of(3, 3, 3, 30, 1)
            .mapToObj(
                columns ->
                    new Family(
                        Connectivity.EDGES,
                        Coordinates.NONE,
                        columns,
                        () -> fail("read"),
                        List.of()))
            .toList();
    assertThat(GroupAnalysis.parts(all, 10, 50))
        .containsExactly(all.subList(0, 2), all.subList(2, 4), all.subList(4, 5));
  }

  @Test
  void drawsDoNotDependOnHowTheWorkIsCut() {
    Design design = groups(9, 11);
    PermutationBatches all =
        new PermutationBatches(
            design.model(),
            300,
            7,
            2,
            List.of(
                new PermutationBatches.Sample(noise(20, 28, 3), 8),
                new PermutationBatches.Sample(noise(20, 5, 4), 0)));
    List<PermutationBatches.Draws> whole = all.draw(new Span(0, 300));
    for (int f = 0; f < 2; f++) {
      PermutationBatches part =
          new PermutationBatches(design.model(), 300, 7, 2, List.of(all.samples().get(f)));
      PermutationBatches.Draws cut =
          PermutationBatches.Draws.joined(
              Span.cut(300, 77).stream().map(some -> part.draw(some).get(0)).toList());
      assertThat(cut.asLarge()).isEqualTo(whole.get(f).asLarge());
      assertThat(cut.peaks()).containsExactly(whole.get(f).peaks(), within(1e-12));
      assertThat(cut.excesses()).containsExactly(whole.get(f).excesses(), within(1e-12));
    }
  }

  @Test
  void componentsKeepTheirSignsApart() {
    Edges edges = new Edges(6);
    double[] t = new double[edges.count()];
    t[edges.between(0, 1)] = 4;
    t[edges.between(2, 1)] = 3.5;
    t[edges.between(2, 3)] = -5;
    t[edges.between(3, 4)] = 3.25;
    t[edges.between(2, 4)] = 2.9;
    assertThat(edges.components(t, 3))
        .extracting(one -> one.sign() + " " + one.edges().length + " " + one.excess())
        .containsExactly("-1 1 2.0", "1 2 1.5", "1 1 0.25");
  }

  /** The values are those of SciPy 1.18's false_discovery_control, without the NaN. */
  @Test
  void qEqualsSciPys() {
    double[] q = FalseDiscoveryRate.q(new double[] {0.01, 0.04, 0.03, 0.005, 0.5, Double.NaN});
    assertThat(Arrays.copyOf(q, 5))
        .containsExactly(new double[] {0.025, 0.05, 0.05, 0.025, 0.5}, within(1e-12));
    assertThat(q[5]).isNaN();
  }

  /** Age goes with the group, and moves every value, which is skewed and shares a part. */
  @Test
  void everyCorrectionKeepsItsRateWithACorrelatedCovariate() {
    int studies = 400;
    Map<String, Integer> found = new TreeMap<>();
    for (int study = 0; study < studies; study++) {
      Matrix own = noise(18, 55, 1000 + study);
      double[] ages =
          IntStream.range(0, 18).mapToDouble(i -> (i < 7 ? 1.5 : 0) + own.get(i, 54)).toArray();
      Matrix values =
          Matrix.of(
              18, 53, (i, j) -> ages[i] + Math.exp(0.5 * own.get(i, j)) + 0.4 * own.get(i, 53));
      Design design =
          Design.of(
              roster(
                  "group age",
                  IntStream.range(0, 18).mapToObj(i -> (i < 7 ? "a " : "b ") + ages[i]).toList()),
              Question.compare("group", "a", "b", "age"));
      List<TestedFamily> tested =
          Studies.test(
                  design,
                  measured(
                      10,
                      family(Connectivity.EDGES, values.columnRange(0, 45)),
                      family(BandPower.ABSOLUTE, values.columnRange(45, 53))),
                  100,
                  study)
              .families();
      TestedFamily edges = tested.get(0);
      Map.of(
              "p", edges.tests().get(0).p() <= 0.05,
              "p_fwe", edges.tests().stream().anyMatch(one -> one.pFwe() <= 0.05),
              "q", edges.tests().stream().anyMatch(one -> one.q() <= 0.05),
              "component", edges.components().stream().anyMatch(one -> one.p() <= 0.05),
              "p_run",
                  tested.stream()
                          .flatMap(one -> one.tests().stream())
                          .anyMatch(one -> one.pRun() <= 0.05)
                      || edges.components().stream().anyMatch(one -> one.pRun() <= 0.05))
          .forEach((name, wrong) -> found.merge(name, wrong ? 1 : 0, Integer::sum));
    }
    BinomialDistribution chance = new BinomialDistribution(studies, 0.05);
    assertThat(found.values())
        .allMatch(count -> count <= chance.inverseCumulativeProbability(0.995));
    assertThat(List.of(found.get("p"), found.get("p_fwe"), found.get("p_run")))
        .allMatch(count -> count >= chance.inverseCumulativeProbability(0.005));
  }

  @Test
  void aClearEffectInEightPeopleSurvivesManyFamilies() {
    Family[] families = new Family[40];
    Arrays.setAll(
        families,
        f ->
            new Family(
                BandPower.ABSOLUTE, Studies.at(BandPower.ABSOLUTE, "band" + f), noise(16, 20, f)));
    IntStream.range(0, 8)
        .forEach(i -> families[0].values().set(2 * i, 3, families[0].values().get(2 * i, 3) + 9));
    GroupAnalysis test = Studies.test(Studies.pairs(8), measured(20, families), 5000, 0);
    assertThat(test.families().get(0).tests().get(3).pRun()).isLessThan(0.02);
  }

  @Test
  void anEffectOfTheDetectableSizeIsFoundFourTimesInFive() {
    Design design = Studies.pairs(16);
    double size =
        IntStream.range(0, 20)
            .mapToObj(
                study ->
                    Studies.test(
                        design,
                        measured(30, family(BandPower.ABSOLUTE, noise(32, 30, study))),
                        400,
                        study))
            .mapToDouble(test -> test.families().get(0).detectable().orElseThrow().effect())
            .average()
            .orElseThrow();
    int found = 0;
    for (int study = 0; study < 200; study++) {
      Matrix values = noise(32, 30, 100 + study);
      IntStream.range(0, 16).forEach(i -> values.set(2 * i, 0, values.get(2 * i, 0) + size));
      GroupAnalysis test =
          Studies.test(design, measured(30, family(BandPower.ABSOLUTE, values)), 400, study);
      found += test.families().get(0).tests().get(0).pRun() <= 0.05 ? 1 : 0;
    }
    assertThat(found).isBetween(140, 180);
  }
}
