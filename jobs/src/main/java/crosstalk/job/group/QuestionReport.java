package crosstalk.job.group;

import static crosstalk.job.group.Phrases.rounded;

import crosstalk.group.Finding;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Omnibus;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report.Section;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The answer to a whole question. With one test it is that test's report; with several, {@code
 * question.jte} words it.
 *
 * @param tests those of all the terms
 */
record QuestionReport(List<GroupReport> tests, List<TermReport> terms) {
  /** How many tests get maps and figures: so many in any case, and at most so many. */
  private static final int ALWAYS_DRAWN = 3;

  private static final int MOST_DRAWN = 8;

  /** A report's lead and sections. */
  record Page(String lead, List<Section> sections) {}

  /** Takes every contrast's report, in the order of the design. */
  static QuestionReport of(List<GroupReport> tests, List<Omnibus> omnibuses) {
    List<TermReport> terms = new ArrayList<>();
    for (List<GroupReport> own : Partition.by(tests, test -> name(test.analysis()))) {
      String name = name(own.get(0).analysis());
      terms.add(
          new TermReport(
              own, omnibuses.stream().filter(f -> name(f.analysis()).equals(name)).findFirst()));
    }
    return new QuestionReport(tests, terms);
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

  /** Whether a main effect holds beside an interaction that does. */
  boolean hasQualifiedEffect() {
    return terms.get(0).holds() && terms.stream().skip(1).anyMatch(TermReport::holds);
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

  /** The tests with a significant result, and then the clearest of each term. */
  List<GroupReport> drawn() {
    List<GroupReport> drawn = new ArrayList<>();
    terms.forEach(term -> drawn.addAll(term.significant()));
    List<GroupReport> others = new ArrayList<>(terms.stream().map(TermReport::nearest).toList());
    others.addAll(tests);
    // The first test bears the expectations.
    if (!first().findings().expected().isEmpty()) {
      others.add(0, first());
    }
    int most = Math.min(MOST_DRAWN, Math.max(ALWAYS_DRAWN, drawn.size() + 1));
    return Stream.concat(drawn.stream(), others.stream()).distinct().limit(most).toList();
  }

  /** A row for each F and each contrast. */
  Part listing() {
    record Row(GroupAnalysis analysis, String contrast, String findings, String flagged) {}
    List<Row> rows = new ArrayList<>();
    for (TermReport term : terms) {
      term.omnibus().ifPresent(f -> rows.add(new Row(f.analysis(), "all levels (F)", "", "")));
      for (GroupReport test : term.tests()) {
        rows.add(
            new Row(
                test.analysis(),
                test.design().contrast().formula().replace(" - ", " − "),
                String.valueOf(TermReport.findings(test)),
                String.valueOf(test.findings().blocked().size())));
      }
    }
    return Columns.of(rows)
        .text("Test", row -> name(row.analysis))
        .text("Contrast", Row::contrast)
        .figure("Share of the level", row -> "1/" + Math.round(1 / row.analysis.settings().share()))
        .figure(
            "Smallest p over the run",
            row -> rounded(TermReport.smallestP(row.analysis.primary().stream())))
        .figure("Findings", Row::findings)
        .figure("Flagged", Row::flagged)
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

  private static String name(GroupAnalysis analysis) {
    return analysis.design().contrast().test();
  }
}
