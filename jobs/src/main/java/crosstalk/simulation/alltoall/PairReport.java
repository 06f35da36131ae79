package crosstalk.simulation.alltoall;

import static java.util.Objects.requireNonNull;

import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.connectivity.alltoall.PairCluster;
import crosstalk.connectivity.alltoall.PairClustering;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.fault.Words;
import crosstalk.job.alltoall.AllToAllReport;
import crosstalk.job.alltoall.GlassBrain;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.simulation.alltoall.science.HitRates;
import crosstalk.simulation.alltoall.science.PairCase;
import crosstalk.simulation.alltoall.science.PairSimulator;
import crosstalk.simulation.alltoall.science.PairSweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** The paper's figures from our cases, and what follows for this head. */
record PairReport(PairJob.Plan plan, PairSimulator bench, List<HitRates> marginals) {
  private static final Map<String, String> AXES =
      Map.of(
          "correlation",
          "correlation of the dipoles",
          "snr",
          "signal-to-noise ratio",
          "leadfield",
          "correlation of their fields",
          "top",
          "pairs above the threshold",
          "smoothing",
          "FWHM of the smoothing (mm)",
          "amplitude",
          "amplitude in the control",
          "data",
          "");

  String lead(int cases) {
    Lattice lattice = bench.fields().lattice();
    return Words.format(
        "%s on the head '%s': %,d voxels %s mm apart, and %d channels. A hit is a cluster that"
            + " comes within 20 mm of both dipoles together; every other cluster is a false"
            + " positive.",
        Words.count(cases, "case"),
        plan.head().name(),
        lattice.size(),
        Words.number(1e3 * lattice.step()),
        bench.background().rows());
  }

  List<Report.Section> sections() {
    List<Report.Section> sections = new ArrayList<>(List.of(example()));
    for (PairSweep sweep : plan.sweeps()) {
      Report.Section section = new Report.Section(title(sweep)).paragraph(about(sweep));
      marginals.stream()
          .filter(one -> one.sweep() == sweep)
          .forEach(one -> section.add(one.values().size() == 1 ? listing(one) : charts(one)));
      sections.add(section);
    }
    sections.add(advice());
    return sections;
  }

  private Report.Section example() {
    PairSimulator.Planted planted = bench.plant(PairCase.ideal(0.5, 0, 15), plan.seed(), 0);
    Lattice lattice = bench.fields().lattice();
    Report.Section section =
        new Report.Section("One case")
            .paragraph(
                "Two dipoles (rings) correlate at 0.5, at a signal-to-noise ratio of 15. Red pairs"
                    + " are stronger in the active condition, and blue ones in the control. The"
                    + " darker the grey, the sharper the filters.");
    for (double smoothing : PairSweep.MAIN.smoothings()) {
      GlassBrain brain = new GlassBrain(lattice, planted.contrast().fwhm());
      List<PairCluster> clusters =
          new PairClustering(lattice)
              .clusters(planted.contrast().strongest(smoothing, PairSweep.USUAL_TOP));
      clusters.forEach(cluster -> brain.add(cluster, "", false));
      brain.ring(planted.first());
      brain.ring(planted.second());
      section.figures(
          brain.figure(
              (smoothing == PairSettings.NONE ? "Unsmoothed: " : "With adaptive smoothing: ")
                  + Words.count(clusters.size(), "cluster")));
    }
    return section;
  }

  private static String title(PairSweep sweep) {
    return switch (sweep) {
      case MAIN -> "Smoothing";
      case HOMOGENEOUS -> "Fixed widths";
      case NOISE -> "Brain noise";
      case AMPLITUDE -> "Unequal amplitudes";
      case FILTERS -> "Common or separate filters";
    };
  }

  private String about(PairSweep sweep) {
    return switch (sweep) {
      case MAIN ->
          "Exact covariances, white noise and separate filters. Schoffelen and Gross found hit"
              + " rates of 7 to 10% and about 10 false positives without smoothing, and 50 to 60%"
              + " and 1.2 with it. Strokes span two standard errors each way.";
      case HOMOGENEOUS ->
          "One width everywhere, at 200 pairs and a signal-to-noise ratio of 15. The paper found"
              + " 70% with adaptive smoothing, less with every fixed width, and about 20% at 40"
              + " mm.";
      case NOISE ->
          (bench.recorded().isEmpty()
                  ? "No recording was given, so this noise is simulated: dipoles all over the"
                      + " cortex, and a tenth of sensor noise, in 25,000 samples for each"
                      + " condition."
                  : "Each condition has the covariance of a random half of the recording's "
                      + Words.count(bench.recorded().get(0).count(), "epoch")
                      + ".")
              + " It has the white noise's Frobenius norm. In the paper, real noise raised both"
              + " hits and false positives.";
      case AMPLITUDE ->
          "The dipoles are weaker or stronger in the control. In the paper, any change cost hits"
              + " and added false positives.";
      case FILTERS ->
          "Not in the paper: covariances estimated from finite data, with adaptive smoothing, 200"
              + " pairs and a signal-to-noise ratio of 10. The weaker control has 10,000 samples.";
    };
  }

  private static Part listing(HitRates one) {
    return Columns.of(one.means())
        .text("Smoothing", mean -> mean.curve())
        .number("Cases", 0, mean -> mean.cases())
        .cell("Hit rate", mean -> Cell.share(mean.hitRate()))
        .number("False positives", 1, mean -> mean.falsePositives())
        .listing();
  }

  private static Part charts(HitRates one) {
    String title = requireNonNull(AXES.get(one.parameter()));
    Chart hits = new Chart(Axis.of(title, one.values()), Axis.linear("hit rate").include(0, 1));
    Chart others =
        new Chart(Axis.of(title, one.values()), Axis.linear("false positives").include(0));
    List<String> curves = one.curves();
    for (String curve : curves) {
      String name = curves.size() == 1 ? "" : curve.replace("none", "unsmoothed");
      double width = 0.8 / curves.size();
      double[] places =
          IntStream.range(0, one.values().size())
              .mapToDouble(i -> i - 0.4 + width * (curves.indexOf(curve) + 0.5))
              .toArray();
      hits.bars(name, places, one.along(curve, HitRates.Mean::hitRate), width)
          .intervals(
              name,
              places,
              one.along(curve, mean -> Math.max(0, mean.hitRate() - 2 * mean.error())),
              one.along(curve, mean -> Math.min(1, mean.hitRate() + 2 * mean.error())));
      others.bars(name, places, one.along(curve, HitRates.Mean::falsePositives), width);
    }
    return new Part.Figures(
        List.of(
            hits.figure("How often the pair is found"), others.figure("Other clusters in a case")));
  }

  private Report.Section advice() {
    Report.Section section = new Report.Section("Advice");
    for (HitRates one : marginals) {
      if (one.parameter().equals("all") || one.sweep() == PairSweep.FILTERS) {
        List<String> ranked =
            one.curves().stream()
                .sorted(
                    Comparator.comparingDouble(
                        curve -> -one.overall(curve, HitRates.Mean::hitRate)))
                .toList();
        section.paragraph(
            "--%s %s found the pair in %.0f%% of cases, with %.1f false positives; %s found it in"
                + " %.0f%%, with %.1f.",
            one.sweep() == PairSweep.FILTERS ? "filters" : "smoothing",
            ranked.get(0),
            100 * one.overall(ranked.get(0), HitRates.Mean::hitRate),
            one.overall(ranked.get(0), HitRates.Mean::falsePositives),
            ranked.get(1),
            100 * one.overall(ranked.get(1), HitRates.Mean::hitRate),
            one.overall(ranked.get(1), HitRates.Mean::falsePositives));
      }
    }
    marginals.stream()
        .filter(one -> one.sweep() == PairSweep.FILTERS)
        .forEach(one -> section.add(signs(one)));
    return section.paragraph(
        "A threshold always leaves clusters. Give all-to-all recordings rather than covariances,"
            + " and believe those that its permutation test supports.");
  }

  private static Part signs(HitRates filters) {
    return new Part.Paragraph(
        filters.curves().stream()
            .map(
                curve -> {
                  double[] hits = filters.along(curve, mean -> mean.cases() * mean.hitRate());
                  double[] right =
                      filters.along(
                          curve,
                          mean ->
                              mean.hitRate() == 0
                                  ? 0
                                  : mean.cases() * mean.hitRate() * mean.rightSign());
                  return Words.format(
                      "%.0f of %.0f hits with %s filters",
                      StatUtils.sum(right), StatUtils.sum(hits), curve);
                })
            .collect(
                Collectors.joining(
                    " and ", "The sign was right in ", ". " + AllToAllReport.SIGNS)));
  }
}
