package crosstalk.simulation.hubs.science;

import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Parcel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * What one parcellation makes of the paper's network, in one scenario and by one measure.
 *
 * @param trueHubs the parcels that overlap the hub's patch
 * @param r the correlation with the ideal HCPmat; NaN if there is no true hub, or no ideal HCPmat
 */
public record HubRecovery(
    NamedParcellation parcellation,
    LeakageScenario scenario,
    int measure,
    int[] trueHubs,
    HubGraph graph,
    double r) {
  /** By scenario, and within each by measure. */
  public static List<HubRecovery> of(
      NamedParcellation parcellation, List<StarEdges> subjects, int[] hub, double hubDeviations) {
    int[] trueHubs = overlapping(parcellation.parcels(), hub);
    BiFunction<LeakageScenario, Integer, HubGraph> graph =
        (scenario, measure) ->
            HubGraph.of(
                subjects.stream().map(edges -> edges.of(scenario, measure)).toList(),
                parcellation.parcels().size(),
                hubDeviations);
    List<HubRecovery> all = new ArrayList<>();
    for (LeakageScenario scenario : LeakageScenario.values()) {
      for (int measure = 0; measure < StarEpochs.MEASURES.size(); measure++) {
        HubGraph found = graph.apply(scenario, measure);
        double r =
            trueHubs.length == 0
                ? Double.NaN
                : found.likeness(graph.apply(LeakageScenario.IDEAL, measure));
        all.add(new HubRecovery(parcellation, scenario, measure, trueHubs, found, r));
      }
    }
    return all;
  }

  /** The places of the parcels that share a vertex with a patch. */
  public static int[] overlapping(List<Parcel> parcels, int[] patch) {
    return IntStream.range(0, parcels.size())
        .filter(
            i ->
                Arrays.stream(parcels.get(i).vertices())
                    .anyMatch(vertex -> Arrays.binarySearch(patch, vertex) >= 0))
        .toArray();
  }

  public String name() {
    return parcellation.name();
  }

  public String measureName() {
    return StarEpochs.MEASURES.get(measure);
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
    return Arrays.stream(edges)
            .flatMap(at -> IntStream.of(at % size, at / size))
            .filter(this::isTrueHub)
            .count()
        / (double) trueHubs.length;
  }
}
