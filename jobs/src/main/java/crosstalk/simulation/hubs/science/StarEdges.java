package crosstalk.simulation.hubs.science;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paper's network on one head: the strongest edges, by scenario and within each by measure. */
public record StarEdges(double noise, double sensorSnr, List<int[]> strongest) {
  public int[] of(LeakageScenario scenario, int measure) {
    return strongest.get(scenario.place() * StarEpochs.MEASURES.size() + measure);
  }

  /** Records the network in every scenario. With a ratio at the sensors, that sets the noise. */
  public static StarEdges record(
      StarRecorder recorder, StarNetwork given, @Nullable Double snr, double edgeShare, long seed) {
    SensorPowers powers = recorder.sensorPowers(given, seed);
    StarNetwork network = snr == null ? given : given.withNoise(powers.noiseFor(snr));
    return new StarEdges(
        network.noise(),
        powers.snr(network.noise()),
        Arrays.stream(LeakageScenario.values())
            .flatMap(scenario -> recorder.record(network, scenario, seed).stream())
            .map(values -> HubGraph.strongest(values, edgeShare))
            .toList());
  }
}
