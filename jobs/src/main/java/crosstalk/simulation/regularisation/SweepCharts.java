package crosstalk.simulation.regularisation;

import crosstalk.report.Axis;
import crosstalk.report.Chart;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.simulation.regularisation.science.RecordedSweep;
import crosstalk.simulation.regularisation.science.SweepAdvice;
import crosstalk.simulation.regularisation.science.SweepCurve;
import crosstalk.simulation.regularisation.science.SweepMetric;
import crosstalk.simulation.regularisation.science.SweepResults;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Curves over λ, each within a band of one standard error. */
record SweepCharts(SweepResults results, SweepAdvice advice) {

  /** Side by side, leaving out a chart that has no data. */
  Part row(Optional<Figure> first, Optional<Figure> second) {
    return new Part.Figures(Stream.concat(first.stream(), second.stream()).toList());
  }

  /** The recordings' correlations in each band. */
  Part byBand() {
    SweepResults.Data data = SweepResults.Data.RECORDED;
    return new Part.Figures(
        RecordedSweep.BANDS.stream()
            .flatMap(band -> correlations(data, band.name(), band.described()).stream())
            .toList());
  }

  /** A curve for each network, or for all together where the components have none. */
  Optional<Figure> byNetwork(SweepResults.Data data, SweepMetric metric, String caption) {
    List<String> names = results.settings().networks().names();
    List<SweepCurve> curves =
        SweepResults.withAll(names).stream()
            .flatMap(network -> results.curve(data, network, SweepResults.ALL, metric).stream())
            .toList();
    Chart chart = chart(metric.title);
    for (SweepCurve curve : curves) {
      String name = curves.size() == 1 ? "" : curve.network();
      add(chart, name, curve, curve.network().equals(SweepResults.ALL));
    }
    return curves.isEmpty() ? Optional.empty() : Optional.of(marked(chart, metric).figure(caption));
  }

  /** Corrected and uncorrected BLP over all networks, with the truth where there is one. */
  Optional<Figure> correlations(SweepResults.Data data, String condition, String caption) {
    Function<SweepMetric, Optional<SweepCurve>> curve =
        metric -> results.curve(data, SweepResults.ALL, condition, metric);
    Optional<Chart> chart =
        both("BLP correlation", curve.apply(SweepMetric.BLP_GCS), curve.apply(SweepMetric.BLP));
    double[] lambdas = results.settings().lambdas();
    curve
        .apply(SweepMetric.TRUTH)
        .ifPresent(truth -> chart.ifPresent(one -> one.dashed("truth", lambdas, truth.means(0))));
    return chart.map(one -> one.figure(caption));
  }

  Optional<Figure> errors(String caption) {
    Optional<SweepCurve> corrected =
        results.overall(SweepResults.Data.SIMULATED, SweepMetric.BLP_GCS_ERROR);
    Optional<SweepCurve> plain =
        results.overall(SweepResults.Data.SIMULATED, SweepMetric.BLP_ERROR);
    return both("Mean absolute error", corrected, plain).map(chart -> chart.figure(caption));
  }

  private Optional<Chart> both(
      String title, Optional<SweepCurve> corrected, Optional<SweepCurve> plain) {
    Chart chart = chart(title);
    corrected.ifPresent(curve -> add(chart, "corrected", curve, true));
    plain.ifPresent(curve -> add(chart, "uncorrected", curve, true));
    return corrected.map(curve -> marked(chart, curve.metric()));
  }

  private static Chart chart(String title) {
    return new Chart(Axis.logarithmic("λ = 1 / SNR²"), Axis.linear(title));
  }

  private void add(Chart chart, String name, SweepCurve curve, boolean banded) {
    double[] lambdas = results.settings().lambdas();
    if (banded) {
      chart.band(name, lambdas, curve.means(-1), curve.means(1));
    }
    chart.line(name, lambdas, curve.means(0));
    if (lambdas.length < 10) {
      chart.points(name, lambdas, curve.means(0));
    }
  }

  private Chart marked(Chart chart, SweepMetric metric) {
    SweepAdvice.Choice choice = metric.isOfMaps() ? advice.localisation() : advice.connectivity();
    return chart.mark("--snr " + SweepAdvice.plain(choice.snr()), choice.lambda());
  }
}
