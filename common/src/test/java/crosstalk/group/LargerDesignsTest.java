package crosstalk.group;

import static crosstalk.group.Studies.family;
import static crosstalk.group.Studies.measured;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.group.Question.Comparison;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * F tests, two factors and partly paired people. Pinned values are those of statsmodels 0.15,
 * called as in benchmarks/group_accuracy.py.
 */
class LargerDesignsTest {
  /** Ten people in the stages a to d, which are also two tasks at two times. */
  private static final double[][] Y = {
    {4.1, 5.3, 3.8, 6.0, 5.1, 4.4, 6.7, 5.9, 4.9, 5.5},
    {3.2, 4.9, 4.1, 4.4, 4.0, 4.6, 5.1, 4.2, 4.5, 5.0},
    {3.9, 6.1, 3.0, 5.2, 5.8, 3.7, 7.4, 4.6, 4.0, 6.3},
    {4.4, 4.0, 3.6, 5.9, 4.1, 5.2, 6.0, 5.5, 3.8, 4.7}
  };

  private static final int[] AGES = {21, 34, 28, 45, 39, 25, 52, 47, 30, 41};

  /** The first two lack a, and the last three b, among the recordings that are kept. */
  private static Roster ten(String stages) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      for (int s = 0; s < 4; s++) {
        lines.add(
            "p%d %c %c %c %c %c %c %d %b"
                .formatted(
                    i,
                    "abcd".charAt(s),
                    "uuvv".charAt(s),
                    "stst".charAt(s),
                    "xxxyyyzzzz".charAt(i),
                    "fmfmfmfmmm".charAt(i),
                    "kkkkllllkl".charAt(i),
                    AGES[i],
                    s == 0 ? i >= 2 : i < 7));
      }
    }
    return Studies.roster("person stage task time site sex arm age kept", lines)
        .where("stage", List.of(stages.split("", stages.length())));
  }

  private static Question compare(String columns, String... covariates) {
    return new Question(
        Stream.of(columns.split(" ")).map(one -> new Comparison(one, List.of())).toList(),
        Optional.empty(),
        List.of(covariates),
        List.of());
  }

  private static double[] values(Design design) {
    return design.recordings().stream()
        .mapToInt(name -> Integer.parseInt(name.substring(2)))
        .mapToDouble(row -> Y[row % 4][row / 4])
        .toArray();
  }

  private static TestedTerm test(StudyDesign study, Matrix values, int permutations) {
    return TestedTerm.of(
            study,
            measured(values.columns(), family(BandPower.ABSOLUTE, values)),
            new TestSettings(permutations, 3, 0.05),
            0,
            parts ->
                parts
                    .flatMap(part -> part.draw(new Span(0, part.permutations().count())).stream())
                    .toList())
        .get(0);
  }

  private static Omnibus omnibus(Roster roster, Question question) {
    StudyDesign study = StudyDesign.of(roster, question);
    double[] values = values(study.first());
    return test(study, new Matrix(values.length, 1, values), 1024).omnibus().orElseThrow();
  }

  private static double[] figures(Omnibus omnibus) {
    TestedFamily.Test only = omnibus.analysis().families().get(0).tests().get(0);
    return new double[] {omnibus.f(only), omnibus.freedom(), omnibus.errorFreedom(only)};
  }

  /** Expects the effect, its interval, t and the degrees of freedom. */
  private static void assertEstimate(Roster roster, Question question, double... expected) {
    Design design = Design.of(roster, question);
    Estimate found = design.estimate(values(design));
    assertThat(new double[] {found.effect(), found.low(), found.high(), found.t(), found.freedom()})
        .containsExactly(expected, within(1e-8));
  }

  /** The first two are those of anova_oneway with use_var="bf", and of AnovaRM. */
  @Test
  void everyFEqualsStatsmodels() {
    assertThat(figures(omnibus(ten("a"), compare("site"))))
        .containsExactly(new double[] {2.533243243, 2, 6.401213472}, within(1e-8));
    assertThat(figures(omnibus(ten("abc"), compare("stage"))))
        .containsExactly(new double[] {3.892256189, 2, 18}, within(1e-8));
    assertThat(Arrays.copyOf(figures(omnibus(ten("abc"), compare("site stage", "age"))), 2))
        .containsExactly(new double[] {0.327165235, 4}, within(1e-8));
  }

  @Test
  void interactionsAndPartlyPairedPeopleEqualStatsmodels() {
    assertEstimate(
        ten("a"),
        compare("sex arm"),
        -2.083333333,
        -6.049918849,
        1.883252182,
        -2.118644068,
        2.146087399);
    assertEstimate(
        ten("abcd"), compare("task time"), 0.49, -0.519670234, 1.499670234, 1.097840634, 9);
    assertEstimate(
        ten("ab"),
        compare("sex stage"),
        0.091666667,
        -1.136706008,
        1.320039342,
        0.180912244,
        6.239746481);
    assertEstimate(
        ten("ab"),
        new Question(compare("stage").comparisons(), Optional.of("age"), List.of(), List.of()),
        0.054014444,
        -0.003322083,
        0.111350970,
        2.508278700,
        4.482079248);
    assertEstimate(
        ten("ab").where("kept", List.of("true")),
        compare("stage"),
        0.955539911,
        0.084270043,
        1.826809778,
        2.663665580,
        6.190722997);
  }

  /** Each person's deviations from their own mean are flipped, and the textbook's F is taken. */
  @Test
  void theRepeatedMeasuresFHasTheExactPOfAllFlips() {
    double[] all = new double[1024];
    for (int bits = 0; bits < all.length; bits++) {
      double between = 0;
      double error = 0;
      for (int s = 0; s < 3; s++) {
        double[] own = new double[10];
        for (int i = 0; i < 10; i++) {
          own[i] = (1 - 2 * (bits >> i & 1)) * (Y[s][i] - (Y[0][i] + Y[1][i] + Y[2][i]) / 3);
        }
        between += 10 * Math.pow(StatUtils.mean(own), 2);
        error += StatUtils.variance(own);
      }
      all[bits] = between / error;
    }
    Omnibus omnibus = omnibus(ten("abc"), compare("stage"));
    assertThat(omnibus.analysis().families().get(0).tests().get(0).p() * 1024)
        .isEqualTo((double) Arrays.stream(all).filter(f -> f >= all[0] * (1 - 1e-9)).count());
  }

  @Test
  void onlyThePairsOfTheLevelThatDiffersHoldAndNoneMoreSurelyThanTheF() {
    List<String> sites = IntStream.range(0, 30).mapToObj(i -> "xyz".charAt(i / 10) + "").toList();
    Random random = new Random(1);
    Matrix values =
        Matrix.of(30, 40, (i, j) -> random.nextGaussian() + (i >= 20 && j == 0 ? 4 : 0));
    TestedTerm term =
        test(StudyDesign.of(Studies.roster("site", sites), compare("site")), values, 1000);
    Omnibus omnibus = term.omnibus().orElseThrow();
    assertThat(omnibus.held()).singleElement().matches(one -> one.tests().size() == 1);
    List<TestedFamily.Test> ofF = omnibus.analysis().families().get(0).tests();
    List<List<TestedFamily.Test>> pairs =
        term.contrasts().stream().map(pair -> pair.families().get(0).tests()).toList();
    assertThat(pairs)
        .allSatisfy(
            own -> assertThat(own).allMatch(one -> one.pRun() >= ofF.get(one.column()).pRun()))
        .extracting(own -> own.stream().filter(one -> one.pRun() <= 0.05).count())
        .containsExactly(0L, 1L, 1L);
  }

  /**
   * The condition's effect must not pass for one of the group that more often lacks a condition.
   */
  @Test
  void dropoutsDoNotBiasTheMainEffectOfAGroup() {
    Design ofSex =
        StudyDesign.of(ten("ab").where("kept", List.of("true")), compare("sex stage"))
            .tests()
            .get(1);
    double[] values =
        ofSex.recordings().stream()
            .mapToInt(name -> Integer.parseInt(name.substring(2)))
            .mapToDouble(row -> row % 4 == 0 ? 5 : 1)
            .toArray();
    assertThat(ofSex.contrast().test()).isEqualTo("sex");
    assertThat(ofSex.incomplete()).isEqualTo(5);
    assertThat(ofSex.estimate(values).effect()).isCloseTo(0, within(1e-12));
  }

  /** Each column is a study. The shares at p ≤ 0.01 are in docs/benchmarks.md. */
  @ParameterizedTest
  @CsvSource({
    "19, 1, 0, 0.9, 0.3",
    "12, 12, 0, 0.9, 0.45",
    "12, 12, 12, 0.9, 0.45",
    "12, 12, 12, 0.3, 0.9",
    "2, 15, 15, 0.9, 1.1",
    "3, 15, 15, 0.3, 1.1",
    "10, 20, 0, 0.3, 1.1"
  })
  void partlyPairedPeopleKeepTheRateAndThePowerOfEitherTest(
      int pairs, int onlyA, int onlyB, double correlation, double effect) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < pairs + onlyA + onlyB; i++) {
      for (String stage : i < pairs ? List.of("a", "b") : List.of(i < pairs + onlyA ? "a" : "b")) {
        // The unpaired test takes of each pair the recording of the rarer level, or each in turn.
        boolean unpaired = i >= pairs || stage.equals(onlyB < onlyA || i % 2 == 0 ? "b" : "a");
        lines.add("%d %s %b %b".formatted(100 + i, stage, i < pairs, unpaired));
      }
    }
    Roster all = Studies.roster("person stage paired unpaired", lines);
    double found = found(all, correlation, effect, 0.01);
    double paired = found(all.where("paired", List.of("true")), correlation, effect, 0.01);
    double unpaired = found(all.where("unpaired", List.of("true")), correlation, effect, 0.01);
    assertThat(found).isGreaterThan(Math.max(paired, unpaired) - 0.05);
    assertThat(found(all, correlation, 0, 0.05)).isBetween(0.03, 0.07);
  }

  /** A recording has the same values in whichever test it is. */
  private static double found(Roster roster, double correlation, double effect, double p) {
    int studies = 1000;
    StudyDesign study = StudyDesign.of(roster, Question.compare("stage", "a", "b"));
    Matrix values = Matrix.zeros(roster.rows().size(), studies);
    for (Roster.Row row : roster.rows()) {
      int i = study.first().recordings().indexOf(row.subject());
      var person = Seeds.stream(1, Integer.parseInt(row.cell("person")));
      var own = Seeds.stream(2, Integer.parseInt(row.subject().substring(1)));
      for (int j = 0; j < studies; j++) {
        values.set(
            i,
            j,
            Math.sqrt(correlation) * person.nextGaussian()
                + Math.sqrt(1 - correlation) * own.nextGaussian()
                + (row.cell("stage").equals("a") ? effect : 0));
      }
    }
    List<TestedFamily.Test> tests =
        test(study, values, 1000).contrasts().get(0).families().get(0).tests();
    return tests.stream().filter(one -> one.p() <= p).count() / (double) studies;
  }
}
