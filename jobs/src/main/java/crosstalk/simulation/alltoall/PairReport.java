package crosstalk.simulation.alltoall;

import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.connectivity.alltoall.PairCluster;
import crosstalk.connectivity.alltoall.PairClustering;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.fault.Words;
import crosstalk.job.alltoall.GlassBrain;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.simulation.alltoall.science.HitRates;
import crosstalk.simulation.alltoall.science.PairCase;
import crosstalk.simulation.alltoall.science.PairSimulator;
import crosstalk.simulation.alltoall.science.PairSweep;
import gg.jte.Content;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The numbers and figures of {@code report.jte} and {@code notes.jte}. */
record PairReport(
    PairJob.Plan plan,
    PairSimulator simulator,
    List<HitRates.ScoredCase> cases,
    List<HitRates> rates) {
  Lattice lattice() {
    return simulator.fields().lattice();
  }

  /** The correlations of two fields that cases ask for, and that this head does not offer. */
  List<String> missedLeadfields() {
    return cases.stream()
        .filter(HitRates.ScoredCase::missesLeadfield)
        .map(one -> Words.number(one.settings().leadfield()))
        .distinct()
        .toList();
  }

  /** The clusters of one case, without smoothing and with it. */
  List<Part> example() {
    PairSimulator.Planted planted = simulator.plant(PairCase.ideal(0.5, 0, 15), plan.seed(), 0);
    List<Part> parts = new ArrayList<>();
    for (double smoothing : PairSweep.MAIN.smoothings()) {
      GlassBrain brain = new GlassBrain(lattice(), planted.contrast().fwhm());
      List<PairCluster> clusters =
          new PairClustering(lattice())
              .clusters(planted.contrast().strongest(smoothing, PairSweep.USUAL_TOP));
      clusters.forEach(cluster -> brain.add(cluster, "", false));
      brain.ring(planted.first());
      brain.ring(planted.second());
      String kind = smoothing == PairSettings.NONE ? "Unsmoothed: " : "With adaptive smoothing: ";
      parts.add(
          new Part.Figures(List.of(brain.figure(kind + Words.count(clusters.size(), "cluster")))));
    }
    return parts;
  }

  boolean has(PairSweep sweep) {
    return plan.sweeps().contains(sweep);
  }

  Content figures(PairSweep sweep) {
    return Prose.all(
        of(sweep).map(one -> one.values().size() == 1 ? listing(one) : bars(one)).toList());
  }

  List<HitRates.Total> totals(PairSweep sweep) {
    return of(sweep).findFirst().orElseThrow().totals();
  }

  /** The curves of a sweep, with the highest hit rate first. */
  List<HitRates.Total> ranked(PairSweep sweep) {
    return totals(sweep).stream()
        .sorted(Comparator.comparingDouble(total -> -total.hitRate()))
        .toList();
  }

  private Stream<HitRates> of(PairSweep sweep) {
    return rates.stream().filter(one -> one.sweep() == sweep);
  }

  private static Part listing(HitRates one) {
    return Columns.of(one.means())
        .text("Smoothing", mean -> mean.curve())
        .number("Cases", 0, mean -> mean.cases())
        .cell("Hit rate", mean -> Cell.share(mean.hitRate()))
        .number("False positives", 1, mean -> mean.falsePositives())
        .listing();
  }

  private static Part bars(HitRates one) {
    String title =
        switch (one.parameter()) {
          case "correlation" -> "correlation of the dipoles";
          case "snr" -> "signal-to-noise ratio";
          case "leadfield" -> "correlation of their fields";
          case "top" -> "pairs above the threshold";
          case "smoothing" -> "FWHM of the smoothing (mm)";
          case "amplitude" -> "amplitude in the control";
          default -> "";
        };
    Chart hits = new Chart(Axis.of(title, one.values()), Axis.linear("hit rate").include(0, 1));
    Chart others =
        new Chart(Axis.of(title, one.values()), Axis.linear("false positives").include(0));
    List<String> curves = one.curves();
    for (String curve : curves) {
      String name = curves.size() == 1 ? "" : curve.replace("none", "unsmoothed");
      double width = 0.8 / curves.size();
      double[] places = new double[one.values().size()];
      Arrays.setAll(places, i -> i - 0.4 + width * (curves.indexOf(curve) + 0.5));
      double[] lows = one.along(curve, mean -> Math.max(0, mean.hitRate() - 2 * mean.error()));
      double[] highs = one.along(curve, mean -> Math.min(1, mean.hitRate() + 2 * mean.error()));
      hits.bars(name, places, one.along(curve, HitRates.Mean::hitRate), width);
      hits.intervals(name, places, lows, highs);
      others.bars(name, places, one.along(curve, HitRates.Mean::falsePositives), width);
    }
    return new Part.Figures(
        List.of(
            hits.figure("How often the pair is found"), others.figure("Other clusters in a case")));
  }
}
