package crosstalk.simulation.hubs.science;

import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.RrMatrix;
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
 * @param chance a guess's precision: the share of all pairs of cortical vertices that are links
 */
public record HubResults(
    List<NamedParcellation> parcellations,
    List<RrMatrix.Indices> indices,
    List<List<StarEdges>> edges,
    List<HubRecovery> recoveries,
    List<List<StarScores>> scores,
    double chance) {
  public List<String> names() {
    return parcellations.stream().map(NamedParcellation::name).toList();
  }

  public int networks() {
    return scores.get(0).size();
  }

  /** By parcellation. */
  public List<HubRecovery> recoveries(LeakageScenario scenario, int measure) {
    return recoveries.stream()
        .filter(one -> one.scenario() == scenario && one.measure() == measure)
        .toList();
  }

  /** That of the three patches' network, as the mean over the heads. */
  public double noise() {
    return StatUtils.mean(edges.get(0).stream().mapToDouble(StarEdges::noise).toArray());
  }

  public MeanInterval sensorSnr() {
    return MeanInterval.of(edges.get(0).stream().mapToDouble(StarEdges::sensorSnr).toArray());
  }

  /** By parcellation. */
  public List<MeanInterval> means(LeakageScenario scenario, int measure, StarMetric metric) {
    return series(scenario, measure, metric::of).stream().map(metric::mean).toList();
  }

  public List<PairedContrast> contrasts(LeakageScenario scenario, int measure, StarMetric metric) {
    return PairedContrast.ofAll(series(scenario, measure, metric::of));
  }

  /** The mean share of a network's links that a parcellation could find at all. */
  public double covered(int parcellation) {
    return StatUtils.mean(series(LeakageScenario.LEAKAGE, 0, StarScore::covered).get(parcellation));
  }

  private List<double[]> series(
      LeakageScenario scenario, int measure, ToDoubleFunction<StarScore> value) {
    return scores.stream()
        .map(own -> own.stream().map(one -> one.of(scenario, measure)).mapToDouble(value).toArray())
        .toList();
  }
}
