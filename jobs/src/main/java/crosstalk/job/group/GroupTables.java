package crosstalk.job.group;

import crosstalk.group.CohortMeans;
import crosstalk.group.Design;
import crosstalk.group.Estimate;
import crosstalk.group.Factor;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Finding.Verdict;
import crosstalk.group.Findings;
import crosstalk.group.Flag;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Omnibus;
import crosstalk.group.Places;
import crosstalk.group.TestedFamily;
import crosstalk.group.TestedFamily.Test;
import crosstalk.group.TestedFamily.TestedComponent;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Trait;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.statistics.MeanInterval;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes every test, every component, who took part, and the summary's figures. */
record GroupTables(List<Findings> tests, List<Omnibus> omnibuses) {
  /** A row for one column of one family. */
  private interface Keyed {
    Family family();

    int column();
  }

  /** A contrast, which has findings, or else an F. */
  private record Source(
      GroupAnalysis analysis, Optional<Findings> findings, Optional<Omnibus> omnibus) {
    static Source of(Findings findings) {
      return new Source(findings.analysis(), Optional.of(findings), Optional.empty());
    }

    String formula() {
      return omnibus.isPresent() ? "" : analysis.design().contrast().formula();
    }
  }

  /** Components count from one through the whole run; zero is none. */
  private record Row(Source source, TestedFamily tested, Test test, int component)
      implements Keyed {
    @Override
    public Family family() {
      return tested.family();
    }

    @Override
    public int column() {
      return test.column();
    }

    boolean primary() {
      return source.analysis.measured().isPrimary(family());
    }

    Set<Flag> flags() {
      return source.findings.map(own -> own.flags(tested, test)).orElse(Set.of());
    }

    String explanation() {
      return source
          .findings
          .flatMap(own -> own.explanation(tested, test))
          .map(GroupTables::key)
          .orElse("");
    }

    double ofT(ToDoubleFunction<Estimate> figure) {
      return source.omnibus.isPresent() ? Double.NaN : figure.applyAsDouble(test.estimate());
    }

    double ofF(Function<Omnibus, Number> figure) {
      return source.omnibus.map(figure).orElse(Double.NaN).doubleValue();
    }
  }

  private record Mean(Family family, int column, MeanInterval interval) implements Keyed {}

  private record Numbered(
      Source source, TestedFamily tested, TestedComponent component, int number) {
    Set<Flag> flags() {
      return source.findings.map(own -> own.flags(tested, component)).orElse(Set.of());
    }

    double meanEffect() {
      return Arrays.stream(component.edges())
          .mapToDouble(edge -> tested.tests().get(edge).estimate().effect())
          .average()
          .orElseThrow();
    }
  }

  /** A person in one test. */
  private record Taking(Source source, Design.Person person) {
    /** Their recordings in the cells whose weights pass a test. */
    String subjects(DoublePredicate weight) {
      Design design = source.analysis.design();
      double[] weights = design.contrast().weights();
      return person
          .levels()
          .filter(cell -> weight.test(weights[cell]))
          .flatMap(cell -> Arrays.stream(person.recordings().get(cell)))
          .mapToObj(design.recordings()::get)
          .collect(Collectors.joining(", "));
    }
  }

  void write(Run run) {
    List<Row> rows = new ArrayList<>();
    List<Numbered> components = new ArrayList<>();
    List<Source> sources = new ArrayList<>();
    tests.forEach(own -> sources.add(Source.of(own)));
    omnibuses.forEach(f -> sources.add(new Source(f.analysis(), Optional.empty(), Optional.of(f))));
    for (Source source : sources) {
      for (TestedFamily tested : source.analysis.families()) {
        int[] numbers = new int[tested.tests().size()];
        for (TestedComponent component : tested.components()) {
          components.add(new Numbered(source, tested, component, components.size() + 1));
          Arrays.stream(component.edges()).forEach(edge -> numbers[edge] = components.size());
        }
        tested
            .tests()
            .forEach(test -> rows.add(new Row(source, tested, test, numbers[test.column()])));
      }
    }
    run.out().writeTable("tests", tests(rows));
    run.out().writeTable("components", components(components));
    run.out().writeTable("people", people());
    summariseDesign(run.section("design"));
    omnibuses.forEach(f -> summarise(f, run.section("findings")));
  }

  /** Lists the findings of all tests by their verdict. */
  static void summarise(List<Findings> tests, SummarySection summary) {
    summarise(tests, Verdict.HOLDS, summary, "differences");
    summarise(tests, Verdict.WEAKER, summary, "weaker");
    summarise(tests, Verdict.FLAGGED, summary, "flagged");
    new ExpectedReport(tests.get(0)).summarise(summary);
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
    Table.Builder<Row> table =
        keyed(rows, tests.get(0).places())
            .real("effect", row -> row.ofT(Estimate::effect))
            .real("low", row -> row.ofT(Estimate::low))
            .real("high", row -> row.ofT(Estimate::high))
            .real("d", row -> row.ofT(row.tested.design()::d))
            .real("t", row -> row.ofT(Estimate::t))
            .real(
                "df",
                row ->
                    row.source
                        .omnibus
                        .map(f -> f.errorFreedom(row.test))
                        .orElse(row.test.estimate().freedom()))
            .real("p", row -> row.test.p())
            .real("p_fwe", row -> row.test.pFwe())
            .real("q", row -> row.test.q())
            .whole("component", Row::component)
            .real("p_run", row -> row.primary() ? row.test.pRun() : Double.NaN)
            .whole("people", row -> row.test.estimate().people())
            .text("flags", row -> Phrases.flags(row.flags()))
            .real("p_apart", row -> row.primary() ? Double.NaN : row.test.pRun())
            .text("explained_by", Row::explanation)
            .real("F", row -> row.ofF(f -> f.f(row.test)))
            .real("df_num", row -> row.ofF(Omnibus::freedom));
    return named(table, Row::source);
  }

  /** Ends a table with the columns that say which test a row is of. */
  private static <T> Table named(Table.Builder<T> table, Function<T, Source> source) {
    return table
        .text("test", row -> source.apply(row).analysis.design().contrast().test())
        .text("contrast", row -> source.apply(row).formula())
        .build();
  }

  private Table components(List<Numbered> components) {
    Table.Builder<Numbered> table = Table.of(components).whole("component", Numbered::number);
    coordinates(table, components, row -> row.tested.family())
        .whole("sign", row -> row.source.omnibus.isPresent() ? 0 : row.component.sign())
        .whole("edges", row -> row.component.edges().length)
        .whole(
            "parcels",
            row -> row.source.analysis.edges().ends(row.component.edges()).distinct().count())
        .real("excess", row -> row.component.excess())
        .real("effect", row -> row.source.omnibus.isPresent() ? Double.NaN : row.meanEffect())
        .real("p", row -> row.component.p())
        .real("p_run", row -> row.component.pRun())
        .text("flags", row -> Phrases.flags(row.flags()));
    return named(table, Numbered::source);
  }

  private Table people() {
    List<Taking> rows =
        tests.stream()
            .map(Source::of)
            .flatMap(
                test ->
                    test.analysis.design().people().stream()
                        .map(person -> new Taking(test, person)))
            .filter(row -> !row.subjects(weight -> weight != 0).isEmpty())
            .toList();
    Table.Builder<Taking> table =
        Table.of(rows)
            .text("person", row -> row.person.name())
            .text("subjects_a", row -> row.subjects(weight -> weight > 0))
            .text("subjects_b", row -> row.subjects(weight -> weight < 0))
            .real("score", row -> row.person.score());
    return named(table, Taking::source);
  }

  /** The first test stands for the question, and a list has them all. */
  private void summariseDesign(SummarySection summary) {
    for (Findings own : tests) {
      GroupAnalysis analysis = own.analysis();
      named(summary.append("tests"), analysis.design())
          .put("share", analysis.settings().share())
          .put("permutations", analysis.permutations().count())
          .put("smallest_p", analysis.smallestP());
    }
    Findings findings = tests.get(0);
    GroupAnalysis analysis = findings.analysis();
    Design design = analysis.design();
    for (Factor factor : design.contrast().cells().factors()) {
      summary
          .append("factors")
          .put("column", factor.column())
          .put("levels", factor.levels())
          .put("within", factor.within());
    }
    summary
        .put("test", design.contrast().test())
        .put("kind", kind(design))
        .put("described", GroupJob.described(design))
        .put("column", design.contrast().column())
        .put("people", design.people().size())
        .put("recordings", design.recordings().size())
        .put("families", analysis.correctedOver())
        .put("permutations", analysis.permutations().count())
        .put("exact", analysis.permutations().exact())
        .put("smallest_p", analysis.smallestP())
        .put("amount_ratio", findings.amounts().ratio())
        .put("amounts_unequal", findings.amounts().areUnequal())
        .put("levels", design.contrast().levels())
        .put("covariates", design.covariates());
  }

  private static void summarise(Omnibus omnibus, SummarySection summary) {
    for (Omnibus.Held held : omnibus.held()) {
      summary
          .append("omnibus")
          .put("test", omnibus.analysis().design().contrast().test())
          .put("quantity", held.connected() ? "component" : held.family().quantity())
          .put("band", held.family().band())
          .put("measure", held.family().measure())
          .put("tests", held.tests().size())
          .put("p_run", held.pRun());
    }
  }

  private static String kind(Design design) {
    if (design.contrast().isInteraction()) {
      return "interaction";
    }
    return design.contrast().isSlope() ? "score" : design.isPaired() ? "paired" : "groups";
  }

  private static SummarySection named(SummarySection summary, Design design) {
    return summary
        .put("test", design.contrast().test())
        .put("contrast", design.contrast().formula());
  }

  private static void summarise(
      List<Findings> tests, Verdict verdict, SummarySection summary, String key) {
    summary.put(key, List.of());
    for (Findings findings : tests) {
      findings.with(verdict).forEach(finding -> summarise(findings, finding, summary.append(key)));
    }
  }

  private static void summarise(Findings findings, Finding finding, SummarySection summary) {
    Family family = finding.family();
    boolean isNet = family.has(Trait.NET_OF_SCALE);
    String quantity = isNet ? family.type().noun() : family.quantity();
    Stream<String> explained = findings.explainedBy(finding).stream().map(one -> key(one.family()));
    named(summary, finding.tested().design())
        .put("quantity", finding.connected() ? "component" : quantity)
        .put("net_of_scale", isNet)
        .put("band", family.band())
        .put("extract", family.extract())
        .put("measure", family.measure())
        .put("sign", finding.sign())
        .put("tests", finding.tests().size())
        .put("strongest", finding.place().peak())
        .put("p_fwe", finding.p())
        .put("p_run", finding.pRun())
        .put("flags", finding.flags())
        .put("explains", explained.distinct().filter(one -> !one.equals(key(family))).toList())
        .putIfPresent("holds_through", findings.support(finding).map(one -> key(one.family())));
  }

  /** As in "exponent" or "power:alpha". */
  private static String key(Family family) {
    return family.quantity() + (family.band().isEmpty() ? "" : ":" + family.band());
  }
}
