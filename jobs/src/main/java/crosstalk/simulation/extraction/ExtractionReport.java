package crosstalk.simulation.extraction;

import crosstalk.fault.Words;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.simulation.extraction.science.ExtractionDesign;
import crosstalk.simulation.extraction.science.ExtractionResults;
import crosstalk.simulation.extraction.science.ExtractionResults.Condition;
import crosstalk.simulation.extraction.science.ExtractionResults.Method;
import crosstalk.simulation.extraction.science.FivePatches;
import crosstalk.simulation.extraction.science.MapMetric;
import crosstalk.simulation.extraction.science.RocCurve;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import crosstalk.statistics.Percentile;
import gg.jte.Content;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The tables and figures of {@code report.jte}, with the paper's Figures 6 to 8. */
record ExtractionReport(
    ExtractionJob.Plan plan, ExtractionHead.Entry head, ExtractionResults results) {
  private static final List<String> METHODS = ExtractionResults.METHODS;

  /** The multiples of the golden ratio, modulo 1, spread points evenly without a pattern. */
  private static final double GOLDEN = 0.618034;

  private record Test(MapMetric metric, Condition condition, PairedContrast contrast) {}

  Part spreads(FivePatches.SeedSize size, MapMetric metric) {
    return byMeasure(size, condition -> spread(condition, metric));
  }

  Content rates(FivePatches.SeedSize size) {
    return Prose.all(
        List.of(
            byMeasure(
                size, one -> byThreshold(one, "false positive rate", RocCurve::falsePositives)),
            byMeasure(size, one -> byThreshold(one, "true positive rate", RocCurve::truePositives)),
            byMeasure(size, ExtractionReport::roc)));
  }

  Part afterLessBefore() {
    Columns<Condition> table =
        Columns.of(results.conditions())
            .text("Seed", one -> one.size().toString())
            .text("Measure", Condition::measure);
    for (MapMetric metric : List.of(MapMetric.SENSITIVITY, MapMetric.SPECIFICITY, MapMetric.AUC)) {
      table.cell(metric.title, one -> Cell.of(one.afterLessBefore(metric), 3));
    }
    return table.listing();
  }

  Part means() {
    Function<Method, Cell> auc =
        one ->
            Cell.figure(one.mean(MapMetric.AUC).described(3))
                .strongIf(one.equals(one.condition().best()));
    return Columns.of(results.methods())
        .text("Seed", one -> one.condition().size().toString())
        .text("Measure", one -> one.condition().measure())
        .text("Extraction", Method::name)
        .cell("AUC", auc)
        .figure("Sensitivity", one -> one.mean(MapMetric.SENSITIVITY).described(3))
        .figure("Specificity", one -> one.mean(MapMetric.SPECIFICITY).described(3))
        .listing();
  }

  /** How the after methods compare with the before methods: more, less, or neither. */
  String comparative(Condition condition, MapMetric metric) {
    return List.of("less", "not detectably more or less", "more")
        .get(1 + condition.afterLessBefore(metric).verdict());
  }

  Part tests(MapMetric... metrics) {
    List<Test> tests = new ArrayList<>();
    for (MapMetric metric : metrics) {
      for (Condition condition : results.conditions()) {
        condition.contrasts(metric).forEach(one -> tests.add(new Test(metric, condition, one)));
      }
    }
    Function<PairedContrast, Cell> holm =
        one -> Cell.figure(Words.number(one.holm())).strongIf(one.verdict() != 0);
    Part table =
        Columns.of(tests)
            .text("Score", test -> test.metric.title)
            .text("Condition", test -> test.condition.size() + ", " + test.condition.measure())
            .text("Methods", test -> test.contrast.between(METHODS))
            .cell("Difference", test -> Cell.of(test.contrast, 3))
            .figure("W", test -> Words.number(test.contrast.test().positive()))
            .figure("p", test -> Words.number(test.contrast.test().p()))
            .cell("p, Holm", test -> holm.apply(test.contrast))
            .listing();
    return new Part.Folded("Wilcoxon's signed-rank tests", List.of(table));
  }

  private Part byMeasure(FivePatches.SeedSize size, Function<Condition, Chart> chart) {
    return new Part.Figures(
        ExtractionDesign.MEASURES.stream()
            .map(one -> chart.apply(results.condition(size, one)).figure(one + ", seed: " + size))
            .toList());
  }

  private static Chart spread(Condition condition, MapMetric metric) {
    Chart chart = new Chart(Axis.of("", METHODS), Axis.linear(metric.title));
    for (Method method : condition.methods()) {
      double[] values = Arrays.stream(method.values(metric::of)).filter(Double::isFinite).toArray();
      double x = METHODS.indexOf(method.name());
      double[] scattered = new double[values.length];
      Arrays.setAll(scattered, i -> x - 0.25 + 0.4 * (i * GOLDEN % 1));
      double[] beside = {x + 0.28};
      IntFunction<double[]> percentile = at -> new double[] {Percentile.of(values, at)};
      chart
          .points("cases", scattered, values)
          .intervals("median and quartiles", beside, percentile.apply(25), percentile.apply(75))
          .points("median and quartiles", beside, percentile.apply(50));
    }
    return metric == MapMetric.AUC ? chart.level("", 0.5) : chart;
  }

  private static Chart byThreshold(
      Condition condition, String title, Function<RocCurve, double[]> rate) {
    Chart chart = new Chart(Axis.linear("threshold"), Axis.linear(title).include(0, 1));
    for (Method method : condition.methods()) {
      List<MeanInterval> rates = method.rates(rate);
      double[] lows = rates.stream().mapToDouble(one -> Math.max(0, one.low())).toArray();
      double[] highs = rates.stream().mapToDouble(one -> Math.min(1, one.high())).toArray();
      chart.band(method.name(), RocCurve.thresholds(), lows, highs);
      chart.line(method.name(), RocCurve.thresholds(), means(rates));
    }
    return chart;
  }

  private static Chart roc(Condition condition) {
    Chart chart =
        new Chart(
            Axis.linear("false positive rate").include(0, 1),
            Axis.linear("true positive rate").include(0, 1));
    for (Method method : condition.methods()) {
      chart.line(
          method.name(),
          means(method.rates(RocCurve::falsePositives)),
          means(method.rates(RocCurve::truePositives)));
    }
    return chart.dashed("chance", new double[] {0, 1}, new double[] {0, 1});
  }

  private static double[] means(List<MeanInterval> intervals) {
    return intervals.stream().mapToDouble(MeanInterval::mean).toArray();
  }
}
