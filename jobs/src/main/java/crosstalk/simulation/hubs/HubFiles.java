package crosstalk.simulation.hubs;

import crosstalk.parcellation.Parcel;
import crosstalk.report.Columns;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.simulation.hubs.science.HubRecovery;
import crosstalk.simulation.hubs.science.HubResults;
import crosstalk.simulation.hubs.science.LeakageScenario;
import crosstalk.simulation.hubs.science.ParcellationCases;
import crosstalk.simulation.hubs.science.StarEdges;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.hubs.science.StarMetric;
import crosstalk.simulation.hubs.science.StarNetwork;
import crosstalk.simulation.hubs.science.StarScores;
import crosstalk.simulation.shared.Numbered;
import crosstalk.simulation.shared.TableParts;
import crosstalk.statistics.PairedContrast;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The tables, the summary and the terminal's headline of the hub simulation. */
record HubFiles(Run run, HubCases cases, HubResults results) {
  private record Test(
      LeakageScenario scenario, int measure, StarMetric metric, PairedContrast contrast) {}

  void write() {
    parcellations();
    hubs();
    degrees();
    subjects();
    if (results.networks() > 0) {
      networks();
      means();
      tests();
    }
    headline();
  }

  private void parcellations() {
    run.writeTable(
        "parcellations",
        Table.of(results.parcellations())
            .text("parcellation", ParcellationCases::name)
            .whole("parcels", one -> one.parcels().size())
            .whole("vertices", one -> one.parcels().stream().mapToInt(Parcel::size).sum())
            .real("sensitivity_rss", one -> one.indices().sensitivity())
            .real("distinguishability_rss", one -> one.indices().distinguishability())
            .whole("rank_rss", one -> one.indices().rank()));
  }

  private void hubs() {
    Table.Builder<HubRecovery> table =
        keyed(results.recoveries(), one -> one)
            .whole("hubs", one -> one.trueHubs().length)
            .whole("hits", HubRecovery::hits)
            .whole("misses", HubRecovery::misses)
            .whole("false_alarms", HubRecovery::falseAlarms)
            .real("r", HubRecovery::r)
            .text("remark", HubRecovery::remark);
    run.writeTable("hubs", table);
    run.section("hubs").put("sensor_snr", results.sensorSnr().mean()).put("noise", results.noise());
    for (int i = 0; i < results.recoveries().size(); i++) {
      HubRecovery one = results.recoveries().get(i);
      List<String> labels = one.cases().parcels().stream().map(Parcel::label).toList();
      String file =
          "hcpmat/" + one.name() + "_" + one.scenario() + "_" + one.measureName() + ".tsv";
      Table matrix = Table.matrix("parcel", labels, labels, one.graph().probabilities());
      run.out().write(file, matrix::writeTsv);
      summary(one).putCells(table.row(i), "hubs", "hits", "misses", "false_alarms", "r");
    }
  }

  private void degrees() {
    run.writeTable(
        "degrees",
        rows(results.recoveries(), ParcellationCases::parcels)
            .text("parcel", row -> row.item().cases().parcels().get(row.number()).label())
            .real("degree", row -> row.item().graph().degrees()[row.number()])
            .whole("true_hub", row -> row.item().isTrueHub(row.number()) ? 1 : 0)
            .whole("found_hub", row -> row.item().graph().isHub(row.number()) ? 1 : 0));
  }

  private void subjects() {
    List<String> names = cases.subjects();
    Function<Numbered<HubRecovery>, StarEdges> subject =
        row -> row.item().cases().subjects().get(row.number());
    Function<Numbered<HubRecovery>, int[]> edges =
        row -> subject.apply(row).of(row.item().scenario(), row.item().measure());
    run.writeParquet(
        "cases",
        rows(results.recoveries(), ParcellationCases::subjects)
            .text("subject", row -> names.get(row.number()))
            .real("noise", row -> subject.apply(row).noise())
            .real("sensor_snr", row -> subject.apply(row).sensorSnr())
            .whole("edges", row -> edges.apply(row).length)
            .real("hub_degree", row -> row.item().hubDegree(edges.apply(row))));
  }

  private void networks() {
    Function<Numbered<HubRecovery>, StarNetwork> network =
        row -> cases.networks().get(row.number());
    Table.Builder<Numbered<HubRecovery>> table =
        rows(results.recoveries(StarScores.NOISY), ParcellationCases::networks)
            .whole("network", row -> row.number() + 1L)
            .text("subject", row -> cases.subjectOf(row.number()))
            .whole("links", row -> network.apply(row).spokes().size())
            .whole("hub_vertex", row -> network.apply(row).centre())
            .whole("hub_vertices", row -> network.apply(row).hub().length)
            .real("noise", row -> network.apply(row).noise())
            .real("covered", row -> row.item().score(row.number()).covered());
    for (StarMetric metric : StarMetric.values()) {
      table.real(metric.column(), row -> metric.of(row.item().score(row.number())));
    }
    run.writeTable("networks", table);
  }

  private void means() {
    List<HubRecovery> noisy = results.recoveries(StarScores.NOISY);
    Table.Builder<HubRecovery> table =
        keyed(noisy, one -> one)
            .whole("networks", one -> results.networks())
            .real("covered", one -> one.cases().covered());
    for (StarMetric metric : StarMetric.values()) {
      TableParts.interval(table, metric.column(), one -> one.mean(metric));
      noisy.forEach(one -> summary(one).put(metric.column(), one.mean(metric).mean()));
    }
    run.writeTable("random", table);
    run.section("hubs").put("chance_precision", results.chance());
  }

  private void tests() {
    List<Test> tests = new ArrayList<>();
    for (LeakageScenario scenario : StarScores.NOISY) {
      for (int measure = 0; measure < StarEpochs.MEASURES.size(); measure++) {
        for (StarMetric metric : StarMetric.values()) {
          for (PairedContrast contrast : results.contrasts(scenario, measure, metric)) {
            tests.add(new Test(scenario, measure, metric, contrast));
          }
        }
      }
    }
    Table.Builder<Test> table =
        Table.of(tests)
            .text("scenario", test -> test.scenario.toString())
            .text("measure", test -> StarEpochs.MEASURES.get(test.measure))
            .text("score", test -> test.metric.column())
            .text("first", test -> results.names().get(test.contrast.first()))
            .text("second", test -> results.names().get(test.contrast.second()));
    run.writeTable("random_tests", TableParts.contrast(table, Test::contrast));
  }

  private void headline() {
    StarMetric area = StarMetric.AUPRC;
    Columns<HubRecovery> table =
        Columns.of(results.recoveries(List.of(LeakageScenario.LEAKAGE)))
            .text("with leakage", HubRecovery::name)
            .text("measure", HubRecovery::measureName)
            .text("hits", one -> one.hits() + " of " + one.trueHubs().length)
            .number("false alarms", 0, HubRecovery::falseAlarms)
            .number("R", 2, HubRecovery::r)
            .text("random: AUPRC", one -> one.mean(area).described(area.decimals));
    run.terminal().table(table.words());
  }

  private SummarySection summary(HubRecovery one) {
    return run.section("parcellations", one.name(), one.scenario().toString(), one.measureName());
  }

  /** A row for each parcel, subject or random network of each recovery. */
  private static Table.Builder<Numbered<HubRecovery>> rows(
      List<HubRecovery> recoveries, Function<ParcellationCases, List<?>> items) {
    return keyed(Numbered.each(recoveries, one -> items.apply(one.cases()).size()), Numbered::item);
  }

  private static <T> Table.Builder<T> keyed(List<T> rows, Function<T, HubRecovery> recovery) {
    return Table.of(rows)
        .text("parcellation", row -> recovery.apply(row).name())
        .text("scenario", row -> recovery.apply(row).scenario().toString())
        .text("measure", row -> recovery.apply(row).measureName());
  }
}
