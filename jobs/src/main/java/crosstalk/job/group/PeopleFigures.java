package crosstalk.job.group;

import crosstalk.fault.Words;
import crosstalk.group.Design;
import crosstalk.group.Design.Person;
import crosstalk.group.DesignCells;
import crosstalk.group.Factor;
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
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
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
    DesignCells groups = contrast.cells().between();
    for (Factor factor : groups.factors()) {
      table.text(
          factor.column(),
          person -> factor.levels().get(groups.level(person.group(contrast.cells()), factor)));
    }
    if (contrast.isSlope()) {
      table.text(contrast.column(), person -> Words.number(person.score()));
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
      return slopes(mean);
    }
    List<Person> people = design.people();
    double[][] values = new double[contrast.levels().size()][people.size()];
    for (int level = 0; level < values.length; level++) {
      for (int p = 0; p < people.size(); p++) {
        values[level][p] = people.get(p).mean(level, i -> mean.values()[i]);
      }
    }
    boolean twoPaired = design.isPaired() && values.length == 2;
    if (twoPaired && people.size() > MOST_LINES) {
      return against(mean.family(), values, scale);
    }
    DesignCells cells = contrast.cells();
    List<Integer> order = order(cells);
    String title = String.join(" / ", cells.factors().stream().map(Factor::column).toList());
    Chart chart = new Chart(Axis.of(title, order.stream().map(cells::name).toList()), up);
    if (twoPaired) {
      pairs(chart, values, scale);
    } else {
      cells(chart, order.stream().map(cell -> values[cell]).toList(), scale);
    }
    return chart;
  }

  /**
   * From left to right, with a person's cells side by side. Of two levels the first is on the
   * right, so that a line goes the way of the effect.
   */
  private static List<Integer> order(DesignCells cells) {
    Comparator<Integer> order =
        outerFirst(cells).stream()
            .map(
                factor ->
                    Comparator.<Integer>comparingInt(
                        cell -> (factor.size() == 2 ? -1 : 1) * cells.level(cell, factor)))
            .reduce(Comparator::thenComparing)
            .orElseThrow();
    return cells.all().boxed().sorted(order).toList();
  }

  private static List<Factor> outerFirst(DesignCells cells) {
    return cells.factors().stream().sorted(Comparator.comparing(Factor::within)).toList();
  }

  /** Each person's value or change against their score, in a colour for each group. */
  private Chart slopes(MeanEffect mean) {
    Design.Contrast contrast = design.contrast();
    Family family = mean.family();
    Axis up = design.isPaired() ? axisOfChange(family) : axis(family, "");
    DoubleUnaryOperator scale = design.isPaired() ? family.type().scale()::invert : scale(mean);
    Chart chart = new Chart(Axis.linear(contrast.column()), up);
    DesignCells groups = contrast.cells().between();
    for (int group : groups.all().toArray()) {
      List<Person> own =
          design.people().stream().filter(one -> one.group(contrast.cells()) == group).toList();
      chart.points(
          groups.name(group),
          own.stream().mapToDouble(Person::score).toArray(),
          own.stream().mapToDouble(one -> one.outcome(i -> mean.values()[i])).map(scale).toArray());
    }
    return chart;
  }

  private Axis axisOfChange(Family family) {
    Design.Contrast contrast = design.contrast();
    String label =
        Words.format(
            "%s: %s %s %s",
            Phrases.label(family),
            contrast.level(contrast.outer(), 1),
            family.isLogarithmic() ? "over" : "minus",
            contrast.level(contrast.outer(), -1));
    return family.isLogarithmic() ? Axis.logarithmic(label) : Axis.linear(label);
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
    int[] unpaired =
        IntStream.range(0, values[0].length)
            .filter(i -> Double.isFinite(values[0][i]) != Double.isFinite(values[1][i]))
            .toArray();
    if (unpaired.length > 0) {
      IntUnaryOperator level = i -> Double.isFinite(values[0][i]) ? 0 : 1;
      chart.points(
          Words.format("one level only (%,d)", unpaired.length),
          IntStream.of(unpaired).mapToDouble(i -> 1 - level.applyAsInt(i)).toArray(),
          IntStream.of(unpaired)
              .mapToDouble(i -> values[level.applyAsInt(i)][i])
              .map(scale)
              .toArray());
    }
  }

  /**
   * Takes the cells from left to right. A faint line joins a person's levels of the last factor.
   */
  private void cells(Chart chart, List<double[]> values, DoubleUnaryOperator scale) {
    List<Factor> factors = outerFirst(design.contrast().cells());
    Factor inner = factors.get(factors.size() - 1);
    int people = design.people().size();
    boolean joined = inner.within() && people <= MOST_LINES;
    for (int from = 0; joined && from < values.size(); from += inner.size()) {
      List<double[]> run = values.subList(from, from + inner.size());
      double[] x = IntStream.range(from, from + inner.size()).asDoubleStream().toArray();
      IntStream.range(0, people)
          .mapToObj(person -> run.stream().mapToDouble(cell -> cell[person]).map(scale).toArray())
          .filter(y -> Arrays.stream(y).anyMatch(Double::isFinite))
          .forEach(y -> chart.faint(x, y, people));
    }
    double width = joined ? 0 : 0.3;
    for (int place = 0; place < values.size(); place++) {
      double[] own = Arrays.stream(values.get(place)).filter(Double::isFinite).toArray();
      double centre = place;
      MeanInterval mean = MeanInterval.of(own);
      double[] beside = {centre + 0.25};
      double[] spread = new double[own.length];
      Arrays.setAll(spread, i -> centre - width / 2 + width * (i + 0.5) / own.length);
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
