package crosstalk.job.connectivity;

import crosstalk.fault.Words;
import crosstalk.report.Cell;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.run.SubjectStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** The report of {@code connectivity}. */
record ConnectivityReport(
    ConnectivityJob.Plan plan,
    List<SubjectStage.Stored<DataUse>> subjects,
    List<AtlasNetwork> group,
    NetworkFiles files) {
  /** More would make the page too heavy to open. */
  private static final int DRAWN_NETWORKS = 24;

  private static final int DRAWN_SPECTRA = 200;

  List<Report.Section> sections(Optional<CortexFigures> cortex) {
    List<Report.Section> sections = new ArrayList<>(List.of(overview()));
    group.stream()
        .limit(DRAWN_NETWORKS)
        .forEach(network -> sections.add(new NetworkSection(plan, cortex, network).section()));
    sections.add(
        new Report.Section(
            "Spectra",
            List.of(
                new Part.Figures(
                    List.of(
                        NetworkDrawings.spectra(
                            files.spectra().stream().limit(DRAWN_SPECTRA).toList(),
                            plan.analysis().bands()))),
                new Part.Paragraph(
                    "power.tsv has each parcel's share of power in each band."
                        + (subjects.size() > DRAWN_SPECTRA
                            ? " Only the first " + DRAWN_SPECTRA + " subjects are drawn."
                            : "")))));
    sections.addAll(List.of(graphs(), usedData()));
    return sections;
  }

  private Report.Section overview() {
    List<String> labels = plan.regions().labels();
    return new Report.Section(
        "Overview",
        List.of(
            new Part.Listing(
                List.of(
                    "Band, extraction, measure",
                    "Strong edges",
                    "Could be leakage",
                    "Strongest that leakage does not explain",
                    "Its value"),
                group.stream()
                    .map(
                        network -> {
                          List<AtlasNetwork.Edge> strong = network.strongEdges();
                          Optional<AtlasNetwork.Edge> best =
                              strong.stream().filter(edge -> !edge.marked()).findFirst();
                          return List.of(
                              Cell.of(network.key().title()),
                              Cell.of(strong.size(), 0),
                              Cell.of(
                                  (double)
                                      strong.stream().filter(AtlasNetwork.Edge::marked).count(),
                                  0),
                              Cell.of(
                                  best.map(
                                          edge ->
                                              labels.get(edge.first())
                                                  + " and "
                                                  + labels.get(edge.second()))
                                      .orElse("none")),
                              Cell.share(best.map(AtlasNetwork.Edge::value).orElse(Double.NaN)));
                        })
                    .toList()),
            new Part.Paragraph(
                group.size() > DRAWN_NETWORKS
                    ? "The first "
                        + DRAWN_NETWORKS
                        + " networks are drawn below; the files have all."
                    : "Each network is drawn below."),
            new Part.Heading("How leakage is judged"),
            new Part.Terms(
                List.of(
                    Map.entry(
                        "Strong",
                        "The top tenth of a network's edges. That is no test of significance: a"
                            + " network of noise has strong edges too."),
                    Map.entry(
                        "Cross-talk",
                        "How alike two parcels' cross-talk functions are in the subject's own"
                            + " resolution matrix: the correlation that their signals would have if"
                            + " all sources were independent and equally strong."),
                    Map.entry(
                        "From leakage",
                        "Independent sources are given the powers that best fit the parcels'"
                            + " signals in the band. This is the value that they would give the"
                            + " edge through the resolution matrix or, if it is larger, the edge's"
                            + " share as a ghost of the edge between the two parcels that its ends"
                            + " mostly repeat."),
                    Map.entry(
                        "Could be leakage",
                        "A strong edge that gets half its value or more from leakage. It may still"
                            + " be real, but these data cannot show that.")))));
  }

  private Report.Section graphs() {
    List<String> columns =
        Stream.concat(Stream.of("Network"), GraphRow.COLUMNS.stream().map(GraphRow.Column::title))
            .toList();
    return new Report.Section(
        "Graphs",
        List.of(
            new Part.Paragraph(
                "The mean and the standard deviation over subjects. Chance is the same weights,"
                    + " shuffled; the tree is the minimum spanning tree. Marked edges are not"
                    + " removed."),
            new Part.Listing(
                columns,
                group.stream()
                    .map(
                        network ->
                            Stream.concat(
                                    Stream.of(Cell.of(network.key().title())),
                                    GraphRow.COLUMNS.stream()
                                        .map(
                                            column -> {
                                              DescriptiveStatistics values =
                                                  new DescriptiveStatistics(
                                                      files.graphs().stream()
                                                          .filter(
                                                              row ->
                                                                  row.key().equals(network.key()))
                                                          .mapToDouble(
                                                              row ->
                                                                  column
                                                                      .value()
                                                                      .applyAsDouble(row.graph()))
                                                          .filter(Double::isFinite)
                                                          .toArray());
                                              return Cell.figure(
                                                  values.getN() == 0
                                                      ? "–"
                                                      : Words.number(values.getMean())
                                                          + (values.getN() > 1
                                                              ? Words.format(
                                                                  " ± %.2g",
                                                                  values.getStandardDeviation())
                                                              : ""));
                                            }))
                                .toList())
                    .toList())));
  }

  private Report.Section usedData() {
    return new Report.Section(
        "Subjects",
        List.of(
            new Part.Paragraph(
                "Epochs that touch a BAD annotation or a break are dropped, and so is a rest that"
                    + " is shorter than an epoch. Rank is that of the noise covariance, which is"
                    + " read from a file, estimated from a recording of noise, or assumed."),
            new Part.Listing(
                List.of(
                    "Subject",
                    "Recorded (s)",
                    "Used (s)",
                    "Epochs",
                    "Dropped",
                    "Rate (Hz)",
                    "Channels",
                    "Rank",
                    "Noise",
                    "Bad channels"),
                subjects.stream()
                    .map(
                        subject -> {
                          DataUse use = subject.summary();
                          return List.of(
                              Cell.of(subject.member().name()),
                              Cell.of(use.seconds(), 1),
                              Cell.of(use.usedSeconds(), 1)
                                  .withBar(use.usedSeconds() / use.seconds()),
                              Cell.of(use.epochs(), 0),
                              Cell.of(use.droppedEpochs(), 0),
                              Cell.of(use.rate(), 0),
                              Cell.of(use.channels(), 0),
                              Cell.of(use.rank(), 0),
                              Cell.of(use.noiseSource()),
                              Cell.of(String.join(", ", use.bad())));
                        })
                    .toList())));
  }
}
