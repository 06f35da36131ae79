package crosstalk.simulation.regularisation.science;

import java.util.ArrayList;
import java.util.List;

/**
 * A simulated minute, whose head and network are given by their places. In each repeat a head has
 * every network, connected and unconnected, at every level of sensor noise. The level of brain
 * noise cycles, so that four repeats of one head, or one each of four heads, have every
 * combination. More repeats only lengthen the list.
 */
public record SweepCase(int head, int repeat, int network, boolean connected, NoiseLevels levels) {
  private static final double[] BRAIN_SNRS = {10, 20, 50, 100};

  /** Enough for every level of brain noise. */
  public static int usualRepeats(int heads) {
    return (BRAIN_SNRS.length + heads - 1) / heads;
  }

  public static List<SweepCase> list(int heads, int repeats, int networks, double[] sensor) {
    List<SweepCase> cases = new ArrayList<>();
    for (int round = 0; round < heads * repeats; round++) {
      int head = round % heads;
      int repeat = round / heads;
      for (int kind = 0; kind < 2 * networks; kind++) {
        for (int level = 0; level < sensor.length; level++) {
          double brain =
              BRAIN_SNRS[(head * usualRepeats(heads) + repeat + level) % BRAIN_SNRS.length];
          NoiseLevels levels = new NoiseLevels(brain, sensor[level]);
          cases.add(new SweepCase(head, repeat, kind / 2, kind % 2 == 0, levels));
        }
      }
    }
    return cases;
  }
}
