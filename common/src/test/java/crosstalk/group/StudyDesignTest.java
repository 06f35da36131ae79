package crosstalk.group;

import static crosstalk.group.Studies.roster;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import crosstalk.fault.InputException;
import crosstalk.group.Question.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyDesignTest {
  /** Fourteen people in groups of five, four and five, each at three times with two states. */
  private static final Roster TABLE =
      roster(
          "person group sex age dose time eyes site ward order sleepy block pill",
          IntStream.range(0, 84).mapToObj(StudyDesignTest::line).toList());

  private static String line(int row) {
    int person = row / 6;
    int time = row % 6 / 2;
    int group = person < 5 ? 0 : person < 9 ? 1 : 2;
    return String.join(
        " ",
        "p" + (10 + person),
        List.of("a", "b", "c").get(group),
        person % 2 == 0 ? "f" : "m",
        "" + (20 + person * person * 7 % 31),
        "" + person * 5 % 11,
        List.of("pre", "post", "late").get(time),
        row % 2 == 0 ? "open" : "shut",
        List.of("north", "south", "south").get(group),
        group == 0 || person % 2 == 0 ? "upper" : "lower",
        (row + person) % 2 == 0 ? "first" : "second",
        "" + row % 5,
        "v" + (person < 3 ? time + 2 * person : person) % 3,
        "" + (group == 0 ? 0 : person));
  }

  /** Takes options as in "compare group a b; correlate dose; covariates age". */
  private static Question question(String options) {
    List<Comparison> comparisons = new ArrayList<>();
    Optional<String> score = Optional.empty();
    List<String> covariates = List.of();
    for (String option : options.split(";? (?=compare|correlate|covariates)", -1)) {
      List<String> words = List.of(option.split(" ", -1));
      switch (words.get(0)) {
        case "compare" ->
            comparisons.add(new Comparison(words.get(1), words.subList(2, words.size())));
        case "correlate" -> score = Optional.of(words.get(1));
        default -> covariates = words.subList(1, words.size());
      }
    }
    return new Question(comparisons, score, covariates, List.of());
  }

  private static StudyDesign design(String options) {
    return StudyDesign.of(TABLE, question(options));
  }

  private static Estimate estimate(Design design) {
    return design.estimate(
        design.recordings().stream()
            .mapToInt(name -> Integer.parseInt(name.substring(1)) - 1000)
            .mapToDouble(row -> Math.sin(row * row) + (row < 30 ? 0.5 * (row % 6 / 2 % 3) : 0))
            .toArray());
  }

  /**
   * The values are of statsmodels 0.15's OLS with sum coding: the effect, and t as usual and HC2.
   */
  @ParameterizedTest
  @CsvSource({
    "compare group a b; compare time post pre; covariates age, 0, 0.723100534, 1.664372521,"
        + " 1.703310666",
    "compare group a b; compare time post pre; covariates age, 1, -0.026948998, -0.146560772,"
        + " -0.137872572",
    "compare group a b; compare time post pre; covariates age, 2, 0.402951919, 1.857486049,"
        + " 1.911579209",
    "compare group a b; compare sex f m; covariates age, 0, 0.037536705, 0.116047986, 0.104096084",
    "compare group a b; compare sex f m; covariates age, 1, 0.348068640, 2.317365177, 2.277506718",
    "compare group a b; compare sex f m; covariates age, 2, -0.195769442, -1.254359827,"
        + " -1.149720229",
    "compare time post pre; compare eyes open shut, 0, -0.103560938, -0.252523599, -0.252523599",
    "compare time post pre; compare eyes open shut, 1, 0.039925587, 0.173480101, 0.173480101",
    "compare time post pre; compare eyes open shut, 2, -0.334860130, -1.627500530, -1.627500530",
    "compare group a b c; covariates age, 2, -0.260446801, -1.531017912, -1.351692840",
    "compare time post pre; correlate dose; covariates age, 0, 0.032178704, 0.395085462,"
        + " 0.374432705",
    "compare group a b; correlate dose, 0, -0.012911856, -0.334835516, -0.380761634"
  })
  void everyContrastEqualsStatsmodels(
      String options, int test, double effect, double pooledT, double t) {
    Estimate found = estimate(design(options).tests().get(test));
    assertThat(new double[] {found.effect(), found.effect() / found.pooled().error(), found.t()})
        .containsExactly(new double[] {effect, pooledT, t}, within(1e-8));
  }

  @Test
  void theInteractionComesFirstAndTheSharesAddUpToOne() {
    StudyDesign study = design("compare time post pre; compare group");
    assertThat(study.terms())
        .extracting(StudyDesign.Term::name)
        .containsExactly("time:group", "time", "group");
    assertThat(study.tests())
        .extracting(design -> design.contrast().formula())
        .containsExactly(
            "(post - pre):(a - b)",
            "(post - pre):(a - c)",
            "(post - pre):(b - c)",
            "post - pre",
            "a - b",
            "a - c",
            "b - c");
    assertThat(
            study.terms().stream()
                .mapToDouble(one -> study.share(one) * one.contrasts().size())
                .sum())
        .isLessThanOrEqualTo(1 + 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "compare time post pre; compare group a b; covariates age sleepy",
    "compare time post pre; compare eyes open shut; covariates sleepy",
    "compare group a b; correlate dose"
  })
  void anInteractionIsTheDifferenceOfItsSimpleEffects(String options) {
    Design design = design(options).first();
    assertThat(estimate(design.simple(1)).effect() - estimate(design.simple(-1)).effect())
        .isCloseTo(estimate(design).effect(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          compare grup a b | no column 'grup' | compare group a b c
          compare time pre psot | 'time' is 'psot' | compare time late post pre
          compare time pre post PRE | Both sides | compare time pre post
          compare time pre | nothing to compare | compare time late post pre
          compare age | A score is tested by | compare group a b c
          compare group a b; compare Group b c | tested twice | compare group a b
          compare group a b; compare sex; compare eyes | one column or two | compare group a b compare sex f m
          compare group a b; compare site | confounds 'group' with 'site' | compare group a b
          compare site; compare group | nests 'group' in 'site' | compare site north south
          compare group a b; compare ward | no recording of 'group a / ward lower' | compare group a b
          compare eyes; compare order | every combination of 'eyes' and 'order' | compare eyes open shut
          compare block | within some people and between others | compare block v0 v1
          compare eyes; correlate sleepy | a score belongs to a person | compare eyes open shut
          compare group a b; correlate pill | everyone of 'group a' the same | compare group a b
          compare person p10 p11 p12 | leaves 1 person in 'person p10' | compare group a b c
          compare group a b; covariates site | clash | compare group a b
          """)
  void aWrongDesignIsToldWhatTheTableAllows(String options, String cause, String offer) {
    InputException refusal = catchThrowableOfType(InputException.class, () -> design(options));
    assertThat(refusal)
        .hasMessageContainingAll(
            cause,
            "'group', between people: 'a' 5, 'b' 4, 'c' 5",
            "'eyes', within people: 'open' 14, 'shut' 14",
            "scores: 'age', 'dose'");
    assertThat(refusal.getMessage().replace("--", "")).endsWith("This would work: " + offer);
    assertThat(design(offer).tests()).isNotEmpty();
  }
}
