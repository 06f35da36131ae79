package crosstalk.job.group;

import crosstalk.group.CohortMeans;
import crosstalk.group.Design;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Finding.Verdict;
import crosstalk.group.Findings;
import crosstalk.group.Flag;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Places;
import crosstalk.group.TestedFamily;
import crosstalk.group.TestedFamily.Test;
import crosstalk.group.TestedFamily.TestedComponent;
import crosstalk.quantity.Dimension;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.statistics.MeanInterval;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes every test, every component, who took part, and the summary's figures. */
record GroupTables(GroupAnalysis analysis, Findings findings) {
  /** A row for one column of one family. */
  private interface Keyed {
    Family family();

    int column();
  }

  /** Components count from one through the whole run; zero is none. */
  private record Row(Family family, int column, Test test, int component, Set<Flag> flags)
      implements Keyed {}

  private record Mean(Family family, int column, MeanInterval interval) implements Keyed {}

  private record Numbered(TestedFamily tested, TestedComponent component, int number) {
    double meanEffect() {
      return Arrays.stream(component.edges())
          .mapToDouble(edge -> tested.tests().get(edge).estimate().effect())
          .average()
          .orElseThrow();
    }
  }

  void write(Run run, double smallestP) {
    List<Row> rows = new ArrayList<>();
    List<Numbered> components = new ArrayList<>();
    for (TestedFamily tested : analysis.families()) {
      int[] numbers = new int[tested.tests().size()];
      for (TestedComponent component : tested.components()) {
        components.add(new Numbered(tested, component, components.size() + 1));
        Arrays.stream(component.edges()).forEach(edge -> numbers[edge] = components.size());
      }
      for (Test test : tested.tests()) {
        Set<Flag> flags = findings.flags(tested, test);
        rows.add(new Row(tested.family(), test.column(), test, numbers[test.column()], flags));
      }
    }
    run.out().writeTable("tests", tests(rows));
    run.out().writeTable("components", components(components));
    run.out().writeTable("people", people());
    summariseDesign(run.section("design"), smallestP);
  }

  /** Lists the findings by their verdict. */
  static void summarise(Findings findings, SummarySection summary) {
    summarise(findings.with(Verdict.HOLDS), summary, "differences");
    summarise(findings.with(Verdict.WEAKER), summary, "weaker");
    summarise(findings.with(Verdict.FLAGGED), summary, "flagged");
  }

  /** The table of a cohort that is only described. */
  static Table.Builder<?> means(List<CohortMeans> means, Places places) {
    List<Mean> rows = new ArrayList<>();
    for (CohortMeans own : means) {
      for (int column = 0; column < own.columns().size(); column++) {
        rows.add(new Mean(own.family(), column, own.columns().get(column)));
      }
    }
    return keyed(rows, places)
        .real("mean", row -> row.interval.mean())
        .real("low", row -> row.interval.low())
        .real("high", row -> row.interval.high());
  }

  private static <T extends Keyed> Table.Builder<T> keyed(List<T> rows, Places places) {
    Table.Builder<T> table = Table.of(rows).text("quantity", row -> row.family().quantity());
    return coordinates(table, rows, Keyed::family)
        .text("parcel_a", row -> parcel(places, row, 0))
        .text("parcel_b", row -> parcel(places, row, 1));
  }

  private static String parcel(Places places, Keyed row, int end) {
    List<String> names = places.names(row.family(), row.column());
    return end < names.size() ? names.get(end) : "";
  }

  /** Adds the band, extraction and measure, and any other dimension that a row's quantity has. */
  private static <T> Table.Builder<T> coordinates(
      Table.Builder<T> table, List<T> rows, Function<T, Family> family) {
    Set<Dimension> all =
        new LinkedHashSet<>(List.of(Dimension.BAND, Dimension.EXTRACTION, Dimension.MEASURE));
    rows.forEach(row -> all.addAll(family.apply(row).type().dimensions()));
    all.forEach(one -> table.text(one.column(), row -> family.apply(row).at().label(one)));
    return table;
  }

  private Table tests(List<Row> rows) {
    return keyed(rows, findings.places())
        .real("effect", row -> row.test.estimate().effect())
        .real("low", row -> row.test.estimate().low())
        .real("high", row -> row.test.estimate().high())
        .real("d", row -> analysis.design().d(row.test.estimate()))
        .real("t", row -> row.test.estimate().t())
        .real("df", row -> row.test.estimate().freedom())
        .real("p", row -> row.test.p())
        .real("p_fwe", row -> row.test.pFwe())
        .real("q", row -> row.test.q())
        .whole("component", Row::component)
        .real("p_run", row -> isPrimary(row) ? row.test.pRun() : Double.NaN)
        .whole("people", row -> row.test.estimate().people())
        .text("flags", row -> Phrases.flags(row.flags))
        .real("p_apart", row -> isPrimary(row) ? Double.NaN : row.test.pRun())
        .build();
  }

  private boolean isPrimary(Row row) {
    return analysis.measured().isPrimary(row.family);
  }

  private Table components(List<Numbered> components) {
    Table.Builder<Numbered> table = Table.of(components).whole("component", Numbered::number);
    return coordinates(table, components, row -> row.tested.family())
        .whole("sign", row -> row.component.sign())
        .whole("edges", row -> row.component.edges().length)
        .whole("parcels", row -> analysis.edges().ends(row.component.edges()).distinct().count())
        .real("excess", row -> row.component.excess())
        .real("effect", Numbered::meanEffect)
        .real("p", row -> row.component.p())
        .real("p_run", row -> row.component.pRun())
        .text("flags", row -> Phrases.flags(findings.flags(row.tested, row.component)))
        .build();
  }

  private Table people() {
    Design design = analysis.design();
    Function<int[], String> names =
        own ->
            Arrays.stream(own).mapToObj(design.recordings()::get).collect(Collectors.joining(", "));
    return Table.of(design.people())
        .text("person", Design.Person::name)
        .text("subjects_a", person -> names.apply(person.recordings().get(0)))
        .text(
            "subjects_b",
            person -> design.contrast().isSlope() ? "" : names.apply(person.recordings().get(1)))
        .real("score", Design.Person::score)
        .build();
  }

  private void summariseDesign(SummarySection summary, double smallestP) {
    Design design = analysis.design();
    summary
        .put(
            "kind", design.contrast().isSlope() ? "score" : design.isPaired() ? "paired" : "groups")
        .put("described", GroupJob.described(design))
        .put("column", design.contrast().column())
        .put("people", design.people().size())
        .put("recordings", design.recordings().size())
        .put("families", analysis.correctedOver())
        .put("permutations", analysis.permutations().count())
        .put("exact", analysis.permutations().exact())
        .put("smallest_p", smallestP)
        .put("amount_ratio", findings.amounts().ratio())
        .put("amounts_unequal", findings.amounts().areUnequal())
        .put("levels", design.contrast().levels())
        .put("covariates", design.covariates());
  }

  private static void summarise(List<Finding> findings, SummarySection summary, String key) {
    summary.put(key, List.of());
    for (Finding finding : findings) {
      Family family = finding.family();
      summary
          .append(key)
          .put("quantity", finding.connected() ? "component" : family.quantity())
          .put("band", family.band())
          .put("extract", family.extract())
          .put("measure", family.measure())
          .put("sign", finding.sign())
          .put("tests", finding.tests().size())
          .put("strongest", finding.place().peak())
          .put("p_fwe", finding.p())
          .put("p_run", finding.pRun())
          .put("flags", finding.flags());
    }
  }
}
