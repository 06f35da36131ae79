package crosstalk.simulation.regularisation;

import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.engine.Encoded;
import crosstalk.simulation.regularisation.science.InverseSweep;
import crosstalk.simulation.regularisation.science.SimulatedSweep;
import crosstalk.simulation.regularisation.science.SweepCase;
import crosstalk.simulation.regularisation.science.SweepSettings;
import crosstalk.statistics.Seeds;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The simulated minutes. More repeats reuse those that are stored.
 *
 * @param heads their keys in the store
 */
record SweepCases(List<String> heads, SweepSettings settings, List<SweepCase> cases) {
  List<SimulatedSweep> run(Run run) {
    Encoded<SweepCases> encoded = Encoded.of(this);
    List<Double> levels = cases.stream().map(one -> one.levels().sensor()).distinct().toList();
    return Cases.run(
        run,
        "Simulated minutes",
        Recipe.of("swept-cases", SimulatedSweep.class)
            .with("the heads", heads)
            .with("the sweep", settings)
            .with("the sensor noise", levels),
        cases.size(),
        levels.size(),
        SimulatedSweep.class,
        store -> encoded.decode().worker(store));
  }

  private IntFunction<SimulatedSweep> worker(WorkStore store) {
    Map<Integer, SweptHeadStep.Entry> entries = new HashMap<>();
    Map<Integer, InverseSweep> sweeps = new HashMap<>();
    return number -> {
      SweepCase one = cases.get(number);
      SweptHeadStep.Entry entry =
          entries.computeIfAbsent(
              one.head(), head -> store.get(heads.get(head), SweptHeadStep.Entry.class));
      return SimulatedSweep.run(
          entry.head(),
          sweeps.computeIfAbsent(
              one.head(), head -> new InverseSweep(entry.head().spectrum(), settings.snrs())),
          settings.networks().networks().get(one.network()).sources(entry.nearest()),
          one.connected(),
          one.levels(),
          settings.components(),
          Seeds.stream(settings.seed(), number));
    };
  }
}
