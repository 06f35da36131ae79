package crosstalk.group;

import static crosstalk.group.Studies.roster;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.fault.InputException;
import crosstalk.group.Design.Person;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DesignTest {
  private static final double[] A = {4.1, 5.3, 3.8, 6.0, 5.1, 4.4, 6.7, 5.9, 4.9};
  private static final double[] B = {3.2, 4.9, 4.1, 4.4, 4.0, 4.6, 5.1, 4.2, 4.5};

  /** Age, site, group, score, and sleepiness in each condition. */
  private static final List<String> PEOPLE =
      List.of(
          "21 x 1 2,5 1 2",
          "34 y 0 7 3 1",
          "28 z 0 1 2 2",
          "45 x 1 9 2 1",
          "39 y 1 4.5 4 1",
          "25 z 0 3 1 2",
          "52 x 1 8 5 2",
          "47 x 0 11 3 1",
          "30 y 0 6 2 3");

  private static Roster nine() {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 18; i++) {
      String[] cells = PEOPLE.get(i / 2).split(" ", -1);
      lines.add(
          String.join(
              " ",
              "p" + i / 2,
              i % 2 == 0 ? "a" : "b",
              cells[0],
              cells[1],
              cells[2],
              cells[3],
              cells[4 + i % 2]));
    }
    return roster("person condition age site group score sleepy", lines);
  }

  /** Expects the effect, its interval, t and d. */
  private static void assertEstimate(Question question, double freedom, double... expected) {
    Roster all = nine();
    Design design =
        Design.of(
            question.comparisons().stream().anyMatch(one -> one.column().equals("condition"))
                ? all
                : all.where("condition", List.of("a")),
            question);
    double[] values =
        design.recordings().stream()
            .mapToInt(name -> Integer.parseInt(name.substring(2)))
            .mapToDouble(row -> (row % 2 == 0 ? A : B)[row / 2])
            .toArray();
    Estimate found = design.estimate(values);
    assertThat(new double[] {found.effect(), found.low(), found.high(), found.t(), design.d(found)})
        .containsExactly(expected, within(1e-8));
    assertThat(found.freedom()).isCloseTo(freedom, within(1e-8));
  }

  /**
   * The values are those of statsmodels 0.15's OLS with cov_type="HC2", on the degrees of freedom
   * of benchmarks/group_accuracy.py; for two groups also of its ttest_ind with usevar="unequal".
   */
  @Test
  void everyDesignEqualsStatsmodels() {
    assertEstimate(
        Question.compare("condition", "a", "b"),
        8.000000000,
        0.800000000,
        0.209574871,
        1.390425129,
        3.124533864,
        1.041511288);
    assertEstimate(
        Question.compare("condition", "a", "b", "age", "site"),
        4.784001489,
        0.800000000,
        0.622495943,
        0.977504057,
        11.744570242,
        3.770705079);
    assertEstimate(
        Question.compare("condition", "a", "b", "sleepy"),
        3.990482048,
        0.551456311,
        -0.128556734,
        1.231469355,
        2.253676600,
        0.852295798);
    assertEstimate(
        Question.compare("group", "1", "0"),
        5.303962367,
        0.615000000,
        -1.076119197,
        2.306119197,
        0.918943107,
        0.642204781);
    assertEstimate(
        Question.compare("Group", "01", "0.0", "age", "site"),
        3.178858225,
        -0.102869263,
        -1.222509819,
        1.016771293,
        -0.283303568,
        -0.263880033);
    assertEstimate(
        Question.correlate("score"),
        3.748989872,
        0.255775367,
        0.100510364,
        0.411040370,
        4.697109774,
        3.815632477);
    assertEstimate(
        Question.correlate("score", "age", "site"),
        3.174766677,
        0.072798070,
        -0.212326630,
        0.357922770,
        0.787815052,
        0.926088830);
  }

  @Test
  void runsAreAveragedAndThoseWhoCannotBeTestedAreNamed() {
    Design design =
        Design.of(
            roster(
                "person task age",
                "ann rest 20",
                "ann rest 20",
                "ann sum 20",
                "bob rest 30",
                "bob sum 30",
                "cy rest 41",
                "dee rest n/a",
                "dee sum n/a",
                "eve rest 25",
                "eve sum 25",
                "eve sleep 25"),
            Question.compare("task", "sum", "rest", "age"));
    assertThat(design.people()).extracting(Person::name).containsExactly("ann", "bob", "cy", "eve");
    assertThat(design.outcomes(new double[] {1, 3, 10, 1, 2, 7, 5, Double.NaN}))
        .containsExactly(8, 1, Double.NaN, Double.NaN, 6, 1.5, 7, Double.NaN);
    assertThat(design.notes())
        .containsExactly(
            "Not compared, as 'task' is 'sleep': 's1010'.",
            "Left out for want of a value of 'age': 'dee'.",
            "Kept in the test, although they lack a recording whose 'task' is 'sum': 'cy'.");
    assertThat(design.isPaired()).isTrue();
    assertThat(design.covariates()).containsExactly("age");
    assertThat(design.averagesRecordings()).isTrue();
  }

  @Test
  void manyOtherValuesShareOneNote() {
    List<String> lines =
        IntStream.range(0, 12)
            .mapToObj(i -> "p" + i + " " + (i < 3 ? "a" : i < 6 ? "b" : "site" + i))
            .toList();
    assertThat(Design.of(roster("person site", lines), Question.compare("site", "a", "b")).notes())
        .singleElement()
        .asString()
        .startsWith("Not compared, as 'site' is neither 'a' nor 'b': 's1006', 's1007'");
  }

  @Test
  void onePersonInBothGroupsDoesNotMakeATestPaired() {
    Design design =
        Design.of(
            roster("person group", "a x", "b x", "c y", "d y", "e x", "e y"),
            Question.compare("group", "x", "y"));
    assertThat(design.isPaired()).isFalse();
    assertThat(design.notes()).singleElement().asString().contains("in both: 'e'");
  }

  private static void assertRefused(Roster roster, Question question, String... parts) {
    assertThatThrownBy(() -> Design.of(roster, question))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void whatCannotBeAnsweredIsRefusedWithWhatIsThere() {
    assertRefused(nine(), Question.correlate("iq"), "no column 'iq'", "'sleepy'");
    assertRefused(nine(), Question.compare("site", "x", "w"), "'w'", "'x', 'y', 'z'");
    assertRefused(nine(), Question.compare("site", "x", "X"), "Both sides");
    assertRefused(nine(), Question.correlate("site"), "'x', which is no number");
    assertRefused(nine(), Question.correlate("age", "age"), "both what is tested");
    assertRefused(nine(), Question.correlate("age", "person"), "too few", "9 categories");
    assertRefused(
        nine().where("person", List.of("p1")),
        Question.compare("condition", "a", "b"),
        "leaves 1 person");
    Roster nested =
        roster(
            "group site age year born same typed",
            IntStream.range(0, 12)
                .mapToObj(
                    i ->
                        String.join(
                            " ",
                            "g" + i / 6,
                            "s" + i / 3,
                            "" + i * i % 7,
                            "" + (2000 + i % 4),
                            "" + (2000 + i % 4 - i * i % 7),
                            "1",
                            i == 5 ? "5y" : "" + i))
                .toList());
    assertRefused(
        nested,
        Question.compare("group", "g0", "g1", "age", "site"),
        "columns 'site' and 'group' clash");
    assertRefused(
        nested,
        Question.compare("group", "g0", "g1", "age", "year", "born"),
        "columns 'age' and 'year' and 'born' clash");
    assertRefused(nested, Question.compare("group", "g0", "g1", "same"), "the same 'same'");
    assertRefused(nested, Question.compare("group", "g0", "g1", "typed"), "'s1005'", "'5y'");
    assertRefused(
        roster("person task session", "a x 1", "a y 2", "b x 1", "b y 2", "c x 1", "c y 2"),
        Question.compare("task", "x", "y", "session"),
        "'session' and 'task' clash");
  }
}
