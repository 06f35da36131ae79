package crosstalk.simulation.links;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.report.Columns;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.inversion.InverseSummary;
import crosstalk.simulation.links.science.LinkDesign;
import crosstalk.simulation.links.science.LinkScore;
import crosstalk.simulation.links.science.MethodScores;
import crosstalk.simulation.links.science.Pipelines;
import crosstalk.simulation.shared.StatisticColumns;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables, the summary and the terminal's headline of {@code simulate links}. */
record LinkScoreFiles(
    Run run, LinkScoreJob.Plan plan, List<SubjectStage.Stored<LinkHeadStep.Summary>> heads) {
  private static final int SHOWN = 6;

  private record Scored(MethodScores method, int number) {
    LinkScore score() {
      return method.scores().get(number);
    }
  }

  void write(List<MethodScores> standings, LinkAdvice advice) {
    describe();
    Table.Builder<MethodScores> scores = keyed(standings, one -> one);
    StatisticColumns.interval(scores, "average_precision", MethodScores::averagePrecision);
    run.writeTable(
        "scores",
        scores
            .real("top_right", MethodScores::topRight)
            .real("leader_right", MethodScores::leaderRight)
            .real("claims", MethodScores::claimsPerCase)
            .real("precision", MethodScores::precision)
            .real("recall", MethodScores::recall)
            .real("false_alarms", MethodScores::falseAlarms));
    run.writeParquet(
        "cases",
        keyed(
                standings.stream()
                    .flatMap(
                        method ->
                            IntStream.range(0, plan.cases())
                                .mapToObj(number -> new Scored(method, number)))
                    .toList(),
                Scored::method)
            .whole("case", Scored::number)
            .text("subject", row -> heads.get(LinkScoreJob.headOf(row.number, heads.size())).name())
            .whole("links", row -> row.method.links()[row.number])
            .real("average_precision", row -> row.score().averagePrecision())
            .real("claims", row -> row.method.claims() ? row.score().claims() : Double.NaN)
            .real(
                "right_claims",
                row -> row.method.claims() ? row.score().rightClaims() : Double.NaN));
    run.section("advice")
        .put("connectivity", advice.flags())
        .set("statements", Json.texts(advice.statements()));
    run.section("average_precision")
        .put("links", advice.search().averagePrecision().mean())
        .put("best_matrix", advice.best().averagePrecision().mean());
    run.terminal().result("");
    run.terminal()
        .table(
            Columns.of(standings.stream().limit(SHOWN).toList())
                .text("method", MethodScores::title)
                .figure("average precision", one -> one.averagePrecision().described(2))
                .words());
    advice.statements().forEach(statement -> run.terminal().result("\n" + statement));
  }

  private static <T> Table.Builder<T> keyed(List<T> rows, Function<T, MethodScores> method) {
    return Table.of(rows)
        .text(
            "inverse",
            row -> method.apply(row).pipeline().map(one -> one.inverse().toString()).orElse(""))
        .text(
            "extract",
            row -> method.apply(row).pipeline().map(one -> one.extraction().toString()).orElse(""))
        .text(
            "measure",
            row -> method.apply(row).pipeline().map(Pipelines.Pipeline::measure).orElse("links"));
  }

  private void describe() {
    Stream.of(plan.atlas().files().left(), plan.atlas().files().right()).forEach(run::reads);
    run.noteEach(heads, SubjectStage.Stored::name, head -> warnings(head.summary()));
    LinkDesign design = plan.design();
    Pipelines contenders = plan.contenders();
    ObjectNode settings =
        plan.cohort()
            .describe(run.section("settings"))
            .put("atlas", plan.atlas().files().left().absolute())
            .put("cases", plan.cases())
            .put("seconds", design.seconds())
            .put("strength", design.strength())
            .put("tilt", design.tilt())
            .put("gain_error", design.gainError())
            .put("reg", contenders.loading())
            .put("epoch_length", contenders.epochSeconds());
    InverseSummary.write(plan.cohort().inverse(), settings);
    settings.remove("method");
    settings.putArray("band").add(design.band().low()).add(design.band().high());
    settings.set(
        "inverse",
        Json.texts(contenders.inverses().stream().map(one -> one.method().toString()).toList()));
    settings.set(
        "extract",
        Json.texts(contenders.extractions().stream().map(Extraction::toString).toList()));
    settings.set("measure", Json.texts(contenders.measures()));
  }

  private static List<String> warnings(LinkHeadStep.Summary head) {
    List<String> warnings = new ArrayList<>(head.warnings());
    if (head.assumedNoise()) {
      warnings.add("There is no covariance, so the sensors' noise is independent.");
    }
    if (head.fixed()) {
      warnings.add(
          "The forward solution has fixed orientations, so no current is tilted, which flatters"
              + " every method.");
    }
    return warnings;
  }
}
