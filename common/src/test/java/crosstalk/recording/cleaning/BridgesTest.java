package crosstalk.recording.cleaning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BridgesTest {
  private static PlantedEeg bridge(PlantedEeg eeg, List<String> pool) {
    List<double[]> signals = pool.stream().map(eeg::get).toList();
    for (int t = 0; t < signals.get(0).length; t++) {
      double mean = 0;
      for (double[] signal : signals) {
        mean += signal[t] / signals.size();
      }
      for (double[] signal : signals) {
        signal[t] = mean + 0.02 * eeg.random.nextGaussian();
      }
    }
    return eeg;
  }

  private static List<List<String>> lost(PlantedEeg... session) {
    return SessionCleaning.clean(
            IntStream.range(0, session.length)
                .mapToObj(
                    i ->
                        new SessionCleaning.Subject(
                            "run" + i, Map.of("recording", session[i].recording()), List.of()))
                .toList(),
            List.of(),
            Thresholds.USUAL)
        .stream()
        .map(result -> result.cleaned().badChannels())
        .toList();
  }

  /** The largest pool is most of the cap. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7, 20})
  void ofAPoolOfAnySizeOneStays(int size) {
    List<String> pool = PlantedEeg.CAP.subList(8, 8 + size);
    List<String> lost = lost(bridge(new PlantedEeg(1), pool)).get(0);
    assertThat(lost).hasSize(size - 1).isSubsetOf(pool);
  }

  @Test
  void aSessionKeepsTheSameOneOfEachPool() {
    List<String> back = Arrays.asList("PO3", "O1", "Oz", "O2");
    List<String> front = Arrays.asList("Fp1", "AF3");
    List<List<String>> lost =
        lost(
            bridge(bridge(new PlantedEeg(1), back), front),
            bridge(new PlantedEeg(2), back.subList(1, 4)));
    assertThat(lost.get(0)).containsExactlyInAnyOrderElementsOf(lost.get(1)).hasSize(4);
    assertThat(lost.get(0).stream().filter(back::contains)).hasSize(3);
  }
}
