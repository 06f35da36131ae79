package crosstalk.simulation.hubs.science;

import java.util.List;

/** One random network: by {@link #NOISY} scenario, and within each by measure. */
public record StarScores(List<StarScore> scores) {
  /** The scenarios of the random networks. */
  public static final List<LeakageScenario> NOISY =
      List.of(LeakageScenario.LEAKAGE_FREE, LeakageScenario.LEAKAGE);

  public StarScore of(LeakageScenario scenario, int measure) {
    return scores.get(NOISY.indexOf(scenario) * StarEpochs.MEASURES.size() + measure);
  }
}
