package crosstalk.simulation.hubs;

import crosstalk.fault.Words;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.simulation.hubs.science.HubResults;
import crosstalk.simulation.hubs.science.LeakageScenario;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.hubs.science.StarMetric;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import java.util.List;
import java.util.stream.IntStream;

/** What the report says of the random networks. */
record RandomNetworksReport(HubResults results) {
  private static final String OVER_CHANCE = "area, over a guess's precision";

  Report.Section section() {
    Report.Section section =
        new Report.Section("Random networks")
            .paragraph(
                Words.count(results.networks(), "network")
                    + ", the same for every parcellation: a hub and two to five patches that drive"
                    + " it, with random places, sizes, frequencies, delays and noise. Figures are"
                    + " means over the networks, with 95% intervals.")
            .term(
                "Recall",
                "The share of the true links that an accepted edge joins. A link that ends in"
                    + " cortex without a parcel is never found.")
            .term(
                "Precision",
                "An edge claims every pair of its two parcels' vertices; this is the share of those"
                    + " pairs that join the hub to a driver. Large parcels gain nothing.")
            .term(
                "Counting edges",
                "Precision as the share of edges that touch a true link, which favours large"
                    + " parcels.")
            .term(
                "Localisation error",
                "The mean distance from the hub's centre to the vertices of the parcel whose kept"
                    + " edges are strongest in sum.")
            .heading("With leakage")
            .addAll(scores(LeakageScenario.LEAKAGE))
            .folded("With noise alone", scores(LeakageScenario.LEAKAGE_FREE));
    if (results.parcellations().size() > 1) {
      section
          .folded(
              new Report.Section("Paired differences, with leakage")
                  .paragraph(
                      "Bold ones pass Wilcoxon's signed-rank test at 0.05, with Holm's correction"
                          + " for all pairs of parcellations. The test goes by ranks, so a few"
                          + " large gains can raise a mean while it finds a loss.")
                  .add(differences()))
          .heading("Do better indices give better recovery?")
          .paragraph(
              "Distinguishability is the index by which parcellate judges parcels, in its _rss"
                  + " form. It takes no account of the cortex that they leave out; the area does.")
          .figures(byIndex(0), byIndex(1));
    }
    return section;
  }

  private List<Part> scores(LeakageScenario scenario) {
    return List.of(
        new Part.Figures(
            List.of(
                chart(scenario, StarMetric.AUPRC, OVER_CHANCE, results.chance())
                    .level("", 1)
                    .figure(StarMetric.AUPRC.title),
                chart(scenario, StarMetric.LOCALISATION_ERROR, "mm", 1)
                    .figure(StarMetric.LOCALISATION_ERROR.title))),
        means(scenario));
  }

  private Chart chart(LeakageScenario scenario, StarMetric metric, String title, double unit) {
    Chart chart = new Chart(Axis.of("", results.names()), Axis.linear(title).include(0));
    for (int measure = 0; measure < StarEpochs.MEASURES.size(); measure++) {
      String name = StarEpochs.MEASURES.get(measure);
      List<MeanInterval> means = results.means(scenario, measure, metric);
      double shift = 0.2 * measure - 0.1;
      double[] places = IntStream.range(0, means.size()).mapToDouble(i -> i + shift).toArray();
      chart
          .intervals(
              name,
              places,
              means.stream().mapToDouble(one -> one.low() / unit).toArray(),
              means.stream().mapToDouble(one -> one.high() / unit).toArray())
          .points(name, places, means.stream().mapToDouble(one -> one.mean() / unit).toArray());
    }
    return chart;
  }

  private Figure byIndex(int measure) {
    Chart chart = new Chart(Axis.linear("distinguishability"), Axis.linear(OVER_CHANCE).include(0));
    List<MeanInterval> areas = results.means(LeakageScenario.LEAKAGE, measure, StarMetric.AUPRC);
    for (int i = 0; i < areas.size(); i++) {
      String name = results.names().get(i);
      double[] index = {results.indices().get(i).distinguishability()};
      MeanInterval area = areas.get(i);
      chart
          .intervals(
              name,
              index,
              new double[] {area.low() / results.chance()},
              new double[] {area.high() / results.chance()})
          .points(name, index, new double[] {area.mean() / results.chance()});
    }
    return chart.figure("With leakage, by " + StarEpochs.MEASURES.get(measure));
  }

  private Part means(LeakageScenario scenario) {
    int count = results.parcellations().size();
    Columns<Integer> table =
        Columns.upTo(count * StarEpochs.MEASURES.size())
            .text("Parcellation", row -> results.names().get(row % count))
            .text("Measure", row -> StarEpochs.MEASURES.get(row / count))
            .cell("Links covered", row -> Cell.share(results.covered(row % count)));
    for (StarMetric metric : StarMetric.values()) {
      table.figure(
          metric.title,
          row ->
              results
                  .means(scenario, row / count, metric)
                  .get(row % count)
                  .described(metric.decimals));
    }
    return table.listing();
  }

  private Part differences() {
    List<PairedContrast> pairs = results.contrasts(LeakageScenario.LEAKAGE, 0, StarMetric.AUPRC);
    int count = pairs.size();
    Columns<Integer> table =
        Columns.upTo(count * StarEpochs.MEASURES.size())
            .text("Difference", row -> pairs.get(row % count).between(results.names()))
            .text("Measure", row -> StarEpochs.MEASURES.get(row / count));
    for (StarMetric metric : StarMetric.values()) {
      table.cell(
          metric.title,
          row ->
              Cell.of(
                  results.contrasts(LeakageScenario.LEAKAGE, row / count, metric).get(row % count),
                  metric.decimals));
    }
    return table.listing();
  }
}
