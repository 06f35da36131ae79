package crosstalk.job.group;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.group.CohortMeans;
import crosstalk.group.Design;
import crosstalk.group.Family;
import crosstalk.group.Findings;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Measurements;
import crosstalk.group.Places;
import crosstalk.group.Pooling;
import crosstalk.group.Question;
import crosstalk.group.Question.Comparison;
import crosstalk.group.Roster;
import crosstalk.group.SpectralFamilies;
import crosstalk.group.StudyDesign;
import crosstalk.group.TestSettings;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Unit;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.rhythms.CohortSpectra;
import crosstalk.rhythms.FitRange;
import crosstalk.rhythms.PowerSpectra;
import crosstalk.rhythms.RhythmQuantities;
import crosstalk.signal.Band;
import gg.jte.Content;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The words and charts for planted values. Even recordings are of rest, and odd ones of a task. */
class GroupReportTest {
  private static final List<String> PARCELS = List.of("cuneus-lh", "cuneus-rh", "precentral-lh");
  private static final Places PLACES = new Places(PARCELS, () -> new int[0][]);
  private static final Question PAIRED = Question.compare("condition", "task", "rest");
  private static final Comparison BY_SEX = new Comparison("sex", List.of("f", "m"));
  private static final Comparison BY_CONDITION =
      new Comparison("condition", List.of("task", "rest"));
  private static final QuantityType PEAK = toy("peak", Element.PARCEL, new Unit("Hz"));
  private static final QuantityType DELAY = toy("delay", Element.EDGE, new Unit("ms"));

  private final Random random = new Random(1);
  private int people = 12;
  private Optional<CohortSpectra> spectra = Optional.empty();
  private IntToDoubleFunction seconds = recording -> 60;

  @Test
  void aDesignIsSaidInOneSentence() {
    assertThat(GroupJob.described(design(Question.compare("condition", "task", "rest", "age"))))
        .isEqualTo(
            "A paired test of condition task minus condition rest in 12 people, adjusted for age.");
    assertThat(GroupJob.described(design(Question.compare("sex", "f", "m"))))
        .isEqualTo(
            "A test of sex f (n = 4) minus sex m (n = 8), after averaging each person's"
                + " recordings.");
    assertThat(GroupJob.described(design(Question.correlate("age"))))
        .startsWith("A regression on age in 12 people, after averaging");
  }

  @Test
  void aLongListOfFindingsEndsInTheirCount() {
    Family[] bands =
        IntStream.range(0, 15)
            .mapToObj(band -> inTask(BandPower.ABSOLUTE, "band" + band, 1))
            .toArray(Family[]::new);
    Prose prose = prose(report(PAIRED, bands));
    assertThat(prose.text()).contains("power is higher in condition task than in", "more below.");
    assertThat(statements(prose).get(6)).startsWith("Further, ").endsWith("these and 3 more.");
  }

  @Test
  void threePeopleCannotReachSignificanceButTheirEffectIsShown() {
    people = 3;
    Prose prose = prose(report(PAIRED, inTask(BandPower.ABSOLUTE, "alpha", 1)));
    assertThat(prose.text())
        .startsWith("Three people cannot reach significance")
        .contains("is 0.25. The largest effect is that alpha power in ")
        .endsWith(", and in each of the three people.");
    assertThat(statements(prose).get(0)).contains("at least six people. So nothing");
  }

  @Test
  void aDifferenceThatTheAmountOfDataCouldGiveIsNoFinding() {
    seconds = recording -> recording % 2 == 0 ? 30 : 10 + recording / 1000.0;
    GroupReport report = report(PAIRED, inTask(Connectivity.EDGES, "alpha", 1));
    assertThat(prose(report).text())
        .contains("unequal amounts of data could explain what differs in alpha")
        .doesNotContain("No difference");
    assertThat(statements(prose(report)))
        .noneMatch(one -> one.contains("could explain") || one.contains("No difference"));
    assertThat(Prose.of("job/group/notes", report).paragraphs())
        .singleElement()
        .asString()
        .startsWith(
            "Unequal amounts of data were used: a person gave on average 10 s in condition task and"
                + " 30 s in condition rest. Some");
  }

  @Test
  void aGainIsSaidOnceWithWhatElseCouldGiveIt() {
    spectra = withAlphaPeak(Math.exp(0.5));
    Prose prose = prose(report(PAIRED, inTask(BandPower.ABSOLUTE, "alpha", 0.5)));
    assertThat(prose.text())
        .isEqualTo(
            "The overall scale of power is higher in condition task than in condition rest, by 65%."
                + " An amplifier or a skull changes the scale as well as a brain does.");
    assertThat(statements(prose).get(0)).endsWith("also accounts for the higher alpha power.");
  }

  @Test
  void aSlowingThatJustMissesIsNotSaidMoreSurelyThanItIs() {
    spectra = withAlphaPeak(1);
    // Ten people slow, and two speed up.
    Matrix peaks = Matrix.of(2 * people, 3, (i, j) -> 10 + i % 2 * (i < 4 ? 0.85 : -1));
    Family[] families =
        IntStream.range(0, 10)
            .mapToObj(band -> inTask(Connectivity.EDGES, "band" + band, band == 0 ? 0.05 : 0))
            .toArray(Family[]::new);
    families[9] = new Family(RhythmQuantities.PEAK_FREQUENCY, Coordinates.NONE, peaks);
    Prose prose = prose(report(PAIRED, families));
    assertThat(prose.text())
        .startsWith("The alpha peak is slower in condition task than in condition rest, by 0.69 Hz")
        .contains("(not significant by itself, but it could give the higher band0 connectivity");
    assertThat(statements(prose).get(0)).contains("(9.31 against 10.00 Hz)", "in place of");
  }

  @Test
  void aSlopeRisesWithItsScore() {
    Family family = family(PEAK, "alpha", recording -> 0.5 * age(recording / 2));
    Prose prose = prose(report(Question.correlate("age"), family));
    assertThat(prose.text()).startsWith("Alpha peak rises with age, in 3 of 3 parcels");
    assertThat(statements(prose).get(0)).contains("it rises by 0.5 Hz for each unit of age");
  }

  @Test
  void anInteractionIsAnsweredFirstAndQualifiesItsMainEffects() {
    people = 30;
    Family power = bySex(Math.log(0.69), Math.log(0.96));
    QuestionReport report = answer(List.of(BY_SEX, BY_CONDITION), Optional.empty(), power);
    QuestionReport.Page page = report.overview();
    assertThat(page.lead())
        .startsWith(
            "Alpha power falls more from condition rest to condition task in sex f than in sex m"
                + " (−31% against −4%), in 3 of 3 parcels")
        .contains("Averaged over sex f and m, alpha power is lower in condition task")
        .containsOnlyOnce("only the average of effects that differ");
    assertThat(GroupJob.statements(page.sections()))
        .doesNotHaveDuplicates()
        .anyMatch(one -> one.endsWith("so this average is not the effect in each sex."));
    assertThat(GroupJob.described(report.first().design()))
        .startsWith("A 2 × 2 analysis of sex (f, m; between people) by condition")
        .endsWith("in 30 people (f: 10; m: 20).");
    assertThat(report.details().stream().map(Report.Section::parts).toList().toString())
        .containsOnlyOnce("a third of the significance level");
  }

  @Test
  void anInteractionThatDoesNotHoldQualifiesNothing() {
    people = 30;
    Family power = bySex(-0.3, -0.3);
    assertThat(answer(List.of(BY_SEX, BY_CONDITION), Optional.empty(), power).overview().lead())
        .startsWith(
            "No interaction of sex and condition and no difference between sex f and m holds")
        .contains("alpha power is lower in condition task")
        .doesNotContain("only the average");
  }

  @Test
  void oppositeEffectsAreBothNamed() {
    people = 30;
    assertThat(
            answer(List.of(BY_CONDITION, BY_SEX), Optional.empty(), bySex(-0.2, 0.3))
                .overview()
                .lead())
        .startsWith(
            "Alpha power rises from condition rest to condition task in sex m but falls in");
  }

  @Test
  void aScoreBesideAFactorIsNeverWordedAsAPlainEffect() {
    people = 30;
    Optional<String> age = Optional.of("age");
    Family change = family(PEAK, "alpha", i -> i % 2 * -0.5 * age(i / 2));
    assertThat(answer(List.of(BY_CONDITION), age, change).overview().lead())
        .startsWith(
            "Alpha peak changes from condition rest to condition task by an amount that falls");
    Family slope = family(PEAK, "alpha", i -> (i / 2 % 3 == 0 ? 0.5 : 0.2) * age(i / 2));
    assertThat(answer(List.of(BY_SEX), age, slope).overview().lead())
        .startsWith(
            "Alpha peak rises more with age in sex f than in sex m (+0.5 Hz against +0.2 Hz");
    Family curved = family(PEAK, "alpha", i -> i % 2 * Math.abs(age(i / 2) - 63.5));
    assertThat(answer(List.of(BY_CONDITION), age, curved).overview().lead())
        .startsWith("No association of age with the difference between condition task and rest");
  }

  /** Power that changes in the task by one amount in women, and by another in men. */
  private Family bySex(double women, double men) {
    return family(BandPower.ABSOLUTE, "alpha", i -> i % 2 * (i / 2 % 3 == 0 ? women : men));
  }

  private QuestionReport answer(List<Comparison> compared, Optional<String> score, Family family) {
    StudyDesign study =
        StudyDesign.of(roster(), new Question(compared, score, List.of(), List.of()));
    return QuestionReport.of(
        study.tests().stream().map(test -> report(test, family)).toList(), List.of());
  }

  @Test
  void newQuantitiesAreTestedAndWordedByTheirOwnProperties() {
    GroupReport report = report(PAIRED, inTask(PEAK, "alpha", -2), inTask(DELAY, "alpha", 5));
    Prose prose = prose(report);
    assertThat(prose.sections())
        .extracting(Report.Section::title)
        .containsExactly(
            "Findings",
            "Peak",
            "Networks",
            "Each person",
            "Besides the brain",
            "Checks",
            "All tests");
    assertThat(String.join("\n", statements(prose)))
        .contains("Alpha peak is lower", "by 2.0 Hz", "Alpha delay is higher", "by 5 ms")
        .contains("in a parcel's peak by", "(delay; d = ")
        .doesNotContainIgnoringCase("power");
    assertThat(prose.sections().get(2).parts().toString()).contains("edges on which delay is");
    assertThat(Prose.of("job/group/methods", report.analysis()).text())
        .contains("12 people was made by a general linear model for each parcel's peak and each");
  }

  @Test
  void aNewQuantityIsDescribedInItsOwnUnit() {
    Measurements measured = measured(family(PEAK, "alpha", recording -> 12));
    CohortMeans means = CohortMeans.of(measured.families().get(0), roster().people());
    Prose prose =
        Prose.of(
            "job/group/cohort",
            new CohortReport(
                roster(),
                List.of(means),
                family -> new double[3],
                new ParcelFigures(PLACES, measured, Optional.empty()),
                Phrases.of(measured)));
    assertThat(prose.text())
        .isEqualTo("24 recordings of 12 people are described; nothing was compared.");
    assertThat(statements(prose).get(0)).startsWith("Alpha peak is 12.0 Hz in the average parcel");
    assertThat(prose.sections().get(1).title()).isEqualTo("Peak");
  }

  @Test
  void aFewPairsAreLinesAndManyArePointsAgainstTheDiagonal() {
    assertThat(chart(40)).contains("lower (4)", "higher (36)").doesNotContain("no change");
    assertThat(chart(1200))
        .contains("lower (120)", "higher (1,080)", "no change", "rest: power", "task: power");
  }

  /** Power rises in the task, but in every tenth person. */
  private String chart(int count) {
    people = count;
    Family power = family(BandPower.ABSOLUTE, "alpha", i -> (i % 2) * (i / 2 % 10 == 0 ? -2 : 5));
    String source =
        ((Part.Figures) report(PAIRED, power).people().charts()).figures().get(0).source();
    return new String(Base64.getDecoder().decode(source.substring(source.indexOf(',') + 1)), UTF_8);
  }

  private static QuantityType toy(String noun, Element element, Unit unit) {
    return new QuantityType(
        noun,
        noun,
        "%s " + noun,
        element,
        List.of(Dimension.BAND),
        Scale.LINEAR,
        unit,
        List.of(),
        new Storage(noun, noun));
  }

  private static int age(int person) {
    return 20 + 3 * person;
  }

  private Roster roster() {
    List<Roster.Row> rows =
        IntStream.range(0, 2 * people)
            .mapToObj(
                i ->
                    new Roster.Row(
                        "s" + (10_000 + i),
                        Map.of(
                            "person",
                            "p" + (10_000 + i / 2),
                            "condition",
                            i % 2 == 0 ? "rest" : "task",
                            "sex",
                            i / 2 % 3 == 0 ? "f" : "m",
                            "age",
                            "" + age(i / 2))))
            .toList();
    return new Roster("cohort.tsv", List.of("person", "condition", "sex", "age"), rows);
  }

  private Design design(Question question) {
    return Design.of(roster(), question);
  }

  private Family inTask(QuantityType type, String band, double change) {
    return family(type, band, recording -> recording % 2 * change);
  }

  /** Three parcels have three edges too. */
  private Family family(QuantityType type, String band, IntToDoubleFunction ofRecording) {
    return new Family(
        type,
        Coordinates.NONE.with(Dimension.BAND, band),
        Matrix.of(
            2 * people, 3, (i, j) -> ofRecording.applyAsDouble(i) + 0.01 * random.nextGaussian()));
  }

  /** The task's spectra are multiplied by a gain. */
  private Optional<CohortSpectra> withAlphaPeak(double gain) {
    double[] hertz = PowerSpectra.frequencies(PowerSpectra.MOST_FREQUENCIES);
    List<Matrix> all = new ArrayList<>();
    for (int recording = 0; recording < 2 * people; recording++) {
      double own = recording % 2 == 0 ? 1 : gain;
      IntToDoubleFunction shape = i -> 1 / hertz[i] + Math.exp(-Math.pow(hertz[i] - 10, 2) / 4);
      all.add(
          Matrix.of(
              hertz.length,
              3,
              (i, j) -> own * shape.applyAsDouble(i) * (1 + 0.01 * random.nextGaussian())));
    }
    return Optional.of(new CohortSpectra(FitRange.USUAL, all::get));
  }

  private Measurements measured(Family... families) {
    double[] used = IntStream.range(0, 2 * people).mapToDouble(seconds).toArray();
    return SpectralFamilies.added(
        new Measurements(
            PARCELS,
            List.of(families),
            used,
            family -> new double[3],
            spectra,
            Pooling.ofWhole(used)));
  }

  private GroupReport report(Question question, Family... families) {
    return report(design(question), families);
  }

  private GroupReport report(Design design, Family... families) {
    GroupAnalysis analysis =
        GroupAnalysis.run(
            design,
            measured(families),
            new TestSettings(200, 3, 0.05),
            0,
            parts ->
                parts
                    .flatMap(part -> part.draw(new Span(0, part.permutations().count())).stream())
                    .toList());
    return GroupReport.of(
        new Findings(analysis, PLACES, band -> new Band(band, 8, 13), List.of()), Optional.empty());
  }

  private static Prose prose(GroupReport report) {
    Prose overview = Prose.of("job/group/report", report);
    List<Content> all = new ArrayList<>(overview.parts());
    all.addAll(overview.sections());
    all.addAll(Prose.of("job/group/details", report).sections());
    return Prose.of(Prose.all(all));
  }

  private static List<String> statements(Prose report) {
    return GroupJob.statements(report.sections());
  }
}
