package crosstalk.job.group;

import static crosstalk.job.group.Phrases.capital;
import static crosstalk.job.group.Phrases.fixed;
import static crosstalk.job.group.Phrases.rounded;

import crosstalk.fault.Words;
import crosstalk.group.Finding;
import crosstalk.group.Flag;
import crosstalk.group.GroupTest;
import crosstalk.group.TestedFamily;
import crosstalk.job.finished.RegionPainter;
import crosstalk.quantity.Element;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Report.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sections of a test's report: the findings first, then what they rest on. */
record GroupReport(Answer answer, Optional<RegionPainter> cortex) {
  List<Section> sections() {
    EffectSections effects = new EffectSections(answer, cortex);
    List<Section> sections = new ArrayList<>(List.of(findings()));
    if (answer.test().families().stream()
        .anyMatch(tested -> tested.family().isPer(Element.PARCEL))) {
      sections.addAll(List.of(effects.power(), effects.networks()));
    }
    effects.links().ifPresent(sections::add);
    sections.addAll(List.of(new PeopleSection(answer).section(), checks(), everyTest()));
    return sections;
  }

  private Section findings() {
    Section section = new Section("Findings");
    answer.statements().forEach(section::paragraph);
    return section.term("The design", answer.test().design().described());
  }

  private Section checks() {
    List<Finding> all = answer.checks().findings();
    List<Finding> ofNetworks =
        all.stream().filter(one -> !one.family().isPer(Element.PARCEL)).toList();
    Section section =
        new Section("Checks")
            .paragraph(
                "Three things can pass for a difference in connectivity. Every result that is"
                    + " significant within its family was checked for each; one that fails is"
                    + " flagged, and is no finding. A flag does not prove a result false.")
            .term("Amount of data", answer.limits().amounts() + tally(ofNetworks, Flag.AMOUNT))
            .term(
                "Power",
                "Power sets the signal-to-noise ratio at both ends of an edge, so each result is"
                    + " tested again with its parcels' power as covariates."
                    + tally(ofNetworks, Flag.POWER))
            .term(
                "Leakage",
                "A parcel or edge is marked if it shares at least half with a stronger one, by the"
                    + " cross-talk of these sensors."
                    + tally(ofNetworks, Flag.LEAKAGE));
    Map<Boolean, List<Finding>> byKind =
        Stream.concat(answer.differences().stream(), all.stream())
            .distinct()
            .collect(
                Collectors.groupingBy(
                    one ->
                        one.family().isPer(Element.NETWORK) && !answer.differences().contains(one),
                    TreeMap::new,
                    Collectors.toList()));
    byKind.forEach(
        (minor, results) ->
            section.add(
                minor
                    ? new Part.Folded(
                        "Graph figures that are no findings", List.of(verdicts(results)))
                    : verdicts(results)));
    return section;
  }

  private Part verdicts(List<Finding> results) {
    return Columns.of(results)
        .text("Result", one -> capital(answer.phrases().name(one.family())))
        .text("Direction", one -> answer.phrases().goesBriefly(one.sign()))
        .text("In", one -> FindingText.extent(one, answer.places()))
        .figure("p in its family", one -> rounded(one.p()))
        .figure("p over the run", one -> rounded(one.pRun()))
        .cell("Verdict", this::verdict)
        .listing();
  }

  private Cell verdict(Finding finding) {
    boolean holds = answer.differences().contains(finding);
    return Cell.of(
            holds
                ? "finding"
                : finding.doubts().isEmpty()
                    ? "weaker sign"
                    : "flagged: " + GroupTables.joined(finding.doubts()))
        .strongIf(holds);
  }

  private static String tally(List<Finding> ofNetworks, Flag doubt) {
    return ofNetworks.isEmpty()
        ? " There was no result in a network to check."
        : Words.format(
            " Flagged: %,d of %s in networks.",
            ofNetworks.stream().filter(one -> one.doubts().contains(doubt)).count(),
            Words.count(ofNetworks.size(), "result"));
  }

  private Section everyTest() {
    GroupTest test = answer.test();
    List<TestedFamily> tested =
        test.families().stream().filter(one -> one.strongest().isPresent()).toList();
    return new Section("All tests")
        .paragraph(new GroupMethods(test).text())
        .paragraph(
            "The smallest p that can be reached is %s. Below is each family's strongest test;"
                + " tests.tsv has them all. Effects that were picked for being the strongest tend"
                + " to be overstated.",
            Words.number(test.arrangements().smallestP()))
        .add(
            strongest(tested.stream().filter(one -> !one.family().isPer(Element.NETWORK)).toList())
                .listing())
        .folded(
            "Graph figures",
            List.of(
                strongest(
                        tested.stream().filter(one -> one.family().isPer(Element.NETWORK)).toList())
                    .listing()))
        .folded(
            "References",
            new GroupMethods(test).references().stream().<Part>map(Part.Paragraph::new).toList());
  }

  private Columns<TestedFamily> strongest(List<TestedFamily> families) {
    return Columns.of(families)
        .text("Family", one -> capital(answer.phrases().name(one.family())))
        .text("Where", one -> answer.places().name(one.family(), peak(one).place()))
        .figure("Effect", one -> Phrases.signed(one.family(), peak(one).estimate().effect()))
        .figure("95% interval", one -> Phrases.interval(one.family(), peak(one).estimate()))
        .figure("t", one -> fixed(peak(one).estimate().t(), 1))
        .figure("p in the family", one -> rounded(peak(one).pFwe()))
        .figure("p over the run", one -> rounded(peak(one).pRun()))
        .figure(
            "Detectable",
            one ->
                one.visible().map(size -> Phrases.signed(one.family(), size.effect())).orElse("–"));
  }

  private static TestedFamily.Test peak(TestedFamily tested) {
    return tested.strongest().orElseThrow();
  }
}
