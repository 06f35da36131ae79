package crosstalk.job.parcellate;

import crosstalk.anatomy.Template;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelMap;
import crosstalk.parcellation.ParcelOrder;
import crosstalk.parcellation.ParcellationScore;
import crosstalk.parcellation.RrMatrix;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Figure;
import crosstalk.report.ParcelTooltip;
import crosstalk.report.Part;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The figures and tables of {@code leakage.jte}, for one parcellation.
 *
 * @param atlas the one to compare adaptive parcels with, and to say where they lie
 */
record LeakageFigures(
    NamedParcellation scored,
    Optional<NamedParcellation> atlas,
    Template template,
    CortexFigures cortex) {
  private static final int WORST_PAIRS = 8;

  /** The parcels in their colours and, under this heading, by their sensitivity. */
  Part maps(String heading) {
    Matrix shares = scored.score().matrix(RrMatrix.Total.RSS);
    return new Part.WithFacts(
        List.of(ParcelTooltip.partners("Most cross-talk (RRmat)", scored.labels(), shares)),
        List.of(
            cortex.regions(scored.atlas().annotations()),
            new Part.Heading(heading),
            bySensitivity(scored.atlas(), scored.score(), cortex)));
  }

  /** Paints each parcel by its sensitivity. */
  static Part bySensitivity(Atlas atlas, ParcellationScore score, CortexFigures cortex) {
    List<String> labels = atlas.parcels().stream().map(Parcel::label).toList();
    double[] own = score.rssMatrix().sensitivities();
    return new Part.WithFacts(
        List.of(ParcelTooltip.each("Sensitivity", labels, i -> Cell.of(own[i], 2).text())),
        List.of(cortex.parcels(atlas, labels, i -> ColourScale.SEA.colour(own[i]))));
  }

  static Part sensitivityLegend() {
    return ColourScale.SEA.legend(
        "0",
        "1",
        "each parcel's sensitivity: how much of the cross-talk on its vertices is its own");
  }

  Part matrices() {
    return new Part.Figures(
        atlas
            .map(before -> List.of(matrix(before, "Before: "), matrix(scored, "After: ")))
            .orElseGet(() -> List.of(matrix(scored, ""))));
  }

  Part worstPairs() {
    return Columns.of(scored.score().rssMatrix().worstPairs(WORST_PAIRS))
        .cell("Parcel", pair -> name(pair.first()))
        .cell("Parcel", pair -> name(pair.second()))
        .cell("Mutual over own", pair -> Cell.share(pair.leakage()))
        .listing();
  }

  Part allParcels() {
    List<ParcelMap> maps = scored.parcellation().maps();
    return Columns.upTo(scored.size())
        .cell("Parcel", this::name)
        .number("Vertices", 0, i -> maps.get(i).parcel().size())
        .cell("Sensitivity", i -> Cell.share(scored.score().rssMatrix().values().get(i, i)))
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
    return Cell.of(parcel.label() + place(parcel)).withSwatch(colour);
  }

  /** For a parcel whose name is only a number, the region of the atlas that holds most of it. */
  private String place(Parcel parcel) {
    return atlas
        .filter(any -> scored.isMadeBy(Algorithm.RG) || scored.isMadeBy(Algorithm.OPTIMISED))
        .flatMap(regions -> parcel.sharesIn(regions.parcels()).keySet().stream().findFirst())
        .map(region -> " (in " + region + ")")
        .orElse("");
  }

  private Figure matrix(NamedParcellation shown, String prefix) {
    List<Parcel> parcels = shown.parcels();
    int[] order = ParcelOrder.of(parcels, template);
    return Figure.matrix(
        shown.score().matrix(RrMatrix.Total.RSS).pick(order, order),
        Arrays.stream(order).mapToObj(i -> parcels.get(i).label()).toList(),
        1,
        prefix + shown.name() + ", " + Words.count(parcels.size(), "parcel"));
  }
}
