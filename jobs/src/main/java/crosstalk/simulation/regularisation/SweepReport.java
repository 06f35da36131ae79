package crosstalk.simulation.regularisation;

import crosstalk.fault.Words;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.simulation.regularisation.science.SourceImage;
import crosstalk.simulation.regularisation.science.SweepAdvice;
import crosstalk.simulation.regularisation.science.SweepCurve;
import crosstalk.simulation.regularisation.science.SweepMetric;
import crosstalk.simulation.regularisation.science.SweepResults;
import crosstalk.simulation.regularisation.science.SweptSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The numbers and tables of {@code report.jte} and {@code notes.jte}. */
record SweepReport(
    RegularisationJob.Plan plan,
    SweepResults results,
    SweepAdvice advice,
    Optional<ExampleMaps> example) {
  private static final String ALL = SweepResults.ALL;

  static String reason(SweepAdvice.Choice choice) {
    return Prose.of("simulation/regularisation/reason", choice).text();
  }

  SweepCharts charts() {
    return new SweepCharts(results, advice);
  }

  /** As in "visual (6 nodes), motor (8 nodes)". */
  String networks() {
    return plan.sweep().networks().networks().stream()
        .map(one -> one.name() + " (" + Words.count(one.nodes().size(), "node") + ")")
        .collect(Collectors.joining(", "));
  }

  boolean isAtAnEnd(SweepAdvice.Choice choice) {
    double[] snrs = plan.sweep().snrs();
    return choice.snr() == snrs[0] || choice.snr() == snrs[snrs.length - 1];
  }

  List<String> withoutCovariance() {
    return subjects(SweptSummary::assumedNoise);
  }

  List<String> tooCoarse() {
    return subjects(summary -> summary.spacing() > SourceImage.REACH * 0.8);
  }

  Part heads() {
    return Columns.of(results.subjects())
        .text("Subject", SweepResults.Subject::name)
        .number("Channels", 0, subject -> subject.summary().channels())
        .number("Rank", 0, subject -> subject.summary().rank())
        .number("Sources", 0, subject -> subject.summary().sources())
        .number("Spacing (mm)", 1, subject -> 1e3 * subject.summary().spacing())
        .text("Noise", subject -> subject.summary().assumedNoise() ? "independent" : "its own")
        .listing();
  }

  Part clusterCounts(SweepResults.Data data) {
    List<double[]> maps = results.overall(data, SweepMetric.CLUSTERS).orElseThrow().samples();
    Columns<Integer> table =
        Columns.of(Arrays.stream(plan.sweep().landmarks()).boxed().toList())
            .figure("λ", this::lambda);
    List<String> titles = List.of("None", "1", "2", "3", "4", "5 or more");
    for (String title : titles) {
      int clusters = titles.indexOf(title);
      IntToLongFunction count =
          place -> maps.stream().filter(map -> Math.min(map[place], 5) == clusters).count();
      table.number(title, 0, place -> 100.0 * count.applyAsLong(place) / maps.size());
    }
    return table.listing();
  }

  Part byNoise() {
    Map<Double, SweepCurve> curves = new TreeMap<>();
    for (double level : plan.sensorSnrs()) {
      curves.put(level, results.atSensorSnr(level, SweepMetric.BLP_GCS_ERROR));
    }
    curves.values().removeIf(curve -> curve.samples().isEmpty());
    return Columns.of(List.copyOf(curves.entrySet()))
        .figure("Signal over sensor noise, in variance", row -> SweepAdvice.plain(row.getKey()))
        .cell("Best --snr", row -> bestSnr(row.getValue()))
        .figure("λ", row -> lambda(row.getValue().optimum().place()))
        .number(
            "Error of corrected BLP",
            3,
            row -> row.getValue().mean(row.getValue().optimum().place()))
        .listing();
  }

  /** Each recorded network's corrected BLP at the two values that the paper compares. */
  Part changes() {
    int less = plan.sweep().less();
    int more = plan.sweep().more();
    return Columns.of(
            results.compared().stream()
                .filter(curve -> curve.data() == SweepResults.Data.RECORDED)
                .filter(curve -> curve.metric() == SweepMetric.BLP_GCS && curve.isSingle())
                .toList())
        .text("Network", SweepCurve::network)
        .text("Band", SweepCurve::condition)
        .number("SNR 10", 3, curve -> curve.mean(less))
        .number("SNR 3", 3, curve -> curve.mean(more))
        .number("Lost at SNR 3 (%)", 1, curve -> 100 * curve.relativeChange(less, more))
        .cell("p", this::p)
        .listing();
  }

  Part recommended() {
    return Columns.of(advice.both())
        .text("For", SweepAdvice.Choice::purpose)
        .cell("Flags", choice -> Cell.of(plan.flags(choice)).strongIf(true))
        .figure("λ", choice -> Words.number(choice.lambda()))
        .figure("SNR values as good", SweepAdvice.Choice::range)
        .text("Chosen as", SweepReport::reason)
        .listing();
  }

  /**
   * Each metric at the paper's four values, with the test between the middle two, and its best SNR.
   * A metric of networks has a row for each condition.
   */
  Part listing(SweepResults.Data data, SweepMetric... metrics) {
    List<SweepCurve> curves = new ArrayList<>();
    for (String condition : metrics[0].isOfMaps() ? List.of(ALL) : data.conditions()) {
      for (SweepMetric metric : metrics) {
        results.curve(data, ALL, condition, metric).ifPresent(curves::add);
      }
    }
    Function<SweepCurve, String> condition =
        curve -> curve.condition().equals(ALL) ? "" : ": " + curve.condition();
    Columns<SweepCurve> table =
        Columns.of(curves).text("Figure", curve -> curve.metric().title + condition.apply(curve));
    for (int place : plan.sweep().landmarks()) {
      table.cell(
          "λ = " + lambda(place), curve -> Cell.of(curve.mean(place), curve.metric().decimals));
    }
    if (!results.compared().isEmpty()) {
      table.cell("p, SNR 10 against 3", this::p);
    }
    if (Arrays.stream(metrics).anyMatch(metric -> metric.better != 0)) {
      table.cell("Best --snr", this::bestSnr);
    }
    return table.listing();
  }

  private List<String> subjects(Predicate<SweptSummary> test) {
    return results.subjects().stream()
        .filter(subject -> test.test(subject.summary()))
        .map(SweepResults.Subject::name)
        .toList();
  }

  private Cell p(SweepCurve curve) {
    double p = curve.pairedP(plan.sweep().less(), plan.sweep().more());
    return p < 0.001 ? Cell.figure("< 0.001") : Cell.of(p, 3);
  }

  private Cell bestSnr(SweepCurve curve) {
    return curve.metric().better == 0
        ? Cell.of(Double.NaN, 0)
        : Cell.figure(SweepAdvice.plain(plan.sweep().snrs()[curve.optimum().place()]));
  }

  private String lambda(int place) {
    return Words.number(plan.sweep().lambda(place));
  }
}
