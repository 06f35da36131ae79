package crosstalk.job.hubs;

import crosstalk.fault.Words;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.simulation.LeakageScenario;
import crosstalk.simulation.StarEpochs;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the report says of the random networks. */
record RandomSection(HubResults results) {
  private static final String OVER_CHANCE = "area, over a guess's precision";

  Report.Section section() {
    List<Part> parts = new ArrayList<>();
    parts.add(
        new Part.Paragraph(
            Words.count(results.networks(), "network")
                + ", the same for every parcellation: a hub and two to five patches that drive it,"
                + " with random places, sizes, frequencies, delays and noise. Figures are means"
                + " over the networks, with 95% intervals."));
    parts.add(
        new Part.Terms(
            List.of(
                Map.entry(
                    "Recall",
                    "The share of the true links that an accepted edge joins. A link that ends in"
                        + " cortex without a parcel is never found."),
                Map.entry(
                    "Precision",
                    "An edge claims every pair of its two parcels' vertices; this is the share of"
                        + " those pairs that join the hub to a driver. Large parcels gain"
                        + " nothing."),
                Map.entry(
                    "Counting edges",
                    "Precision as the share of edges that touch a true link, which favours large"
                        + " parcels."),
                Map.entry(
                    "Localisation error",
                    "The mean distance from the hub's centre to the vertices of the parcel whose"
                        + " kept edges are strongest in sum."))));
    parts.add(new Part.Heading("With leakage"));
    parts.addAll(scores(LeakageScenario.LEAKAGE));
    parts.add(new Part.Folded("With noise alone", scores(LeakageScenario.LEAKAGE_FREE)));
    if (results.parcellations().size() > 1) {
      parts.add(
          new Part.Folded(
              "Paired differences, with leakage",
              List.of(
                  new Part.Paragraph(
                      "Bold ones pass Wilcoxon's signed-rank test at 0.05, with Holm's correction"
                          + " for all pairs of parcellations. The test goes by ranks, so a few"
                          + " large gains can raise a mean while it finds a loss."),
                  differences())));
      parts.add(new Part.Heading("Do better indices give better recovery?"));
      parts.add(
          new Part.Paragraph(
              "Distinguishability is the index by which parcellate judges parcels, in its _rss"
                  + " form. It takes no account of the cortex that they leave out; the area"
                  + " does."));
      parts.add(new Part.Figures(List.of(byIndex(0), byIndex(1))));
    }
    return new Report.Section("Random networks", parts);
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
    List<List<Cell>> rows = new ArrayList<>();
    for (int measure = 0; measure < StarEpochs.MEASURES.size(); measure++) {
      for (int i = 0; i < results.parcellations().size(); i++) {
        List<Cell> row = new ArrayList<>();
        row.add(Cell.of(results.names().get(i)));
        row.add(Cell.of(StarEpochs.MEASURES.get(measure)));
        row.add(Cell.share(results.covered(i)));
        for (StarMetric metric : StarMetric.values()) {
          row.add(
              Cell.figure(
                  results.means(scenario, measure, metric).get(i).described(metric.decimals)));
        }
        rows.add(row);
      }
    }
    return new Part.Listing(columns("Parcellation", "Measure", "Links covered"), rows);
  }

  private Part differences() {
    List<List<Cell>> rows = new ArrayList<>();
    for (int measure = 0; measure < StarEpochs.MEASURES.size(); measure++) {
      Map<String, List<Cell>> byPair = new LinkedHashMap<>();
      Cell name = Cell.of(StarEpochs.MEASURES.get(measure));
      for (StarMetric metric : StarMetric.values()) {
        for (PairedContrast one : results.contrasts(LeakageScenario.LEAKAGE, measure, metric)) {
          byPair
              .computeIfAbsent(
                  results.names().get(one.first()) + " less " + results.names().get(one.second()),
                  pair -> new ArrayList<>(List.of(Cell.of(pair), name)))
              .add(
                  Cell.figure(one.difference().described(metric.decimals))
                      .strongIf(one.verdict() != 0));
        }
      }
      rows.addAll(byPair.values());
    }
    return new Part.Listing(columns("Difference", "Measure"), rows);
  }

  private static List<String> columns(String... first) {
    return Stream.concat(
            Stream.of(first), Arrays.stream(StarMetric.values()).map(metric -> metric.title))
        .toList();
  }
}
