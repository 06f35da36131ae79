package crosstalk.job.group;

import static crosstalk.job.group.Phrases.capital;
import static crosstalk.job.group.Phrases.fixed;
import static crosstalk.job.group.Phrases.rounded;

import crosstalk.fault.Words;
import crosstalk.group.Design;
import crosstalk.group.Edges;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.GroupTest;
import crosstalk.group.TestedFamily;
import crosstalk.group.TestedFamily.Subnetwork;
import crosstalk.group.TestedFamily.Test;
import crosstalk.job.finished.RegionPainter;
import crosstalk.quantity.Element;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report.Section;
import crosstalk.report.Ring;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Effects on the cortex, and as networks. */
record EffectSections(Answer answer, Optional<RegionPainter> cortex) {
  private static final int OPEN_MAPS = 2;
  private static final int MAPS = 6;
  private static final int RINGS = 4;
  private static final int CHORDS = 80;
  private static final int LISTED = 8;
  private static final Comparator<Test> STRONGEST =
      Comparator.comparingDouble(Test::size).reversed();

  /** The families that the findings speak of come first, and the other bands are folded. */
  Section power() {
    List<TestedFamily> first =
        answer.highlights().stream()
            .map(Highlight::tested)
            .filter(tested -> tested.family().isPer(Element.PARCEL))
            .distinct()
            .limit(answer.differences().isEmpty() ? 1 : OPEN_MAPS)
            .toList();
    Section section =
        new Section("Power").paragraph("The change in each parcel's power, %s.", direction());
    first.forEach(
        tested ->
            section
                .heading(title(tested))
                .addAll(maps(tested, true))
                .add(listing(tested, tested.tests())));
    answer.test().families().stream()
        .filter(tested -> answer.isMainPower(tested.family()) && !first.contains(tested))
        .filter(tested -> tested.strongest().isPresent())
        .limit(MAPS - first.size())
        .forEach(
            tested ->
                section.folded(
                    new Section(title(tested), maps(tested, false))
                        .add(listing(tested, tested.tests()))));
    return section;
  }

  /** Empty if no link was compared. */
  Optional<Section> links() {
    Section section =
        new Section("Strength of links")
            .paragraph(
                "The change in the squared lagged coherence of the pairs of parcels in which many"
                    + " people's links may end, %s. They were chosen from all recordings,"
                    + " without regard to what is tested.",
                direction());
    List<TestedFamily> links =
        answer.test().families().stream()
            .filter(tested -> tested.family().isPer(Element.PAIR))
            .toList();
    links.forEach(tested -> section.heading(title(tested)).add(listing(tested, tested.tests())));
    return Optional.of(section).filter(any -> !links.isEmpty());
  }

  Section networks() {
    GroupTest test = answer.test();
    List<TestedFamily> networks =
        test.families().stream()
            .filter(tested -> tested.family().isPer(Element.EDGE) && tested.strongest().isPresent())
            .toList();
    Section section = new Section("Networks");
    if (networks.isEmpty()) {
      return section.paragraph("No edge could be tested.");
    }
    section
        .paragraph(
            "The change in each network, %s. A component is a set of connected edges with |t| > %s"
                + " in one direction; its p belongs to it as a whole.",
            direction(), Words.number(test.settings().edgeThreshold()))
        .add(
            Columns.of(networks)
                .text("Network", this::title)
                .figure("Mean of all edges", tested -> rounded(level(tested.family())))
                .figure("Mean change", tested -> Phrases.signed(tested.family(), change(tested)))
                .figure("Edges significant alone", tested -> Long.toString(significant(tested)))
                .figure(
                    "Edges of the largest component",
                    tested ->
                        largest(tested)
                            .map(one -> Integer.toString(one.component().edges().length))
                            .orElse("0"))
                .figure(
                    "Its p in the family",
                    tested -> largest(tested).map(one -> rounded(one.p())).orElse("–"))
                .figure(
                    "Over the run",
                    tested -> largest(tested).map(one -> rounded(one.pRun())).orElse("–"))
                .text(
                    "Flags",
                    tested ->
                        largest(tested)
                            .map(one -> GroupTables.joined(answer.checks().doubts(one)))
                            .orElse(""))
                .listing());
    List<Finding> drawn =
        Stream.concat(answer.differences().stream(), answer.checks().findings().stream())
            .filter(finding -> finding.family().isPer(Element.EDGE))
            .distinct()
            .limit(RINGS)
            .toList();
    drawn.forEach(finding -> draw(section, finding));
    if (drawn.isEmpty()) {
      networks.stream()
          .filter(tested -> largest(tested).isPresent())
          .min(Comparator.comparingDouble(tested -> largest(tested).orElseThrow().p()))
          .ifPresent(tested -> section.folded(nearest(tested)));
    }
    return section.add(new EveryNetwork(answer, seats()).folded(networks));
  }

  private void draw(Section section, Finding finding) {
    boolean holds = answer.differences().contains(finding);
    String verdict =
        holds
            ? ""
            : finding.doubts().isEmpty()
                ? " (a weaker sign, not a finding)"
                : " (flagged: " + GroupTables.joined(finding.doubts()) + ")";
    String title =
        title(finding.tested()) + ": " + FindingText.extent(finding, answer.places()) + verdict;
    List<Part> parts =
        notes()
            .around(
                finding.tested(),
                List.of(
                    new Part.Figures(List.of(ring(finding.tests(), !finding.doubts().isEmpty()))),
                    listing(finding.tested(), finding.tests())));
    if (holds) {
      section.heading(title).addAll(parts);
    } else {
      section.folded(title, parts);
    }
  }

  private Section nearest(TestedFamily tested) {
    List<Test> tests =
        Arrays.stream(largest(tested).orElseThrow().component().edges())
            .mapToObj(tested.tests()::get)
            .sorted(STRONGEST)
            .toList();
    return new Section(title(tested) + ": the component with the smallest p (not significant)")
        .figures(ring(tests, false))
        .add(listing(tested, tests));
  }

  private Figure ring(List<Test> strongestFirst, boolean dashed) {
    List<String> parcels = answer.places().parcels();
    Edges edges = answer.places().edges();
    Ring ring = Ring.labelled(parcels, seats());
    int count = Math.min(CHORDS, strongestFirst.size());
    for (int rank = count - 1; rank >= 0; rank--) {
      Test edge = strongestFirst.get(rank);
      ring.chord(
          edges.first(edge.place()),
          edges.second(edge.place()),
          ColourScale.BALANCE.colour(0.5 + 0.4 * edge.sign()),
          Math.pow(edge.size() / strongestFirst.get(0).size(), 2),
          dashed);
    }
    return ring.figure(
        Words.format(
            "%s on which connectivity %s. Bolder is a larger |t|.",
            (count < strongestFirst.size() ? "The strongest " : "") + Words.count(count, "edge"),
            answer.phrases().goes(strongestFirst.get(0).sign())));
  }

  private List<Part> maps(TestedFamily tested, boolean alsoSignificant) {
    if (cortex.isEmpty()) {
      return List.of();
    }
    double reach =
        tested.tests().stream()
            .mapToDouble(one -> Math.abs(one.estimate().effect()))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    long significant = significant(tested);
    boolean masked = alsoSignificant && significant > 0 && significant < tested.tests().size();
    Section parts = new Section("").add(paint(tested, reach, one -> true));
    if (masked) {
      parts.add(paint(tested, reach, one -> answer.test().isSignificant(one.pFwe())));
    }
    parts.add(
        ColourScale.BALANCE.legend(
            Phrases.signed(tested.family(), -reach),
            Phrases.signed(tested.family(), reach),
            masked
                ? "above, all parcels; below, the " + significant + " significant within this band"
                : Words.format(
                    "all parcels, of which %s significant within this band",
                    significant == 0
                        ? "none is"
                        : significant == 1 ? "one is" : significant + " are")));
    return notes().around(tested, parts.parts());
  }

  private ParcelNotes notes() {
    return new ParcelNotes(answer.places(), answer.test().measured());
  }

  private double[] seats() {
    return cortex
        .map(RegionPainter::seats)
        .orElseGet(() -> Ring.seats(answer.places().parcels().size()));
  }

  private Part paint(TestedFamily tested, double reach, Predicate<Test> shown) {
    int[] colours =
        tested.tests().stream()
            .mapToInt(
                one ->
                    ColourScale.BALANCE.colour(
                        shown.test(one) ? 0.5 + one.estimate().effect() / (2 * reach) : Double.NaN))
            .toArray();
    return cortex.orElseThrow().paint(parcel -> colours[parcel]);
  }

  private Part listing(TestedFamily tested, List<Test> tests) {
    Family family = tested.family();
    return Columns.of(tests.stream().sorted(STRONGEST).limit(LISTED).toList())
        .text(
            family.isPer(Element.PARCEL)
                ? "Clearest parcels"
                : family.isPer(Element.PAIR) ? "Pair" : "Clearest edges",
            one -> answer.places().name(family, one.place()))
        .figure("Effect", one -> Phrases.signed(family, one.estimate().effect()))
        .figure("95% interval", one -> Phrases.interval(family, one.estimate()))
        .figure("d", one -> fixed(answer.test().design().d(one.estimate()), 2))
        .figure("t", one -> fixed(one.estimate().t(), 1))
        .figure("p in the family", one -> rounded(one.pFwe()))
        .figure("p over the run", one -> rounded(one.pRun()))
        .text("Flags", one -> GroupTables.joined(answer.checks().doubts(tested, one)))
        .listing();
  }

  private String direction() {
    Design design = answer.test().design();
    return design.contrast().isSlope()
        ? "for each unit of " + design.contrast().column()
        : "from " + design.contrast().level(1) + " to " + design.contrast().level(0);
  }

  private String title(TestedFamily tested) {
    return capital(answer.phrases().name(tested.family()));
  }

  private long significant(TestedFamily tested) {
    return tested.tests().stream().filter(one -> answer.test().isSignificant(one.pFwe())).count();
  }

  private static Optional<Subnetwork> largest(TestedFamily tested) {
    return tested.subnetworks().stream().findFirst();
  }

  private static double level(Family family) {
    return Arrays.stream(family.values().data())
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static double change(TestedFamily tested) {
    return tested.tests().stream()
        .mapToDouble(one -> one.estimate().effect())
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
