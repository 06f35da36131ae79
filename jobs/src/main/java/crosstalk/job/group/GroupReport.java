package crosstalk.job.group;

import static crosstalk.job.group.Phrases.rounded;

import crosstalk.fault.Words;
import crosstalk.group.DataAmounts;
import crosstalk.group.Design;
import crosstalk.group.Expectations;
import crosstalk.group.Finding;
import crosstalk.group.Findings;
import crosstalk.group.Findings.RegionEffect;
import crosstalk.group.Flag;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Influence;
import crosstalk.group.StudyLimits;
import crosstalk.group.TestedFamily;
import crosstalk.group.TestedFamily.Test;
import crosstalk.job.finished.RegionPainter;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import gg.jte.Content;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code report.jte} and the templates that it calls show of a test's findings. */
record GroupReport(Findings findings, StudyLimits limits, Phrases phrases, EffectFigures figures) {
  private static final int IN_FULL = 6;
  private static final int CHARTS = 4;
  private static final int OPEN_MAPS = 2;
  private static final int MAPS = 6;
  private static final int RINGS = 4;

  static GroupReport of(Findings findings, Optional<RegionPainter> cortex) {
    GroupAnalysis analysis = findings.analysis();
    Phrases phrases = Phrases.of(analysis.measured());
    ParcelFigures parcels = new ParcelFigures(findings.places(), analysis.measured(), cortex);
    return new GroupReport(
        findings, StudyLimits.of(analysis), phrases, new EffectFigures(findings, phrases, parcels));
  }

  GroupAnalysis analysis() {
    return findings.analysis();
  }

  Design design() {
    return analysis().design();
  }

  boolean nothingHolds() {
    return findings.holding().isEmpty();
  }

  boolean hasTooFewPeople() {
    return !analysis().isSignificant(limits.smallestP());
  }

  List<Finding> headlines() {
    return headlines(findings.holding());
  }

  List<Finding> headlinesOfParcels() {
    return headlines(findings.holding().stream().filter(one -> !isOfNetwork(one)).toList());
  }

  List<Finding> headlinesOfNetworks() {
    return headlines(findings.holding().stream().filter(GroupReport::isOfNetwork).toList());
  }

  /** The first of each family and direction. */
  private List<Finding> headlines(List<Finding> some) {
    Set<List<Object>> seen = new HashSet<>();
    return some.stream()
        .filter(finding -> seen.add(List.of(finding.family(), finding.sign())))
        .toList();
  }

  /** The findings that get a paragraph each. */
  List<Finding> inFull() {
    return first(IN_FULL, findings.holding());
  }

  List<Finding> further() {
    return findings.holding().stream().skip(inFull().size()).toList();
  }

  /** Whether edges or links were tested. */
  boolean testsConnectivity() {
    return analysis().primary().stream().anyMatch(one -> !one.family().isOfActivity());
  }

  ChangeReport changes() {
    return new ChangeReport(findings, phrases);
  }

  /** The families that the findings speak of, or else the one with the largest effect. */
  List<TestedFamily> openMaps(String noun) {
    List<TestedFamily> all = analysis().families(Element.PARCEL, noun);
    return Stream.of(
            findings.expected().significant().stream().map(Expectations.Result::source),
            findings.holding().stream().map(Finding::family),
            findings.largestEffects().stream().map(effect -> effect.mean().family()))
        .flatMap(families -> families)
        .flatMap(family -> all.stream().filter(tested -> tested.family().equals(family)))
        .distinct()
        .limit(nothingHolds() ? 1 : OPEN_MAPS)
        .toList();
  }

  List<TestedFamily> foldedMaps(String noun) {
    List<TestedFamily> open = openMaps(noun);
    return analysis().families(Element.PARCEL, noun).stream()
        .filter(tested -> analysis().measured().isPrimary(tested.family()))
        .filter(tested -> !tested.family().has(Trait.NET_OF_SCALE))
        .filter(tested -> !open.contains(tested) && tested.strongest().isPresent())
        .limit(MAPS - open.size())
        .toList();
  }

  /** The findings that rest on one or two people. */
  List<Influence> upheld() {
    Stream<Finding> expected =
        findings.expected().significant().stream().flatMap(one -> one.finding().stream());
    return Stream.concat(expected.filter(Finding::holds), findings.holding().stream())
        .map(Influence::upholding)
        .flatMap(Optional::stream)
        .toList();
  }

  /** Where nothing passes, those without whom something would, if there are such. */
  List<Influence> hidden() {
    return nothingHolds() && findings.blocked().isEmpty()
        ? Influence.hiding(analysis()).stream().toList()
        : List.of();
  }

  /** Whether results of connectivity were read, and not only those of links. */
  boolean hasAtlas() {
    return !findings.places().parcels().isEmpty();
  }

  /** The families of these elements in which anything could be tested. */
  List<TestedFamily> tested(Element... elements) {
    return analysis().families().stream()
        .filter(tested -> List.of(elements).contains(tested.family().type().element()))
        .filter(tested -> tested.strongest().isPresent())
        .toList();
  }

  /** The findings among edges that are drawn. */
  List<Finding> rings() {
    return holdingFirst().filter(one -> one.family().isPer(Element.EDGE)).limit(RINGS).toList();
  }

  /** Where no finding is drawn, the network whose largest component has the smallest p. */
  Optional<TestedFamily> nearestToSignificance() {
    return tested(Element.EDGE).stream()
        .filter(tested -> rings().isEmpty() && !tested.components().isEmpty())
        .min(Comparator.comparingDouble(tested -> tested.components().get(0).p()));
  }

  /** Of the findings, or where none holds, of the largest effects. */
  PeopleFigures people() {
    Stream<RegionEffect> ofFindings =
        Stream.concat(
            new ExpectedReport(findings).effects(),
            findings.holding().stream()
                .map(one -> new RegionEffect(Phrases.extent(one), one.size())));
    return new PeopleFigures(
        design(),
        phrases,
        Stream.concat(ofFindings, findings.largestEffects().stream()).limit(CHARTS).toList());
  }

  /** As in "45 s in condition 2". */
  List<String> secondsByLevel() {
    DataAmounts amounts = findings.amounts();
    Design.Contrast contrast = design().contrast();
    return IntStream.range(0, contrast.levels().size())
        .mapToObj(level -> Words.number(amounts.seconds(level)) + " s in " + contrast.level(level))
        .toList();
  }

  /** How many results in networks were checked. */
  long checked() {
    return findings.all().stream().filter(GroupReport::isOfNetwork).count();
  }

  long failed(Flag check) {
    return findings.flagged(check).stream().filter(GroupReport::isOfNetwork).count();
  }

  List<Finding> mainResults() {
    return holdingFirst().toList();
  }

  Part verdicts(List<Finding> results) {
    return Columns.of(results)
        .text("Result", one -> phrases.title(one.family()))
        .text("Direction", one -> Phrases.verb(design().contrast(), one.sign()))
        .text("In", Phrases::extent)
        .figure("p in its family", one -> rounded(one.p()))
        .figure("p over the run", one -> rounded(one.pRun()))
        .cell("Verdict", one -> Cell.of(verdict(one)).strongIf(one.holds()))
        .listing();
  }

  Part strongest(List<TestedFamily> families, String corrected) {
    return Columns.of(families)
        .text("Family", one -> phrases.title(one.family()))
        .text("Where", one -> findings.places().name(one.family(), peak(one).column()))
        .figure("Effect", one -> Phrases.signed(one.family(), peak(one).estimate().effect()))
        .figure("95% interval", one -> Phrases.interval(one.family(), peak(one).estimate()))
        .figure("t", one -> Phrases.decimals(peak(one).estimate().t(), 1))
        .figure("p in the family", one -> rounded(peak(one).pFwe()))
        .figure(corrected, one -> rounded(peak(one).pRun()))
        .figure(
            "Detectable",
            one ->
                one.detectable()
                    .map(size -> Phrases.signed(one.family(), size.effect()))
                    .orElse("–"))
        .listing();
  }

  static <T> List<T> first(int most, List<T> items) {
    return items.stream().limit(most).toList();
  }

  /** A passage for each item, with a separator between them. */
  static <T> String joined(String separator, List<T> items, Function<T, Content> passage) {
    return items.stream().map(passage).map(Prose::text).collect(Collectors.joining(separator));
  }

  private Stream<Finding> holdingFirst() {
    return Stream.concat(
        findings.holding().stream(), findings.all().stream().filter(one -> !one.holds()));
  }

  private static boolean isOfNetwork(Finding finding) {
    return !finding.family().isOfActivity();
  }

  private static String verdict(Finding finding) {
    return switch (finding.verdict()) {
      case HOLDS -> "finding";
      case WEAKER -> "weaker sign";
      case FLAGGED -> "flagged: " + Phrases.flags(finding.flags());
    };
  }

  private static Test peak(TestedFamily tested) {
    return tested.strongest().orElseThrow();
  }
}
