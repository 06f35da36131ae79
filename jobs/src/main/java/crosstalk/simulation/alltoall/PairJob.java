package crosstalk.simulation.alltoall;

import crosstalk.connectivity.alltoall.PairClustering;
import crosstalk.connectivity.alltoall.PairContrast;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.report.Prose;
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

  public static void run(Run run, Plan plan) {
    Recipe head = run.reads(plan.head.files(), plan.head.settingsUsed());
    PairSimulator simulator =
        run.obtain(plan.head.name(), head, PairSimulator.class, plan.head::make);

    List<HitRates.ScoredCase> cases = new ArrayList<>();
    List<HitRates> rates = new ArrayList<>();
    for (PairSweep sweep : plan.sweeps) {
      List<HitRates.ScoredCase> own = cases(run, plan, head.key(), sweep);
      cases.addAll(own);
      rates.addAll(HitRates.of(sweep, own));
    }
    PairReport report = new PairReport(plan, simulator, cases, rates);
    Prose.of("simulation/alltoall/notes", report).paragraphs().forEach(run::note);
    new PairFiles(run, simulator, cases).write(plan, rates);
    Prose prose = Prose.of("simulation/alltoall/report", report);
    run.publish("All-to-all connectivity, simulated", prose.text(), prose.sections());
  }

  private static List<HitRates.ScoredCase> cases(Run run, Plan plan, String head, PairSweep sweep) {
    List<PairCase> settings = sweep.cases(plan.quick);
    List<Cases.Series<PairSimulator.Outcome>> series =
        settings.stream().map(one -> series(head, sweep, one, plan.repeats, run.seed())).toList();
    List<List<PairSimulator.Outcome>> outcomes =
        Cases.run(run, "The " + sweep + " sweep", series, PairSimulator.Outcome.class);
    List<HitRates.ScoredCase> cases = new ArrayList<>();
    for (int i = 0; i < settings.size(); i++) {
      for (int repeat = 0; repeat < plan.repeats; repeat++) {
        cases.add(
            new HitRates.ScoredCase(sweep, settings.get(i), repeat, outcomes.get(i).get(repeat)));
      }
    }
    return cases;
  }

  private static Cases.Series<PairSimulator.Outcome> series(
      String head, PairSweep sweep, PairCase settings, int repeats, long seed) {
    Recipe kind = Recipe.of("pair-cases", PairSimulator.Outcome.class);
    return new Cases.Series<>(
        (settings.filters() == PairSettings.Filters.COMMON
                ? kind.raised(PairContrast.SIGNED_SINCE)
                : kind)
            .with("the head", head)
            .with("the case", settings)
            .with("the scores", Arrays.toString(sweep.smoothings()) + Arrays.toString(sweep.tops()))
            .with("--seed", seed),
        repeats,
        10,
        store -> {
          PairSimulator simulator = store.get(head, PairSimulator.class);
          PairClustering clustering = new PairClustering(simulator.fields().lattice());
          return repeat ->
              simulator.score(
                  simulator.plant(settings, seed, repeat),
                  clustering,
                  sweep.smoothings(),
                  sweep.tops());
        });
  }
}
