package crosstalk.job.group;

import static crosstalk.job.group.Phrases.decimals;
import static crosstalk.job.group.Phrases.rounded;
import static crosstalk.job.group.Phrases.signed;

import crosstalk.fault.Words;
import crosstalk.group.Family;
import crosstalk.group.Findings;
import crosstalk.group.TestedFamily;
import crosstalk.group.TestedFamily.Test;
import crosstalk.group.TestedFamily.TestedComponent;
import crosstalk.job.group.ParcelFigures.Chord;
import crosstalk.quantity.Element;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.ParcelTooltip;
import crosstalk.report.Part;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** A family's effects on the cortex, on a ring of its parcels, and in tables. */
record EffectFigures(Findings findings, Phrases phrases, ParcelFigures parcels) {
  static final int FINDING_CHORDS = 80;
  private static final int NETWORK_CHORDS = 40;
  private static final int LISTED = 8;

  /** The |t| at which a whole network's chords are boldest. One scale for all keeps noise faint. */
  private static final double BOLDEST = 6;

  /** All parcels, and if it is masked the significant ones again, with one legend. */
  Part map(TestedFamily tested, boolean masked, String meaning) {
    double reach = effects(tested).map(Math::abs).filter(Double::isFinite).max().orElse(1);
    List<Part> parts = new ArrayList<>(List.of(paint(tested, reach, test -> true)));
    if (masked) {
      parts.add(paint(tested, reach, this::isSignificant));
    }
    Family family = tested.family();
    parts.add(ColourScale.BALANCE.legend(signed(family, -reach), signed(family, reach), meaning));
    return withTooltips(tested, parts);
  }

  /** Takes a finding's or a component's tests, the strongest first, and gives their table too. */
  Part ring(TestedFamily tested, List<Test> tests, boolean dashed, String caption) {
    List<Chord> chords =
        tests.stream()
            .limit(FINDING_CHORDS)
            .map(edge -> chord(edge, tests.get(0).absoluteT(), dashed))
            .toList();
    return withTooltips(tested, List.of(parcels.ring(chords, caption), listing(tested, tests)));
  }

  List<Test> clearestEdges(TestedFamily network) {
    return network.tests().stream()
        .filter(test -> Double.isFinite(test.estimate().t()))
        .sorted(Test.STRONGEST_FIRST)
        .limit(NETWORK_CHORDS)
        .toList();
  }

  /** The {@link #clearestEdges}, whether they are significant or not. */
  Part network(TestedFamily network, String caption) {
    List<Chord> chords =
        clearestEdges(network).stream()
            .map(edge -> chord(edge, BOLDEST, !isSignificant(edge)))
            .toList();
    return ParcelFigures.variant(
        network.family(), phrases, withTooltips(network, List.of(parcels.ring(chords, caption))));
  }

  Part networks(List<TestedFamily> networks) {
    return Columns.of(networks)
        .text("Network", one -> phrases.title(one.family()))
        .figure(
            "Mean of all edges",
            one -> rounded(Finite.mean(Arrays.stream(one.family().values().data()))))
        .figure("Mean change", one -> signed(one.family(), Finite.mean(effects(one))))
        .figure("Edges significant alone", one -> "" + findings.analysis().significant(one).size())
        .figure("Edges of the largest component", ofLargest(one -> "" + one.edges().length, "0"))
        .figure("Its p in the family", ofLargest(one -> rounded(one.p()), "–"))
        .figure("Over the run", ofLargest(one -> rounded(one.pRun()), "–"))
        .text(
            "Flags",
            tested ->
                ofLargest(one -> Phrases.flags(findings.flags(tested, one)), "").apply(tested))
        .listing();
  }

  /** The strongest of these tests. */
  Part listing(TestedFamily tested, List<Test> tests) {
    Family family = tested.family();
    return Columns.of(tests.stream().sorted(Test.STRONGEST_FIRST).limit(LISTED).toList())
        .text(
            family.isPer(Element.PAIR)
                ? "Pair"
                : "Clearest " + family.type().element().noun() + "s",
            one -> findings.places().name(family, one.column()))
        .figure("Effect", one -> signed(family, one.estimate().effect()))
        .figure("95% interval", one -> Phrases.interval(family, one.estimate()))
        .figure("d", one -> decimals(findings.analysis().design().d(one.estimate()), 2))
        .figure("t", one -> decimals(one.estimate().t(), 1))
        .figure("p in the family", one -> rounded(one.pFwe()))
        .figure("p over the run", one -> rounded(one.pRun()))
        .text("Flags", one -> Phrases.flags(findings.flags(tested, one)))
        .listing();
  }

  /** A parcel under the pointer shows its own test, or its clearest edges. */
  private Part withTooltips(TestedFamily tested, List<Part> parts) {
    Family family = tested.family();
    if (family.isDirected()) {
      // A list of a parcel's partners could not say which way each flow goes.
      return parcels.withNeighbours(family, new Part.WithFacts(List.of(), parts));
    }
    IntFunction<Test> test = tested.tests()::get;
    List<String> names = findings.places().parcels();
    ParcelTooltip own =
        family.isPer(Element.PARCEL)
            ? ParcelTooltip.each("Effect", names, parcel -> inFull(family, test.apply(parcel)))
            : ParcelTooltip.partners(
                "Clearest edges: effect, and p in the family",
                names,
                parcels.square(edge -> Math.abs(test.apply(edge).estimate().t())),
                (i, j) -> briefly(family, test.apply(findings.places().edges().between(i, j))));
    return parcels.withNeighbours(family, new Part.WithFacts(List.of(own), parts));
  }

  private Part paint(TestedFamily tested, double reach, Predicate<Test> shown) {
    return parcels.map(
        parcel -> {
          Test test = tested.tests().get(parcel);
          return ColourScale.BALANCE.colour(
              shown.test(test) ? 0.5 + test.estimate().effect() / (2 * reach) : Double.NaN);
        });
  }

  private boolean isSignificant(Test test) {
    return findings.analysis().isSignificant(test.pFwe());
  }

  private static Chord chord(Test edge, double boldest, boolean dashed) {
    int colour = ColourScale.BALANCE.colour(0.5 + 0.4 * edge.sign());
    return new Chord(
        edge.column(), colour, Math.pow(Math.min(1, edge.absoluteT() / boldest), 2), dashed);
  }

  private static DoubleStream effects(TestedFamily tested) {
    return tested.tests().stream().mapToDouble(test -> test.estimate().effect());
  }

  private static Function<TestedFamily, String> ofLargest(
      Function<TestedComponent, String> cell, String none) {
    return tested -> tested.components().stream().findFirst().map(cell).orElse(none);
  }

  private static String inFull(Family family, Test test) {
    return Words.format(
        "%s (%s); p in the family %s",
        signed(family, test.estimate().effect()),
        Phrases.interval(family, test.estimate()),
        rounded(test.pFwe()));
  }

  private static String briefly(Family family, Test test) {
    return signed(family, test.estimate().effect()) + ", p " + rounded(test.pFwe());
  }
}
