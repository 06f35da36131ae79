package crosstalk.simulation.hubs;

import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.simulation.hubs.science.HubRecovery;
import crosstalk.simulation.hubs.science.HubResults;
import crosstalk.simulation.hubs.science.LeakageScenario;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.hubs.science.StarMetric;
import crosstalk.simulation.shared.MeanMarks;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import gg.jte.Content;
import java.util.List;
import java.util.function.IntFunction;

/** The tables and charts of the random networks, for {@code report.jte}. */
record RandomNetworksReport(HubResults results) {
  private static final String OVER_CHANCE = "area, over a guess's precision";

  Content scores(LeakageScenario scenario) {
    StarMetric area = StarMetric.AUPRC;
    StarMetric error = StarMetric.LOCALISATION_ERROR;
    Figure areas =
        chart(scenario, area, OVER_CHANCE, results.chance()).level("", 1).figure(area.title);
    Figure errors = chart(scenario, error, "mm", 1).figure(error.title);
    return Prose.all(List.of(new Part.Figures(List.of(areas, errors)), means(scenario)));
  }

  /** Each parcellation's area against its distinguishability. */
  Part byIndex() {
    return new Part.Figures(List.of(byIndex(0), byIndex(1)));
  }

  Part differences() {
    List<PairedContrast> pairs = results.contrasts(LeakageScenario.LEAKAGE, 0, StarMetric.AUPRC);
    int count = pairs.size();
    Columns<Integer> table =
        Columns.upTo(count * StarEpochs.MEASURES.size())
            .text("Difference", row -> pairs.get(row % count).between(results.names()))
            .text("Measure", row -> StarEpochs.MEASURES.get(row / count));
    for (StarMetric metric : StarMetric.values()) {
      IntFunction<List<PairedContrast>> contrasts =
          measure -> results.contrasts(LeakageScenario.LEAKAGE, measure, metric);
      table.cell(
          metric.title,
          row -> Cell.of(contrasts.apply(row / count).get(row % count), metric.decimals));
    }
    return table.listing();
  }

  private Chart chart(LeakageScenario scenario, StarMetric metric, String title, double unit) {
    Chart chart = new Chart(Axis.of("", results.names()), Axis.linear(title).include(0));
    for (int measure = 0; measure < StarEpochs.MEASURES.size(); measure++) {
      List<MeanInterval> means =
          results.recoveries(scenario, measure).stream().map(one -> one.mean(metric)).toList();
      MeanMarks.add(chart, StarEpochs.MEASURES.get(measure), 0.2 * measure - 0.1, means, unit);
    }
    return chart;
  }

  private Figure byIndex(int measure) {
    Chart chart = new Chart(Axis.linear("distinguishability"), Axis.linear(OVER_CHANCE).include(0));
    for (HubRecovery one : results.recoveries(LeakageScenario.LEAKAGE, measure)) {
      double index = one.cases().indices().distinguishability();
      MeanMarks.add(
          chart, one.name(), index, List.of(one.mean(StarMetric.AUPRC)), results.chance());
    }
    return chart.figure("With leakage, by " + StarEpochs.MEASURES.get(measure));
  }

  private Part means(LeakageScenario scenario) {
    Columns<HubRecovery> table =
        Columns.of(results.recoveries(scenario))
            .text("Parcellation", HubRecovery::name)
            .text("Measure", HubRecovery::measureName)
            .cell("Links covered", one -> Cell.share(one.cases().covered()));
    for (StarMetric metric : StarMetric.values()) {
      table.figure(metric.title, one -> one.mean(metric).described(metric.decimals));
    }
    return table.listing();
  }
}
