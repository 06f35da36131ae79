package crosstalk.simulation.regularisation;

import crosstalk.run.Run;
import crosstalk.simulation.regularisation.science.LocalisedComponents;
import crosstalk.simulation.regularisation.science.PowerSweep;
import crosstalk.simulation.regularisation.science.SweepCase;
import crosstalk.simulation.regularisation.science.SweepCurve;
import crosstalk.simulation.regularisation.science.SweepMetric;
import crosstalk.simulation.regularisation.science.SweepResults;
import crosstalk.simulation.regularisation.science.SweepSettings;
import crosstalk.simulation.shared.Numbered;
import crosstalk.simulation.shared.TableParts;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a sweep. Lengths are millimetres, and a row's number is the place of its SNR. */
record SweepTables(SweepResults results, SweepSettings settings) {

  private record Pair(
      SweepResults.Origin kind, List<SweepResults.Coupled> all, int number, int[] nodes) {}

  void write(Run run) {
    run.writeTable("curves", curves());
    run.writeTable("optima", optima());
    run.writeTable("nodes", nodes());
    run.writeTable("pairs", pairs());
    if (!results.compared().isEmpty()) {
      run.writeTable("comparisons", comparisons());
    }
    run.writeParquet("components", components());
    run.writeParquet("cases", cases());
    if (!results.localised(SweepResults.Data.RECORDED).isEmpty()) {
      Stream<SweepMetric> metrics = Stream.of(SweepMetric.BLP, SweepMetric.BLP_GCS);
      run.writeTable("recordings", withMeans(networks(SweepResults.Data.RECORDED), metrics));
    }
  }

  private Table.Builder<?> curves() {
    return swept(named(atEach(results.curves()), Numbered::item))
        .real("mean", row -> row.item().mean(row.number()))
        .real("standard_error", row -> row.item().error(row.number()));
  }

  private Table.Builder<?> optima() {
    List<Numbered<SweepCurve>> optima =
        results.curves().stream()
            .filter(curve -> curve.metric().better != 0)
            .map(curve -> new Numbered<>(curve, curve.optimum().place()))
            .toList();
    return swept(named(Table.of(optima), Numbered::item))
        .real("mean", row -> row.item().mean(row.number()))
        .real("snr_from", row -> settings.snrs()[row.item().optimum().from()])
        .real("snr_to", row -> settings.snrs()[row.item().optimum().to()]);
  }

  private Table.Builder<?> comparisons() {
    int less = settings.less();
    int more = settings.more();
    return named(Table.of(results.compared()), curve -> curve)
        .real("at_snr_10", curve -> curve.mean(less))
        .real("at_snr_3", curve -> curve.mean(more))
        .real("relative_change", curve -> curve.relativeChange(less, more))
        .real("t", curve -> curve.pairedT(less, more))
        .real("p", curve -> curve.pairedP(less, more));
  }

  private Table.Builder<?> nodes() {
    return Table.of(TableParts.nested(settings.networks().networks(), network -> network.nodes()))
        .text("network", row -> row.getKey().name())
        .text("node", row -> row.getValue().name())
        .real("x", row -> row.getValue().x())
        .real("y", row -> row.getValue().y())
        .real("z", row -> row.getValue().z());
  }

  private Table.Builder<?> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (SweepCurve curve : results.curves()) {
      if (curve.metric() == SweepMetric.BLP && curve.isSingle()) {
        List<SweepResults.Coupled> all =
            results.coupled(curve.data(), curve.network(), curve.condition());
        List<int[]> nodes =
            PowerSweep.pairs(settings.networks().named(curve.network()).nodes().size());
        IntStream.range(0, nodes.size())
            .forEach(p -> pairs.add(new Pair(all.get(0).origin(), all, p, nodes.get(p))));
      }
    }
    Table.Builder<Numbered<Pair>> table =
        atEach(pairs)
            .text("data", row -> row.item().kind.data().label())
            .text("network", row -> row.item().kind.network())
            .text("condition", row -> row.item().kind.condition())
            .text("node_a", row -> nodeName(row.item(), 0))
            .text("node_b", row -> nodeName(row.item(), 1));
    swept(table);
    for (SweepMetric metric : List.of(SweepMetric.TRUTH, SweepMetric.BLP, SweepMetric.BLP_GCS)) {
      table.real(
          metric.label(),
          row -> SweepResults.mean(row.item().all, metric, row.item().number, row.number()));
    }
    return table;
  }

  private String nodeName(Pair pair, int end) {
    return settings.networks().named(pair.kind.network()).nodes().get(pair.nodes[end]).name();
  }

  private Table.Builder<?> components() {
    List<SweepResults.Component> all =
        results.data().stream().flatMap(data -> results.dipolar(data).stream()).toList();
    Table.Builder<Numbered<SweepResults.Component>> table =
        from(atEach(all), SweepResults.Component::origin)
            .text("data", row -> row.item().origin().data().label())
            .whole("case", row -> row.item().origin().number())
            .whole("component", row -> row.item().dipolar().place())
            .real("residual_variance", row -> row.item().dipolar().residual());
    swept(table);
    for (SweepMetric metric : SweepMetric.values()) {
      if (metric.isOfMaps()) {
        table.real(metric.label(), row -> metric.of(row.item().dipolar())[row.number()]);
      }
    }
    return table;
  }

  private Table.Builder<?> cases() {
    List<SweepResults.Localised> localised = results.localised(SweepResults.Data.SIMULATED);
    Function<Numbered<SweepResults.Coupled>, SweepCase> one =
        row -> results.cases().get(row.item().origin().number());
    Function<Numbered<SweepResults.Coupled>, LocalisedComponents> components =
        row -> localised.get(row.item().origin().number()).components();
    return withMeans(
        networks(SweepResults.Data.SIMULATED)
            .whole("case", row -> row.item().origin().number())
            .whole("repeat", row -> one.apply(row).repeat())
            .real("brain_snr", row -> one.apply(row).levels().brain())
            .real("sensor_snr", row -> one.apply(row).levels().sensor())
            .whole("dipolar", row -> components.apply(row).dipolar().size())
            .whole("converged", row -> components.apply(row).converged() ? 1 : 0),
        Arrays.stream(SweepMetric.values()).filter(metric -> !metric.isOfMaps()));
  }

  private Table.Builder<Numbered<SweepResults.Coupled>> networks(SweepResults.Data data) {
    return from(
        atEach(results.coupled(data, SweepResults.ALL, SweepResults.ALL)),
        SweepResults.Coupled::origin);
  }

  private Table.Builder<?> withMeans(
      Table.Builder<Numbered<SweepResults.Coupled>> table, Stream<SweepMetric> metrics) {
    swept(table);
    metrics.forEach(
        metric -> table.real(metric.label(), row -> metric.of(row.item(), row.number())));
    return table;
  }

  private <T> Table.Builder<Numbered<T>> atEach(List<T> items) {
    return Table.of(Numbered.each(items, item -> settings.snrs().length));
  }

  private <T> Table.Builder<Numbered<T>> swept(Table.Builder<Numbered<T>> table) {
    return table
        .real("snr", row -> settings.snrs()[row.number()])
        .real("lambda", row -> settings.lambda(row.number()));
  }

  private static <T> Table.Builder<Numbered<T>> from(
      Table.Builder<Numbered<T>> table, Function<T, SweepResults.Origin> origin) {
    return table
        .text("subject", row -> origin.apply(row.item()).subject().name())
        .text("network", row -> origin.apply(row.item()).network())
        .text("condition", row -> origin.apply(row.item()).condition());
  }

  private static <T> Table.Builder<T> named(Table.Builder<T> table, Function<T, SweepCurve> curve) {
    return table
        .text("data", row -> curve.apply(row).data().label())
        .text("network", row -> curve.apply(row).network())
        .text("condition", row -> curve.apply(row).condition())
        .text("figure", row -> curve.apply(row).metric().label())
        .whole("count", row -> curve.apply(row).samples().size());
  }
}
