package crosstalk.job.regularisation;

import crosstalk.inverse.InverseSweep;
import crosstalk.regularisation.SimulatedSweep;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.simulation.NoiseLevels;
import crosstalk.statistics.Seeds;
import crosstalk.store.Recipe;
import crosstalk.store.RecordCodec;
import crosstalk.store.WorkStore;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The simulated minutes. In each repeat a head has every network, connected and unconnected, at
 * every level of sensor noise. The level of brain noise goes round, so that four repeats of one
 * head, or one each of four heads, have every combination. More repeats only lengthen the list, so
 * they reuse what is stored.
 */
final class SweepCases {
  private static final double[] BRAIN_SNRS = {10, 20, 50, 100};

  /** Its head and network are given by their places. */
  record Case(int head, int repeat, int network, boolean connected, NoiseLevels levels) {}

  /** What an executor needs; the heads are keys in the store. */
  private record Design(List<String> heads, SweepSettings settings, List<Case> cases) {}

  private SweepCases() {}

  /** Enough for every level of brain noise. */
  static int usualRepeats(int heads) {
    return (BRAIN_SNRS.length + heads - 1) / heads;
  }

  static List<Case> list(int heads, int repeats, int networks, double[] sensor) {
    List<Case> cases = new ArrayList<>();
    for (int round = 0; round < heads * repeats; round++) {
      int head = round % heads;
      int repeat = round / heads;
      for (int kind = 0; kind < 2 * networks; kind++) {
        for (int level = 0; level < sensor.length; level++) {
          cases.add(
              new Case(
                  head,
                  repeat,
                  kind / 2,
                  kind % 2 == 0,
                  new NoiseLevels(
                      BRAIN_SNRS[(head * usualRepeats(heads) + repeat + level) % BRAIN_SNRS.length],
                      sensor[level])));
        }
      }
    }
    return cases;
  }

  static List<SimulatedSweep> run(
      Run run, List<String> heads, SweepSettings settings, List<Case> cases) {
    byte[] design = RecordCodec.toBytes(new Design(heads, settings, cases));
    List<Double> levels = cases.stream().map(one -> one.levels.sensor()).distinct().toList();
    return Cases.run(
        run,
        "Simulated minutes",
        Recipe.of("swept-cases-1")
            .with("the heads", heads)
            .withContent("the sweep", settings)
            .with("the sensor noise", levels),
        cases.size(),
        levels.size(),
        SimulatedSweep.class,
        store -> worker(store, RecordCodec.read(ByteBuffer.wrap(design), Design.class)));
  }

  private static IntFunction<SimulatedSweep> worker(WorkStore store, Design design) {
    Map<Integer, SweptHeadStep.Entry> entries = new HashMap<>();
    Map<Integer, InverseSweep> sweeps = new HashMap<>();
    SweepSettings settings = design.settings;
    return number -> {
      Case one = design.cases.get(number);
      SweptHeadStep.Entry entry =
          entries.computeIfAbsent(
              one.head, head -> store.get(design.heads.get(head), SweptHeadStep.Entry.class));
      return SimulatedSweep.run(
          entry.head(),
          sweeps.computeIfAbsent(
              one.head, head -> new InverseSweep(entry.head().spectrum(), settings.snrs())),
          settings.networks().networks().get(one.network).sources(entry.nearest()),
          one.connected,
          one.levels,
          settings.components(),
          Seeds.stream(settings.seed(), number));
    };
  }
}
