package crosstalk.simulation.regularisation;

import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.simulation.regularisation.science.LocalisedComponents;
import crosstalk.simulation.regularisation.science.RecordedSweep;
import crosstalk.simulation.regularisation.science.RestingNetworks;
import crosstalk.simulation.regularisation.science.SweepAdvice;
import crosstalk.simulation.regularisation.science.SweepCurve;
import crosstalk.simulation.regularisation.science.SweepMetric;
import crosstalk.simulation.regularisation.science.SweepResults;
import crosstalk.simulation.regularisation.science.SweepSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report of a sweep, which ends in the two recommended values. */
final class SweepReport {
  private static final String ALL = SweepResults.ALL;

  private final RegularisationJob.Plan plan;
  private final SweepResults results;
  private final SweepSettings settings;
  private final SweepAdvice advice;
  private final SweepCharts charts;

  SweepReport(RegularisationJob.Plan plan, SweepResults results, SweepAdvice advice) {
    this.plan = plan;
    this.results = results;
    this.advice = advice;
    settings = results.settings();
    charts = new SweepCharts(results, advice);
  }

  String lead() {
    InverseSettings inverse = plan.inverse();
    return Words.format(
        "Use SNR %s for localisation, and %s for connectivity. %s with loose %s and %s, at %s of"
            + " the regularisation, in %s on %s%s.",
        SweepAdvice.plain(advice.localisation().snr()),
        SweepAdvice.plain(advice.connectivity().snr()),
        inverse.method(),
        Words.number(inverse.loose()),
        inverse.depth() == 0 ? "no depth weighting" : "depth " + Words.number(inverse.depth()),
        Words.count(settings.snrs().length, "value"),
        Words.count(results.cases().size(), "simulated minute"),
        Words.count(results.subjects().size(), "head"),
        plan.recordings().isPresent() ? ", and in the recordings" : "");
  }

  List<Report.Section> sections(List<Part> example) {
    List<Report.Section> sections =
        new ArrayList<>(
            List.of(design(), localisation(SweepResults.Data.SIMULATED), simulatedNetworks()));
    if (plan.recordings().isPresent()) {
      sections.addAll(List.of(localisation(SweepResults.Data.RECORDED), recordedNetworks()));
    }
    if (!example.isEmpty()) {
      sections.add(new Report.Section("An example", example));
    }
    sections.add(recommended());
    return sections;
  }

  private Report.Section design() {
    RestingNetworks networks = settings.networks();
    return new Report.Section("What was swept")
        .paragraph(
            "After Leone and others, each simulated minute has one network of alpha rhythms, whose"
                + " nodes share their amplitude (connected) or are independent (unconnected), with"
                + " 50 noise dipoles and sensor noise. The networks are "
                + networks.networks().stream()
                    .map(
                        network ->
                            network.name()
                                + " ("
                                + Words.count(network.nodes().size(), "node")
                                + ")")
                    .collect(Collectors.joining(", "))
                + ". The nodes lie "
                + networks.origin()
                + ". In the charts, regularisation grows to the right, a band is one standard"
                + " error, and the upright line is the recommended value.")
        .folded(
            "Heads",
            List.of(
                Columns.of(results.subjects())
                    .text("Subject", subject -> subject.name())
                    .number("Channels", 0, subject -> subject.summary().channels())
                    .number("Rank", 0, subject -> subject.summary().rank())
                    .number("Sources", 0, subject -> subject.summary().sources())
                    .number("Spacing (mm)", 1, subject -> 1e3 * subject.summary().spacing())
                    .text(
                        "Noise",
                        subject -> subject.summary().assumedNoise() ? "independent" : "its own")
                    .listing()));
  }

  private Report.Section localisation(SweepResults.Data data) {
    boolean simulated = data == SweepResults.Data.SIMULATED;
    List<LocalisedComponents> all =
        results.localised(data).stream().map(SweepResults.Localised::components).toList();
    Report.Section section =
        new Report.Section(simulated ? "Localisation" : "Recordings: localisation")
            .paragraph(
                "FastICA found %s, of which %,d are dipolar: one dipole explains over 85%% of each."
                    + " Those are localised here. FastICA converged in %,d of %s.%s",
                Words.count(all.stream().mapToInt(LocalisedComponents::found).sum(), "component"),
                results.dipolar(data).size(),
                all.stream().filter(LocalisedComponents::converged).count(),
                Words.count(all.size(), simulated ? "minute" : "recording"),
                simulated
                    ? " These rhythms are nearly Gaussian, and FastICA cannot tell those apart, so"
                        + " a component is a mixture of nodes and noise dipoles."
                    : " Blinks and other artefacts can pass for dipoles, so remove them first.");
    if (!results.dipolar(data).isEmpty()) {
      section
          .add(
              figures(
                  charts.byNetwork(
                      data,
                      ALL,
                      SweepMetric.DISPERSION,
                      "The map's width about its peak. Blur widens it, and so does noise."),
                  charts.byNetwork(
                      data,
                      ALL,
                      SweepMetric.ONE_CLUSTER,
                      "Fragmentation: how often the points above 60% of the range form one"
                          + " cluster.")))
          .add(
              figures(
                  charts.byNetwork(
                      data, ALL, SweepMetric.AMPLITUDE, "The map's sum over its peak."),
                  charts
                      .byNetwork(
                          data,
                          ALL,
                          SweepMetric.ERROR,
                          "It counts the distance to every node that the map misses, so it grows"
                              + " with a network's extent.")
                      .or(
                          () ->
                              charts.byNetwork(
                                  data,
                                  ALL,
                                  SweepMetric.CLUSTERS,
                                  "The mean number of clusters."))))
          .add(
              listing(
                  data,
                  List.of(ALL),
                  Arrays.stream(SweepMetric.values()).filter(SweepMetric::isOfMaps).toList()))
          .heading("Fragmentation")
          .paragraph(
              "The percentage of maps with each number of clusters. A point with no neighbour"
                  + " within 8 mm is no cluster."
                  + (plan.inverse().loose() < 1
                      ? " With --loose below 1 a map follows the cortex's folds, and falls into a"
                          + " cluster for each. Free orientations, --loose 1, avoid that."
                      : ""))
          .add(
              clusterCounts(
                  results.curve(data, ALL, ALL, SweepMetric.CLUSTERS).orElseThrow().samples()));
    }
    return section;
  }

  private Part clusterCounts(List<double[]> maps) {
    Columns<Integer> table =
        Columns.of(Arrays.stream(settings.landmarks()).boxed().toList())
            .figure("λ", place -> Words.number(settings.lambda(place)));
    List<String> counts = List.of("None", "1", "2", "3", "4", "5 or more");
    for (String count : counts) {
      table.number(
          count,
          0,
          place ->
              100.0
                  * maps.stream()
                      .filter(map -> Math.min(map[place], 5) == counts.indexOf(count))
                      .count()
                  / maps.size());
    }
    return table.listing();
  }

  private Report.Section simulatedNetworks() {
    SweepResults.Data data = SweepResults.Data.SIMULATED;
    return new Report.Section("Connectivity")
        .paragraph(
            "The correlation of band-limited power (BLP) from 8 to 15 Hz, between the nodes of a"
                + " network that lie 15 mm apart or more, with and without the geometric"
                + " correction. Too much regularisation lets nodes leak into each other; too little"
                + " lets noise hide true coupling.")
        .add(
            figures(
                charts.correlations(data, "connected", "Connected networks."),
                charts.correlations(data, "unconnected", "Unconnected networks.")))
        .add(
            figures(
                charts.errors("The distance from the truth, over both kinds of network."),
                charts.byNetwork(
                    data, ALL, SweepMetric.BLP_GCS_ERROR, "The same for each network.")))
        .add(
            listing(
                data,
                data.conditions(),
                List.of(
                    SweepMetric.TRUTH,
                    SweepMetric.BLP_GCS,
                    SweepMetric.BLP,
                    SweepMetric.BLP_GCS_ERROR)))
        .heading("The best value depends on the noise")
        .add(byNoise());
  }

  private Part byNoise() {
    Map<Double, SweepCurve> curves = new TreeMap<>();
    results
        .cases()
        .forEach(
            one ->
                curves.computeIfAbsent(
                    one.levels().sensor(),
                    level -> results.atSensorSnr(level, SweepMetric.BLP_GCS_ERROR)));
    curves.values().removeIf(curve -> curve.samples().isEmpty());
    return Columns.of(List.copyOf(curves.entrySet()))
        .figure("Signal over sensor noise, in variance", level -> SweepAdvice.plain(level.getKey()))
        .cell("Best --snr", level -> snr(level.getValue().optimum().place()))
        .figure("λ", level -> Words.number(settings.lambda(level.getValue().optimum().place())))
        .number(
            "Error of corrected BLP",
            3,
            level -> level.getValue().mean(level.getValue().optimum().place()))
        .listing();
  }

  private Report.Section recordedNetworks() {
    SweepResults.Data data = SweepResults.Data.RECORDED;
    Report.Section section =
        new Report.Section("Recordings: connectivity")
            .paragraph(
                "BLP within each network, averaged over networks and subjects. Recordings have no"
                    + " truth, so these curves show only how much the choice matters; the value for"
                    + " connectivity comes from the simulations on the same heads.")
            .figures(
                RecordedSweep.BANDS.stream()
                    .flatMap(
                        band -> charts.correlations(data, band.name(), band.described()).stream())
                    .toList())
            .add(listing(data, data.conditions(), List.of(SweepMetric.BLP_GCS, SweepMetric.BLP)));
    if (!SweepTables.compared(results).isEmpty()) {
      section.heading("Corrected BLP in each network").add(changes());
    }
    return section;
  }

  private Part changes() {
    int less = settings.placeOf(SweepSettings.LESS_REGULARISED);
    int more = settings.placeOf(SweepSettings.MORE_REGULARISED);
    return Columns.of(
            SweepTables.compared(results).stream()
                .filter(
                    curve ->
                        curve.data() == SweepResults.Data.RECORDED
                            && curve.figure() == SweepMetric.BLP_GCS
                            && !curve.network().equals(ALL)
                            && !curve.condition().equals(ALL))
                .toList())
        .text("Network", curve -> curve.network())
        .text("Band", curve -> curve.condition())
        .number("SNR 10", 3, curve -> curve.mean(less))
        .number("SNR 3", 3, curve -> curve.mean(more))
        .number("Lost at SNR 3 (%)", 1, curve -> 100 * curve.relativeChange(less, more))
        .cell("p", curve -> p(curve))
        .listing();
  }

  private Report.Section recommended() {
    return new Report.Section("Recommended values")
        .add(
            Columns.of(advice.both())
                .text("For", choice -> choice.purpose())
                .cell("Flags", choice -> Cell.of(plan.flags(choice)).strongIf(true))
                .cell("λ", choice -> Cell.figure(Words.number(choice.lambda())))
                .cell("SNR values as good", choice -> Cell.figure(choice.range()))
                .text("Chosen as", choice -> choice.reason())
                .listing())
        .paragraph(
            "Paste the first into parcellate, evaluate or resolution, and the second into"
                + " connectivity. A value is as good if a paired t-test cannot tell its dispersion,"
                + " or its error, from the best at p < 0.05. Leone and others advise SNR 3 for"
                + " localisation, by fragmentation, and 10 for connectivity.")
        .paragraph(
            "The simulations invert with the head model that made their data, and average over"
                + " every level of sensor noise, whatever that of your recordings. Noisier data, or"
                + " a head model with errors, call for a lower SNR.");
  }

  /** Each figure at the paper's four values, with the test between the middle two, and its best. */
  private Part listing(SweepResults.Data data, List<String> conditions, List<SweepMetric> figures) {
    List<SweepCurve> curves = new ArrayList<>();
    for (String condition : conditions) {
      figures.forEach(figure -> results.curve(data, ALL, condition, figure).ifPresent(curves::add));
    }
    Columns<SweepCurve> table =
        Columns.of(curves)
            .text(
                "Figure",
                curve ->
                    curve.figure().title()
                        + (curve.condition().equals(ALL) ? "" : ": " + curve.condition()));
    for (int place : settings.landmarks()) {
      table.cell(
          "λ = " + Words.number(settings.lambda(place)),
          curve -> Cell.of(curve.mean(place), curve.figure().decimals()));
    }
    if (!SweepTables.compared(results).isEmpty()) {
      table.cell("p, SNR 10 against 3", this::p);
    }
    if (figures.stream().anyMatch(figure -> figure.better() != 0)) {
      table.cell(
          "Best --snr",
          curve ->
              curve.figure().better() == 0 ? Cell.of(Double.NaN, 0) : snr(curve.optimum().place()));
    }
    return table.listing();
  }

  private Cell p(SweepCurve curve) {
    double p =
        curve.pairedP(
            settings.placeOf(SweepSettings.LESS_REGULARISED),
            settings.placeOf(SweepSettings.MORE_REGULARISED));
    return p < 0.001 ? Cell.figure("< 0.001") : Cell.of(p, 3);
  }

  private Cell snr(int place) {
    return Cell.figure(SweepAdvice.plain(settings.snrs()[place]));
  }

  private static Part figures(Optional<Figure> first, Optional<Figure> second) {
    return new Part.Figures(Stream.concat(first.stream(), second.stream()).toList());
  }
}
