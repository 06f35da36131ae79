package crosstalk.simulation.hubs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.parcellation.Parcel;
import crosstalk.report.Columns;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.simulation.hubs.science.HubRecovery;
import crosstalk.simulation.hubs.science.HubResults;
import crosstalk.simulation.hubs.science.LeakageScenario;
import crosstalk.simulation.hubs.science.StarEdges;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.hubs.science.StarMetric;
import crosstalk.simulation.hubs.science.StarNetwork;
import crosstalk.simulation.hubs.science.StarScore;
import crosstalk.simulation.hubs.science.StarScores;
import crosstalk.simulation.shared.StatisticColumns;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The tables, the summary and the terminal's headline of the hub simulation. */
record HubFiles(Run run, HubCases cases, HubResults results) {
  /** A parcellation, a scenario and a measure, and perhaps a subject, a parcel or a network. */
  private record Row(int parcellation, LeakageScenario scenario, int measure, int item) {}

  private record Tested(Row row, StarMetric metric, PairedContrast contrast) {}

  void write() {
    for (HubRecovery one : results.recoveries(LeakageScenario.IDEAL, 0)) {
      if (one.trueHubs().length == 0) {
        run.note(
            one.name()
                + " has no parcel on the hub's patch, so it cannot find the hub, and has no R.");
      }
    }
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
    IntFunction<List<Parcel>> parcels = i -> results.parcellations().get(i).parcels();
    run.writeTable(
        "parcellations",
        Table.of(IntStream.range(0, results.parcellations().size()).boxed().toList())
            .text("parcellation", results.names()::get)
            .whole("parcels", i -> parcels.apply(i).size())
            .whole("vertices", i -> parcels.apply(i).stream().mapToInt(Parcel::size).sum())
            .real("sensitivity_rss", i -> results.indices().get(i).sensitivity())
            .real("distinguishability_rss", i -> results.indices().get(i).distinguishability())
            .whole("rank_rss", i -> results.indices().get(i).rank()));
  }

  private void hubs() {
    run.writeTable(
        "hubs",
        Table.of(results.recoveries())
            .text("parcellation", HubRecovery::name)
            .text("scenario", one -> one.scenario().toString())
            .text("measure", HubRecovery::measureName)
            .whole("hubs", one -> one.trueHubs().length)
            .whole("hits", HubRecovery::hits)
            .whole("misses", HubRecovery::misses)
            .whole("false_alarms", HubRecovery::falseAlarms)
            .real("r", HubRecovery::r)
            .text("remark", HubRecovery::remark));
    run.section("hubs").put("sensor_snr", results.sensorSnr().mean()).put("noise", results.noise());
    for (HubRecovery one : results.recoveries()) {
      List<String> labels = one.parcellation().parcels().stream().map(Parcel::label).toList();
      run.out()
          .write(
              "hcpmat/" + one.name() + "_" + one.scenario() + "_" + one.measureName() + ".tsv",
              Table.matrix("parcel", labels, labels, one.graph().probabilities())::writeTsv);
      summary(one.name(), one.scenario(), one.measure())
          .put("hubs", one.trueHubs().length)
          .put("hits", one.hits())
          .put("misses", one.misses())
          .put("false_alarms", one.falseAlarms())
          .set("r", Json.number(one.r()));
    }
  }

  private void degrees() {
    IntFunction<List<Parcel>> parcels = i -> results.parcellations().get(i).parcels();
    run.writeTable(
        "degrees",
        keyed(rows(List.of(LeakageScenario.values()), i -> parcels.apply(i).size()))
            .text("parcel", row -> parcels.apply(row.parcellation).get(row.item).label())
            .real("degree", row -> recovery(row).graph().degrees()[row.item])
            .whole("true_hub", row -> recovery(row).isTrueHub(row.item) ? 1 : 0)
            .whole("found_hub", row -> recovery(row).graph().isHub(row.item) ? 1 : 0));
  }

  private void subjects() {
    List<String> names = cases.subjects();
    Function<Row, StarEdges> own = row -> results.edges().get(row.parcellation).get(row.item);
    Function<Row, int[]> edges = row -> own.apply(row).of(row.scenario, row.measure);
    run.writeParquet(
        "cases",
        keyed(rows(List.of(LeakageScenario.values()), i -> names.size()))
            .text("subject", row -> names.get(row.item))
            .real("noise", row -> own.apply(row).noise())
            .real("sensor_snr", row -> own.apply(row).sensorSnr())
            .whole("edges", row -> edges.apply(row).length)
            .real("hub_degree", row -> recovery(row).hubDegree(edges.apply(row))));
  }

  private void networks() {
    Function<Row, StarNetwork> network = row -> cases.networks().get(row.item);
    Function<Row, StarScore> score =
        row -> results.scores().get(row.parcellation).get(row.item).of(row.scenario, row.measure);
    Table.Builder<Row> table =
        keyed(rows(StarScores.NOISY, i -> results.networks()))
            .whole("network", row -> row.item + 1L)
            .text("subject", row -> cases.subjectOf(row.item))
            .whole("links", row -> network.apply(row).spokes().size())
            .whole("hub_vertex", row -> network.apply(row).centre())
            .whole("hub_vertices", row -> network.apply(row).hub().length)
            .real("noise", row -> network.apply(row).noise())
            .real("covered", row -> score.apply(row).covered());
    for (StarMetric metric : StarMetric.values()) {
      table.real(metric.column(), row -> metric.of(score.apply(row)));
    }
    run.writeTable("networks", table);
  }

  private void means() {
    List<Row> rows = rows(StarScores.NOISY, i -> 1);
    Table.Builder<Row> table =
        keyed(rows)
            .whole("networks", row -> results.networks())
            .real("covered", row -> results.covered(row.parcellation));
    for (StarMetric metric : StarMetric.values()) {
      StatisticColumns.interval(table, metric.column(), row -> mean(row, metric));
      rows.forEach(
          row ->
              summary(results.names().get(row.parcellation), row.scenario, row.measure)
                  .put(metric.column(), mean(row, metric).mean()));
    }
    run.writeTable("random", table);
    run.section("hubs").put("chance_precision", results.chance());
  }

  private void tests() {
    List<Tested> tests = new ArrayList<>();
    for (Row row : rows(StarScores.NOISY, i -> i == 0 ? 1 : 0)) {
      for (StarMetric metric : StarMetric.values()) {
        results
            .contrasts(row.scenario, row.measure, metric)
            .forEach(contrast -> tests.add(new Tested(row, metric, contrast)));
      }
    }
    run.writeTable(
        "random_tests",
        StatisticColumns.contrast(
            Table.of(tests)
                .text("scenario", test -> test.row.scenario.toString())
                .text("measure", test -> StarEpochs.MEASURES.get(test.row.measure))
                .text("score", test -> test.metric.column())
                .text("first", test -> results.names().get(test.contrast.first()))
                .text("second", test -> results.names().get(test.contrast.second())),
            Tested::contrast));
  }

  private void headline() {
    run.terminal()
        .table(
            Columns.of(rows(List.of(LeakageScenario.LEAKAGE), i -> 1))
                .text("with leakage", row -> recovery(row).name())
                .text("measure", row -> recovery(row).measureName())
                .text(
                    "hits", row -> recovery(row).hits() + " of " + recovery(row).trueHubs().length)
                .number("false alarms", 0, row -> recovery(row).falseAlarms())
                .number("R", 2, row -> recovery(row).r())
                .text(
                    "random: AUPRC",
                    row -> mean(row, StarMetric.AUPRC).described(StarMetric.AUPRC.decimals))
                .words());
  }

  private MeanInterval mean(Row row, StarMetric metric) {
    return results.means(row.scenario, row.measure, metric).get(row.parcellation);
  }

  private ObjectNode summary(String parcellation, LeakageScenario scenario, int measure) {
    return run.section("parcellations")
        .withObjectProperty(parcellation)
        .withObjectProperty(scenario.toString())
        .withObjectProperty(StarEpochs.MEASURES.get(measure));
  }

  private HubRecovery recovery(Row row) {
    return results.recoveries(row.scenario, row.measure).get(row.parcellation);
  }

  /** Takes the number of items that a parcellation has. */
  private List<Row> rows(List<LeakageScenario> scenarios, IntUnaryOperator items) {
    List<Row> rows = new ArrayList<>();
    for (int parcellation = 0; parcellation < results.parcellations().size(); parcellation++) {
      for (LeakageScenario scenario : scenarios) {
        for (int measure = 0; measure < StarEpochs.MEASURES.size(); measure++) {
          for (int item = 0; item < items.applyAsInt(parcellation); item++) {
            rows.add(new Row(parcellation, scenario, measure, item));
          }
        }
      }
    }
    return rows;
  }

  private Table.Builder<Row> keyed(List<Row> rows) {
    List<String> names = results.names();
    return Table.of(rows)
        .text("parcellation", row -> names.get(row.parcellation))
        .text("scenario", row -> row.scenario.toString())
        .text("measure", row -> StarEpochs.MEASURES.get(row.measure));
  }
}
