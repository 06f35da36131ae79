package crosstalk.simulation.alltoall;

import crosstalk.connectivity.alltoall.PairClustering;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.job.alltoall.AllToAllReport;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.simulation.alltoall.science.HitRates;
import crosstalk.simulation.alltoall.science.PairCase;
import crosstalk.simulation.alltoall.science.PairSimulator;
import crosstalk.simulation.alltoall.science.PairSweep;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Plants two dipoles, correlated in one condition, and counts how often all-to-all finds them. */
public final class PairJob {
  private PairJob() {}

  /**
   * What to do.
   *
   * @param repeats the dipole pairs for each combination of settings
   */
  public record Plan(
      PairHeadFiles head, List<PairSweep> sweeps, int repeats, boolean quick, long seed) {}

  public static int run(Run run, Plan plan) {
    Recipe head = run.reads(plan.head.files(), plan.head.settingsUsed());
    PairSimulator bench = run.obtain(plan.head.name(), head, PairSimulator.class, plan.head::make);

    List<HitRates.Done> cases =
        plan.sweeps.stream()
            .flatMap(sweep -> cases(run, plan, head.key(), sweep).stream())
            .toList();

    List<HitRates> marginals =
        plan.sweeps.stream().flatMap(sweep -> HitRates.of(sweep, cases).stream()).toList();
    PairFiles.write(run, plan, bench, cases, marginals);
    PairReport report = new PairReport(plan, bench, marginals);
    return run.finish(
        "All-to-all connectivity, simulated", report.lead(cases.size()), report.sections());
  }

  private static List<HitRates.Done> cases(Run run, Plan plan, String head, PairSweep sweep) {
    List<HitRates.Done> cases = new ArrayList<>();
    List<PairCase> settings = sweep.cases(plan.quick);
    List<List<PairSimulator.Outcome>> outcomes =
        Cases.run(
            run,
            "The " + sweep + " sweep",
            settings.stream()
                .map(one -> series(head, sweep, one, plan.repeats, plan.seed))
                .toList(),
            PairSimulator.Outcome.class);
    for (int i = 0; i < settings.size() * plan.repeats; i++) {
      cases.add(
          new HitRates.Done(
              sweep,
              settings.get(i / plan.repeats),
              i % plan.repeats,
              outcomes.get(i / plan.repeats).get(i % plan.repeats)));
    }
    return cases;
  }

  private static Cases.Series<PairSimulator.Outcome> series(
      String head, PairSweep sweep, PairCase settings, int repeats, long seed) {
    Recipe kind = Recipe.of("pair-cases", PairSimulator.Outcome.class);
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
          PairSimulator bench = store.get(head, PairSimulator.class);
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
