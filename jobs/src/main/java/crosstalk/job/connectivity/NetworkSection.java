package crosstalk.job.connectivity;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.NetworkKey;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.Words;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Figure;
import crosstalk.report.Palette;
import crosstalk.report.ParcelTooltip;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.report.Ring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** The report's section on one of the group's networks. */
record NetworkSection(
    ConnectivityJob.Plan plan, Optional<CortexFigures> cortex, AtlasNetwork network) {
  private static final int SPARED = Palette.BLUE;
  private static final int MARKED = Palette.ORANGE;
  private static final int DRAWN_EDGES = 40;
  private static final int LISTED_EDGES = 10;
  private static final int DRAWN_SEEDS = 4;

  Report.Section section() {
    List<String> labels = plan.regions().labels();
    List<AtlasNetwork.Edge> strong = network.strongEdges();
    if (strong.isEmpty()) {
      return titled().paragraph("No pair of parcels has a value.");
    }
    double top = strong.get(0).value();
    int[] order = plan.atlas().order();
    List<String> names = Arrays.stream(order).mapToObj(labels::get).toList();
    Report.Section section =
        titled()
            .paragraph(
                "Of the group's %s, leakage could explain %d. That does not make the others real.",
                Words.count(strong.size(), "strong edge"), network.markedCount())
            .figures(
                connectogram(
                    strong.subList(0, Math.min(DRAWN_EDGES, strong.size())),
                    Ring.labelled(labels, seats())))
            .heading("Strongest edges")
            .add(edges(strong.stream()));
    if (strong.stream().limit(LISTED_EDGES).anyMatch(AtlasNetwork.Edge::marked)
        && !strong.stream().allMatch(AtlasNetwork.Edge::marked)) {
      section
          .heading("Strongest unmarked edges")
          .add(edges(strong.stream().filter(edge -> !edge.marked())));
    }
    section
        .heading("Group matrices")
        .figures(
            Figure.matrix(
                network.values().pick(order, order),
                names,
                top,
                network.key().measure()
                    + (network.key().isDirected() ? " from row to column, from 0" : ",")
                    + " up to "
                    + Words.number(top)),
            Figure.matrix(
                network.explained().pick(order, order),
                names,
                top,
                "what leakage alone would give, on the same scale"),
            Figure.matrix(network.crossTalk().pick(order, order), names, 1, "cross-talk, up to 1"))
        .add(ColourScale.INK.legend("0", "the top of each scale", "(grey is missing)"));
    cortex.ifPresent(figures -> section.addAll(seedMaps(figures, strong.get(0).first(), top)));
    return section.withFacts(facts());
  }

  private Report.Section titled() {
    NetworkKey key = network.key();
    return new Report.Section(key.title())
        .chosenBy("Band", key.band())
        .chosenBy("Extraction", key.extraction().toString())
        .chosenBy("Measure", key.measure());
  }

  private List<ParcelTooltip> facts() {
    List<String> labels = plan.regions().labels();
    return List.of(
        ParcelTooltip.partners(
            "Strongest "
                + network.key().measure()
                + (network.key().isDirected() ? " to others" : "")
                + " (from leakage)",
            labels,
            network.values(),
            (i, j) ->
                Words.format(
                    "%.3f (%.3f)", network.values().get(i, j), network.explained().get(i, j))),
        ParcelTooltip.partners("Most cross-talk", labels, network.crossTalk()));
  }

  private Part edges(Stream<AtlasNetwork.Edge> edges) {
    List<String> labels = plan.regions().labels();
    return Columns.of(edges.limit(LISTED_EDGES).toList())
        .text(network.key().isDirected() ? "From" : "Parcel", edge -> labels.get(edge.first()))
        .text(network.key().isDirected() ? "To" : "Parcel", edge -> labels.get(edge.second()))
        .cell(network.key().measure(), edge -> Cell.share(edge.value()))
        .cell("From leakage", edge -> Cell.share(edge.explained()))
        .number("Cross-talk", 2, edge -> edge.crossTalk())
        .text("Mark", edge -> edge.marked() ? "could be leakage" : "")
        .listing();
  }

  /**
   * The seeds' maps over all sources; without seeds, one end of the strongest edge against the
   * other parcels.
   */
  private List<Part> seedMaps(CortexFigures figures, int strongest, double top) {
    List<String> labels = plan.regions().labels();
    List<Part> parts = new ArrayList<>();
    int drawn = plan.comparison().isPresent() ? 1 : DRAWN_SEEDS; // the comparison has many more
    for (int seed = 0; seed < Math.min(drawn, network.seedMaps().columns()); seed++) {
      double highest =
          Arrays.stream(network.seedMaps().column(seed)).filter(Double::isFinite).max().orElse(1);
      parts.addAll(
          List.of(
              new Part.Heading("Seed map: " + labels.get(plan.analysis().seeds()[seed])),
              figures.map(
                  network.seedMaps().columnRange(seed, seed + 1).toFloats().data(),
                  0,
                  highest,
                  plan.surface().orElseThrow().atlas()),
              ColourScale.SEA.legend(
                  "0", Words.number(highest), network.key().measure() + " with each source")));
    }
    if (parts.isEmpty()) {
      IntUnaryOperator colour =
          parcel ->
              parcel == strongest
                  ? 0xd0342c
                  : ColourScale.SEA.colour(network.values().get(strongest, parcel) / top);
      parts.addAll(
          List.of(
              new Part.Heading("Seed map: " + labels.get(strongest)),
              figures.parcels(plan.surface().orElseThrow().atlas(), labels, colour),
              ColourScale.SEA.legend(
                  "0",
                  Words.number(top),
                  network.key().measure()
                      + (network.key().isDirected() ? " from" : " with")
                      + " the red parcel"
                      + (Measures.named(network.key().measure()).hasSourceForm()
                          ? "; --seeds gives maps over all sources"
                          : ""))));
    }
    return parts;
  }

  private double[] seats() {
    return plan.surface()
        .map(surface -> Ring.seats(surface.atlas().parcels(), surface.template().template()))
        .orElseGet(() -> Ring.seats(network.values().rows()));
  }

  private Figure connectogram(List<AtlasNetwork.Edge> strongestFirst, Ring ring) {
    for (int rank = strongestFirst.size() - 1; rank >= 0; rank--) {
      AtlasNetwork.Edge edge = strongestFirst.get(rank);
      ring.chord(
          edge.first(),
          edge.second(),
          edge.marked() ? MARKED : SPARED,
          Math.pow(edge.value() / strongestFirst.get(0).value(), 2),
          edge.marked());
    }
    return ring.figure(
        "The "
            + strongestFirst.size()
            + " strongest edges. Leakage could explain the dashed orange ones."
            + (network.key().isDirected() ? " The table below has their directions." : ""));
  }
}
