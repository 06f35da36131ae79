package crosstalk.simulation.alltoall;

import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.fault.Words;
import crosstalk.results.Json;
import crosstalk.results.OutputFolder;
import crosstalk.run.Run;
import crosstalk.simulation.alltoall.science.DipolePlaces;
import crosstalk.simulation.alltoall.science.HitRates;
import crosstalk.simulation.alltoall.science.PairCase;
import crosstalk.simulation.alltoall.science.PairSimulator;
import crosstalk.simulation.alltoall.science.PairSweep;
import crosstalk.table.Table;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The tables, the summary and the terminal's headline of the simulation of dipole pairs. */
final class PairFiles {
  private PairFiles() {}

  static void write(
      Run run,
      PairJob.Plan plan,
      PairSimulator bench,
      List<HitRates.Done> cases,
      List<HitRates> marginals) {
    run.section("settings")
        .put("subject", plan.head().name())
        .put("pairs", plan.repeats())
        .put("grid", Math.rint(1e5 * bench.fields().lattice().step()) / 100)
        .put("noise", bench.recorded().isEmpty() ? "simulated" : "recorded")
        .set("sweeps", Json.texts(plan.sweeps().stream().map(PairSweep::toString).toList()));
    noteMissedLeadfields(run, cases);
    writeCases(run.out(), bench.fields().lattice(), cases);
    plan.sweeps()
        .forEach(
            sweep ->
                writeMeans(
                    run, sweep, marginals.stream().filter(one -> one.sweep() == sweep).toList()));
  }

  private static void noteMissedLeadfields(Run run, List<HitRates.Done> cases) {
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

  private static void writeCases(OutputFolder out, Lattice lattice, List<HitRates.Done> cases) {
    List<Integer> numbers = IntStream.range(0, cases.size()).boxed().toList();
    Function<Integer, PairCase> settings = i -> cases.get(i).settings();
    Function<Integer, PairSimulator.Outcome> outcome = i -> cases.get(i).outcome();
    Function<Integer, PairSimulator.Score> usual =
        i ->
            outcome.apply(i).scores().stream()
                .filter(
                    score ->
                        score.top() == PairSweep.USUAL_TOP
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

  private static void writeMeans(Run run, PairSweep sweep, List<HitRates> marginals) {
    run.writeTable(
        sweep.toString(),
        Table.of(
                marginals.stream()
                    .flatMap(
                        one -> one.means().stream().map(mean -> Map.entry(one.parameter(), mean)))
                    .toList())
            .text("parameter", Map.Entry::getKey)
            .text("value", row -> row.getValue().value())
            .text("variant", row -> row.getValue().curve())
            .whole("cases", row -> row.getValue().cases())
            .real("hit_rate", row -> row.getValue().hitRate())
            .real("hit_rate_error", row -> row.getValue().error())
            .real("false_positives", row -> row.getValue().falsePositives())
            .real("right_sign", row -> row.getValue().rightSign()));
    HitRates first = marginals.get(0);
    for (String curve : first.curves()) {
      double hits = first.overall(curve, HitRates.Mean::hitRate);
      double others = first.overall(curve, HitRates.Mean::falsePositives);
      run.section("sweeps")
          .withObjectProperty(sweep.toString())
          .putObject(curve)
          .put("hit_rate", hits)
          .put("false_positives", others);
      if (sweep == PairSweep.MAIN) {
        run.terminal()
            .result(
                Words.format(
                    "Smoothing %s: hit rate %.0f%%, %.1f false positives",
                    curve, 100 * hits, others));
      }
    }
  }
}
