package crosstalk.job.connectivity;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.estimator.GraphFigure;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Report;
import crosstalk.run.SubjectStage;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

  String lead() {
    InverseSettings inverse = plan.estimation().inverse();
    return Words.format(
        "%s from %s; %d parcels of %s; %s. Bands: %s.",
        Words.count(subjects.size(), "subject"),
        plan.cohort().table().fileName(),
        plan.regions().labels().size(),
        plan.atlas().name(),
        inverse.method()
            + (inverse.method().isBeamformer()
                ? " with reg " + Words.number(plan.estimation().loading())
                : " with SNR " + Words.number(inverse.snr())),
        plan.analysis().bands().stream().map(Band::described).collect(Collectors.joining(", ")));
  }

  List<Report.Section> sections(Optional<CortexFigures> cortex) {
    List<Report.Section> sections = new ArrayList<>(List.of(overview()));
    group.stream()
        .limit(DRAWN_NETWORKS)
        .forEach(network -> sections.add(new NetworkSection(plan, cortex, network).section()));
    sections.addAll(List.of(spectra(), graphs(), usedData()));
    return sections;
  }

  /** Down to a hundred-thousandth of the peak, with the bands shaded. */
  private Report.Section spectra() {
    List<double[]> spectra = files.spectra().stream().limit(DRAWN_SPECTRA).toList();
    double floor =
        1e-5
            * spectra.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(1);
    Chart chart =
        new Chart(Axis.linear("frequency (Hz)"), Axis.logarithmic("share of power per hertz"));
    plan.analysis().bands().forEach(band -> chart.span(band.name(), band.low(), band.high()));
    for (double[] spectrum : spectra) {
      chart.faint(
          IntStream.range(0, spectrum.length).asDoubleStream().toArray(),
          Arrays.stream(spectrum).map(share -> Math.max(floor, share)).toArray(),
          spectra.size());
    }
    return new Report.Section("Spectra")
        .figures(chart.figure("Each subject's spectrum, as the mean over parcels"))
        .paragraph(
            "power.tsv has each parcel's share of power in each band.%s",
            subjects.size() > DRAWN_SPECTRA
                ? " Only the first " + DRAWN_SPECTRA + " subjects are drawn."
                : "");
  }

  private Report.Section overview() {
    List<String> labels = plan.regions().labels();
    return new Report.Section("Overview")
        .paragraph(Cautions.UNMARKED)
        .add(
            Columns.of(group)
                .text("Band, extraction, measure", network -> network.key().title())
                .number("Strong edges", 0, network -> network.strongEdges().size())
                .number("Could be leakage", 0, AtlasNetwork::markedCount)
                .text(
                    "Strongest unmarked edge",
                    network ->
                        network
                            .strongestUnmarked()
                            .map(edge -> edge.between(labels))
                            .orElse("none"))
                .cell(
                    "Its value",
                    network ->
                        Cell.share(
                            network
                                .strongestUnmarked()
                                .map(AtlasNetwork.Edge::value)
                                .orElse(Double.NaN)))
                .listing())
        .paragraph(
            group.size() > DRAWN_NETWORKS
                ? "The first " + DRAWN_NETWORKS + " networks are drawn below; the files have all."
                : "Each network is drawn below.")
        .heading("How leakage is judged")
        .term(
            "Strong",
            "The top tenth of a network's edges. That is no test of significance: a network of"
                + " noise has strong edges too.")
        .term(
            "Cross-talk",
            "How alike two parcels' cross-talk functions are in the subject's own resolution"
                + " matrix: the correlation that their signals would have if all sources were"
                + " independent and equally strong.")
        .term(
            "From leakage",
            "Independent sources are given the powers that best fit the parcels' signals in the"
                + " band. This is the value that they would give the edge through the resolution"
                + " matrix or, if it is larger, the edge's share as a ghost of the edge between the"
                + " two parcels that its ends mostly repeat.")
        .term(
            "Could be leakage",
            "A strong edge that gets half its value or more from leakage. It may still be real, but"
                + " these data cannot show that.")
        .term(
            "Unmarked",
            "Any other strong edge. Most are chance, or echoes of one true link through both ends'"
                + " cross-talk. Measures that ignore lag zero do not remove those.");
  }

  private Report.Section graphs() {
    Columns<AtlasNetwork> table =
        Columns.of(group).text("Network", network -> network.key().title());
    for (GraphFigure figure : GraphFigure.values()) {
      table.figure(figure.heading(), network -> spread(files.values(figure.type(), network.key())));
    }
    return new Report.Section("Graphs")
        .paragraph(
            "The mean and the standard deviation over subjects. Chance is the same weights,"
                + " shuffled; the tree is the minimum spanning tree. Marked edges are not removed."
                + " Directed networks have none of these figures.")
        .add(table.listing());
  }

  private static String spread(DoubleStream subjects) {
    DescriptiveStatistics values = new DescriptiveStatistics();
    subjects.filter(Double::isFinite).forEach(values::addValue);
    String deviation =
        values.getN() > 1 ? Words.format(" ± %.2g", values.getStandardDeviation()) : "";
    return values.getN() == 0 ? "–" : Words.number(values.getMean()) + deviation;
  }

  private Report.Section usedData() {
    return new Report.Section("Subjects")
        .paragraph(
            "Epochs that touch a BAD annotation, a break or a fault are dropped. Rank is the lower"
                + " of the data's and the noise covariance's, which is read from a file, estimated"
                + " from a recording of noise, or assumed.")
        .add(
            Columns.of(subjects)
                .text("Subject", SubjectStage.Stored::name)
                .number("Recorded (s)", 1, row -> row.summary().seconds())
                .cell("Used (s)", row -> used(row.summary()))
                .number("Epochs", 0, row -> row.summary().epochs())
                .number("Dropped", 0, row -> row.summary().droppedEpochs())
                .number("Rate (Hz)", 0, row -> row.summary().rate())
                .number("Channels", 0, row -> row.summary().channels())
                .number("Rank", 0, row -> row.summary().rank())
                .text("Noise", row -> row.summary().noiseSource())
                .text("Bad channels", row -> String.join(", ", row.summary().bad()))
                .listing());
  }

  private static Cell used(DataUse use) {
    return Cell.of(use.usedSeconds(), 1).withBar(use.usedSeconds() / use.seconds());
  }
}
