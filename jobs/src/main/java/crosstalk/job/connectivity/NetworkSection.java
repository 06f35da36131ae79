package crosstalk.job.connectivity;

import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.fault.Words;
import crosstalk.parcellation.ParcelOrder;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.CortexFigures;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report's section on one of the group's networks. */
record NetworkSection(
    ConnectivityJob.Plan plan, Optional<CortexFigures> cortex, AtlasNetwork network) {
  private static final int DRAWN_EDGES = 40;
  private static final int LISTED_EDGES = 10;
  private static final int DRAWN_SEEDS = 4;

  Report.Section section() {
    List<String> labels = plan.regions().labels();
    List<AtlasNetwork.Edge> strong = network.strongEdges();
    if (strong.isEmpty()) {
      return new Report.Section(
          network.key().title(), List.of(new Part.Paragraph("No pair of parcels has a value.")));
    }
    double top = strong.get(0).value();
    int[] order = order();
    List<String> names = Arrays.stream(order).mapToObj(labels::get).toList();
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Paragraph(
                    Words.format(
                        "Of the group's %s, leakage could explain %d.",
                        Words.count(strong.size(), "strong edge"),
                        strong.stream().filter(AtlasNetwork.Edge::marked).count())),
                new Part.Figures(
                    List.of(
                        NetworkDrawings.connectogram(
                            strong.subList(0, Math.min(DRAWN_EDGES, strong.size())),
                            labels,
                            ring(order)))),
                new Part.Heading("Strongest edges"),
                edges(strong.stream())));
    if (strong.stream().limit(LISTED_EDGES).anyMatch(AtlasNetwork.Edge::marked)
        && !strong.stream().allMatch(AtlasNetwork.Edge::marked)) {
      parts.addAll(
          List.of(
              new Part.Heading("Strongest edges that leakage does not explain"),
              edges(strong.stream().filter(edge -> !edge.marked()))));
    }
    parts.addAll(
        List.of(
            new Part.Heading("Group matrices"),
            new Part.Figures(
                List.of(
                    Figure.matrix(
                        network.values().pick(order, order),
                        names,
                        top,
                        network.key().measure() + ", up to " + Words.number(top)),
                    Figure.matrix(
                        network.explained().pick(order, order),
                        names,
                        top,
                        "what leakage alone would give, on the same scale"),
                    Figure.matrix(
                        network.crossTalk().pick(order, order), names, 1, "cross-talk, up to 1"))),
            ColourScale.INK.legend(
                "0",
                "the top of each scale",
                "(grey is missing; point at an entry for its parcels)")));
    cortex.ifPresent(figures -> parts.addAll(seedMaps(figures, strong.get(0).first(), top)));
    return new Report.Section(network.key().title(), parts);
  }

  private Part edges(Stream<AtlasNetwork.Edge> edges) {
    List<String> labels = plan.regions().labels();
    return new Part.Listing(
        List.of("Parcel", "Parcel", network.key().measure(), "From leakage", "Cross-talk", "Mark"),
        edges
            .limit(LISTED_EDGES)
            .map(
                edge ->
                    List.of(
                        Cell.of(labels.get(edge.first())),
                        Cell.of(labels.get(edge.second())),
                        Cell.share(edge.value()).strongIf(!edge.marked()),
                        Cell.share(edge.explained()),
                        Cell.of(edge.crossTalk(), 2),
                        Cell.of(edge.marked() ? "could be leakage" : "")))
            .toList());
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
                  network.seedMaps().columnRange(seed, seed + 1).toFloats().data(), 0, highest),
              ColourScale.SEA.legend(
                  "0", Words.number(highest), network.key().measure() + " with each source")));
    }
    if (parts.isEmpty()) {
      Both<Annotation> atlas = plan.surface().orElseThrow().atlas().annotations();
      parts.addAll(
          List.of(
              new Part.Heading("Seed map: " + labels.get(strongest)),
              figures.regions(
                  Both.of(
                      side ->
                          new Annotation(
                              atlas.get(side).entries().stream()
                                  .map(
                                      entry -> {
                                        int parcel =
                                            labels.indexOf(entry.name() + "-" + side.tag());
                                        return new Annotation.Entry(
                                            entry.name(),
                                            parcel == strongest
                                                ? 0xd0342c
                                                : ColourScale.SEA.colour(
                                                    parcel < 0
                                                        ? Double.NaN
                                                        : network.values().get(strongest, parcel)
                                                            / top));
                                      })
                                  .toList(),
                              atlas.get(side).labels()))),
              ColourScale.SEA.legend(
                  "0",
                  Words.number(top),
                  network.key().measure()
                      + " with the red parcel; --seeds gives maps over all sources")));
    }
    return parts;
  }

  /**
   * The left hemisphere and then the right, each from back to front; a volume's regions by their
   * numbers.
   */
  private int[] order() {
    return plan.surface()
        .map(surface -> ParcelOrder.of(surface.atlas().parcels(), surface.template().template()))
        .orElseGet(() -> IntStream.range(0, network.values().rows()).toArray());
  }

  /** The front at the top, and the left on the left. */
  private int[] ring(int[] order) {
    int left =
        plan.surface()
            .map(
                surface ->
                    (int)
                        surface.atlas().parcels().stream()
                            .filter(parcel -> parcel.side() == Hemisphere.LEFT)
                            .count())
            .orElse(order.length);
    return IntStream.range(0, order.length)
        .map(
            place ->
                place < order.length - left
                    ? order[order.length - 1 - place]
                    : order[place - (order.length - left)])
        .toArray();
  }
}
