package crosstalk.simulation.extraction;

import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.simulation.extraction.science.ExtractionDesign;
import crosstalk.simulation.extraction.science.ExtractionResults;
import crosstalk.simulation.extraction.science.FivePatches;
import crosstalk.simulation.extraction.science.MapMetric;
import crosstalk.simulation.extraction.science.RocCurve;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The report of the extraction study, with the paper's Figures 6 to 8. */
record ExtractionReport(ExtractionDesign design, ExtractionResults results) {
  private static final List<String> METHODS = ExtractionResults.METHODS;

  List<Report.Section> sections() {
    return List.of(method(), correlations(), rates(), areas(), advice());
  }

  private Report.Section method() {
    return new Report.Section("The simulation")
        .paragraph(
            "Each parcel in turn holds a patch that leads two others, while two more share a signal"
                + " of their own. Patches reach %s mm from their centres and have a coherence of %s"
                + " with them; at the sensors their power over the brain noise's is %s. The"
                + " parcel's map is its coupling with every source, in %s to %s Hz, over %,d"
                + " samples.",
            Words.number(1e3 * design.radius()),
            Words.number(design.patchCoherence()),
            Words.number(design.signalToNoise()),
            Words.number(design.signals().band().low()),
            Words.number(design.signals().band().high()),
            design.samples())
        .term("mean, pca", "One signal for the parcel, before the measure.")
        .term("mean-after, max-after", "A map for each of its sources, then one.")
        .term(
            "centre, half, whole",
            "How much of the seed's patch is active: one source, the nearer half, or all.");
  }

  private Report.Section correlations() {
    Report.Section section =
        new Report.Section("Correlation with the truth")
            .paragraph(
                "Where the seed is one source, its true map is known. Brkić and others find"
                    + " correlations under 0.15 over the whole cortex, and the after methods a"
                    + " little ahead.");
    for (MapMetric metric : List.of(MapMetric.R_CORTEX, MapMetric.R_PATCHES)) {
      section.add(pair(FivePatches.SeedSize.CENTRE, condition -> spread(condition, metric)));
    }
    return section.add(tests(List.of(MapMetric.R_CORTEX, MapMetric.R_PATCHES)));
  }

  private Report.Section rates() {
    Report.Section section =
        new Report.Section("True and false positives")
            .paragraph(
                "Each map is divided by its maximum and cut at 100 thresholds. The sources of the"
                    + " two led patches are the positives. Curves are means over the cases, with"
                    + " 95% intervals. Brkić and others find the after methods more sensitive and"
                    + " less specific.");
    for (FivePatches.SeedSize size : FivePatches.SeedSize.values()) {
      List<Part> figures =
          List.of(
              pair(size, one -> byThreshold(one, "false positive rate", RocCurve::falsePositives)),
              pair(size, one -> byThreshold(one, "true positive rate", RocCurve::truePositives)),
              pair(size, this::roc));
      if (size == FivePatches.SeedSize.CENTRE) {
        section.addAll(figures);
      } else {
        section.folded("With the " + size + " patch active", figures);
      }
    }
    return section
        .heading("The after methods, less the before methods")
        .paragraph(
            "Sensitivity and specificity are means over the thresholds, so a flatter map has more"
                + " of one and less of the other; the AUC says whether it also ranks the sources"
                + " better. Bold differences pass Wilcoxon's test at 0.05.")
        .add(afterLessBefore())
        .add(tests(List.of(MapMetric.SENSITIVITY, MapMetric.SPECIFICITY)));
  }

  private Part afterLessBefore() {
    Columns<ExtractionResults.Condition> table =
        Columns.of(ExtractionResults.CONDITIONS)
            .text("Seed", one -> one.size().toString())
            .text("Measure", ExtractionResults.Condition::measureName);
    for (MapMetric metric : List.of(MapMetric.SENSITIVITY, MapMetric.SPECIFICITY, MapMetric.AUC)) {
      table.cell(metric.title, one -> Cell.of(results.afterLessBefore(one, metric), 3));
    }
    return table.listing();
  }

  private Report.Section areas() {
    Report.Section section =
        new Report.Section("Area under the ROC curve")
            .paragraph(
                "An AUC of 0.5 is chance. The table has means with 95% intervals, and the highest"
                    + " AUC in bold.");
    for (FivePatches.SeedSize size : FivePatches.SeedSize.values()) {
      section.add(pair(size, condition -> spread(condition, MapMetric.AUC)));
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (ExtractionResults.Condition condition : ExtractionResults.CONDITIONS) {
      for (int method = 0; method < METHODS.size(); method++) {
        rows.add(
            List.of(
                Cell.of(condition.size().toString()),
                Cell.of(condition.measureName()),
                Cell.of(METHODS.get(method)),
                mean(condition, method, MapMetric.AUC).strongIf(method == best(condition)),
                mean(condition, method, MapMetric.SENSITIVITY),
                mean(condition, method, MapMetric.SPECIFICITY)));
      }
    }
    return section
        .add(
            new Part.Listing(
                List.of("Seed", "Measure", "Extraction", "AUC", "Sensitivity", "Specificity"),
                rows))
        .add(tests(List.of(MapMetric.AUC)));
  }

  private Report.Section advice() {
    Report.Section section = new Report.Section("Advice for this cohort");
    for (int measure = 0; measure < ExtractionDesign.MEASURES.size(); measure++) {
      ExtractionResults.Condition point =
          new ExtractionResults.Condition(FivePatches.SeedSize.CENTRE, measure);
      ExtractionResults.Condition whole =
          new ExtractionResults.Condition(FivePatches.SeedSize.WHOLE, measure);
      section.paragraph(
          "With %s, for a focal source %s. For an extended one %s. On focal sources the after"
              + " methods are %s sensitive and %s specific than the before methods.",
          point.measureName(),
          choice(point),
          choice(whole),
          compared(point, MapMetric.SENSITIVITY),
          compared(point, MapMetric.SPECIFICITY));
    }
    return section.paragraph(
        "Where the test finds no difference, mean is the cheapest: the after methods pair every two"
            + " sources. Give your choice to connectivity as --extract. These figures are of one"
            + " head; --subject takes another.");
  }

  private String choice(ExtractionResults.Condition condition) {
    int best = best(condition);
    List<String> level =
        PairedContrast.rivals(results.contrasts(condition, MapMetric.AUC), best).stream()
            .map(METHODS::get)
            .toList();
    return Words.format(
        "%s has the highest AUC, %.2f, %s",
        METHODS.get(best),
        results.mean(condition, best, MapMetric.AUC).mean(),
        level.isEmpty()
            ? "and is ahead of all others by Wilcoxon's test"
            : "but Wilcoxon's test does not put it ahead of " + String.join(" or ", level));
  }

  private String compared(ExtractionResults.Condition condition, MapMetric metric) {
    return List.of("less", "not detectably more or less", "more")
        .get(1 + results.afterLessBefore(condition, metric).verdict());
  }

  private int best(ExtractionResults.Condition condition) {
    return IntStream.range(0, METHODS.size())
        .boxed()
        .max(Comparator.comparingDouble(m -> results.mean(condition, m, MapMetric.AUC).mean()))
        .orElseThrow();
  }

  private Cell mean(ExtractionResults.Condition condition, int method, MapMetric metric) {
    return Cell.figure(results.mean(condition, method, metric).described(3));
  }

  private Part tests(List<MapMetric> metrics) {
    List<List<Cell>> rows = new ArrayList<>();
    for (MapMetric metric : metrics) {
      for (ExtractionResults.Condition condition : ExtractionResults.CONDITIONS) {
        if (!metric.existsAt(condition.size())) {
          continue;
        }
        for (PairedContrast one : results.contrasts(condition, metric)) {
          rows.add(
              List.of(
                  Cell.of(metric.title),
                  Cell.of(condition.size() + ", " + condition.measureName()),
                  Cell.of(one.between(METHODS)),
                  Cell.of(one, 3),
                  Cell.figure(Words.number(one.test().positive())),
                  Cell.figure(Words.number(one.test().p())),
                  Cell.figure(Words.number(one.holm())).strongIf(one.verdict() != 0)));
        }
      }
    }
    return new Part.Folded(
        "Wilcoxon's signed-rank tests",
        List.of(
            new Part.Listing(
                List.of("Score", "Condition", "Methods", "Difference", "W", "p", "p, Holm"),
                rows)));
  }

  /** A figure for each measure. */
  private static Part pair(
      FivePatches.SeedSize size, Function<ExtractionResults.Condition, Chart> chart) {
    return new Part.Figures(
        ExtractionResults.CONDITIONS.stream()
            .filter(condition -> condition.size() == size)
            .map(one -> chart.apply(one).figure(one.measureName() + ", seed: " + size))
            .toList());
  }

  private Chart spread(ExtractionResults.Condition condition, MapMetric metric) {
    Chart chart = new Chart(Axis.of("", METHODS), Axis.linear(metric.title));
    for (int method = 0; method < METHODS.size(); method++) {
      double[] values =
          Arrays.stream(results.values(condition, method, metric::of))
              .filter(Double::isFinite)
              .toArray();
      double place = method;
      double[] middle = {place + 0.28};
      IntFunction<double[]> percentile = at -> new double[] {Percentile.of(values, at)};
      chart
          .points(
              "cases",
              IntStream.range(0, values.length)
                  .mapToDouble(i -> place - 0.25 + 0.4 * (i * 0.618034 % 1))
                  .toArray(),
              values)
          .intervals("median and quartiles", middle, percentile.apply(25), percentile.apply(75))
          .points("median and quartiles", middle, percentile.apply(50));
    }
    return metric == MapMetric.AUC ? chart.level("", 0.5) : chart;
  }

  private Chart byThreshold(
      ExtractionResults.Condition condition, String title, Function<RocCurve, double[]> rate) {
    Chart chart = new Chart(Axis.linear("threshold"), Axis.linear(title).include(0, 1));
    for (int method = 0; method < METHODS.size(); method++) {
      List<MeanInterval> rates = results.rates(condition, method, rate);
      chart
          .band(
              METHODS.get(method),
              RocCurve.thresholds(),
              rates.stream().mapToDouble(one -> Math.max(0, one.low())).toArray(),
              rates.stream().mapToDouble(one -> Math.min(1, one.high())).toArray())
          .line(METHODS.get(method), RocCurve.thresholds(), means(rates));
    }
    return chart;
  }

  private Chart roc(ExtractionResults.Condition condition) {
    Chart chart =
        new Chart(
            Axis.linear("false positive rate").include(0, 1),
            Axis.linear("true positive rate").include(0, 1));
    for (int method = 0; method < METHODS.size(); method++) {
      chart.line(
          METHODS.get(method),
          means(results.rates(condition, method, RocCurve::falsePositives)),
          means(results.rates(condition, method, RocCurve::truePositives)));
    }
    return chart.dashed("chance", new double[] {0, 1}, new double[] {0, 1});
  }

  private static double[] means(List<MeanInterval> intervals) {
    return intervals.stream().mapToDouble(MeanInterval::mean).toArray();
  }

  String lead(ExtractionJob.Plan plan, ExtractionHead.Entry entry) {
    InverseSettings inverse = plan.head().inversion().inverse();
    return Words.format(
        "%s with seeds from %s, on %,d sources of %s: %s. %s with SNR %s, loose %s and depth %s.",
        Words.count(results.cases().size(), "case"),
        plan.atlas().name(),
        entry.head().homes().length,
        plan.head().member().name(),
        entry.model(),
        inverse.method(),
        Words.number(inverse.snr()),
        Words.number(inverse.loose()),
        Words.number(inverse.depth()));
  }
}
