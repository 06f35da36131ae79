package crosstalk.job.group;

import static crosstalk.job.group.Phrases.capital;

import crosstalk.fault.Words;
import crosstalk.group.Design;
import crosstalk.group.Design.Person;
import crosstalk.group.Family;
import crosstalk.quantity.Element;
import crosstalk.quantity.Unit;
import crosstalk.report.Axis;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Report.Section;
import crosstalk.statistics.MeanInterval;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Each person's values, so that a reader sees whether a few of them carry an effect. */
final class PeopleSection {
  private static final int CHARTS = 4;
  private static final int OPEN_ROWS = 12;

  /** More pairs than this would merge into a block, if each were a line. */
  private static final int MOST_LINES = 80;

  private final Answer answer;
  private final Design design;

  PeopleSection(Answer answer) {
    this.answer = answer;
    design = answer.test().design();
  }

  Section section() {
    List<Highlight> shown = answer.highlights().stream().limit(CHARTS).toList();
    Section section = new Section("Each person");
    if (shown.isEmpty()) {
      return section.paragraph("There is no effect to show.");
    }
    section
        .paragraph(
            (answer.differences().isEmpty()
                    ? "The largest effects, none of which is significant."
                    : "The mean over each finding's parcels or edges.")
                + " These were picked for their effect, so they look clearer than they would in new"
                + " people."
                + (design.covariates().isEmpty() ? "" : " They are not adjusted for covariates."))
        .figures(shown.stream().map(this::chart).toList());
    Columns<Person> table = Columns.of(design.people()).text("Person", Person::name);
    if (!design.isPaired()) {
      table.text(
          design.contrast().column(),
          person ->
              design.contrast().isSlope()
                  ? Words.number(person.score())
                  : design.contrast().levels().get(person.firstLevel()));
    }
    for (Highlight one : shown) {
      DoubleUnaryOperator scale = scale(one);
      table.figure(
          title(one),
          person -> {
            double outcome = person.outcome(i -> one.values()[i]);
            return design.isPaired()
                ? Phrases.signed(one.family(), outcome)
                : Double.isNaN(outcome) ? "–" : Words.number(scale.applyAsDouble(outcome));
          });
    }
    return design.people().size() <= OPEN_ROWS
        ? section.add(table.listing())
        : section.folded("As a table", List.of(table.listing()));
  }

  private Figure chart(Highlight one) {
    Family family = one.family();
    DoubleUnaryOperator scale = scale(one);
    Axis up = axis(family, "");
    double[][] values = new double[design.people().get(0).recordings().size()][];
    Arrays.setAll(
        values,
        level ->
            design.people().stream()
                .mapToDouble(person -> person.mean(level, i -> one.values()[i]))
                .toArray());
    if (design.contrast().isSlope()) {
      return new Chart(Axis.linear(design.contrast().column()), up)
          .points(
              "",
              design.people().stream().mapToDouble(Person::score).toArray(),
              Arrays.stream(values[0]).map(scale).toArray())
          .figure(title(one));
    }
    if (design.isPaired() && design.people().size() > MOST_LINES) {
      return against(family, values, scale).figure(title(one));
    }
    Chart chart =
        new Chart(
            Axis.of(
                design.contrast().column(),
                List.of(design.contrast().levels().get(1), design.contrast().levels().get(0))),
            up);
    if (design.isPaired()) {
      pairs(chart, values, scale);
    } else {
      groups(chart, values, scale);
    }
    return chart.figure(title(one));
  }

  private static Axis axis(Family family, String prefix) {
    return family.isLogarithmic()
        ? Axis.logarithmic(
            prefix
                + (family.type().unit().equals(Unit.ARBITRARY)
                    ? family.type().noun() + ", over the cohort's mean"
                    : "share of all " + family.type().noun()))
        : Axis.linear(
            prefix + (family.isPer(Element.NETWORK) ? family.quantity() : family.measure()));
  }

  /** A point for each person: one level against the other. */
  private Chart against(Family family, double[][] values, DoubleUnaryOperator scale) {
    Chart chart =
        new Chart(
            axis(family, design.contrast().levels().get(1) + ": "),
            axis(family, design.contrast().levels().get(0) + ": "));
    bySign(values)
        .forEach(
            (name, people) ->
                chart.points(
                    name,
                    Arrays.stream(people).mapToDouble(i -> values[1][i]).map(scale).toArray(),
                    Arrays.stream(people).mapToDouble(i -> values[0][i]).map(scale).toArray()));
    DoubleSummaryStatistics all =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(scale)
            .summaryStatistics();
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
        kinds.put(
            Words.format(
                "%s (%,d)", sign < 0 ? "lower" : sign > 0 ? "higher" : "equal", people.length),
            people);
      }
    }
    return kinds;
  }

  /** The second level is on the left, so that a line goes the way of the effect. */
  private static void pairs(Chart chart, double[][] values, DoubleUnaryOperator scale) {
    for (Map.Entry<String, int[]> kind : bySign(values).entrySet()) {
      int[] people = kind.getValue();
      // NaN breaks the curve between two people.
      double[] x =
          IntStream.range(0, 3 * people.length)
              .mapToDouble(at -> at % 3 == 2 ? Double.NaN : at % 3)
              .toArray();
      double[] y = new double[x.length];
      Arrays.setAll(
          y,
          at -> at % 3 == 2 ? Double.NaN : scale.applyAsDouble(values[1 - at % 3][people[at / 3]]));
      chart.line(kind.getKey(), x, y).points(kind.getKey(), x, y);
    }
  }

  private static void groups(Chart chart, double[][] values, DoubleUnaryOperator scale) {
    for (int level = 0; level < 2; level++) {
      double[] own = Arrays.stream(values[level]).filter(Double::isFinite).toArray();
      double centre = 1 - level;
      MeanInterval mean = MeanInterval.of(own);
      double[] beside = {centre + 0.25};
      chart
          .points(
              "a person",
              IntStream.range(0, own.length)
                  .mapToDouble(i -> centre - 0.15 + 0.3 * (i + 0.5) / own.length)
                  .toArray(),
              Arrays.stream(own).map(scale).toArray())
          .points("mean and 95% interval", beside, new double[] {scale.applyAsDouble(mean.mean())})
          .intervals(
              "mean and 95% interval",
              beside,
              new double[] {scale.applyAsDouble(mean.low())},
              new double[] {scale.applyAsDouble(mean.high())});
    }
  }

  /** Absolute power has the inverse's units, so it is given against its geometric mean. */
  private static DoubleUnaryOperator scale(Highlight one) {
    double mean =
        one.family().type().unit().equals(Unit.ARBITRARY)
            ? MeanInterval.of(one.values()).mean()
            : 0;
    return one.family().isLogarithmic() ? value -> Math.exp(value - mean) : value -> value;
  }

  private String title(Highlight one) {
    return capital(answer.phrases().name(one.family()))
        + (one.where().isEmpty() ? "" : " in " + one.where());
  }
}
