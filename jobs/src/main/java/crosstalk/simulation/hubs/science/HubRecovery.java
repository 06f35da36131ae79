package crosstalk.simulation.hubs.science;

import crosstalk.parcellation.Parcel;
import crosstalk.statistics.MeanInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How one parcellation recovers the networks, in one scenario and by one measure. The hubs and R
 * are those of the paper's network; the scores are those of the random ones.
 *
 * @param trueHubs the parcels that overlap the hub's patch
 * @param r the correlation with the ideal HCPmat; NaN if there is no true hub, or no ideal HCPmat
 */
public record HubRecovery(
    ParcellationCases cases,
    LeakageScenario scenario,
    int measure,
    int[] trueHubs,
    HubGraph graph,
    double r) {
  /** By scenario, and within each by measure. */
  public static List<HubRecovery> of(ParcellationCases cases, int[] hub, double hubDeviations) {
    int[] trueHubs = overlapping(cases.parcels(), hub);
    BiFunction<LeakageScenario, Integer, HubGraph> graph =
        (scenario, measure) ->
            HubGraph.of(
                cases.subjects().stream().map(edges -> edges.of(scenario, measure)).toList(),
                cases.parcels().size(),
                hubDeviations);
    List<HubRecovery> all = new ArrayList<>();
    for (LeakageScenario scenario : LeakageScenario.values()) {
      for (int measure = 0; measure < StarEpochs.MEASURES.size(); measure++) {
        HubGraph found = graph.apply(scenario, measure);
        double r =
            trueHubs.length == 0
                ? Double.NaN
                : found.correlationWith(graph.apply(LeakageScenario.IDEAL, measure));
        all.add(new HubRecovery(cases, scenario, measure, trueHubs, found, r));
      }
    }
    return all;
  }

  /** The places of the parcels that share a vertex with a patch. */
  public static int[] overlapping(List<Parcel> parcels, int[] patch) {
    IntPredicate inPatch = vertex -> Arrays.binarySearch(patch, vertex) >= 0;
    return IntStream.range(0, parcels.size())
        .filter(i -> Arrays.stream(parcels.get(i).vertices()).anyMatch(inPatch))
        .toArray();
  }

  public String name() {
    return cases.name();
  }

  public String measureName() {
    return StarEpochs.MEASURES.get(measure);
  }

  public StarScore score(int network) {
    return cases.networks().get(network).of(scenario, measure);
  }

  /** For each random network. */
  public double[] values(StarMetric metric) {
    return cases.networks().stream()
        .mapToDouble(one -> metric.of(one.of(scenario, measure)))
        .toArray();
  }

  public MeanInterval mean(StarMetric metric) {
    return metric.mean(values(metric));
  }

  public boolean isTrueHub(int parcel) {
    return Arrays.binarySearch(trueHubs, parcel) >= 0;
  }

  public int hits() {
    return (int) Arrays.stream(trueHubs).filter(graph::isHub).count();
  }

  public int misses() {
    return trueHubs.length - hits();
  }

  public int falseAlarms() {
    return graph.hubs().length - hits();
  }

  /** Why R is not a plain correlation, or the empty text. */
  public String remark() {
    if (trueHubs.length == 0) {
      return "no parcel overlaps the hub";
    }
    if (Double.isNaN(r)) {
      return "the ideal scenario has no hub";
    }
    return graph.hubs().length == 0 ? "no hub was found" : "";
  }

  /** The true hubs' mean degree among one subject's edges. */
  public double hubDegree(int[] edges) {
    int size = graph.degrees().length;
    IntStream ends = Arrays.stream(edges).flatMap(at -> IntStream.of(at % size, at / size));
    return ends.filter(this::isTrueHub).count() / (double) trueHubs.length;
  }
}
