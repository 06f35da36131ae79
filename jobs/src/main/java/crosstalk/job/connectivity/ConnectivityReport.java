package crosstalk.job.connectivity;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.graph.GraphFigure;
import crosstalk.fault.Words;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import crosstalk.run.SubjectStage;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/**
 * The tables and figures of {@code connectivity}'s report, whose words are in {@code report.jte}.
 */
record ConnectivityReport(
    ConnectivityJob.Plan plan,
    List<SubjectStage.Stored<DataUse>> subjects,
    List<AtlasNetwork> group,
    NetworkFiles files,
    List<ExtractionSection> extractions,
    Optional<CortexFigures> cortex) {
  /** More would make the page too heavy to open. */
  static final int DRAWN_NETWORKS = 24;

  static final int DRAWN_SPECTRA = 200;

  List<NetworkSection> networks() {
    return group.stream()
        .limit(DRAWN_NETWORKS)
        .map(network -> new NetworkSection(plan, cortex, network, network.strongEdges()))
        .toList();
  }

  /** Down to a hundred-thousandth of the peak, with the bands shaded. */
  Part spectra(String caption) {
    List<double[]> spectra = files.spectra().stream().limit(DRAWN_SPECTRA).toList();
    double floor = 1e-5 * Finite.max(spectra.stream().flatMapToDouble(Arrays::stream), 1);
    Chart chart =
        new Chart(Axis.linear("frequency (Hz)"), Axis.logarithmic("share of power per hertz"));
    plan.analysis().bands().forEach(band -> chart.span(band.name(), band.low(), band.high()));
    for (double[] spectrum : spectra) {
      chart.faint(
          IntStream.range(0, spectrum.length).asDoubleStream().toArray(),
          Arrays.stream(spectrum).map(share -> Math.max(floor, share)).toArray(),
          spectra.size());
    }
    return new Part.Figures(List.of(chart.figure(caption)));
  }

  Part overview() {
    return Columns.of(group)
        .text("Band, extraction, measure", AtlasNetwork::title)
        .number("Strong edges", 0, network -> network.strongEdges().size())
        .number("Could be leakage", 0, AtlasNetwork::markedCount)
        .text(
            "Strongest unmarked edge",
            network -> network.strongestUnmarkedName(plan.regions().labels()))
        .cell("Its value", network -> Cell.share(network.strongestUnmarkedValue()))
        .listing();
  }

  Part graphs() {
    Columns<AtlasNetwork> table = Columns.of(group).text("Network", AtlasNetwork::title);
    for (GraphFigure figure : GraphFigure.values()) {
      table.figure(figure.heading(), network -> spread(files.values(figure.type(), network.at())));
    }
    return table.listing();
  }

  private static String spread(DoubleStream subjects) {
    DescriptiveStatistics values = new DescriptiveStatistics();
    subjects.filter(Double::isFinite).forEach(values::addValue);
    String deviation =
        values.getN() > 1 ? Words.format(" ± %.2g", values.getStandardDeviation()) : "";
    return values.getN() == 0 ? "–" : Words.number(values.getMean()) + deviation;
  }

  Part usedData() {
    return Columns.of(subjects)
        .text("Subject", SubjectStage.Stored::name)
        .number("Recorded (s)", 1, row -> row.summary().seconds())
        .cell("Used (s)", row -> used(row.summary()))
        .number("Epochs", 0, row -> row.summary().epochs())
        .number("Dropped", 0, row -> row.summary().droppedEpochs())
        .number("Blocks", 0, row -> row.summary().blocks())
        .number("Rate (Hz)", 0, row -> row.summary().rate())
        .number("Channels", 0, row -> row.summary().channels())
        .number("Rank", 0, row -> row.summary().rank())
        .text("Noise", row -> row.summary().noiseSource())
        .text("Bad channels", row -> String.join(", ", row.summary().bad()))
        .listing();
  }

  private static Cell used(DataUse use) {
    return Cell.of(use.usedSeconds(), 1).withBar(use.usedSeconds() / use.seconds());
  }
}
