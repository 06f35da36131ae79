package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AveragedColumnsTest {
  private static final Question GROUPS = Question.compare("group", "patient", "control");

  /** Everyone has the value 1 of a column, and some have 2 as well. Even people are patients. */
  private static Roster table(int people, String column, IntPredicate hasSecond) {
    List<Roster.Row> rows = new ArrayList<>();
    for (int i = 0; i < people; i++) {
      for (int value = 1; value <= (hasSecond.test(i) ? 2 : 1); value++) {
        String group = i % 2 == 0 ? "patient" : "control";
        rows.add(
            new Roster.Row(
                "r" + rows.size(),
                Map.of("person", "p" + i, "group", group, "age", "" + i, column, "" + value)));
      }
    }
    return new Roster("table", List.of("person", "group", "age", column), rows);
  }

  private static List<String> notes(Roster roster, Question question) {
    return StudyDesign.of(roster, question).first().notes();
  }

  @ParameterizedTest
  @ValueSource(strings = {"task", "session", "eyes"})
  void whatOnlyOneGroupHasIsRefusedUntilTheUserChooses(String column) {
    Roster roster = table(8, column, i -> i % 2 == 0);
    assertThatThrownBy(() -> notes(roster, GROUPS))
        .hasMessageContainingAll(
            "averaged over '" + column + "'",
            "'2' makes up 50% of the recordings with 'group patient' (in 4 of 4 people)",
            "(in 0 of 4 people)");

    assertThat(notes(roster.where(column, List.of("1")), GROUPS)).isEmpty();
    Question meant =
        new Question(GROUPS.comparisons(), GROUPS.score(), List.of(), List.of(), List.of(column));
    assertThat(notes(roster, meant)).singleElement().asString().contains("as asked");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "Run_ID", "bads", "rank", "seconds_used", "run_blocks"})
  void repetitionsAndDescriptionsAreAveraged(String column) {
    assertThat(notes(table(8, column, i -> i % 2 == 0), GROUPS)).isEmpty();
  }

  @Test
  void oneWhoMissedATaskIsNoImbalanceButAFifthOfALargeGroupIs() {
    assertThat(notes(table(4, "task", i -> i != 1), GROUPS)).isEmpty();
    assertThat(notes(table(40, "task", i -> i % 5 != 0), GROUPS)).isEmpty();
    assertThatThrownBy(() -> notes(table(400, "task", i -> i % 10 == 0), GROUPS))
        .hasMessageContaining("(in 40 of 200 people)");
  }

  @Test
  void aTaskThatGoesWithAScoreIsRefusedToo() {
    Question age = Question.correlate("age");
    assertThat(notes(table(12, "task", i -> i % 2 == 0), age)).isEmpty();
    assertThatThrownBy(() -> notes(table(12, "task", i -> i > 7), age))
        .hasMessageContaining("with a high 'age' (in 4 of 6 people)");
  }
}
