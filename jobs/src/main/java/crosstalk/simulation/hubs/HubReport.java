package crosstalk.simulation.hubs;

import crosstalk.anatomy.Hemisphere;
import crosstalk.fault.Words;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.inversion.InvertedCohort;
import crosstalk.simulation.hubs.science.HubRecovery;
import crosstalk.simulation.hubs.science.HubResults;
import crosstalk.simulation.hubs.science.LeakageScenario;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.hubs.science.StarNetwork;
import crosstalk.simulation.hubs.science.StarScores;
import gg.jte.Content;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The tables and figures of the paper's network, for {@code report.jte}. */
record HubReport(InversionPlan inversion, InvertedCohort cohort, HubPlan plan, HubResults results) {
  int heads() {
    return results.parcellations().get(0).subjects().size();
  }

  /** The three patches on the cortex, and what each carries. */
  Content patches() {
    List<Parcel> patches = new ArrayList<>();
    for (int[] vertices : plan.network().patches()) {
      Hemisphere side = inversion.template().grid().side(vertices[0]);
      patches.add(new Parcel("patch" + patches.size(), side, vertices));
    }
    Part cortex =
        inversion.figures().regions(Atlas.paint(patches, inversion.template()).annotations());
    Part table =
        Columns.upTo(patches.size())
            .cell("Patch", k -> Cell.of(plan.patches().names().get(k)).withSwatch(Atlas.colour(k)))
            .text("Carries", this::carried)
            .number("Template vertices", 0, k -> patches.get(k).size())
            .listing();
    return Prose.all(List.of(cortex, table));
  }

  Part bars() {
    return new Part.Figures(List.of(bars(0), bars(1)));
  }

  Part listing(LeakageScenario scenario) {
    return Columns.of(results.recoveries(scenario))
        .text("Parcellation", HubRecovery::name)
        .text("Measure", HubRecovery::measureName)
        .number("Parcels", 0, one -> one.cases().parcels().size())
        .number("True hubs", 0, one -> one.trueHubs().length)
        .number("Hits", 0, HubRecovery::hits)
        .number("Misses", 0, HubRecovery::misses)
        .number("False alarms", 0, HubRecovery::falseAlarms)
        .cell("R", one -> Cell.share(one.r()))
        .text("", HubRecovery::remark)
        .listing();
  }

  /** A row for each measure, with a ring for each scenario. */
  Content rings(int parcellation) {
    HubRing ring =
        new HubRing(
            results.parcellations().get(parcellation).parcels(), plan, inversion.template());
    IntFunction<List<Figure>> row =
        measure ->
            Arrays.stream(LeakageScenario.values())
                .map(scenario -> ring.draw(results.recoveries(scenario, measure).get(parcellation)))
                .toList();
    return Prose.all(List.of(new Part.Figures(row.apply(0)), new Part.Figures(row.apply(1))));
  }

  private String carried(int patch) {
    List<StarNetwork.Spoke> spokes = plan.network().spokes();
    return patch < spokes.size()
        ? "a sine wave of " + Words.number(spokes.get(patch).frequency()) + " Hz"
        : "the hub: both waves, " + Words.number(1e3 * spokes.get(0).delay()) + " ms later";
  }

  private Figure bars(int measure) {
    Chart chart = new Chart(Axis.of("", results.names()), Axis.linear("R").include(0, 1));
    for (LeakageScenario scenario : StarScores.NOISY) {
      double shift = scenario == LeakageScenario.LEAKAGE ? 0.19 : -0.19;
      List<HubRecovery> own = results.recoveries(scenario, measure);
      chart.bars(
          scenario.toString(),
          IntStream.range(0, own.size()).mapToDouble(i -> i + shift).toArray(),
          own.stream().mapToDouble(HubRecovery::r).toArray(),
          0.36);
    }
    return chart.figure("Likeness to the ideal HCPmat, by " + StarEpochs.MEASURES.get(measure));
  }
}
