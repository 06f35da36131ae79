package crosstalk.simulation.regularisation;

import crosstalk.report.Axis;
import crosstalk.report.Chart;
import crosstalk.report.Figure;
import crosstalk.simulation.regularisation.science.SweepAdvice;
import crosstalk.simulation.regularisation.science.SweepCurve;
import crosstalk.simulation.regularisation.science.SweepMetric;
import crosstalk.simulation.regularisation.science.SweepResults;
import java.util.List;
import java.util.Optional;

/** Curves over λ, each within a band of one standard error. */
record SweepCharts(SweepResults results, SweepAdvice advice) {

  /** A curve for each network, or for all together where the components have none. */
  Optional<Figure> byNetwork(
      SweepResults.Data data, String condition, SweepMetric figure, String caption) {
    List<String> names = results.settings().networks().names();
    List<SweepCurve> curves =
        SweepResults.withAll(names).stream()
            .flatMap(network -> results.curve(data, network, condition, figure).stream())
            .toList();
    Chart chart = chart(figure.title());
    curves.forEach(
        curve ->
            add(
                chart,
                curves.size() == 1 ? "" : curve.network(),
                curve,
                curve.network().equals(SweepResults.ALL)));
    return curves.isEmpty() ? Optional.empty() : Optional.of(marked(chart, figure).figure(caption));
  }

  /** Corrected and uncorrected BLP over all networks, with the truth where there is one. */
  Optional<Figure> correlations(SweepResults.Data data, String condition, String caption) {
    return both(data, condition, "BLP correlation", SweepMetric.BLP_GCS, SweepMetric.BLP)
        .map(
            chart -> {
              results
                  .curve(data, SweepResults.ALL, condition, SweepMetric.TRUTH)
                  .ifPresent(
                      truth -> chart.dashed("truth", results.settings().lambdas(), truth.means(0)));
              return chart.figure(caption);
            });
  }

  Optional<Figure> errors(String caption) {
    return both(
            SweepResults.Data.SIMULATED,
            SweepResults.ALL,
            "Mean absolute error",
            SweepMetric.BLP_GCS_ERROR,
            SweepMetric.BLP_ERROR)
        .map(chart -> chart.figure(caption));
  }

  private Optional<Chart> both(
      SweepResults.Data data,
      String condition,
      String title,
      SweepMetric corrected,
      SweepMetric plain) {
    return results
        .curve(data, SweepResults.ALL, condition, corrected)
        .map(
            curve -> {
              Chart chart = chart(title);
              add(chart, "corrected", curve, true);
              results
                  .curve(data, SweepResults.ALL, condition, plain)
                  .ifPresent(other -> add(chart, "uncorrected", other, true));
              return marked(chart, corrected);
            });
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

  private Chart marked(Chart chart, SweepMetric figure) {
    SweepAdvice.Choice choice = figure.isOfMaps() ? advice.localisation() : advice.connectivity();
    return chart.mark("--snr " + SweepAdvice.plain(choice.snr()), choice.lambda());
  }
}
