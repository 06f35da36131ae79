package crosstalk.job.group;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.group.Checks;
import crosstalk.group.Design;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Flag;
import crosstalk.group.GroupTest;
import crosstalk.group.TestedFamily;
import crosstalk.group.TestedFamily.Subnetwork;
import crosstalk.group.TestedFamily.Test;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes every test, every component, who took part, and the summary's figures. */
record GroupTables(GroupTest test, Checks checks) {
  /** Components count from one through the whole run; zero is none. */
  private record Row(TestedFamily tested, Test one, int component) {}

  private record Numbered(TestedFamily tested, Subnetwork subnetwork, int number) {
    int[] edges() {
      return subnetwork.component().edges();
    }
  }

  void write(Run run) {
    List<Row> rows = new ArrayList<>();
    List<Numbered> components = new ArrayList<>();
    for (TestedFamily tested : test.families()) {
      int[] numbers = new int[tested.tests().size()];
      for (Subnetwork subnetwork : tested.subnetworks()) {
        components.add(new Numbered(tested, subnetwork, components.size() + 1));
        Arrays.stream(subnetwork.component().edges())
            .forEach(edge -> numbers[edge] = components.size());
      }
      tested.tests().forEach(one -> rows.add(new Row(tested, one, numbers[one.place()])));
    }
    run.out().writeTable("tests", tests(rows));
    run.out().writeTable("components", components(components));
    run.out().writeTable("people", people());
    summariseDesign(run.section("design"));
    summariseFindings(run.section("findings"));
  }

  static <T> Table.Builder<T> signals(Table.Builder<T> table, Function<T, Family> family) {
    return table
        .text("band", row -> family.apply(row).band())
        .text("extract", row -> family.apply(row).extract())
        .text("measure", row -> family.apply(row).measure());
  }

  private Table tests(List<Row> rows) {
    Places places = new Places(test.measured().parcels());
    return signals(
            Table.of(rows).text("quantity", row -> row.tested.family().quantity()),
            row -> row.tested.family())
        .text("parcel_a", row -> places.first(row.tested.family(), row.one.place()))
        .text("parcel_b", row -> places.second(row.tested.family(), row.one.place()))
        .real("effect", row -> row.one.estimate().effect())
        .real("low", row -> row.one.estimate().low())
        .real("high", row -> row.one.estimate().high())
        .real("d", row -> test.design().d(row.one.estimate()))
        .real("t", row -> row.one.estimate().t())
        .whole("df", row -> row.one.estimate().freedom())
        .real("p", row -> row.one.p())
        .real("p_fwe", row -> row.one.pFwe())
        .real("q", row -> row.one.q())
        .whole("component", Row::component)
        .real("p_run", row -> row.one.pRun())
        .whole("people", row -> row.one.estimate().people())
        .text("flags", row -> joined(checks.doubts(row.tested, row.one)))
        .build();
  }

  private Table components(List<Numbered> components) {
    return signals(
            Table.of(components).whole("component", Numbered::number), row -> row.tested.family())
        .whole("sign", row -> row.subnetwork.component().sign())
        .whole("edges", row -> row.edges().length)
        .whole("parcels", row -> test.edges().ends(row.edges()).distinct().count())
        .real("excess", row -> row.subnetwork.component().excess())
        .real(
            "effect",
            row ->
                Arrays.stream(row.edges())
                    .mapToDouble(edge -> row.tested.tests().get(edge).estimate().effect())
                    .average()
                    .orElseThrow())
        .real("p", row -> row.subnetwork.p())
        .real("p_run", row -> row.subnetwork.pRun())
        .text("flags", row -> joined(checks.doubts(row.subnetwork)))
        .build();
  }

  private Table people() {
    Design design = test.design();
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

  private void summariseDesign(ObjectNode summary) {
    Design design = test.design();
    summary
        .put(
            "kind", design.contrast().isSlope() ? "score" : design.isPaired() ? "paired" : "groups")
        .put("described", design.described())
        .put("column", design.contrast().column())
        .put("people", design.people().size())
        .put("recordings", design.recordings().size())
        .put("families", test.families().size())
        .put("permutations", test.arrangements().count())
        .put("exact", test.arrangements().complete())
        .put("smallest_p", test.arrangements().smallestP())
        .put("amount_ratio", checks.amounts().ratio())
        .put("amounts_unequal", checks.amounts().areUnequal());
    summary.set("levels", Json.texts(design.contrast().levels()));
    summary.set("covariates", Json.texts(design.covariates()));
  }

  private void summariseFindings(ObjectNode summary) {
    Places places = new Places(test.measured().parcels());
    ArrayNode differences = summary.putArray("differences");
    ArrayNode weaker = summary.putArray("weaker");
    ArrayNode flagged = summary.putArray("flagged");
    for (Finding finding : checks.findings()) {
      Family family = finding.family();
      (!finding.doubts().isEmpty()
              ? flagged
              : test.isSignificant(finding.pRun()) ? differences : weaker)
          .addObject()
          .put("quantity", finding.connected() ? "component" : family.quantity())
          .put("band", family.band())
          .put("extract", family.extract())
          .put("measure", family.measure())
          .put("sign", finding.sign())
          .put("tests", finding.tests().size())
          .put("strongest", places.name(family, finding.peak().place()))
          .put("p_fwe", finding.p())
          .put("p_run", finding.pRun())
          .set("flags", Json.texts(finding.doubts().stream().map(Flag::toString).toList()));
    }
  }

  static String joined(Set<Flag> doubts) {
    return doubts.isEmpty()
        ? ""
        : doubts.stream().map(Flag::toString).collect(Collectors.joining(", "));
  }
}
