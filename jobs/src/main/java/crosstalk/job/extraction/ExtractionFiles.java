package crosstalk.job.extraction;

import crosstalk.report.Cell;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import crosstalk.statistics.RocCurve;
import crosstalk.table.ContrastColumns;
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
      table
          .real(metric.column(), row -> mean.apply(row).mean())
          .real(metric.column() + "_low", row -> mean.apply(row).low())
          .real(metric.column() + "_high", row -> mean.apply(row).high());
      for (Row row : rows) {
        run.section("extraction")
            .withObjectProperty(row.condition.size().toString())
            .withObjectProperty(row.condition.measureName())
            .withObjectProperty(METHODS.get(row.method))
            .set(metric.column(), Json.number(mean.apply(row).mean()));
      }
    }
    run.out().writeTable("extraction", table.build());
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
    run.out().writeParquet("cases", table.build());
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
    run.out()
        .writeTable(
            "roc",
            keyed(points, Point::row)
                .real("threshold", Point::threshold)
                .real("tpr", point -> point.hits.mean())
                .real("fpr", point -> point.alarms.mean())
                .build());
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
    run.out()
        .writeTable(
            "wilcoxon",
            ContrastColumns.add(
                    Table.of(tests)
                        .text("size", test -> test.condition.size().toString())
                        .text("measure", test -> test.condition.measureName())
                        .text("score", test -> test.metric.column())
                        .text("first", Tested::first)
                        .text("second", Tested::second),
                    Tested::contrast)
                .build());
  }

  private void headline() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(Stream.concat(Stream.of("mean AUC"), METHODS.stream()).toList());
    for (ExtractionResults.Condition condition : ExtractionResults.CONDITIONS) {
      lines.add(
          Stream.concat(
                  Stream.of(condition.measureName() + ", " + condition.size()),
                  IntStream.range(0, METHODS.size())
                      .mapToObj(m -> results.mean(condition, m, MapMetric.AUC))
                      .map(area -> Cell.of(area.mean(), 3).text()))
              .toList());
    }
    run.terminal().table(lines);
  }

  private static <T> Table.Builder<T> keyed(List<T> items, Function<T, Row> row) {
    return Table.of(items)
        .text("size", item -> row.apply(item).condition.size().toString())
        .text("measure", item -> row.apply(item).condition.measureName())
        .text("extraction", item -> METHODS.get(row.apply(item).method));
  }
}
