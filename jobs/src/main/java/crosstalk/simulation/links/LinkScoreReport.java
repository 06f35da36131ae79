package crosstalk.simulation.links;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.run.SubjectStage;
import crosstalk.simulation.links.science.MethodScores;
import crosstalk.simulation.links.science.Pipelines;
import crosstalk.simulation.shared.MeanMarks;
import crosstalk.statistics.MeanInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tables and charts of {@code report.jte}. */
record LinkScoreReport(LinkAdvice advice, List<SubjectStage.Stored<LinkHeadStep.Summary>> heads) {
  private static final int LEADING = 11;

  List<MethodScores> leading() {
    return advice.methods().stream().limit(LEADING).toList();
  }

  List<MethodScores> trailing() {
    return advice.methods().stream().skip(LEADING).toList();
  }

  Part ranking(List<MethodScores> methods) {
    Map<MethodScores, String> standing = new HashMap<>(Map.of(advice.best(), "best"));
    advice.rivals().forEach(rival -> standing.put(rival, "not told from the best"));
    Function<MeanInterval, Cell> bar = mean -> Cell.figure(mean.described(2)).withBar(mean.mean());
    return Columns.of(methods)
        .text("Method", MethodScores::title)
        .cell("Average precision", one -> bar.apply(one.averagePrecision()))
        .number("Top pairs right", 2, MethodScores::topRight)
        .number("Leader right", 2, MethodScores::leaderRight)
        .text("Among matrices", one -> standing.getOrDefault(one, ""))
        .listing();
  }

  Part charts() {
    return new Part.Figures(
        advice.plan().pipelines().extractions().stream().map(this::chart).toList());
  }

  long casesWithoutLinks() {
    return Arrays.stream(advice.search().links()).filter(links -> links == 0).count();
  }

  Part claims() {
    return Columns.of(advice.methods().stream().filter(MethodScores::hasClaims).toList())
        .text("Method", MethodScores::title)
        .number("Claims in a case", 1, MethodScores::claimsPerCase)
        .number("Right", 3, MethodScores::precision)
        .number("True links held", 2, MethodScores::recall)
        .number("False alarms", 2, MethodScores::falseAlarms)
        .listing();
  }

  Part headTable() {
    return Columns.of(heads)
        .text("Head", SubjectStage.Stored::name)
        .number("Channels", 0, head -> head.summary().channels())
        .number("Rank", 0, head -> head.summary().rank())
        .listing();
  }

  private Figure chart(Extraction extraction) {
    List<String> measures = advice.plan().pipelines().measures();
    List<InverseSettings> inverses = advice.plan().pipelines().inverses();
    Chart chart =
        new Chart(
            Axis.of("measure", measures),
            Axis.linear("average precision").include(0, advice.best().averagePrecision().high()));
    for (int i = 0; i < inverses.size(); i++) {
      InverseMethod method = inverses.get(i).method();
      List<MeanInterval> means = new ArrayList<>();
      for (String measure : measures) {
        Pipelines.Pipeline pipeline = new Pipelines.Pipeline(method, extraction, measure);
        means.add(advice.scoresOf(pipeline).orElseThrow().averagePrecision());
      }
      MeanMarks.add(chart, method.toString(), 0.7 * ((i + 0.5) / inverses.size() - 0.5), means, 1);
    }
    return chart
        .level("links", advice.search().averagePrecision().mean())
        .figure("With the extraction " + extraction);
  }
}
