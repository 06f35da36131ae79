package crosstalk.simulation.alltoall;

import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.fault.Words;
import crosstalk.run.Run;
import crosstalk.simulation.alltoall.science.HitRates;
import crosstalk.simulation.alltoall.science.PairCase;
import crosstalk.simulation.alltoall.science.PairSimulator;
import crosstalk.simulation.alltoall.science.PairSweep;
import crosstalk.simulation.shared.TableParts;
import crosstalk.table.Table;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The tables, the summary and the terminal's headline of the simulation of dipole pairs. */
record PairFiles(Run run, PairSimulator simulator, List<HitRates.ScoredCase> cases) {
  void write(PairJob.Plan plan, List<HitRates> rates) {
    Lattice lattice = simulator.fields().lattice();
    run.section("settings")
        .put("subject", plan.head().name())
        .put("pairs", plan.repeats())
        .put("grid", Math.rint(1e5 * lattice.step()) / 100)
        .put("noise", simulator.recorded().isEmpty() ? "simulated" : "recorded")
        .put("sweeps", plan.sweeps());
    writeCases(lattice);
    for (PairSweep sweep : plan.sweeps()) {
      writeMeans(sweep, rates.stream().filter(one -> one.sweep() == sweep).toList());
    }
  }

  private void writeCases(Lattice lattice) {
    List<Integer> numbers = IntStream.range(0, cases.size()).boxed().toList();
    IntFunction<PairCase> settings = i -> cases.get(i).settings();
    IntFunction<PairSimulator.Outcome> outcome = i -> cases.get(i).outcome();
    run.writeParquet(
        "cases",
        Table.of(numbers)
            .whole("case", i -> i)
            .text("sweep", i -> cases.get(i).sweep().toString())
            .real("correlation", i -> settings.apply(i).correlation())
            .real("leadfield", i -> settings.apply(i).leadfield())
            .real("snr", i -> settings.apply(i).snr())
            .text("noise", i -> settings.apply(i).noise().label())
            .real("amplitude", i -> settings.apply(i).amplitude())
            .whole("samples", i -> settings.apply(i).samples())
            .text("filters", i -> settings.apply(i).filters().toString())
            .whole("repeat", i -> cases.get(i).repeat())
            .real("actual_leadfield", i -> outcome.apply(i).leadfield())
            .real("distance", i -> 1e3 * outcome.apply(i).distance(lattice))
            .whole("hit", i -> cases.get(i).usualScore().hit() ? 1 : 0)
            .whole("false_positives", i -> cases.get(i).usualScore().falsePositives()));
    run.writeParquet(
        "scores",
        Table.of(TableParts.nested(numbers, i -> outcome.apply(i).scores()))
            .whole("case", Map.Entry::getKey)
            .text("smoothing", row -> PairSettings.smoothing(row.getValue().smoothing()))
            .whole("top", row -> row.getValue().top())
            .whole("hit", row -> row.getValue().hit() ? 1 : 0)
            .whole("sign", row -> row.getValue().sign())
            .whole("false_positives", row -> row.getValue().falsePositives()));
  }

  private void writeMeans(PairSweep sweep, List<HitRates> rates) {
    run.writeTable(
        sweep.toString(),
        Table.of(TableParts.nested(rates, HitRates::means))
            .text("parameter", row -> row.getKey().parameter())
            .text("value", row -> row.getValue().value())
            .text("variant", row -> row.getValue().curve())
            .whole("cases", row -> row.getValue().cases())
            .real("hit_rate", row -> row.getValue().hitRate())
            .real("hit_rate_error", row -> row.getValue().error())
            .real("false_positives", row -> row.getValue().falsePositives())
            .real("right_sign", row -> row.getValue().rightSign()));
    for (HitRates.Total total : rates.get(0).totals()) {
      run.section("sweeps", sweep.toString(), total.curve())
          .put("hit_rate", total.hitRate())
          .put("false_positives", total.falsePositives());
      if (sweep == PairSweep.MAIN) {
        run.terminal()
            .result(
                Words.format(
                    "Smoothing %s: hit rate %.0f%%, %.1f false positives",
                    total.curve(), 100 * total.hitRate(), total.falsePositives()));
      }
    }
  }
}
