package crosstalk.simulation.links;

import crosstalk.report.Columns;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.SummarySection;
import crosstalk.run.inversion.InverseSummary;
import crosstalk.simulation.links.science.LinkDesign;
import crosstalk.simulation.links.science.LinkScore;
import crosstalk.simulation.links.science.MethodScores;
import crosstalk.simulation.links.science.Pipelines;
import crosstalk.simulation.shared.Numbered;
import crosstalk.simulation.shared.TableParts;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables, the summary and the terminal's headline of {@code simulate links}. */
record LinkScoreFiles(
    Run run, LinkScoreJob.Plan plan, List<SubjectStage.Stored<LinkHeadStep.Summary>> heads) {
  private static final int SHOWN = 6;

  void write(LinkAdvice advice) {
    List<MethodScores> methods = advice.methods();
    describe();
    Table.Builder<MethodScores> scores = keyed(methods, one -> one);
    TableParts.interval(scores, "average_precision", MethodScores::averagePrecision);
    run.writeTable(
        "scores",
        scores
            .real("top_right", MethodScores::topRight)
            .real("leader_right", MethodScores::leaderRight)
            .real("claims", MethodScores::claimsPerCase)
            .real("precision", MethodScores::precision)
            .real("recall", MethodScores::recall)
            .real("false_alarms", MethodScores::falseAlarms));
    writeCases(methods);
    List<String> statements = Prose.of("simulation/links/advice", advice).paragraphs();
    run.section("advice").put("connectivity", advice.flags()).put("statements", statements);
    run.section("average_precision")
        .put("links", advice.search().averagePrecision().mean())
        .put("best_matrix", advice.best().averagePrecision().mean());
    run.terminal().result("");
    run.terminal()
        .table(
            Columns.of(methods.stream().limit(SHOWN).toList())
                .text("method", MethodScores::title)
                .figure("average precision", one -> one.averagePrecision().described(2))
                .words());
    statements.forEach(statement -> run.terminal().result("\n" + statement));
  }

  private void writeCases(List<MethodScores> methods) {
    Function<Numbered<MethodScores>, LinkScore> score =
        row -> row.item().scores().get(row.number());
    run.writeParquet(
        "cases",
        keyed(Numbered.each(methods, method -> plan.cases()), Numbered::item)
            .whole("case", Numbered::number)
            .text(
                "subject", row -> heads.get(LinkScoreJob.headOf(row.number(), heads.size())).name())
            .whole("links", row -> row.item().links()[row.number()])
            .real("average_precision", row -> score.apply(row).averagePrecision())
            .real("claims", row -> row.item().hasClaims() ? score.apply(row).claims() : Double.NaN)
            .real(
                "right_claims",
                row -> row.item().hasClaims() ? score.apply(row).rightClaims() : Double.NaN));
  }

  private static <T> Table.Builder<T> keyed(List<T> rows, Function<T, MethodScores> method) {
    Function<T, Optional<Pipelines.Pipeline>> pipeline = method.andThen(MethodScores::pipeline);
    return Table.of(rows)
        .text("inverse", row -> pipeline.apply(row).map(one -> one.inverse().toString()).orElse(""))
        .text(
            "extract",
            row -> pipeline.apply(row).map(one -> one.extraction().toString()).orElse(""))
        .text("measure", row -> pipeline.apply(row).map(one -> one.measure()).orElse("links"));
  }

  private void describe() {
    Stream.of(plan.atlas().files().left(), plan.atlas().files().right()).forEach(run::reads);
    run.notes().addEach(heads, SubjectStage.Stored::name, head -> warnings(head.summary()));
    LinkDesign design = plan.design();
    Pipelines pipelines = plan.pipelines();
    SummarySection settings =
        plan.inversion()
            .describe(run.section("settings"))
            .put("atlas", plan.atlas().files().left())
            .put("cases", plan.cases())
            .put("seconds", design.seconds())
            .put("strength", design.strength())
            .put("tilt", design.tilt())
            .put("gain_error", design.gainError())
            .put("reg", pipelines.loading())
            .put("epoch_length", pipelines.epochSeconds());
    InverseSummary.write(plan.inversion().inverse(), settings).node().remove("method");
    settings
        .put("band", design.band())
        .put("inverse", pipelines.inverses().stream().map(one -> one.method()).toList())
        .put("extract", pipelines.extractions())
        .put("measure", pipelines.measures());
  }

  private static List<String> warnings(LinkHeadStep.Summary head) {
    List<String> warnings = new ArrayList<>(head.warnings());
    warnings.addAll(Prose.of("simulation/links/warnings", head).paragraphs());
    return warnings;
  }
}
