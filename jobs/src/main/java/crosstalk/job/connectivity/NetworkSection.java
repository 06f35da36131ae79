package crosstalk.job.connectivity;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Atlas;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Figure;
import crosstalk.report.Palette;
import crosstalk.report.ParcelTooltip;
import crosstalk.report.Part;
import crosstalk.report.Ring;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * The tables and figures of one of the group's networks, for {@code network.jte}.
 *
 * @param strong its strong edges, the strongest first
 */
record NetworkSection(
    ConnectivityJob.Plan plan,
    Optional<CortexFigures> cortex,
    AtlasNetwork network,
    List<AtlasNetwork.Edge> strong) {
  private static final int UNMARKED = Palette.BLUE;
  private static final int MARKED = Palette.ORANGE;
  private static final int SEED = 0xd0342c;
  private static final int DRAWN_EDGES = 40;
  private static final int LISTED_EDGES = 10;
  private static final int DRAWN_SEEDS = 4;

  /** The value of the strongest edge. */
  double top() {
    return strong.get(0).value();
  }

  /** Whether marked edges take places in the table that unmarked ones could have. */
  boolean marksHideOthers() {
    return strong.stream().limit(LISTED_EDGES).anyMatch(AtlasNetwork.Edge::marked)
        && !strong.stream().allMatch(AtlasNetwork.Edge::marked);
  }

  /** Takes the three captions. */
  Part matrices(String values, String fromLeakage, String crossTalk) {
    int[] order = plan.atlas().order();
    List<String> names = Arrays.stream(order).mapToObj(plan.regions().labels()::get).toList();
    return new Part.Figures(
        List.of(
            Figure.matrix(network.values().pick(order, order), names, top(), values),
            Figure.matrix(network.explained().pick(order, order), names, top(), fromLeakage),
            Figure.matrix(network.crossTalk().pick(order, order), names, 1, crossTalk)));
  }

  List<ParcelTooltip> facts() {
    List<String> labels = plan.regions().labels();
    String title = "Strongest " + network.measure() + (network.isDirected() ? " to others" : "");
    BiFunction<Integer, Integer, String> text =
        (i, j) ->
            Words.format("%.3f (%.3f)", network.values().get(i, j), network.explained().get(i, j));
    return List.of(
        ParcelTooltip.partners(title + " (from leakage)", labels, network.values(), text),
        ParcelTooltip.partners("Most cross-talk", labels, network.crossTalk()));
  }

  Part edges(Predicate<AtlasNetwork.Edge> wanted) {
    List<String> labels = plan.regions().labels();
    return Columns.of(strong.stream().filter(wanted).limit(LISTED_EDGES).toList())
        .text(network.isDirected() ? "From" : "Parcel", edge -> labels.get(edge.first()))
        .text(network.isDirected() ? "To" : "Parcel", edge -> labels.get(edge.second()))
        .cell(network.measure(), edge -> Cell.share(edge.value()))
        .cell("From leakage", edge -> Cell.share(edge.explained()))
        .number("Cross-talk", 2, edge -> edge.crossTalk())
        .text("Mark", edge -> edge.marked() ? "could be leakage" : "")
        .listing();
  }

  /** A comparison of extractions draws many more maps of its own. */
  int drawnSeeds() {
    int most = plan.comparison().isPresent() ? 1 : DRAWN_SEEDS;
    return cortex.isEmpty() ? 0 : Math.min(most, network.seedMaps().columns());
  }

  String seedName(int seed) {
    return plan.regions().labels().get(plan.analysis().seeds()[seed]);
  }

  List<Part> seedMap(int seed, String legend) {
    Matrix map = network.seedMaps().columnRange(seed, seed + 1);
    double highest = Finite.max(Arrays.stream(map.data()), 1);
    return List.of(
        cortex.orElseThrow().map(map.toFloats().data(), 0, highest, atlas()),
        ColourScale.SEA.legend("0", Words.number(highest), legend));
  }

  /** Without seed maps, one end of the strongest edge is drawn against the other parcels. */
  boolean drawsOneParcel() {
    return cortex.isPresent() && drawnSeeds() == 0;
  }

  boolean couldHaveSeedMaps() {
    return Measures.named(network.measure()).hasSourceForm();
  }

  String strongestParcel() {
    return plan.regions().labels().get(strong.get(0).first());
  }

  List<Part> parcelMap(String legend) {
    int seed = strong.get(0).first();
    IntUnaryOperator colour =
        other ->
            other == seed
                ? SEED
                : ColourScale.SEA.colour(network.values().get(seed, other) / top());
    return List.of(
        cortex.orElseThrow().parcels(atlas(), plan.regions().labels(), colour),
        ColourScale.SEA.legend("0", Words.number(top()), legend));
  }

  private Atlas atlas() {
    return plan.surface().orElseThrow().atlas();
  }

  private double[] seats() {
    return plan.surface()
        .map(surface -> Ring.seats(surface.atlas().parcels(), surface.template().template()))
        .orElseGet(() -> Ring.seats(network.values().rows()));
  }

  int drawnEdges() {
    return Math.min(DRAWN_EDGES, strong.size());
  }

  Part connectogram(String caption) {
    Ring ring = Ring.labelled(plan.regions().labels(), seats());
    for (int rank = drawnEdges() - 1; rank >= 0; rank--) {
      AtlasNetwork.Edge edge = strong.get(rank);
      double strength = Math.pow(edge.value() / top(), 2);
      int colour = edge.marked() ? MARKED : UNMARKED;
      ring.chord(edge.first(), edge.second(), colour, strength, edge.marked());
    }
    return new Part.Figures(List.of(ring.figure(caption)));
  }
}
