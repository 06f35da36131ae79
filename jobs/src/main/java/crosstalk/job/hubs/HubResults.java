package crosstalk.job.hubs;

import crosstalk.job.parcellate.NamedParcellation;
import crosstalk.parcellation.RrMatrix;
import crosstalk.simulation.LeakageScenario;
import crosstalk.simulation.StarScore;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/**
 * All cases' results. The lists of lists have one for each parcellation.
 *
 * @param indices of the RRmat, in the root-sum-of-squares form
 * @param edges by subject
 * @param scores by random network
 * @param chance see {@link HubCases#chance}
 */
record HubResults(
    List<NamedParcellation> parcellations,
    List<RrMatrix.Indices> indices,
    List<List<HubCases.Edges>> edges,
    List<HubRecovery> recoveries,
    List<List<HubCases.Scores>> scores,
    double chance) {
  List<String> names() {
    return parcellations.stream().map(NamedParcellation::name).toList();
  }

  int networks() {
    return scores.get(0).size();
  }

  /** By parcellation. */
  List<HubRecovery> recoveries(LeakageScenario scenario, int measure) {
    return recoveries.stream()
        .filter(one -> one.scenario() == scenario && one.measure() == measure)
        .toList();
  }

  /** That of the three patches' network, as the mean over the heads. */
  double noise() {
    return StatUtils.mean(edges.get(0).stream().mapToDouble(HubCases.Edges::noise).toArray());
  }

  MeanInterval sensorSnr() {
    return MeanInterval.of(edges.get(0).stream().mapToDouble(HubCases.Edges::sensorSnr).toArray());
  }

  /** By parcellation. */
  List<MeanInterval> means(LeakageScenario scenario, int measure, StarMetric metric) {
    return series(scenario, measure, metric::of).stream().map(metric::mean).toList();
  }

  List<PairedContrast> contrasts(LeakageScenario scenario, int measure, StarMetric metric) {
    return PairedContrast.ofAll(series(scenario, measure, metric::of));
  }

  /** The mean share of a network's links that a parcellation could find at all. */
  double covered(int parcellation) {
    return StatUtils.mean(series(LeakageScenario.LEAKAGE, 0, StarScore::covered).get(parcellation));
  }

  private List<double[]> series(
      LeakageScenario scenario, int measure, ToDoubleFunction<StarScore> value) {
    return scores.stream()
        .map(own -> own.stream().map(one -> one.of(scenario, measure)).mapToDouble(value).toArray())
        .toList();
  }
}
