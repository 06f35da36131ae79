package crosstalk.job.parcellate;

import crosstalk.anatomy.Template;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Overlap;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelMap;
import crosstalk.parcellation.ParcelOrder;
import crosstalk.parcellation.Parcellation;
import crosstalk.parcellation.RrMatrix;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Figure;
import crosstalk.report.ParcelTooltip;
import crosstalk.report.Part;
import crosstalk.report.Report;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report's section on one parcellation. */
final class ParcellationSection {
  private static final int WORST_PAIRS = 8;

  private final Scored scored;
  private final Optional<Scored> atlas;
  private final Template template;
  private final CortexFigures cortex;
  private final Matrix shares;
  private final List<String> places;

  private record Pair(int first, int second, double leakage) {}

  /** The atlas is the one to compare adaptive parcels with, and to say where they lie. */
  ParcellationSection(
      Scored scored, Optional<Scored> atlas, Template template, CortexFigures cortex) {
    this.scored = scored;
    this.atlas = atlas;
    this.template = template;
    this.cortex = cortex;
    shares = scored.matrix(RrMatrix.Total.RSS);
    places = atlas.map(this::placesIn).orElse(List.of());
  }

  Report.Section section() {
    List<Figure> matrices =
        Stream.concat(
                atlas.map(before -> matrix(before, "Before: ")).stream(),
                Stream.of(matrix(scored, atlas.isPresent() ? "After: " : "")))
            .toList();
    List<String> labels = scored.parcels().stream().map(Parcel::label).toList();
    List<ParcelTooltip> facts =
        List.of(ParcelTooltip.partners("Most cross-talk (RRmat)", labels, shares));
    return new Report.Section(scored.name())
        .paragraph(origin())
        .add(
            new Part.WithFacts(
                facts,
                List.of(
                    cortex.regions(scored.atlas().annotations()),
                    new Part.Heading("Where its parcels can be trusted"),
                    bySensitivity(scored.atlas(), scored.sensitivities(), cortex))))
        .add(sensitivityLegend())
        .heading("RRmat")
        .paragraph(
            "How much each row's parcel mixes with each column's. Without leakage only the diagonal"
                + " would be dark. The left hemisphere comes first, each from back to front; point"
                + " at an entry for its parcels.")
        .figures(matrices)
        .add(ColourScale.INK.legend("0", "1", "share of the root sum of squares"))
        .heading("Parcels that leak most into each other")
        .paragraph(
            "A connection between two of these may be leakage alone. At a ratio of 1, a parcel's"
                + " signal holds as much of the other as of itself.")
        .add(worstPairs())
        .folded("All " + Words.count(scored.size(), "parcel"), List.of(allParcels()));
  }

  private String origin() {
    Parcellation made = scored.parcellation();
    String files =
        " The parcels are in "
            + scored.name()
            + "/lh."
            + scored.name()
            + ".annot and its right twin.";
    return scored
            .algorithm()
            .map(
                algorithm ->
                    switch (algorithm) {
                      case SAM ->
                          Words.format(
                              "Split and merge cut %s into %d pieces, added %d where two pieces"
                                  + " tied, and kept %d. Grey cortex belongs clearly to none.",
                              scored.start().orElseThrow().name(),
                              made.count("split"),
                              made.count("merged"),
                              scored.size());
                      case RG ->
                          Words.format(
                              "Region growing found %d seeds, grew %d parcels from them, added %d"
                                  + " where two tied, and kept %d. Grey cortex belongs clearly to"
                                  + " none.",
                              made.count("seeds"),
                              made.count("grown"),
                              made.count("merged"),
                              scored.size());
                      case OPTIMISED ->
                          Words.format(
                              "As many parcels as region growing found, %d, were placed and shaped"
                                  + " to maximise sensitivity and distinguishability and to keep"
                                  + " the condition number low. They are connected and mirrored,"
                                  + " and cover no less cortex.",
                              scored.size());
                      case WHOLE ->
                          Words.format(
                              "%d connected, mirrored parcels cover the cortex. They are small"
                                  + " where these sensors see well, and large where they do not.",
                              scored.size());
                    })
            .orElse(
                "The atlas as it was given, with "
                    + Words.count(scored.size(), "cortical parcel")
                    + ".")
        + files;
  }

  /** Paints each parcel by its sensitivity. */
  static Part bySensitivity(Atlas atlas, double[] sensitivities, CortexFigures cortex) {
    List<String> labels = atlas.parcels().stream().map(Parcel::label).toList();
    return new Part.WithFacts(
        List.of(
            ParcelTooltip.each(
                "Sensitivity", labels, parcel -> Cell.of(sensitivities[parcel], 2).text())),
        List.of(
            cortex.parcels(
                atlas, labels, parcel -> ColourScale.SEA.colour(sensitivities[parcel]))));
  }

  static Part sensitivityLegend() {
    return ColourScale.SEA.legend(
        "0",
        "1",
        "each parcel's sensitivity: how much of the cross-talk on its vertices is its own");
  }

  private Figure matrix(Scored shown, String prefix) {
    List<Parcel> parcels = shown.parcels();
    int[] order = ParcelOrder.of(parcels, template);
    return Figure.matrix(
        shown.matrix(RrMatrix.Total.RSS).pick(order, order),
        Arrays.stream(order).mapToObj(i -> parcels.get(i).label()).toList(),
        1,
        prefix + shown.name() + ", " + Words.count(parcels.size(), "parcel"));
  }

  private Part worstPairs() {
    List<Pair> pairs =
        IntStream.range(0, scored.size())
            .boxed()
            .flatMap(
                i ->
                    IntStream.range(0, i)
                        .mapToObj(
                            j ->
                                new Pair(
                                    j,
                                    i,
                                    (shares.get(i, j) + shares.get(j, i))
                                        / (shares.get(i, i) + shares.get(j, j)))))
            .filter(pair -> Double.isFinite(pair.leakage))
            .sorted(Comparator.comparingDouble(Pair::leakage).reversed())
            .limit(WORST_PAIRS)
            .toList();
    return Columns.of(pairs)
        .cell("Parcel", pair -> name(pair.first))
        .cell("Parcel", pair -> name(pair.second))
        .cell("Mutual over own", pair -> Cell.share(pair.leakage))
        .listing();
  }

  private Part allParcels() {
    List<ParcelMap> maps = scored.parcellation().maps();
    return Columns.upTo(scored.size())
        .cell("Parcel", this::name)
        .number("Vertices", 0, i -> maps.get(i).parcel().size())
        .cell("Sensitivity", i -> Cell.share(shares.get(i, i)))
        .number("Subjects with a source", 0, i -> maps.get(i).subjects())
        .figure("Sources lost", i -> lost(maps.get(i)))
        .listing();
  }

  private static String lost(ParcelMap map) {
    return map.lost() == 0
        ? "none"
        : Words.format("%.1f%%", 100.0 * map.lost() / (map.lost() + map.sources()));
  }

  private Cell name(int index) {
    Parcel parcel = scored.parcels().get(index);
    int colour =
        scored.atlas().annotations().get(parcel.side()).entries().stream()
            .filter(entry -> entry.name().equals(parcel.name()))
            .findFirst()
            .orElseThrow()
            .colour();
    boolean unnamed =
        !places.isEmpty()
            && scored.start().isEmpty()
            && !scored.algorithm().equals(Optional.of(Algorithm.WHOLE));
    return Cell.of(parcel.label() + (unnamed ? places.get(index) : "")).withSwatch(colour);
  }

  /** For each parcel, the region of the atlas that holds most of it. */
  private List<String> placesIn(Scored regions) {
    Matrix overlap = Overlap.shares(scored.parcels(), regions.parcels(), template.grid().size());
    return IntStream.range(0, scored.size())
        .mapToObj(
            i ->
                IntStream.range(0, regions.size())
                    .boxed()
                    .filter(j -> overlap.get(i, j) > 0)
                    .max(Comparator.comparingDouble(j -> overlap.get(i, j)))
                    .map(j -> " (in " + regions.parcels().get(j).name() + ")")
                    .orElse(""))
        .toList();
  }
}
