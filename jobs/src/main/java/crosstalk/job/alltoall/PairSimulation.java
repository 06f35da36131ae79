package crosstalk.job.alltoall;

import crosstalk.fault.Words;
import crosstalk.pairs.Lattice;
import crosstalk.pairs.PairClustering;
import crosstalk.pairs.PairSettings;
import crosstalk.results.Json;
import crosstalk.results.OutputFolder;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.simulation.DipolePlaces;
import crosstalk.simulation.PairBench;
import crosstalk.simulation.PairCase;
import crosstalk.store.Recipe;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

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
    plan.head.files().values().forEach(run::reads);
    Recipe head = plan.head.recipe();
    PairBench bench = run.obtain(plan.head.name(), head, PairBench.class, plan.head::make);
    run.section("settings")
        .put("subject", plan.head.name())
        .put("pairs", plan.repeats)
        .put("grid", Math.rint(1e5 * bench.fields().lattice().step()) / 100)
        .put("noise", bench.recorded().isEmpty() ? "simulated" : "recorded")
        .set("sweeps", Json.texts(plan.sweeps.stream().map(Sweep::toString).toList()));

    List<Marginals.Done> cases = new ArrayList<>();
    for (Sweep sweep : plan.sweeps) {
      List<PairCase> settings = sweep.cases(plan.quick);
      List<List<PairBench.Outcome>> outcomes =
          Cases.run(
              run,
              "The " + sweep + " sweep",
              settings.stream()
                  .map(one -> series(head.key(), sweep, one, plan.repeats, plan.seed))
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
    }
    noteMissedLeadfields(run, cases);
    List<Marginals> marginals =
        plan.sweeps.stream().flatMap(sweep -> Marginals.of(sweep, cases).stream()).toList();
    writeCases(run.out(), bench.fields().lattice(), cases);
    plan.sweeps.forEach(
        sweep ->
            writeMeans(
                run, sweep, marginals.stream().filter(one -> one.sweep() == sweep).toList()));
    PairSimulationReport report = new PairSimulationReport(plan, bench, marginals);
    return run.finish(
        "All-to-all connectivity, simulated", report.lead(cases.size()), report.sections());
  }

  private static Cases.Series<PairBench.Outcome> series(
      String head, Sweep sweep, PairCase settings, int repeats, long seed) {
    return new Cases.Series<>(
        Recipe.of("pair-cases-1")
            .with("the head", head)
            .withContent("the case", settings)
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

  private static void noteMissedLeadfields(Run run, List<Marginals.Done> cases) {
    List<String> missed =
        cases.stream()
            .filter(
                done ->
                    Math.abs(done.outcome().leadfield() - done.settings().leadfield())
                        > 2 * DipolePlaces.TOLERANCE)
            .map(done -> Words.number(done.settings().leadfield()))
            .distinct()
            .toList();
    if (!missed.isEmpty()) {
      run.note(
          "This head has too few dipole pairs whose fields correlate at "
              + String.join(", ", missed)
              + ", so the nearest stand in. The table of cases gives their own correlation.");
    }
  }

  private static void writeCases(OutputFolder out, Lattice lattice, List<Marginals.Done> cases) {
    List<Integer> numbers = IntStream.range(0, cases.size()).boxed().toList();
    Function<Integer, PairCase> settings = i -> cases.get(i).settings();
    Function<Integer, PairBench.Outcome> outcome = i -> cases.get(i).outcome();
    Function<Integer, PairBench.Score> usual =
        i ->
            outcome.apply(i).scores().stream()
                .filter(
                    score ->
                        score.top() == Sweep.USUAL_TOP
                            && score.smoothing() == PairSettings.ADAPTIVE)
                .findFirst()
                .orElseThrow();
    out.writeParquet(
        "cases",
        Table.of(numbers)
            .whole("case", i -> i)
            .text("sweep", i -> cases.get(i).sweep().toString())
            .real("correlation", i -> settings.apply(i).correlation())
            .real("leadfield", i -> settings.apply(i).leadfield())
            .real("snr", i -> settings.apply(i).snr())
            .text("noise", i -> settings.apply(i).noise().name().toLowerCase(Locale.ROOT))
            .real("amplitude", i -> settings.apply(i).amplitude())
            .whole("samples", i -> settings.apply(i).samples())
            .text("filters", i -> settings.apply(i).filters().toString())
            .whole("repeat", i -> cases.get(i).repeat())
            .real("actual_leadfield", i -> outcome.apply(i).leadfield())
            .real(
                "distance",
                i ->
                    1e3
                        * lattice
                            .position(outcome.apply(i).first())
                            .distance(lattice.position(outcome.apply(i).second())))
            .whole("hit", i -> usual.apply(i).hit() ? 1 : 0)
            .whole("false_positives", i -> usual.apply(i).falsePositives())
            .build());
    out.writeParquet(
        "scores",
        Table.of(
                numbers.stream()
                    .flatMap(
                        i -> outcome.apply(i).scores().stream().map(score -> Map.entry(i, score)))
                    .toList())
            .whole("case", Map.Entry::getKey)
            .text("smoothing", row -> PairSettings.smoothing(row.getValue().smoothing()))
            .whole("top", row -> row.getValue().top())
            .whole("hit", row -> row.getValue().hit() ? 1 : 0)
            .whole("sign", row -> row.getValue().sign())
            .whole("false_positives", row -> row.getValue().falsePositives())
            .build());
  }

  private static void writeMeans(Run run, Sweep sweep, List<Marginals> marginals) {
    run.out()
        .writeTable(
            sweep.toString(),
            Table.of(
                    marginals.stream()
                        .flatMap(
                            one ->
                                one.means().stream().map(mean -> Map.entry(one.parameter(), mean)))
                        .toList())
                .text("parameter", Map.Entry::getKey)
                .text("value", row -> row.getValue().value())
                .text("variant", row -> row.getValue().curve())
                .whole("cases", row -> row.getValue().cases())
                .real("hit_rate", row -> row.getValue().hitRate())
                .real("hit_rate_error", row -> row.getValue().error())
                .real("false_positives", row -> row.getValue().falsePositives())
                .real("right_sign", row -> row.getValue().rightSign())
                .build());
    Marginals first = marginals.get(0);
    for (String curve : first.curves()) {
      double hits = first.overall(curve, Marginals.Mean::hitRate);
      double others = first.overall(curve, Marginals.Mean::falsePositives);
      run.section("sweeps")
          .withObjectProperty(sweep.toString())
          .putObject(curve)
          .put("hit_rate", hits)
          .put("false_positives", others);
      if (sweep == Sweep.MAIN) {
        run.terminal()
            .result(
                Words.format(
                    "Smoothing %s: hit rate %.0f%%, %.1f false positives",
                    curve, 100 * hits, others));
      }
    }
  }
}
