package crosstalk.simulation.extraction;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.report.Columns;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.inversion.InverseSummary;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.simulation.extraction.science.ExtractionDesign;
import crosstalk.simulation.extraction.science.ExtractionResults;
import crosstalk.simulation.extraction.science.MapMetric;
import crosstalk.simulation.extraction.science.RocCurve;
import crosstalk.simulation.shared.StatisticColumns;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables, the summary and the terminal's headline of the extraction study. */
record ExtractionFiles(Run run, ExtractionResults results) {
  private static final List<String> METHODS = ExtractionResults.METHODS;

  private record Row(ExtractionResults.Condition condition, int method) {}

  private record Scored(ExtractionResults.Case one, Row row) {}

  private record Point(Row row, double threshold, MeanInterval hits, MeanInterval alarms) {}

  private record Tested(
      ExtractionResults.Condition condition,
      MapMetric metric,
      String first,
      String second,
      PairedContrast contrast) {}

  void write() {
    List<Row> rows =
        ExtractionResults.CONDITIONS.stream()
            .flatMap(
                condition ->
                    IntStream.range(0, METHODS.size()).mapToObj(m -> new Row(condition, m)))
            .toList();
    means(rows);
    cases(rows);
    curves(rows);
    tests();
    headline();
  }

  private void means(List<Row> rows) {
    Table.Builder<Row> table =
        keyed(rows, row -> row)
            .whole("cases", row -> results.values(row.condition, row.method, one -> 0).length);
    for (MapMetric metric : MapMetric.values()) {
      Function<Row, MeanInterval> mean = row -> results.mean(row.condition, row.method, metric);
      StatisticColumns.interval(table, metric.column(), mean);
      for (Row row : rows) {
        run.section("extraction")
            .withObjectProperty(row.condition.size().toString())
            .withObjectProperty(row.condition.measureName())
            .withObjectProperty(METHODS.get(row.method))
            .set(metric.column(), Json.number(mean.apply(row).mean()));
      }
    }
    run.writeTable("extraction", table);
  }

  private void cases(List<Row> rows) {
    List<Scored> all =
        results.cases().stream()
            .flatMap(
                one ->
                    rows.stream()
                        .filter(row -> row.condition.size() == one.size())
                        .map(row -> new Scored(one, row)))
            .toList();
    Table.Builder<Scored> table =
        keyed(all, Scored::row)
            .text("parcel", scored -> scored.one.parcel())
            .whole("repeat", scored -> scored.one.repeat() + 1L)
            .whole("parcel_sources", scored -> scored.one.parcelSources())
            .whole("seed_sources", scored -> scored.one.outcome().seedSources());
    for (MapMetric metric : MapMetric.values()) {
      table.real(
          metric.column(),
          scored ->
              metric.of(
                  scored.one.outcome().score(scored.row.condition.measure(), scored.row.method)));
    }
    run.writeParquet("cases", table);
  }

  private void curves(List<Row> rows) {
    List<Point> points = new ArrayList<>();
    double[] thresholds = RocCurve.thresholds();
    for (Row row : rows) {
      List<MeanInterval> hits = results.rates(row.condition, row.method, RocCurve::truePositives);
      List<MeanInterval> alarms =
          results.rates(row.condition, row.method, RocCurve::falsePositives);
      for (int at = 0; at < thresholds.length; at++) {
        points.add(new Point(row, thresholds[at], hits.get(at), alarms.get(at)));
      }
    }
    run.writeTable(
        "roc",
        keyed(points, Point::row)
            .real("threshold", Point::threshold)
            .real("tpr", point -> point.hits.mean())
            .real("fpr", point -> point.alarms.mean()));
  }

  private void tests() {
    List<Tested> tests = new ArrayList<>();
    for (ExtractionResults.Condition condition : ExtractionResults.CONDITIONS) {
      for (MapMetric metric : MapMetric.values()) {
        if (metric.existsAt(condition.size())) {
          for (PairedContrast one : results.contrasts(condition, metric)) {
            tests.add(
                new Tested(
                    condition, metric, METHODS.get(one.first()), METHODS.get(one.second()), one));
          }
          tests.add(
              new Tested(
                  condition,
                  metric,
                  "after",
                  "before",
                  results.afterLessBefore(condition, metric)));
        }
      }
    }
    run.writeTable(
        "wilcoxon",
        StatisticColumns.contrast(
            Table.of(tests)
                .text("size", test -> test.condition.size().toString())
                .text("measure", test -> test.condition.measureName())
                .text("score", test -> test.metric.column())
                .text("first", Tested::first)
                .text("second", Tested::second),
            Tested::contrast));
  }

  private void headline() {
    Columns<ExtractionResults.Condition> table =
        Columns.of(ExtractionResults.CONDITIONS)
            .text("mean AUC", one -> one.measureName() + ", " + one.size());
    for (String method : METHODS) {
      table.number(
          method, 3, one -> results.mean(one, METHODS.indexOf(method), MapMetric.AUC).mean());
    }
    run.terminal().table(table.words());
  }

  private static <T> Table.Builder<T> keyed(List<T> items, Function<T, Row> row) {
    return Table.of(items)
        .text("size", item -> row.apply(item).condition.size().toString())
        .text("measure", item -> row.apply(item).condition.measureName())
        .text("extraction", item -> METHODS.get(row.apply(item).method));
  }

  static void describe(Run run, ExtractionJob.Plan plan) {
    InversionPlan inversion = plan.head().inversion();
    inversion.cohort().notes().forEach(run::note);
    Stream.of(inversion.cohort().table(), plan.atlas().files().left(), plan.atlas().files().right())
        .forEach(run::reads);
    ExtractionDesign design = plan.design();
    ObjectNode settings =
        inversion
            .describe(run.section("settings"))
            .put("subject", plan.head().member().name())
            .put("atlas", plan.atlas().files().left().absolute())
            .put("sources", plan.head().sources())
            .put("repeats", plan.repeats())
            .put("rate", design.signals().rate())
            .put("samples", design.samples())
            .put("decimate", design.step())
            .put("band_share", design.signals().share())
            .put("least_coherence", design.signals().coherence())
            .put("patch_radius", 1e3 * design.radius())
            .put("patch_coherence", design.patchCoherence())
            .put("signal_to_noise", design.signalToNoise());
    settings
        .putArray("band")
        .add(design.signals().band().low())
        .add(design.signals().band().high());
    InverseSummary.write(inversion.inverse(), settings);
  }
}
