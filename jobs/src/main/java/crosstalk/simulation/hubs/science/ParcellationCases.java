package crosstalk.simulation.hubs.science;

import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.RrMatrix;
import java.util.List;
import org.hipparchus.stat.StatUtils;

/**
 * The results of all cases on one parcellation.
 *
 * @param subjects the paper's network on each head
 * @param networks the scores of each random network
 */
public record ParcellationCases(
    NamedParcellation parcellation, List<StarEdges> subjects, List<StarScores> networks) {
  /** In the root-sum-of-squares form. */
  public RrMatrix.Indices indices() {
    return parcellation.score().rss();
  }

  public String name() {
    return parcellation.name();
  }

  public List<Parcel> parcels() {
    return parcellation.parcels();
  }

  /** The mean share of a random network's links that have a parcel at both ends. */
  public double covered() {
    return StatUtils.mean(
        networks.stream()
            .mapToDouble(one -> one.of(LeakageScenario.LEAKAGE, 0).covered())
            .toArray());
  }
}
