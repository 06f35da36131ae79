package crosstalk.job.group;

import crosstalk.fault.Words;
import crosstalk.group.Family;
import crosstalk.group.Measurements;
import crosstalk.group.TestedFamily;
import crosstalk.group.TestedFamily.Test;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Element;
import crosstalk.report.ParcelTooltip;
import crosstalk.report.Part;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a report says of the parcel under the pointer, in a figure of one family. */
record ParcelNotes(Places places, Measurements measured) {
  /** More would not fit beside the pointer. */
  private static final int NETWORKS = 2;

  /** The parcel's own test or its clearest edges, and then its {@link #surroundings}. */
  List<Part> around(TestedFamily tested, List<Part> parts) {
    Family family = tested.family();
    IntFunction<Test> test = tested.tests()::get;
    ParcelTooltip own =
        family.isPer(Element.PARCEL)
            ? ParcelTooltip.each(
                "Effect", places.parcels(), parcel -> inFull(family, test.apply(parcel)))
            : ParcelTooltip.partners(
                "Clearest edges: effect, and p in the family",
                places.parcels(),
                square(edge -> Math.abs(test.apply(edge).estimate().t())),
                (i, j) -> briefly(family, test.apply(places.edges().between(i, j))));
    return List.of(surroundings(family, List.of(new Part.WithFacts(List.of(own), parts))));
  }

  /** The parcel's strongest connections and cross-talk, as means over all recordings. */
  Part surroundings(Family family, List<Part> parts) {
    double[] crossTalk = measured.crossTalk().apply(family);
    Stream<ParcelTooltip> connections =
        measured.families().stream()
            .filter(other -> other.isPer(Element.EDGE))
            .filter(other -> other.sharesSignals(family))
            .limit(NETWORKS)
            .map(network -> partners("Strongest mean " + network.measure(), network::mean));
    return new Part.WithFacts(
        Stream.concat(connections, Stream.of(partners("Most cross-talk", edge -> crossTalk[edge])))
            .toList(),
        parts);
  }

  private ParcelTooltip partners(String title, IntToDoubleFunction ofEdge) {
    return ParcelTooltip.partners(title, places.parcels(), square(ofEdge));
  }

  private Matrix square(IntToDoubleFunction ofEdge) {
    double[] values = IntStream.range(0, places.edges().count()).mapToDouble(ofEdge).toArray();
    int size = places.parcels().size();
    return Matrix.of(
        size, size, (i, j) -> i == j ? Double.NaN : values[places.edges().between(i, j)]);
  }

  private static String inFull(Family family, Test test) {
    return Words.format(
        "%s (%s); p in the family %s",
        Phrases.signed(family, test.estimate().effect()),
        Phrases.interval(family, test.estimate()),
        Phrases.rounded(test.pFwe()));
  }

  private static String briefly(Family family, Test test) {
    return Phrases.signed(family, test.estimate().effect()) + ", p " + Phrases.rounded(test.pFwe());
  }
}
