package crosstalk.simulation.hubs;

import crosstalk.fault.Words;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.simulation.hubs.science.HubRecovery;
import crosstalk.simulation.hubs.science.HubResults;
import crosstalk.simulation.hubs.science.LeakageScenario;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.hubs.science.StarNetwork;
import crosstalk.simulation.hubs.science.StarScores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The report of the hub simulation. */
record HubReport(InversionPlan inversion, HubPlan plan, HubResults results) {
  /** From the paper's Table 2. */
  private static final String PUBLISHED =
      "With leakage, Farahibozorg, Henson and Hauk found R of 0.28 to 0.31 for two atlases and 0.47"
          + " to 0.49 for adaptive parcels by coherence, and 0.21 to 0.23 against 0.33 to 0.53 by"
          + " imaginary coherency, on other heads and patches, with an amplitude 4.3 times the"
          + " baseline's.";

  List<Report.Section> sections(Report.Section subjects) {
    List<Report.Section> sections = new ArrayList<>(List.of(network(), recovery(), rings()));
    if (results.networks() > 0) {
      sections.add(new RandomNetworksReport(results).section());
    }
    sections.add(subjects);
    sections.add(new HubAdvice(results).section());
    return sections;
  }

  private Report.Section network() {
    StarNetwork network = plan.network();
    List<String> names = plan.patches().names();
    List<Parcel> patches =
        IntStream.range(0, names.size())
            .mapToObj(
                k -> {
                  int[] vertices = network.patches().get(k);
                  return new Parcel(
                      "patch" + k, inversion.template().grid().side(vertices[0]), vertices);
                })
            .toList();
    List<String> waves = new ArrayList<>();
    network
        .spokes()
        .forEach(spoke -> waves.add("a sine wave of " + Words.number(spoke.frequency()) + " Hz"));
    waves.add(
        "the hub: both waves, "
            + Words.number(1e3 * network.spokes().get(0).delay())
            + " ms later");
    return new Report.Section("The network")
        .paragraph(
            "Three patches oscillate in %s on each of %s, with new phases in every epoch. All other"
                + " sources carry white noise, with %.2g times a wave's deviation. At the whitened"
                + " sensors the amplitude is then %s times that of the baseline (mean and 95%%"
                + " interval).",
            Words.count(plan.epochs().count(), "epoch"),
            Words.count(results.edges().get(0).size(), "head"),
            results.noise(),
            results.sensorSnr().described(2))
        .add(inversion.figures().regions(Atlas.paint(patches, inversion.template()).annotations()))
        .add(
            Columns.upTo(names.size())
                .cell("Patch", k -> Cell.of(names.get(k)).withSwatch(Atlas.colour(k)))
                .text("Carries", waves::get)
                .number("Template vertices", 0, k -> patches.get(k).size())
                .listing());
  }

  private Report.Section recovery() {
    return new Report.Section("Hubs found")
        .paragraph(
            "Each subject keeps its strongest %s%% of edges, in %s to %s Hz. A hub's mean degree"
                + " lies over %s deviations above the mean; true hubs are the parcels that overlap"
                + " the hub's patch. R compares the hubs' most frequent edges (HCPmat) with those"
                + " found with no noise and no leakage. A parcel on a driving patch is linked to"
                + " every true hub, so it can be a false alarm even then. %s",
            Words.number(100 * plan.edgeShare()),
            Words.number(plan.epochs().band().low()),
            Words.number(plan.epochs().band().high()),
            Words.number(plan.hubDeviations()),
            PUBLISHED)
        .figures(bars(0), bars(1))
        .heading("With leakage")
        .add(listing(LeakageScenario.LEAKAGE))
        .folded("With noise alone", List.of(listing(LeakageScenario.LEAKAGE_FREE)))
        .folded("With neither", List.of(listing(LeakageScenario.IDEAL)));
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

  private Part listing(LeakageScenario scenario) {
    return Columns.of(
            results.recoveries().stream()
                .filter(one -> one.scenario() == scenario)
                .sorted(Comparator.comparingInt(HubRecovery::measure))
                .toList())
        .text("Parcellation", one -> one.name())
        .text("Measure", one -> one.measureName())
        .number("Parcels", 0, one -> one.parcellation().parcels().size())
        .number("True hubs", 0, one -> one.trueHubs().length)
        .number("Hits", 0, one -> one.hits())
        .number("Misses", 0, one -> one.misses())
        .number("False alarms", 0, one -> one.falseAlarms())
        .cell("R", one -> Cell.share(one.r()))
        .text("", one -> one.remark())
        .listing();
  }

  private Report.Section rings() {
    Report.Section section =
        new Report.Section("The hubs' edges")
            .paragraph(
                "Each ring is an HCPmat, with the left hemisphere on the left; the more subjects"
                    + " have an edge, the darker it is. A green dot is a hit, a red one a false"
                    + " alarm, and a red circle a miss. Orange parcels overlap the two patches that"
                    + " drive the hub.");
    for (int i = 0; i < results.parcellations().size(); i++) {
      int place = i;
      HubRing ring =
          new HubRing(results.parcellations().get(i).parcels(), plan, inversion.template());
      List<Part> rows =
          IntStream.range(0, StarEpochs.MEASURES.size())
              .<Part>mapToObj(
                  measure ->
                      new Part.Figures(
                          Arrays.stream(LeakageScenario.values())
                              .map(each -> ring.draw(results.recoveries(each, measure).get(place)))
                              .toList()))
              .toList();
      if (i == 0) {
        section.heading(results.names().get(i)).addAll(rows);
      } else {
        section.folded(results.names().get(i), rows);
      }
    }
    return section;
  }
}
