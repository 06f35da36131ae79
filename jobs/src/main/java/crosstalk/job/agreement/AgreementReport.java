package crosstalk.job.agreement;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.agreement.AgreementRow;
import crosstalk.agreement.ComparedView;
import crosstalk.agreement.ElectrodeAgreement;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.agreement.SubjectAgreement;
import crosstalk.fault.Words;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.finished.RegionPainter;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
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
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The report of {@code agreement}. */
record AgreementReport(
    RunPair pair,
    List<QuantityAgreement> quantities,
    List<ElectrodeAgreement> electrodes,
    Optional<RegionPainter> cortex) {
  /** More rows of cortices would make the page too heavy to open. */
  private static final int DRAWN_MAPS = 36;

  /** More would not fit the page's width. */
  private static final int BANDS_A_TABLE = 4;

  private static final int LISTED_REGIONS = 3;
  private static final Set<String> NOT_OF_THE_METHOD =
      Set.of("on_error", "atlas_file", "keep", "exclude", "band", "extract", "measure", "seeds");

  String lead(List<SubjectAgreement> subjects) {
    int epochs = subjects.stream().mapToInt(SubjectAgreement::epochs).sum();
    return Words.format(
        "A is %s, and B is %s. They share %s%s, and %d parcels of %s.",
        pair.runs().get(0).folder().name(),
        pair.runs().get(1).folder().name(),
        Words.count(subjects.size(), "subject"),
        epochs > 0 ? " with " + Words.count(epochs, "epoch") : "",
        pair.labels().size(),
        pair.runs().get(0).settings().path("atlas").asText());
  }

  List<Report.Section> sections() {
    List<Report.Section> sections = new ArrayList<>(List.of(overview()));
    if (!electrodes.isEmpty()) {
      sections.add(new ElectrodeSection(pair, quantities, electrodes).section());
    }
    int drawn = Math.max(1, DRAWN_MAPS / (1 + 2 * pair.measures().size()));
    pair.views().stream().limit(drawn).map(this::section).forEach(sections::add);
    sections.add(reading(drawn));
    return sections;
  }

  private Report.Section overview() {
    Report.Section section = new Report.Section("Overview").add(verdict()).add(differences());
    for (String extract : pair.views().stream().map(ComparedView::extract).distinct().toList()) {
      List<QuantityAgreement> own =
          quantities.stream()
              .filter(quantity -> quantity.view().extract().equals(extract))
              .toList();
      List<QuantityAgreement> global =
          own.stream().filter(quantity -> quantity.global().isPresent()).toList();
      section
          .heading("Global ICC over subjects, with " + extract)
          .addAll(
              byBand(
                  global,
                  quantity -> cell(quantity.global().orElseThrow(), AgreementRow::consistency)))
          .folded(
              "The same for absolute agreement",
              byBand(
                  global,
                  quantity -> cell(quantity.global().orElseThrow(), AgreementRow::absolute)))
          .heading("Regional ICC, with " + extract + ": the median and the range")
          .addAll(
              byBand(
                  own.stream().filter(quantity -> !quantity.regions().isEmpty()).toList(),
                  quantity -> {
                    DoubleUnaryOperator at =
                        percent -> Percentile.of(quantity.regionalIccs(), percent);
                    return cell(at.applyAsDouble(50), at.applyAsDouble(0), at.applyAsDouble(100));
                  }));
    }
    return section.add(
        ColourScale.SEA.legend(
            "0 or less",
            "1",
            "ICC. Bold is very good, over 0.8; a global ICC has its 95% interval in brackets"));
  }

  /** Of power and connectivity, from which the graph measures follow. */
  private Part verdict() {
    List<AgreementRow> known =
        quantities.stream()
            .filter(quantity -> !quantity.regions().isEmpty())
            .flatMap(quantity -> quantity.global().stream())
            .filter(row -> !Double.isNaN(row.consistency().value()))
            .sorted(Comparator.comparingDouble(row -> row.consistency().value()))
            .toList();
    return new Part.Paragraph(
        known.isEmpty()
            ? "Neither power nor connectivity has a global ICC."
            : Words.format(
                "Agreement is very good in %d of %s of power and connectivity. The lowest is %.2f"
                    + " (%s), for %s in %s.",
                known.stream().filter(row -> row.consistency().value() > 0.8).count(),
                Words.count(known.size(), "global ICC"),
                known.get(0).consistency().value(),
                known.get(0).consistency().rating(),
                known.get(0).measure(),
                known.get(0).view().title()));
  }

  private Part differences() {
    List<JsonNode> settings = pair.runs().stream().map(FinishedRun::settings).toList();
    List<String> keys =
        FinishedRun.keys(settings.get(0)).stream()
            .filter(key -> !NOT_OF_THE_METHOD.contains(key) && settings.get(1).has(key))
            .filter(key -> !settings.get(0).path(key).equals(settings.get(1).path(key)))
            .toList();
    return keys.isEmpty()
        ? new Part.Paragraph("The runs have the same settings.")
        : Columns.of(keys)
            .text("Setting", key -> key)
            .text("A", key -> words(settings.get(0).path(key)))
            .text("B", key -> words(settings.get(1).path(key)))
            .listing();
  }

  private static String words(JsonNode setting) {
    return setting.isNull()
        ? "not set"
        : setting.isTextual() ? setting.asText() : setting.toString();
  }

  private static List<Part> byBand(
      List<QuantityAgreement> shown, Function<QuantityAgreement, Cell> cell) {
    List<String> bands = shown.stream().map(quantity -> quantity.view().band()).distinct().toList();
    List<String> names = shown.stream().map(QuantityAgreement::name).distinct().toList();
    Map<List<String>, Cell> cells = new HashMap<>();
    shown.forEach(one -> cells.put(List.of(one.view().band(), one.name()), cell.apply(one)));
    List<Part> tables = new ArrayList<>();
    for (Span some : Span.cutEvenly(bands.size(), BANDS_A_TABLE)) {
      Columns<String> table = Columns.of(names).text("Quantity", name -> name);
      some.of(bands)
          .forEach(
              band ->
                  table.cell(
                      band,
                      name -> cells.getOrDefault(List.of(band, name), Cell.of(Double.NaN, 0))));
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

  private Report.Section section(ComparedView view) {
    List<QuantityAgreement> own =
        quantities.stream().filter(quantity -> quantity.view().equals(view)).toList();
    Function<Boolean, Part> plots =
        regional ->
            new Part.Figures(
                own.stream()
                    .filter(
                        quantity ->
                            quantity.global().isPresent()
                                && quantity.regions().isEmpty() != regional)
                    .map(AgreementReport::blandAltman)
                    .toList());
    Report.Section section =
        new Report.Section(view.title())
            .chosenBy("Band", view.band())
            .chosenBy("Extraction", view.extract())
            .add(plots.apply(true));
    if (!pair.measures().isEmpty()) {
      section.folded("Bland-Altman plots of the graph measures", List.of(plots.apply(false)));
    }
    for (QuantityAgreement quantity : own) {
      if (!quantity.regions().isEmpty()) {
        section.heading(
            "ICC of "
                + quantity.name()
                + " in each region, over "
                + quantity.regions().get(0).over());
        cortex.ifPresent(painter -> section.add(painter.paint(quantity.regionalIccs(), 1)));
        section.paragraph(extremes(quantity));
      }
    }
    cortex.ifPresent(
        painter -> section.add(ColourScale.SEA.legend("0 or less", "1", "ICC; grey is missing")));
    return section;
  }

  private static String extremes(QuantityAgreement quantity) {
    List<AgreementRow> known =
        quantity.regions().stream()
            .filter(row -> !Double.isNaN(row.consistency().value()))
            .sorted(Comparator.comparingDouble(row -> row.consistency().value()))
            .toList();
    return known.isEmpty()
        ? "No region has an ICC."
        : Words.format(
            "Good or very good in %d of %s. The lowest: %s.",
            known.stream().filter(row -> row.consistency().value() > 0.6).count(),
            Words.count(known.size(), "region"),
            known.stream()
                .limit(LISTED_REGIONS)
                .map(row -> Words.format("%s (%.2f)", row.region(), row.consistency().value()))
                .collect(Collectors.joining(", ")));
  }

  private static Figure blandAltman(QuantityAgreement quantity) {
    AgreementRow row = quantity.global().orElseThrow();
    BlandAltman differences = row.differences();
    Chart chart =
        new Chart(Axis.linear("mean of A and B"), Axis.linear("B − A").include(0))
            .points(
                "",
                quantity.values().times(new Matrix(2, 1, new double[] {0.5, 0.5})).data(),
                quantity.values().times(new Matrix(2, 1, new double[] {-1, 1})).data())
            .level("bias", differences.bias());
    if (differences.deviation() > 0) {
      chart.level("+1.96 SD", differences.upperLimit()).level("−1.96 SD", differences.lowerLimit());
    }
    return chart.figure(
        Words.format(
            "%s, a point per subject: bias %s%s, limits %s to %s; %s",
            quantity.name(),
            Words.number(differences.bias()),
            Double.isNaN(differences.p())
                ? ""
                : differences.p() < 0.001
                    ? " (p < 0.001)"
                    : Words.format(" (p = %.2g)", differences.p()),
            Words.number(differences.lowerLimit()),
            Words.number(differences.upperLimit()),
            row.rating(row.consistency())));
  }

  private Report.Section reading(int drawn) {
    Report.Section section =
        new Report.Section("How to read this")
            .term(
                "ICC",
                "ICC(3,1): the share of the variance that the runs have in common, apart from a"
                    + " constant offset. It is low where subjects hardly differ, even if the runs"
                    + " are close; the limits of agreement then say more.")
            .term(
                "Absolute agreement",
                "The same with the offset counted against it. Use this one if you will mix subjects"
                    + " from both pipelines in one study.")
            .term(
                "Rating",
                "Poor up to 0.2, fair to 0.4, moderate to 0.6, good to 0.8, and very good above.")
            .term(
                "Global",
                "One value a subject: the mean over parcels or over all pairs, or a measure of the"
                    + " graph.")
            .term(
                "Regional",
                "A parcel's relative power, its mean with all other parcels, or its degree in the"
                    + " minimum spanning tree. Over epochs, all subjects' epochs are pooled, and"
                    + " the intervals come from leaving out one subject at a time.")
            .term(
                "Bias and limits",
                "The mean of B − A, with a paired t-test, and 1.96 standard deviations on each side"
                    + " of it.");
    if (drawn < pair.views().size()) {
      section.paragraph(
          "Only the first " + drawn + " bands and extractions are drawn; agreement.tsv has all.");
    }
    if (cortex.isEmpty()) {
      section.paragraph(
          "Nothing is drawn on the cortex, as the template or the atlas was not found. Name them"
              + " with --subjects-dir and --atlas.");
    }
    return section;
  }
}
