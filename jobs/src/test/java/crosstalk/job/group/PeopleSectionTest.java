package crosstalk.job.group;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.group.Checks;
import crosstalk.group.Design;
import crosstalk.group.Family;
import crosstalk.group.GroupTest;
import crosstalk.group.Measurements;
import crosstalk.group.Question;
import crosstalk.group.Roster;
import crosstalk.group.TestSettings;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.report.Part;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PeopleSectionTest {
  @Test
  void aFewPairsAreLinesAndManyArePointsAgainstTheDiagonal() {
    assertThat(chart(40)).contains("lower (4)", "higher (36)").doesNotContain("no change");
    assertThat(chart(1200))
        .contains("lower (120)", "higher (1,080)", "no change", "rest: power", "task: power");
  }

  /** Power rises in the task, but in every tenth person. */
  private static String chart(int people) {
    Design design =
        Design.of(
            new Roster(
                "cohort.tsv",
                List.of("person", "condition"),
                IntStream.range(0, 2 * people)
                    .mapToObj(
                        i ->
                            new Roster.Row(
                                "s" + (10_000 + i),
                                Map.of(
                                    "person",
                                    "p" + i / 2,
                                    "condition",
                                    i % 2 == 0 ? "rest" : "task")))
                    .toList()),
            Question.compare("condition", "task", "rest"));
    Matrix power =
        Matrix.of(
            2 * people,
            1,
            (i, j) -> Math.sin(i - i % 2) + (i % 2) * (i / 2 % 10 == 0 ? -0.2 : 0.5));
    List<String> parcels = List.of("cuneus-lh");
    GroupTest test =
        GroupTest.run(
            design,
            new Measurements(
                parcels,
                List.of(
                    new Family(
                        BandPower.ABSOLUTE, Coordinates.NONE.with(Dimension.BAND, "alpha"), power)),
                DoubleStream.generate(() -> 60).limit(2L * people).toArray(),
                family -> new double[0]),
            new TestSettings(200, 3, 0.05),
            0,
            parts -> parts.flatMap(part -> part.draw(new Span(0, 200)).stream()).toList());
    Answer answer = new Answer(test, new Checks(test), new Places(parcels), band -> 10);
    String source =
        ((Part.Figures) new PeopleSection(answer).section().parts().get(1))
            .figures()
            .get(0)
            .source();
    return new String(Base64.getDecoder().decode(source.substring(source.indexOf(',') + 1)), UTF_8);
  }
}
