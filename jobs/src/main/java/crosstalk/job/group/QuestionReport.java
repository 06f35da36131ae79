package crosstalk.job.group;

import static crosstalk.job.group.Phrases.rounded;

import crosstalk.group.Design.Contrast;
import crosstalk.group.Finding;
import crosstalk.group.TestedFamily;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report.Section;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The answer to a whole question. With one test it is that test's report; with several, {@code
 * question.jte} words it.
 *
 * @param tests in the order of the design
 */
record QuestionReport(List<GroupReport> tests) {
  /** How many tests get maps and figures: so many in any case, and at most so many. */
  private static final int ALWAYS_DRAWN = 3;

  private static final int MOST_DRAWN = 8;

  /** A report's lead and sections. */
  record Page(String lead, List<Section> sections) {}

  /** The tests of one main effect or interaction. */
  record Effect(List<GroupReport> tests) {
    Contrast contrast() {
      return tests.get(0).design().contrast();
    }

    /** Those with a result that is significant over the run, flagged or not; the surest first. */
    List<GroupReport> significant() {
      return tests.stream().filter(QuestionReport::isSignificant).sorted(surestFirst()).toList();
    }

    List<GroupReport> others() {
      return tests.stream().filter(test -> !isSignificant(test)).toList();
    }

    /** Whether it has a finding, expected or not. */
    boolean holds() {
      return tests.stream()
          .map(GroupReport::findings)
          .anyMatch(own -> !own.holding().isEmpty() || !own.expected().significant().isEmpty());
    }

    boolean hasTooFewPeople() {
      return tests.stream().allMatch(GroupReport::hasTooFewPeople);
    }

    /** The test that came nearest to significance. */
    GroupReport nearest() {
      return tests.stream().min(surestFirst()).orElseThrow();
    }
  }

  Page overview() {
    if (tests.size() == 1) {
      Prose only = Prose.of("job/group/report", first());
      return new Page(only.text(), only.sections());
    }
    Prose answer = Prose.of("job/group/question", this);
    List<Section> sections = new ArrayList<>(ofEach("job/group/report"));
    // The question's findings take the place of each test's own.
    sections.set(0, answer.sections().get(0));
    return new Page(answer.text(), sections);
  }

  List<Section> details() {
    return tests.size() == 1
        ? Prose.of("job/group/details", first()).sections()
        : ofEach("job/group/details");
  }

  GroupReport first() {
    return tests.get(0);
  }

  List<Effect> effects() {
    return Partition.by(tests, test -> test.design().contrast().test()).stream()
        .map(Effect::new)
        .toList();
  }

  /** Whether a main effect holds beside an interaction that does. */
  boolean hasQualifiedEffect() {
    return effects().get(0).holds() && effects().stream().skip(1).anyMatch(Effect::holds);
  }

  /** In how many of a main effect's parcels or edges an interaction holds too. */
  long qualified(Finding finding) {
    if (finding.tested().design().contrast().isInteraction()) {
      return 0;
    }
    List<Integer> interacting =
        tests.stream()
            .filter(test -> test.design().contrast().isInteraction())
            .flatMap(test -> test.findings().holding().stream())
            .filter(other -> other.family().equals(finding.family()))
            .flatMap(other -> IntStream.of(other.columns()).boxed())
            .toList();
    return IntStream.of(finding.columns()).filter(interacting::contains).count();
  }

  /** The first test, those with a significant result, and others while there are few. */
  List<GroupReport> drawn() {
    List<GroupReport> significant =
        effects().stream().flatMap(effect -> effect.significant().stream()).toList();
    List<GroupReport> drawn = new ArrayList<>(significant);
    if (!isSignificant(first())) {
      drawn.add(Math.min(drawn.size(), MOST_DRAWN - 1), first());
    }
    for (GroupReport test : tests.subList(1, tests.size())) {
      if (drawn.size() < ALWAYS_DRAWN && !isSignificant(test)) {
        drawn.add(test);
      }
    }
    return GroupReport.first(MOST_DRAWN, drawn);
  }

  /** A row for each test. */
  Part listing() {
    return Columns.of(tests)
        .text("Test", test -> test.design().contrast().test())
        .text("Contrast", test -> test.design().contrast().formula().replace(" - ", " − "))
        .figure(
            "Share of the level", test -> "1/" + Math.round(1 / test.analysis().settings().share()))
        .cell(
            "Smallest p over the run",
            test -> Cell.of(rounded(smallestP(test))).strongIf(!test.nothingHolds()))
        .number("Findings", 0, test -> test.findings().holding().size())
        .number("Flagged", 0, test -> test.findings().blocked().size())
        .listing();
  }

  /** Sections of one title become one, in which the reader chooses the test. */
  private List<Section> ofEach(String template) {
    record Own(GroupReport test, Section section) {}
    List<Own> all =
        drawn().stream()
            .flatMap(
                test -> Prose.of(template, test).sections().stream().map(one -> new Own(test, one)))
            .toList();
    return Partition.by(all, own -> own.section.title()).stream()
        .map(
            alike ->
                Section.merged(
                    "Test",
                    alike.stream().map(own -> title(own.test)).toList(),
                    alike.stream().map(Own::section).toList()))
        .toList();
  }

  private static String title(GroupReport test) {
    return Prose.of("job/group/testTitle", test.design().contrast()).text();
  }

  private static boolean isSignificant(GroupReport test) {
    return !test.nothingHolds() || !test.findings().blocked().isEmpty();
  }

  private static Comparator<GroupReport> surestFirst() {
    return Comparator.comparing(GroupReport::nothingHolds)
        .thenComparingDouble(QuestionReport::smallestP);
  }

  private static double smallestP(GroupReport test) {
    List<TestedFamily> families = test.analysis().primary();
    return DoubleStream.concat(
            families.stream().flatMap(one -> one.tests().stream()).mapToDouble(one -> one.pRun()),
            families.stream()
                .flatMap(one -> one.components().stream())
                .mapToDouble(one -> one.pRun()))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }
}
