package crosstalk.job.links;

import crosstalk.cohort.Cohort;
import crosstalk.connectivity.links.Link;
import crosstalk.connectivity.links.LinkStrength;
import crosstalk.connectivity.links.Recurrence;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.recording.Epoching;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.signal.Band;
import crosstalk.table.QuantityWriter;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The tables, the summary and the terminal's headline of {@code links}. */
record LinkFiles(Run run, CohortLinks cohort) {
  private record Row(String subject, String band, int number, SubjectLinks.Placed placed) {
    Link link() {
      return placed.link();
    }
  }

  void write(String lead) {
    run.writeTable("links", links());
    run.writeTable(
        "recurring",
        Table.of(cohort.pairs())
            .text("band", pair -> cohort.bandName(pair.band()))
            .text("parcel_a", pair -> cohort.plan().label(pair.a()))
            .text("parcel_b", pair -> cohort.plan().label(pair.b()))
            .whole("people", Recurrence.Pair::people)
            .real("chance", Recurrence.Pair::chance)
            .real("a_leads", Recurrence.Pair::leading)
            .real("p", Recurrence.Pair::p)
            .whole("compared", pair -> pair.isWorthComparing(cohort.people()) ? 1 : 0)
            .whole("people_named", Recurrence.Pair::named)
            .whole("links", Recurrence.Pair::links)
            .real("radius_a", pair -> 1e3 * pair.radiusA())
            .real("radius_b", pair -> 1e3 * pair.radiusB()));
    run.out().writeTable(LinkStrength.TYPE.storage().table(), strengths());
    Table.Builder<SubjectStage.Stored<SubjectLinks.Outline>> subjects =
        Table.of(cohort.subjects())
            .text("subject", SubjectStage.Stored::name)
            .whole("channels", row -> row.summary().channels())
            .whole("rank", row -> row.summary().rank())
            .whole("epochs", row -> row.summary().epochs())
            .real("seconds_used", row -> row.summary().seconds())
            .whole("blocks", row -> row.summary().blocks())
            .whole("links", row -> row.summary().links())
            .whole("own_cortex", row -> row.summary().onTemplate() ? 0 : 1);
    Cohort table = cohort.plan().cohort();
    run.writeTable("subjects", table.passThrough(subjects, SubjectStage.Stored::member));
    describe();
    cohort.blocks().report(run, List.of("link strength"));
    run.methods(Prose.of("job/links/methods", cohort));
    List<String> statements = Prose.of("job/links/findings", cohort).paragraphs();
    run.section("findings").put("lead", lead).put("statements", statements);
    run.terminal().result("\n" + lead);
    statements.forEach(statement -> run.terminal().result("\n" + statement));
  }

  private Table.Builder<Row> links() {
    List<Row> rows = new ArrayList<>();
    for (SubjectStage.Stored<SubjectLinks.Outline> subject : cohort.subjects()) {
      for (int band = 0; band < cohort.bands().size(); band++) {
        List<SubjectLinks.Placed> own = subject.summary().bands().get(band).links();
        for (int number = 0; number < own.size(); number++) {
          rows.add(new Row(subject.name(), cohort.bandName(band), number, own.get(number)));
        }
      }
    }
    return Table.of(rows)
        .text("subject", Row::subject)
        .text("band", Row::band)
        .whole("link", Row::number)
        .text("parcel_a", row -> cohort.plan().label(row.link().a().parcel()))
        .text("parcel_b", row -> cohort.plan().label(row.link().b().parcel()))
        .whole("vertex_a", row -> row.placed.a().vertex())
        .whole("vertex_b", row -> row.placed.b().vertex())
        .real("radius_a", row -> 1e3 * row.link().a().radius())
        .real("radius_b", row -> 1e3 * row.link().b().radius())
        .real("strength", row -> row.link().strength())
        .real("p", row -> row.link().p())
        .real("delay", row -> row.link().delay())
        .real("a_leads", row -> row.link().order())
        .whole("network", row -> row.link().network())
        .real("in_parcel_a", row -> row.link().a().share())
        .real("in_parcel_b", row -> row.link().b().share())
        .real("x_a", row -> row.placed.a().millimetres()[0])
        .real("y_a", row -> row.placed.a().millimetres()[1])
        .real("z_a", row -> row.placed.a().millimetres()[2])
        .real("x_b", row -> row.placed.b().millimetres()[0])
        .real("y_b", row -> row.placed.b().millimetres()[1])
        .real("z_b", row -> row.placed.b().millimetres()[2])
        .text("may_lie_in_a", row -> counted(row.link().a()))
        .text("may_lie_in_b", row -> counted(row.link().b()));
  }

  private String counted(Link.End end) {
    return Arrays.stream(end.counted())
        .mapToObj(cohort.plan()::label)
        .collect(Collectors.joining(";"));
  }

  private Table strengths() {
    QuantityWriter table = new QuantityWriter(List.of());
    for (Map.Entry<String, Matrix> own : cohort.strengths().entrySet()) {
      List<Quantity> columns = new ArrayList<>();
      for (QuantityType type : LinkStrength.COLUMNS) {
        columns.add(compared(type, own.getValue().column(columns.size())));
      }
      table.add(own.getKey(), columns);
    }
    return table.table();
  }

  /** Takes a value for each recurring pair, and keeps the pairs that are worth comparing. */
  private Quantity compared(QuantityType type, double[] values) {
    LinksJob.Plan plan = cohort.plan();
    List<Quantity.Slice> slices = new ArrayList<>();
    for (int at = 0; at < values.length; at++) {
      Recurrence.Pair pair = cohort.pairs().get(at);
      if (pair.isWorthComparing(cohort.people())) {
        List<String> labels =
            List.of(cohort.bandName(pair.band()), plan.label(pair.a()), plan.label(pair.b()));
        slices.addAll(Quantity.of(type, new Coordinates(type.keys(), labels), values[at]).slices());
      }
    }
    return new Quantity(type, slices);
  }

  private void describe() {
    LinksJob.Plan plan = cohort.plan();
    Epoching epoching = plan.estimation().epoching();
    run.section("settings")
        .put("cohort", plan.cohort().table())
        .put("subjects_dir", plan.subjects().folder())
        .put("atlas", plan.atlas().name())
        .put("flips", plan.search().flips())
        .put("epoch_start", epoching.start())
        .put("epoch_length", epoching.seconds() > 0 ? epoching.seconds() : Double.NaN)
        .put("seconds", plan.search().seconds())
        .put("head_error", 1e3 * plan.search().headError())
        .put("channels", plan.estimation().inverse().channels())
        .put("events", epoching.events())
        .put("bads", plan.estimation().bads());
    for (int b = 0; b < cohort.bands().size(); b++) {
      Band band = cohort.bands().get(b);
      run.section("settings", "band").put(band.name(), band);
      run.section("bands", band.name())
          .put("links", cohort.claimed(b).size())
          .put("subjects_with_links", cohort.linked(b));
    }
  }
}
