package crosstalk.simulation.hubs.science;

import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.PairedContrast;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/**
 * All cases' results.
 *
 * @param recoveries by parcellation, then by scenario, then by measure
 * @param chance a guess's precision: the share of all pairs of cortical vertices that are links
 */
public record HubResults(
    List<ParcellationCases> parcellations, List<HubRecovery> recoveries, double chance) {
  public List<String> names() {
    return parcellations.stream().map(ParcellationCases::name).toList();
  }

  public int networks() {
    return parcellations.get(0).networks().size();
  }

  public List<HubRecovery> recoveries(List<LeakageScenario> scenarios) {
    return recoveries.stream().filter(one -> scenarios.contains(one.scenario())).toList();
  }

  /** By measure, and then by parcellation. */
  public List<HubRecovery> recoveries(LeakageScenario scenario) {
    return recoveries(List.of(scenario)).stream()
        .sorted(Comparator.comparingInt(HubRecovery::measure))
        .toList();
  }

  /** By parcellation. */
  public List<HubRecovery> recoveries(LeakageScenario scenario, int measure) {
    return recoveries(scenario).stream().filter(one -> one.measure() == measure).toList();
  }

  /** The noise of the paper's network, as the mean over the heads. */
  public double noise() {
    return StatUtils.mean(perHead(StarEdges::noise));
  }

  public MeanInterval sensorSnr() {
    return MeanInterval.of(perHead(StarEdges::sensorSnr));
  }

  /** Between every two parcellations, over the random networks. */
  public List<PairedContrast> contrasts(LeakageScenario scenario, int measure, StarMetric metric) {
    return PairedContrast.ofAll(
        recoveries(scenario, measure).stream().map(one -> one.values(metric)).toList());
  }

  private double[] perHead(ToDoubleFunction<StarEdges> value) {
    return parcellations.get(0).subjects().stream().mapToDouble(value).toArray();
  }
}
