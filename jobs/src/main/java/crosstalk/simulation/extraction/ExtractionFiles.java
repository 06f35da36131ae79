package crosstalk.simulation.extraction;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.report.Columns;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.run.inversion.InverseSummary;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.simulation.extraction.science.ExtractionDesign;
import crosstalk.simulation.extraction.science.ExtractionResults;
import crosstalk.simulation.extraction.science.ExtractionResults.Case;
import crosstalk.simulation.extraction.science.ExtractionResults.Condition;
import crosstalk.simulation.extraction.science.ExtractionResults.Method;
import crosstalk.simulation.extraction.science.MapMetric;
import crosstalk.simulation.extraction.science.RocCurve;
import crosstalk.simulation.shared.Numbered;
import crosstalk.simulation.shared.TableParts;
import crosstalk.statistics.PairedContrast;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables, the summary and the terminal's headline of the extraction study. */
record ExtractionFiles(Run run, ExtractionResults results) {
  private record Test(
      Condition condition,
      MapMetric metric,
      String first,
      String second,
      PairedContrast contrast) {}

  void write() {
    List<Method> methods = results.methods();
    means(methods);
    cases(methods);
    curves(methods);
    tests();
    headline();
  }

  private void means(List<Method> methods) {
    Table.Builder<Method> table =
        keyed(methods, method -> method)
            .whole("cases", method -> method.condition().cases().size());
    for (MapMetric metric : MapMetric.values()) {
      TableParts.interval(table, metric.column(), method -> method.mean(metric));
      for (Method method : methods) {
        run.section(
                "extraction",
                method.condition().size().toString(),
                method.condition().measure(),
                method.name())
            .put(metric.column(), method.mean(metric).mean());
      }
    }
    run.writeTable("extraction", table);
  }

  private void cases(List<Method> methods) {
    Function<Case, List<Method>> atItsSize =
        one -> methods.stream().filter(method -> method.condition().size() == one.size()).toList();
    Table.Builder<Map.Entry<Case, Method>> table =
        keyed(TableParts.nested(results.cases(), atItsSize), Map.Entry::getValue)
            .text("parcel", row -> row.getKey().parcel())
            .whole("repeat", row -> row.getKey().repeat() + 1L)
            .whole("parcel_sources", row -> row.getKey().parcelSources())
            .whole("seed_sources", row -> row.getKey().outcome().seedSources());
    for (MapMetric metric : MapMetric.values()) {
      table.real(metric.column(), row -> metric.of(row.getValue().score(row.getKey())));
    }
    run.writeParquet("cases", table);
  }

  private void curves(List<Method> methods) {
    double[] thresholds = RocCurve.thresholds();
    run.writeTable(
        "roc",
        keyed(Numbered.each(methods, method -> thresholds.length), Numbered::item)
            .real("threshold", row -> thresholds[row.number()])
            .real("tpr", row -> row.item().rate(RocCurve::truePositives, row.number()).mean())
            .real("fpr", row -> row.item().rate(RocCurve::falsePositives, row.number()).mean()));
  }

  private void tests() {
    List<String> names = ExtractionResults.METHODS;
    List<Test> tests = new ArrayList<>();
    for (Condition condition : results.conditions()) {
      for (MapMetric metric : MapMetric.values()) {
        for (PairedContrast one : condition.contrasts(metric)) {
          tests.add(
              new Test(condition, metric, names.get(one.first()), names.get(one.second()), one));
        }
        if (metric.existsAt(condition.size())) {
          tests.add(
              new Test(condition, metric, "after", "before", condition.afterLessBefore(metric)));
        }
      }
    }
    Table.Builder<Test> table =
        Table.of(tests)
            .text("size", test -> test.condition.size().toString())
            .text("measure", test -> test.condition.measure())
            .text("score", test -> test.metric.column())
            .text("first", Test::first)
            .text("second", Test::second);
    run.writeTable("wilcoxon", TableParts.contrast(table, Test::contrast));
  }

  private void headline() {
    Columns<Condition> table =
        Columns.of(results.conditions()).text("mean AUC", one -> one.measure() + ", " + one.size());
    for (Extraction way : ExtractionDesign.EXTRACTIONS) {
      table.number(way.toString(), 3, one -> new Method(one, way).mean(MapMetric.AUC).mean());
    }
    run.terminal().table(table.words());
  }

  private static <T> Table.Builder<T> keyed(List<T> rows, Function<T, Method> method) {
    return Table.of(rows)
        .text("size", row -> method.apply(row).condition().size().toString())
        .text("measure", row -> method.apply(row).condition().measure())
        .text("extraction", row -> method.apply(row).name());
  }

  static void describe(Run run, ExtractionJob.Plan plan) {
    InversionPlan inversion = plan.head().inversion();
    inversion.cohort().notes().forEach(run::note);
    Stream.of(inversion.cohort().table(), plan.atlas().files().left(), plan.atlas().files().right())
        .forEach(run::reads);
    ExtractionDesign design = plan.design();
    SummarySection settings =
        inversion
            .describe(run.section("settings"))
            .put("subject", plan.head().member().name())
            .put("atlas", plan.atlas().files().left())
            .put("sources", plan.head().sources())
            .put("repeats", plan.repeats())
            .put("rate", design.signals().rate())
            .put("samples", design.samples())
            .put("decimate", design.step())
            .put("band_share", design.signals().share())
            .put("least_coherence", design.signals().coherence())
            .put("patch_radius", 1e3 * design.radius())
            .put("patch_coherence", design.patchCoherence())
            .put("signal_to_noise", design.signalToNoise())
            .put("band", design.signals().band());
    InverseSummary.write(inversion.inverse(), settings);
  }
}
