package crosstalk.simulation.links;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.run.SubjectStage;
import crosstalk.simulation.links.science.MethodScores;
import crosstalk.simulation.links.science.Pipelines;
import crosstalk.statistics.MeanInterval;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The report of {@code simulate links}. */
record LinkScoreReport(
    LinkScoreJob.Plan plan,
    List<SubjectStage.Stored<LinkHeadStep.Summary>> heads,
    List<MethodScores> standings) {
  private static final int LISTED = 11;

  String lead() {
    return Words.format(
        "%d simulated recordings of %d s with 0 to 4 true links at %s to %s Hz, on %s; parcels of"
            + " %s.",
        plan.cases(),
        plan.design().seconds(),
        Words.number(plan.design().band().low()),
        Words.number(plan.design().band().high()),
        Words.count(heads.size(), "head"),
        plan.atlas().name());
  }

  List<Report.Section> sections(LinkAdvice advice) {
    Report.Section first = new Report.Section("Advice");
    advice.statements().forEach(first::paragraph);
    return List.of(first, ranking(advice), claims(), cases());
  }

  private Report.Section ranking(LinkAdvice advice) {
    List<MethodScores> rivals = advice.rivals();
    Function<List<MethodScores>, Part> table =
        rows ->
            Columns.of(rows)
                .text("Method", MethodScores::title)
                .cell(
                    "Average precision",
                    one ->
                        Cell.figure(one.averagePrecision().described(2))
                            .withBar(one.averagePrecision().mean()))
                .number("Top pairs right", 2, MethodScores::topRight)
                .number("Leader right", 2, MethodScores::leaderRight)
                .text(
                    "Among matrices",
                    one ->
                        one.equals(advice.best())
                            ? "best"
                            : rivals.contains(one) ? "not told from the best" : "")
                .listing();
    Report.Section section =
        new Report.Section("Ranking true links")
            .figures(plan.contenders().extractions().stream().map(this::chart).toList())
            .add(table.apply(standings.stream().limit(LISTED).toList()));
    if (standings.size() > LISTED) {
      section.folded(
          "The other " + (standings.size() - LISTED),
          List.of(table.apply(standings.stream().skip(LISTED).toList())));
    }
    return section
        .term(
            "Average precision",
            "Go down a method's pairs from the strongest; at each true link, take the share of"
                + " right pairs so far. It is 1 if all true links come first. The interval is"
                + " Student's, at 95%, over the cases that have links.")
        .term(
            "Right",
            "The two parcels touch the two patches of a true link. A neighbouring parcel is wrong,"
                + " so smaller parcels score lower.")
        .term(
            "Top pairs",
            "A case's strongest, as many as it has links. The leader is judged on those that are"
                + " right.");
  }

  private Figure chart(Extraction extraction) {
    List<String> measures = plan.contenders().measures();
    List<InverseSettings> inverses = plan.contenders().inverses();
    Chart chart =
        new Chart(
            Axis.of("measure", measures),
            Axis.linear("average precision")
                .include(0, standings.get(1).averagePrecision().high()));
    for (int i = 0; i < inverses.size(); i++) {
      InverseMethod method = inverses.get(i).method();
      double shift = 0.7 * ((i + 0.5) / inverses.size() - 0.5);
      double[] places = IntStream.range(0, measures.size()).mapToDouble(m -> m + shift).toArray();
      List<MeanInterval> means =
          measures.stream()
              .map(measure -> of(new Pipelines.Pipeline(method, extraction, measure)))
              .toList();
      chart
          .intervals(
              method.toString(),
              places,
              means.stream().mapToDouble(one -> Math.max(0, one.low())).toArray(),
              means.stream().mapToDouble(MeanInterval::high).toArray())
          .points(
              method.toString(), places, means.stream().mapToDouble(MeanInterval::mean).toArray());
    }
    return chart
        .level("links", standings.get(0).averagePrecision().mean())
        .figure("With the extraction " + extraction);
  }

  private MeanInterval of(Pipelines.Pipeline pipeline) {
    return standings.stream()
        .filter(one -> one.pipeline().equals(Optional.of(pipeline)))
        .findFirst()
        .orElseThrow()
        .averagePrecision();
  }

  private Report.Section claims() {
    return new Report.Section("Claims")
        .paragraph(
            "links claims the pairs with p ≤ 0.05. A matrix has no test; its strong edges without a"
                + " leakage mark stand in here, for the first inverse and extraction. False alarms"
                + " are the share of the %d cases without a link that get a claim.",
            Arrays.stream(standings.get(0).links()).filter(links -> links == 0).count())
        .add(
            Columns.of(standings.stream().filter(MethodScores::claims).toList())
                .text("Method", MethodScores::title)
                .number("Claims in a case", 1, MethodScores::claimsPerCase)
                .number("Right", 3, MethodScores::precision)
                .number("True links held", 2, MethodScores::recall)
                .number("False alarms", 2, MethodScores::falseAlarms)
                .listing());
  }

  private Report.Section cases() {
    return new Report.Section("The cases")
        .paragraph(
            "A link joins two patches of 3 to 8 mm, with a coherence of 0.5 to 0.9 and a delay of"
                + " 0.1 to 0.4 cycles; some links share a leader. Each case also has a pair that is"
                + " coupled without a lag, four lone rhythms, pink activity at 500 places, and the"
                + " sensors' noise. Currents leave the forward solution's normals by up to %s°, and"
                + " each channel's gain is off by about %s%%.",
            Words.number(plan.design().tilt()), Words.number(100 * plan.design().gainError()))
        .paragraph(
            "The patches lie on the forward solution's own sources, so a misplaced head or a wrong"
                + " skull would lower every score. Links here are steady phase couplings, which"
                + " does not favour measures of envelopes.")
        .add(
            Columns.of(heads)
                .text("Head", SubjectStage.Stored::name)
                .number("Channels", 0, head -> head.summary().channels())
                .number("Rank", 0, head -> head.summary().rank())
                .listing());
  }
}
