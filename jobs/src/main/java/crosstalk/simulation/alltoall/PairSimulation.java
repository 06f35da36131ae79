package crosstalk.simulation.alltoall;

import crosstalk.connectivity.alltoall.PairClustering;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.job.alltoall.AllToAllReport;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.simulation.alltoall.science.Marginals;
import crosstalk.simulation.alltoall.science.PairBench;
import crosstalk.simulation.alltoall.science.PairCase;
import crosstalk.simulation.alltoall.science.Sweep;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Plants two dipoles, correlated in one condition, and counts how often all-to-all finds them. */
public final class PairSimulation {
  private PairSimulation() {}

  /**
   * What to do.
   *
   * @param repeats the dipole pairs for each combination of settings
   */
  public record Plan(BenchHead head, List<Sweep> sweeps, int repeats, boolean quick, long seed) {}

  public static int run(Run run, Plan plan) {
    Recipe head = run.reads(plan.head.files(), plan.head.settingsUsed());
    PairBench bench = run.obtain(plan.head.name(), head, PairBench.class, plan.head::make);

    List<Marginals.Done> cases =
        plan.sweeps.stream()
            .flatMap(sweep -> cases(run, plan, head.key(), sweep).stream())
            .toList();

    List<Marginals> marginals =
        plan.sweeps.stream().flatMap(sweep -> Marginals.of(sweep, cases).stream()).toList();
    PairFiles.write(run, plan, bench, cases, marginals);
    PairSimulationReport report = new PairSimulationReport(plan, bench, marginals);
    return run.finish(
        "All-to-all connectivity, simulated", report.lead(cases.size()), report.sections());
  }

  private static List<Marginals.Done> cases(Run run, Plan plan, String head, Sweep sweep) {
    List<Marginals.Done> cases = new ArrayList<>();
    List<PairCase> settings = sweep.cases(plan.quick);
    List<List<PairBench.Outcome>> outcomes =
        Cases.run(
            run,
            "The " + sweep + " sweep",
            settings.stream()
                .map(one -> series(head, sweep, one, plan.repeats, plan.seed))
                .toList(),
            PairBench.Outcome.class);
    for (int i = 0; i < settings.size() * plan.repeats; i++) {
      cases.add(
          new Marginals.Done(
              sweep,
              settings.get(i / plan.repeats),
              i % plan.repeats,
              outcomes.get(i / plan.repeats).get(i % plan.repeats)));
    }
    return cases;
  }

  private static Cases.Series<PairBench.Outcome> series(
      String head, Sweep sweep, PairCase settings, int repeats, long seed) {
    Recipe kind = Recipe.of("pair-cases", PairBench.Outcome.class);
    return new Cases.Series<>(
        (settings.filters() == PairSettings.Filters.COMMON
                ? kind.raised(AllToAllReport.SIGNED_SINCE)
                : kind)
            .with("the head", head)
            .with("the case", settings)
            .with("the scores", Arrays.toString(sweep.smoothings()) + Arrays.toString(sweep.tops()))
            .with("--seed", seed),
        repeats,
        10,
        store -> {
          PairBench bench = store.get(head, PairBench.class);
          PairClustering clustering = new PairClustering(bench.fields().lattice());
          return repeat ->
              bench.score(
                  bench.plant(settings, seed, repeat),
                  clustering,
                  sweep.smoothings(),
                  sweep.tops());
        });
  }
}
