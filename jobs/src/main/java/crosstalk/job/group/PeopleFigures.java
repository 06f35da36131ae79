package crosstalk.job.group;

import crosstalk.fault.Words;
import crosstalk.group.Design;
import crosstalk.group.Design.Person;
import crosstalk.group.Family;
import crosstalk.group.Findings.RegionEffect;
import crosstalk.group.MeanEffect;
import crosstalk.quantity.Unit;
import crosstalk.report.Axis;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.statistics.Finite;
import crosstalk.statistics.MeanInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** Each person's values, so that a reader sees whether a few of them carry an effect. */
record PeopleFigures(Design design, Phrases phrases, List<RegionEffect> effects) {
  private static final int OPEN_ROWS = 12;

  /** More pairs than this would merge into a block, if each were a line. */
  private static final int MOST_LINES = 80;

  Part charts() {
    return new Part.Figures(
        effects.stream().map(one -> chart(one.mean()).figure(title(one))).toList());
  }

  /** Whether the table is short enough to stand open. */
  boolean areFew() {
    return design.people().size() <= OPEN_ROWS;
  }

  Part table() {
    Columns<Person> table = Columns.of(design.people()).text("Person", Person::name);
    Design.Contrast contrast = design.contrast();
    if (contrast.isSlope()) {
      table.text(contrast.column(), person -> Words.number(person.score()));
    } else if (!design.isPaired()) {
      table.text(contrast.column(), person -> contrast.levels().get(person.firstLevel()));
    }
    for (RegionEffect effect : effects) {
      MeanEffect mean = effect.mean();
      DoubleUnaryOperator scale = scale(mean);
      table.figure(title(effect), person -> cell(mean, scale, person));
    }
    return table.listing();
  }

  private String cell(MeanEffect mean, DoubleUnaryOperator scale, Person person) {
    double outcome = person.outcome(i -> mean.values()[i]);
    if (design.isPaired() && !Double.isNaN(outcome)) {
      return Phrases.signed(mean.family(), outcome);
    }
    return Double.isNaN(outcome) ? "–" : Words.number(scale.applyAsDouble(outcome));
  }

  private Chart chart(MeanEffect mean) {
    Design.Contrast contrast = design.contrast();
    DoubleUnaryOperator scale = scale(mean);
    Axis up = axis(mean.family(), "");
    if (contrast.isSlope()) {
      double[] values = Arrays.stream(design.ownOutcomes(mean.values())).map(scale).toArray();
      return new Chart(Axis.linear(contrast.column()), up).points("", design.scores(), values);
    }
    List<Person> people = design.people();
    double[][] values = new double[contrast.levels().size()][people.size()];
    for (int level = 0; level < values.length; level++) {
      for (int p = 0; p < people.size(); p++) {
        values[level][p] = people.get(p).mean(level, i -> mean.values()[i]);
      }
    }
    if (design.isPaired() && design.people().size() > MOST_LINES) {
      return against(mean.family(), values, scale);
    }
    // The first level is on the right, so that a line goes the way of the effect.
    List<String> levels = new ArrayList<>(contrast.levels());
    Collections.reverse(levels);
    Chart chart = new Chart(Axis.of(contrast.column(), levels), up);
    if (design.isPaired()) {
      pairs(chart, values, scale);
    } else {
      groups(chart, values, scale);
    }
    return chart;
  }

  private static Axis axis(Family family, String prefix) {
    Unit unit = family.type().unit();
    String label =
        unit.equals(Unit.SHARE)
            ? "share of all " + family.type().noun()
            : Phrases.label(family) + (isRelativeToMean(family) ? ", over the cohort's mean" : "");
    return family.isLogarithmic() ? Axis.logarithmic(prefix + label) : Axis.linear(prefix + label);
  }

  /** A point for each person: one level against the other. */
  private Chart against(Family family, double[][] values, DoubleUnaryOperator scale) {
    Chart chart =
        new Chart(
            axis(family, design.contrast().levels().get(1) + ": "),
            axis(family, design.contrast().levels().get(0) + ": "));
    for (Map.Entry<String, int[]> kind : bySign(values).entrySet()) {
      double[] x =
          Arrays.stream(kind.getValue()).mapToDouble(i -> values[1][i]).map(scale).toArray();
      double[] y =
          Arrays.stream(kind.getValue()).mapToDouble(i -> values[0][i]).map(scale).toArray();
      chart.points(kind.getKey(), x, y);
    }
    double[] both = MathArrays.concatenate(values);
    DoubleSummaryStatistics all =
        Arrays.stream(both).filter(Double::isFinite).map(scale).summaryStatistics();
    double[] ends = {all.getMin(), all.getMax()};
    return chart.dashed("no change", ends, ends);
  }

  /** The people whose value is lower, higher and, if there are any, equal, under their legends. */
  private static Map<String, int[]> bySign(double[][] values) {
    Map<String, int[]> kinds = new LinkedHashMap<>();
    for (int sign : new int[] {-1, 1, 0}) {
      int[] people =
          IntStream.range(0, values[0].length)
              .filter(i -> Math.signum(values[0][i] - values[1][i]) == sign)
              .toArray();
      if (sign != 0 || people.length > 0) {
        String name = List.of("lower", "equal", "higher").get(sign + 1);
        kinds.put(Words.format("%s (%,d)", name, people.length), people);
      }
    }
    return kinds;
  }

  /** A line for each person. */
  private static void pairs(Chart chart, double[][] values, DoubleUnaryOperator scale) {
    for (Map.Entry<String, int[]> kind : bySign(values).entrySet()) {
      int[] people = kind.getValue();
      // NaN breaks the curve between two people.
      double[] x = Finite.missing(3 * people.length);
      double[] y = Finite.missing(x.length);
      for (int i = 0; i < people.length; i++) {
        for (int side = 0; side < 2; side++) {
          x[3 * i + side] = side;
          y[3 * i + side] = scale.applyAsDouble(values[1 - side][people[i]]);
        }
      }
      chart.line(kind.getKey(), x, y).points(kind.getKey(), x, y);
    }
  }

  private static void groups(Chart chart, double[][] values, DoubleUnaryOperator scale) {
    for (int level = 0; level < values.length; level++) {
      double[] own = Arrays.stream(values[level]).filter(Double::isFinite).toArray();
      double centre = values.length - 1 - level;
      MeanInterval mean = MeanInterval.of(own);
      double[] beside = {centre + 0.25};
      double[] spread = new double[own.length];
      Arrays.setAll(spread, i -> centre - 0.15 + 0.3 * (i + 0.5) / own.length);
      chart
          .points("a person", spread, Arrays.stream(own).map(scale).toArray())
          .points("mean and 95% interval", beside, new double[] {scale.applyAsDouble(mean.mean())})
          .intervals(
              "mean and 95% interval",
              beside,
              new double[] {scale.applyAsDouble(mean.low())},
              new double[] {scale.applyAsDouble(mean.high())});
    }
  }

  /** From the scale of the test to that of the chart. */
  private static DoubleUnaryOperator scale(MeanEffect effect) {
    double mean = isRelativeToMean(effect.family()) ? MeanInterval.of(effect.values()).mean() : 0;
    return value -> effect.family().type().scale().invert(value - mean);
  }

  /** Values whose unit is the inverse's are given against their geometric mean. */
  private static boolean isRelativeToMean(Family family) {
    return family.isLogarithmic() && family.type().unit().equals(Unit.ARBITRARY);
  }

  private String title(RegionEffect effect) {
    return phrases.title(effect.mean().family())
        + (effect.region().isEmpty() ? "" : " in " + effect.region());
  }
}
