package crosstalk.simulation.regularisation;

import crosstalk.results.OutputFolder;
import crosstalk.simulation.regularisation.science.LocalisedComponents;
import crosstalk.simulation.regularisation.science.PowerSweep;
import crosstalk.simulation.regularisation.science.SweepCase;
import crosstalk.simulation.regularisation.science.SweepCurve;
import crosstalk.simulation.regularisation.science.SweepMetric;
import crosstalk.simulation.regularisation.science.SweepResults;
import crosstalk.simulation.regularisation.science.SweepSettings;
import crosstalk.simulation.shared.TableParts;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a sweep. Lengths are millimetres. */
final class SweepTables {

  private final SweepResults results;
  private final SweepSettings settings;

  /** A row: something at one SNR. */
  private record At<T>(T item, int place) {}

  private record Pair(
      SweepResults.Origin kind, List<SweepResults.Coupled> all, int number, int[] nodes) {}

  SweepTables(SweepResults results) {
    this.results = results;
    settings = results.settings();
  }

  void write(OutputFolder out) {
    out.writeTable("curves", curves());
    out.writeTable("optima", optima());
    out.writeTable("nodes", nodes());
    out.writeTable("pairs", pairs());
    if (!results.compared().isEmpty()) {
      out.writeTable("comparisons", comparisons());
    }
    out.writeParquet("components", components());
    out.writeParquet("cases", cases());
    if (!results.localised(SweepResults.Data.RECORDED).isEmpty()) {
      out.writeTable("recordings", recordings());
    }
  }

  private Table curves() {
    return swept(named(atEach(results.curves()), At::item))
        .real("mean", row -> row.item.mean(row.place))
        .real("standard_error", row -> row.item.error(row.place))
        .build();
  }

  private Table optima() {
    List<At<SweepCurve>> optima =
        results.curves().stream()
            .filter(curve -> curve.metric().better() != 0)
            .map(curve -> new At<>(curve, curve.optimum().place()))
            .toList();
    return swept(named(Table.of(optima), At::item))
        .real("mean", row -> row.item.mean(row.place))
        .real("snr_from", row -> settings.snrs()[row.item.optimum().from()])
        .real("snr_to", row -> settings.snrs()[row.item.optimum().to()])
        .build();
  }

  private Table comparisons() {
    int less = settings.less();
    int more = settings.more();
    return named(Table.of(results.compared()), curve -> curve)
        .real("at_snr_10", curve -> curve.mean(less))
        .real("at_snr_3", curve -> curve.mean(more))
        .real("relative_change", curve -> curve.relativeChange(less, more))
        .real("t", curve -> curve.pairedT(less, more))
        .real("p", curve -> curve.pairedP(less, more))
        .build();
  }

  private Table nodes() {
    return Table.of(TableParts.nested(settings.networks().networks(), network -> network.nodes()))
        .text("network", row -> row.getKey().name())
        .text("node", row -> row.getValue().name())
        .real("x", row -> row.getValue().x())
        .real("y", row -> row.getValue().y())
        .real("z", row -> row.getValue().z())
        .build();
  }

  private Table pairs() {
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
    Table.Builder<At<Pair>> table =
        atEach(pairs)
            .text("data", row -> row.item.kind.data().label())
            .text("network", row -> row.item.kind.network())
            .text("condition", row -> row.item.kind.condition())
            .text("node_a", row -> nodeName(row.item, 0))
            .text("node_b", row -> nodeName(row.item, 1));
    swept(table);
    for (SweepMetric metric : List.of(SweepMetric.TRUTH, SweepMetric.BLP, SweepMetric.BLP_GCS)) {
      table.real(
          metric.label(),
          row -> SweepResults.mean(row.item.all, metric, row.item.number, row.place));
    }
    return table.build();
  }

  private String nodeName(Pair pair, int end) {
    return settings.networks().named(pair.kind.network()).nodes().get(pair.nodes[end]).name();
  }

  private Table components() {
    List<SweepResults.Component> all =
        results.data().stream().flatMap(data -> results.dipolar(data).stream()).toList();
    Table.Builder<At<SweepResults.Component>> table =
        from(atEach(all), SweepResults.Component::origin)
            .text("data", row -> row.item.origin().data().label())
            .whole("case", row -> row.item.origin().number())
            .whole("component", row -> row.item.dipolar().place())
            .real("residual_variance", row -> row.item.dipolar().residual());
    swept(table);
    Arrays.stream(SweepMetric.values())
        .filter(SweepMetric::isOfMaps)
        .forEach(
            metric -> table.real(metric.label(), row -> metric.of(row.item.dipolar())[row.place]));
    return table.build();
  }

  private Table cases() {
    List<SweepResults.Localised> localised = results.localised(SweepResults.Data.SIMULATED);
    Function<At<SweepResults.Coupled>, SweepCase> one =
        row -> results.cases().get(row.item.origin().number());
    Function<At<SweepResults.Coupled>, LocalisedComponents> components =
        row -> localised.get(row.item.origin().number()).components();
    return withMeans(
        networks(SweepResults.Data.SIMULATED)
            .whole("case", row -> row.item.origin().number())
            .whole("repeat", row -> one.apply(row).repeat())
            .real("brain_snr", row -> one.apply(row).levels().brain())
            .real("sensor_snr", row -> one.apply(row).levels().sensor())
            .whole("dipolar", row -> components.apply(row).dipolar().size())
            .whole("converged", row -> components.apply(row).converged() ? 1 : 0),
        Arrays.stream(SweepMetric.values()).filter(metric -> !metric.isOfMaps()));
  }

  private Table recordings() {
    return withMeans(
        networks(SweepResults.Data.RECORDED), Stream.of(SweepMetric.BLP, SweepMetric.BLP_GCS));
  }

  private Table.Builder<At<SweepResults.Coupled>> networks(SweepResults.Data data) {
    return from(
        atEach(results.coupled(data, SweepResults.ALL, SweepResults.ALL)),
        SweepResults.Coupled::origin);
  }

  private Table withMeans(
      Table.Builder<At<SweepResults.Coupled>> table, Stream<SweepMetric> metrics) {
    swept(table);
    metrics.forEach(metric -> table.real(metric.label(), row -> metric.of(row.item, row.place)));
    return table.build();
  }

  private <T> Table.Builder<At<T>> atEach(List<T> items) {
    List<At<T>> rows = new ArrayList<>();
    for (T item : items) {
      IntStream.range(0, settings.snrs().length).forEach(place -> rows.add(new At<>(item, place)));
    }
    return Table.of(rows);
  }

  private <T> Table.Builder<At<T>> swept(Table.Builder<At<T>> table) {
    return table
        .real("snr", row -> settings.snrs()[row.place])
        .real("lambda", row -> settings.lambda(row.place));
  }

  private static <T> Table.Builder<At<T>> from(
      Table.Builder<At<T>> table, Function<T, SweepResults.Origin> origin) {
    return table
        .text("subject", row -> origin.apply(row.item).subject().name())
        .text("network", row -> origin.apply(row.item).network())
        .text("condition", row -> origin.apply(row.item).condition());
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
