package crosstalk.job.agreement;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.agreement.AgreementRow;
import crosstalk.agreement.ComparedView;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.fault.Words;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.finished.RegionPainter;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.statistics.BlandAltman;
import crosstalk.statistics.IntraclassCorrelation;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The tables and figures of {@code agreement}'s report, whose words are in {@code report.jte}.
 *
 * @param epochs how many the runs share, over all subjects
 */
record AgreementReport(
    RunPair pair,
    int epochs,
    List<QuantityAgreement> quantities,
    ElectrodeSection electrodes,
    Optional<RegionPainter> cortex) {
  /** More rows of cortices would make the page too heavy to open. */
  private static final int DRAWN_MAPS = 36;

  /** More would not fit the page's width. */
  private static final int BANDS_A_TABLE = 4;

  private static final int LISTED_REGIONS = 3;
  private static final Set<String> NOT_OF_THE_METHOD =
      Set.of("on_error", "atlas_file", "keep", "exclude", "band", "extract", "measure", "seeds");

  List<ComparedView> drawnViews() {
    int most = Math.max(1, DRAWN_MAPS / (1 + 2 * pair.measures().size()));
    return pair.views().stream().limit(most).toList();
  }

  List<String> extracts() {
    return pair.views().stream().map(ComparedView::extract).distinct().toList();
  }

  /** The global ICCs of what has regions too, which leaves out the graph figures. */
  List<AgreementRow> mainIccs() {
    return lowestFirst(
        quantities.stream()
            .filter(QuantityAgreement::isRegional)
            .flatMap(quantity -> quantity.global().stream())
            .toList());
  }

  /** What those are ICCs of, such as "power". */
  List<String> mainNouns() {
    return pair.tables().stream()
        .flatMap(List::stream)
        .filter(type -> type.element() != Element.NETWORK)
        .map(QuantityType::noun)
        .distinct()
        .toList();
  }

  /** Without those that have no ICC. */
  List<AgreementRow> lowestFirst(List<AgreementRow> rows) {
    return rows.stream()
        .filter(row -> !Double.isNaN(row.consistency().value()))
        .sorted(Comparator.comparingDouble(row -> row.consistency().value()))
        .toList();
  }

  long countAbove(double icc, List<AgreementRow> rows) {
    return rows.stream().filter(row -> row.consistency().value() > icc).count();
  }

  String firstFew(List<AgreementRow> regions) {
    return regions.stream()
        .limit(LISTED_REGIONS)
        .map(row -> Words.format("%s (%.2f)", row.region(), row.consistency().value()))
        .collect(Collectors.joining(", "));
  }

  List<Part> global(String extract, Function<AgreementRow, IntraclassCorrelation> form) {
    return byBand(
        extract, one -> one.global().isPresent(), one -> cell(one.global().orElseThrow(), form));
  }

  List<Part> regional(String extract) {
    return byBand(extract, QuantityAgreement::isRegional, AgreementReport::medianAndRange);
  }

  List<QuantityAgreement> regional(ComparedView view) {
    return quantities.stream().filter(one -> one.view().equals(view) && one.isRegional()).toList();
  }

  List<String> differingSettings() {
    return FinishedRun.keys(pair.runs().get(0).settings()).stream()
        .filter(key -> !NOT_OF_THE_METHOD.contains(key) && !setting(1, key).isMissingNode())
        .filter(key -> !setting(0, key).equals(setting(1, key)))
        .toList();
  }

  Part settings() {
    return Columns.of(differingSettings())
        .text("Setting", key -> key)
        .text("A", key -> words(setting(0, key)))
        .text("B", key -> words(setting(1, key)))
        .listing();
  }

  private JsonNode setting(int side, String key) {
    return pair.runs().get(side).settings().path(key);
  }

  private static String words(JsonNode setting) {
    return setting.isNull()
        ? "not set"
        : setting.isTextual() ? setting.asText() : setting.toString();
  }

  private List<Part> byBand(
      String extract, Predicate<QuantityAgreement> wanted, Function<QuantityAgreement, Cell> cell) {
    List<QuantityAgreement> shown =
        quantities.stream()
            .filter(wanted.and(one -> one.view().extract().equals(extract)))
            .toList();
    List<String> bands = shown.stream().map(quantity -> quantity.view().band()).distinct().toList();
    List<String> names = shown.stream().map(QuantityAgreement::name).distinct().toList();
    Map<List<String>, Cell> cells = new HashMap<>();
    shown.forEach(one -> cells.put(List.of(one.view().band(), one.name()), cell.apply(one)));
    List<Part> tables = new ArrayList<>();
    for (Span some : Span.cutEvenly(bands.size(), BANDS_A_TABLE)) {
      Columns<String> table = Columns.of(names).text("Quantity", name -> name);
      for (String band : some.of(bands)) {
        table.cell(band, name -> cells.getOrDefault(List.of(band, name), Cell.of(Double.NaN, 0)));
      }
      tables.add(table.listing());
    }
    return tables;
  }

  private static Cell cell(AgreementRow row, Function<AgreementRow, IntraclassCorrelation> form) {
    IntraclassCorrelation icc = form.apply(row);
    return Double.isNaN(icc.value())
        ? Cell.figure(row.rating(icc))
        : cell(icc.value(), icc.low(), icc.high());
  }

  private static Cell cell(double icc, double low, double high) {
    return Double.isNaN(icc)
        ? Cell.of(icc, 2)
        : Cell.figure(Words.format("%.2f (%.2f, %.2f)", icc, low, high).replace('-', '−'))
            .withSwatch(ColourScale.SEA.colour(icc))
            .strongIf(icc > 0.8);
  }

  private static Cell medianAndRange(QuantityAgreement quantity) {
    double[] iccs = quantity.regionalIccs();
    return cell(Percentile.of(iccs, 50), Percentile.of(iccs, 0), Percentile.of(iccs, 100));
  }

  /** Empty if there is no cortex to draw on. */
  List<Part> map(QuantityAgreement quantity) {
    return cortex.stream().<Part>map(painter -> painter.paint(quantity.regionalIccs(), 1)).toList();
  }

  /** The Bland-Altman plots of the quantities that have regions, or of the others. */
  Part plots(ComparedView view, boolean regional) {
    return new Part.Figures(
        quantities.stream()
            .filter(one -> one.view().equals(view) && one.global().isPresent())
            .filter(one -> one.isRegional() == regional)
            .map(AgreementReport::blandAltman)
            .toList());
  }

  private static Figure blandAltman(QuantityAgreement quantity) {
    AgreementRow row = quantity.global().orElseThrow();
    BlandAltman differences = row.differences();
    double[] means = quantity.values().times(new Matrix(2, 1, new double[] {0.5, 0.5})).data();
    double[] gaps = quantity.values().times(new Matrix(2, 1, new double[] {-1, 1})).data();
    Chart chart = new Chart(Axis.linear("mean of A and B"), Axis.linear("B − A").include(0));
    chart.points("", means, gaps).level("bias", differences.bias());
    if (differences.deviation() > 0) {
      chart.level("+1.96 SD", differences.upperLimit()).level("−1.96 SD", differences.lowerLimit());
    }
    return chart.figure(Prose.of("job/agreement/plot", row).text());
  }
}
