package crosstalk.job.regularisation;

import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.regularisation.LocalisedComponents;
import crosstalk.regularisation.RecordedSweep;
import crosstalk.report.Cell;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
    return new Report.Section(
        "What was swept",
        List.of(
            new Part.Paragraph(
                "After Leone and others, each simulated minute has one network of alpha rhythms,"
                    + " whose nodes share their amplitude (connected) or are independent"
                    + " (unconnected), with 50 noise dipoles and sensor noise. The networks are "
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
                    + " error, and the upright line is the recommended value."),
            new Part.Folded(
                "Heads",
                List.of(
                    new Part.Listing(
                        List.of("Subject", "Channels", "Rank", "Sources", "Spacing (mm)", "Noise"),
                        results.subjects().stream()
                            .map(
                                subject ->
                                    List.of(
                                        Cell.of(subject.member().name()),
                                        Cell.of(subject.summary().channels(), 0),
                                        Cell.of(subject.summary().rank(), 0),
                                        Cell.of(subject.summary().sources(), 0),
                                        Cell.of(1e3 * subject.summary().spacing(), 1),
                                        Cell.of(
                                            subject.summary().assumedNoise()
                                                ? "independent"
                                                : "its own")))
                            .toList())))));
  }

  private Report.Section localisation(SweepResults.Data data) {
    boolean simulated = data == SweepResults.Data.SIMULATED;
    List<LocalisedComponents> all =
        results.localised(data).stream().map(SweepResults.Localised::components).toList();
    List<Part> parts = new ArrayList<>();
    parts.add(
        new Part.Paragraph(
            Words.format(
                "FastICA found %s, of which %,d are dipolar: one dipole explains over 85%% of each."
                    + " Those are localised here. FastICA converged in %,d of %s.%s",
                Words.count(all.stream().mapToInt(LocalisedComponents::found).sum(), "component"),
                results.dipolar(data).size(),
                all.stream().filter(LocalisedComponents::converged).count(),
                Words.count(all.size(), simulated ? "minute" : "recording"),
                simulated
                    ? " These rhythms are nearly Gaussian, and FastICA cannot tell those apart, so"
                        + " a component is a mixture of nodes and noise dipoles."
                    : " Blinks and other artefacts can pass for dipoles, so remove them first.")));
    if (!results.dipolar(data).isEmpty()) {
      parts.add(
          figures(
              charts.byNetwork(
                  data,
                  ALL,
                  SweepFigure.DISPERSION,
                  "The map's width about its peak. Blur widens it, and so does noise."),
              charts.byNetwork(
                  data,
                  ALL,
                  SweepFigure.ONE_CLUSTER,
                  "Fragmentation: how often the points above 60% of the range form one cluster.")));
      parts.add(
          figures(
              charts.byNetwork(data, ALL, SweepFigure.AMPLITUDE, "The map's sum over its peak."),
              charts
                  .byNetwork(
                      data,
                      ALL,
                      SweepFigure.ERROR,
                      "It counts the distance to every node that the map misses, so it grows with a"
                          + " network's extent.")
                  .or(
                      () ->
                          charts.byNetwork(
                              data, ALL, SweepFigure.CLUSTERS, "The mean number of clusters."))));
      parts.add(
          listing(
              data,
              List.of(ALL),
              Arrays.stream(SweepFigure.values()).filter(SweepFigure::isOfMaps).toList()));
      parts.add(new Part.Heading("Fragmentation"));
      parts.add(
          new Part.Paragraph(
              "The percentage of maps with each number of clusters. A point with no neighbour"
                  + " within 8 mm is no cluster."
                  + (plan.inverse().loose() < 1
                      ? " With --loose below 1 a map follows the cortex's folds, and falls into a"
                          + " cluster for each. Free orientations, --loose 1, avoid that."
                      : "")));
      parts.add(
          clusterCounts(
              results.curve(data, ALL, ALL, SweepFigure.CLUSTERS).orElseThrow().samples()));
    }
    return new Report.Section(simulated ? "Localisation" : "Recordings: localisation", parts);
  }

  private Part clusterCounts(List<double[]> maps) {
    List<String> columns = List.of("λ", "None", "1", "2", "3", "4", "5 or more");
    List<List<Cell>> rows = new ArrayList<>();
    for (int place : settings.landmarks()) {
      double[] percentages = new double[columns.size() - 1];
      maps.forEach(
          map ->
              percentages[(int) Math.min(map[place], percentages.length - 1)] +=
                  100.0 / maps.size());
      rows.add(
          Stream.concat(
                  Stream.of(Cell.figure(Words.number(settings.lambda(place)))),
                  Arrays.stream(percentages).mapToObj(share -> Cell.of(share, 0)))
              .toList());
    }
    return new Part.Listing(columns, rows);
  }

  private Report.Section simulatedNetworks() {
    SweepResults.Data data = SweepResults.Data.SIMULATED;
    return new Report.Section(
        "Connectivity",
        List.of(
            new Part.Paragraph(
                "The correlation of band-limited power (BLP) from 8 to 15 Hz, between the nodes of"
                    + " a network that lie 15 mm apart or more, with and without the geometric"
                    + " correction. Too much regularisation lets nodes leak into each other; too"
                    + " little lets noise hide true coupling."),
            figures(
                charts.correlations(data, "connected", "Connected networks."),
                charts.correlations(data, "unconnected", "Unconnected networks.")),
            figures(
                charts.errors("The distance from the truth, over both kinds of network."),
                charts.byNetwork(
                    data, ALL, SweepFigure.BLP_GCS_ERROR, "The same for each network.")),
            listing(
                data,
                data.conditions(),
                List.of(
                    SweepFigure.TRUTH,
                    SweepFigure.BLP_GCS,
                    SweepFigure.BLP,
                    SweepFigure.BLP_GCS_ERROR)),
            new Part.Heading("The best value depends on the noise"),
            byNoise()));
  }

  private Part byNoise() {
    List<List<Cell>> rows = new ArrayList<>();
    for (double level :
        results.cases().stream()
            .mapToDouble(one -> one.levels().sensor())
            .distinct()
            .sorted()
            .toArray()) {
      SweepCurve curve = results.atSensorSnr(level, SweepFigure.BLP_GCS_ERROR);
      if (!curve.samples().isEmpty()) {
        int place = curve.optimum().place();
        rows.add(
            List.of(
                Cell.figure(SweepAdvice.plain(level)),
                snr(place),
                Cell.figure(Words.number(settings.lambda(place))),
                Cell.of(curve.mean(place), 3)));
      }
    }
    return new Part.Listing(
        List.of(
            "Signal over sensor noise, in variance", "Best --snr", "λ", "Error of corrected BLP"),
        rows);
  }

  private Report.Section recordedNetworks() {
    SweepResults.Data data = SweepResults.Data.RECORDED;
    List<Part> parts = new ArrayList<>();
    parts.add(
        new Part.Paragraph(
            "BLP within each network, averaged over networks and subjects. Recordings have no"
                + " truth, so these curves show only how much the choice matters; the value for"
                + " connectivity comes from the simulations on the same heads."));
    parts.add(
        new Part.Figures(
            RecordedSweep.BANDS.stream()
                .flatMap(band -> charts.correlations(data, band.name(), band.described()).stream())
                .toList()));
    parts.add(listing(data, data.conditions(), List.of(SweepFigure.BLP_GCS, SweepFigure.BLP)));
    if (!SweepTables.compared(results).isEmpty()) {
      parts.add(new Part.Heading("Corrected BLP in each network"));
      parts.add(changes());
    }
    return new Report.Section("Recordings: connectivity", parts);
  }

  private Part changes() {
    int less = settings.placeOf(SweepTables.LESS_REGULARISED);
    int more = settings.placeOf(SweepTables.MORE_REGULARISED);
    return new Part.Listing(
        List.of("Network", "Band", "SNR 10", "SNR 3", "Lost at SNR 3 (%)", "p"),
        SweepTables.compared(results).stream()
            .filter(
                curve ->
                    curve.data() == SweepResults.Data.RECORDED
                        && curve.figure() == SweepFigure.BLP_GCS
                        && !curve.network().equals(ALL)
                        && !curve.condition().equals(ALL))
            .map(
                curve ->
                    List.of(
                        Cell.of(curve.network()),
                        Cell.of(curve.condition()),
                        Cell.of(curve.mean(less), 3),
                        Cell.of(curve.mean(more), 3),
                        Cell.of(100 * curve.relativeChange(less, more), 1),
                        p(curve)))
            .toList());
  }

  private Report.Section recommended() {
    return new Report.Section(
        "Recommended values",
        List.of(
            new Part.Listing(
                List.of("For", "Flags", "λ", "SNR values as good", "Chosen as"),
                advice.both().stream()
                    .map(
                        choice ->
                            List.of(
                                Cell.of(choice.purpose()),
                                Cell.of(choice.flags()).strongIf(true),
                                Cell.figure(Words.number(choice.lambda())),
                                Cell.figure(choice.range()),
                                Cell.of(choice.reason())))
                    .toList()),
            new Part.Paragraph(
                "Paste the first into parcellate, evaluate or resolution, and the second into"
                    + " connectivity. A value is as good if a paired t-test cannot tell its"
                    + " dispersion, or its error, from the best at p < 0.05. Leone and others"
                    + " advise SNR 3 for localisation, by fragmentation, and 10 for connectivity."),
            new Part.Paragraph(
                "The simulations invert with the head model that made their data, and average over"
                    + " every level of sensor noise, whatever that of your recordings. Noisier"
                    + " data, or a head model with errors, call for a lower SNR.")));
  }

  /** Each figure at the paper's four values, with the test between the middle two, and its best. */
  private Part listing(SweepResults.Data data, List<String> conditions, List<SweepFigure> figures) {
    int[] places = settings.landmarks();
    boolean compared = !SweepTables.compared(results).isEmpty();
    List<String> columns = new ArrayList<>(List.of("Figure"));
    Arrays.stream(places)
        .forEach(place -> columns.add("λ = " + Words.number(settings.lambda(place))));
    columns.addAll(compared ? List.of("p, SNR 10 against 3") : List.of());
    boolean ranked = figures.stream().anyMatch(figure -> figure.better() != 0);
    columns.addAll(ranked ? List.of("Best --snr") : List.of());
    List<List<Cell>> rows = new ArrayList<>();
    for (String condition : conditions) {
      for (SweepCurve curve :
          figures.stream()
              .flatMap(figure -> results.curve(data, ALL, condition, figure).stream())
              .toList()) {
        List<Cell> row =
            new ArrayList<>(
                List.of(
                    Cell.of(
                        curve.figure().title() + (condition.equals(ALL) ? "" : ": " + condition))));
        Arrays.stream(places)
            .forEach(place -> row.add(Cell.of(curve.mean(place), curve.figure().decimals())));
        if (compared) {
          row.add(p(curve));
        }
        if (ranked) {
          row.add(
              curve.figure().better() == 0 ? Cell.of(Double.NaN, 0) : snr(curve.optimum().place()));
        }
        rows.add(row);
      }
    }
    return new Part.Listing(columns, rows);
  }

  private Cell p(SweepCurve curve) {
    double p =
        curve.pairedP(
            settings.placeOf(SweepTables.LESS_REGULARISED),
            settings.placeOf(SweepTables.MORE_REGULARISED));
    return p < 0.001 ? Cell.figure("< 0.001") : Cell.of(p, 3);
  }

  private Cell snr(int place) {
    return Cell.figure(SweepAdvice.plain(settings.snrs()[place]));
  }

  private static Part figures(Optional<Figure> first, Optional<Figure> second) {
    return new Part.Figures(Stream.concat(first.stream(), second.stream()).toList());
  }
}
