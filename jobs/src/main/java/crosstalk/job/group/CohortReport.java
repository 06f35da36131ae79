package crosstalk.job.group;

import crosstalk.group.CohortMeans;
import crosstalk.group.Family;
import crosstalk.group.Places;
import crosstalk.group.Roster;
import crosstalk.job.group.ParcelFigures.Chord;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Unit;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.Palette;
import crosstalk.report.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The table and the figures of {@code cohort.jte}, the report where nothing is asked.
 *
 * @param leakage for each edge of a network, more than zero if leakage could explain it
 */
record CohortReport(
    Roster roster,
    List<CohortMeans> means,
    Function<Family, double[]> leakage,
    ParcelFigures parcels,
    Phrases phrases) {
  private static final int MAPS = 6;
  private static final int RINGS = 12;
  private static final int CHORDS = 40;

  Places places() {
    return parcels.places();
  }

  /** The quantities of parcels, but for those whose values mean nothing by themselves. */
  List<QuantityType> quantities() {
    return means.stream()
        .map(mean -> mean.family().type())
        .filter(type -> type.element() == Element.PARCEL && !type.unit().equals(Unit.ARBITRARY))
        .distinct()
        .toList();
  }

  /** As in "power, as its logarithm", for each quantity of parcels. */
  List<String> averaged() {
    return means.stream()
        .map(CohortMeans::family)
        .filter(family -> family.isPer(Element.PARCEL))
        .map(family -> family.type().noun() + (family.isLogarithmic() ? ", as its logarithm" : ""))
        .distinct()
        .toList();
  }

  List<CohortMeans> meansOf(QuantityType type) {
    return withValues(family -> family.type().equals(type));
  }

  List<CohortMeans> maps(QuantityType type) {
    return GroupReport.first(parcels.hasCortex() ? MAPS : 0, meansOf(type));
  }

  List<CohortMeans> rings() {
    return GroupReport.first(RINGS, networks());
  }

  Part map(CohortMeans mean) {
    double low = lowest(mean);
    double range = highest(mean) - low;
    return parcels.withNeighbours(
        mean.family(),
        parcels.map(parcel -> ColourScale.SEA.colour((mean.at(parcel) - low) / range)));
  }

  Part legend(CohortMeans mean, String meaning) {
    Family family = mean.family();
    return ColourScale.SEA.legend(
        Phrases.value(family, lowest(mean)), Phrases.value(family, highest(mean)), meaning);
  }

  Part networkTable() {
    return Columns.of(networks())
        .text("Network", mean -> phrases.title(mean.family()))
        .figure("Mean of all edges, with its 95% interval", mean -> mean.overall().described(3))
        .text("Strongest edge", mean -> places().name(mean.family(), mean.highestFirst().get(0)))
        .number("Its value", 3, CohortReport::highest)
        .listing();
  }

  List<Chord> chords(CohortMeans mean) {
    double[] marks = leakage.apply(mean.family());
    List<Integer> edges = GroupReport.first(CHORDS, mean.highestFirst());
    List<Chord> chords = new ArrayList<>();
    for (int edge : edges) {
      boolean leaks = marks[edge] > 0;
      double boldness = 1 - chords.size() / (double) edges.size();
      chords.add(new Chord(edge, leaks ? Palette.ORANGE : Palette.BLUE, boldness, leaks));
    }
    return chords;
  }

  Part ring(CohortMeans mean, String caption) {
    Part ring = parcels.withNeighbours(mean.family(), parcels.ring(chords(mean), caption));
    return ParcelFigures.variant(mean.family(), phrases, ring);
  }

  private List<CohortMeans> networks() {
    return withValues(family -> family.isPer(Element.EDGE));
  }

  private List<CohortMeans> withValues(Predicate<Family> wanted) {
    return means.stream()
        .filter(mean -> wanted.test(mean.family()) && Double.isFinite(mean.average()))
        .toList();
  }

  private static double highest(CohortMeans mean) {
    return mean.at(mean.highestFirst().get(0));
  }

  private static double lowest(CohortMeans mean) {
    List<Integer> order = mean.highestFirst();
    return mean.at(order.get(order.size() - 1));
  }
}
