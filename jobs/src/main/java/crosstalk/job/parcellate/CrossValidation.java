package crosstalk.job.parcellate;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.Folds;
import crosstalk.parcellation.FoldScores;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.ParcellationScore;
import crosstalk.parcellation.RrMatrix;
import crosstalk.report.Columns;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.run.inversion.InvertedCohort;
import crosstalk.run.terminal.Terminal;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Every parcellation made again without each fold's subjects, and scored on them.
 *
 * @param folds the subjects that each fold leaves out
 */
record CrossValidation(Folds plan, List<List<Cohort.Member>> folds, List<FoldScores> scores) {
  /** The output folder of the folds' parcels. */
  static final String FOLDER = "folds";

  private record ScoreRow(
      String name, int fold, String scoredOn, int subjects, ParcellationScore score) {}

  private record SubjectRow(Cohort.Member member, int fold) {}

  /** Fits and scores, and writes each fold's parcels. */
  static CrossValidation run(
      Run run, InvertedCohort cohort, ParcellateJob.Plan plan, Folds dealing) {
    List<List<Cohort.Member>> folds =
        dealing.deal(cohort.members(), cohort.inversion().cohort().table());
    int gridSize = cohort.inversion().template().grid().size();
    Map<String, FoldScores> scores = new LinkedHashMap<>();
    for (int fold = 1; fold <= folds.size(); fold++) {
      Set<Cohort.Member> out = Set.copyOf(folds.get(fold - 1));
      Parcellations fitting =
          new Parcellations(
              run, cohort.only(member -> !out.contains(member)), plan, "fold " + fold + ", ");
      Parcellations scoring =
          new Parcellations(run, cohort.only(out::contains), plan, "fold " + fold + " held out, ");
      for (NamedParcellation made : fitting.all()) {
        boolean adaptive = made.isAdaptive();
        if (adaptive) {
          ParcellationFiles.writeAnnotations(
              run, FOLDER + "/" + fold + "/", made.name(), made.atlas());
        }
        ParcellationScore heldOut =
            ParcellationScore.of(scoring.score(made.name(), made.parcels()), plan.rankTolerance());
        scores
            .computeIfAbsent(
                made.name(), name -> new FoldScores(name, adaptive, new ArrayList<>(), gridSize))
            .folds()
            .add(new FoldScores.Fold(fold, made.parcels(), made.score(), heldOut));
      }
    }
    return new CrossValidation(dealing, folds, List.copyOf(scores.values()));
  }

  /** Writes the tables, the summary's part and the terminal's. */
  void write(Run run) {
    List<SubjectRow> subjects = new ArrayList<>();
    for (int fold = 1; fold <= folds.size(); fold++) {
      for (Cohort.Member member : folds.get(fold - 1)) {
        subjects.add(new SubjectRow(member, fold));
      }
    }
    subjects.sort(Comparator.comparingInt(row -> row.member.line()));
    run.writeTable(
        "folds",
        Table.of(subjects)
            .text("subject", row -> row.member.name())
            .whole("fold", SubjectRow::fold));
    List<ScoreRow> rows = new ArrayList<>();
    List<Map.Entry<String, FoldScores.Match>> matches = new ArrayList<>();
    for (FoldScores one : scores) {
      for (FoldScores.Fold fold : one.folds()) {
        int number = fold.number();
        int out = folds.get(number - 1).size();
        rows.add(new ScoreRow(one.name(), number, "fitted", subjects.size() - out, fold.fitted()));
        rows.add(new ScoreRow(one.name(), number, "held_out", out, fold.heldOut()));
      }
      one.matches().forEach(match -> matches.add(Map.entry(one.name(), match)));
      SummarySection figures = run.section("cross_validation", one.name());
      figures.put("folds", one.folds().size()).put("stability", one.stability());
      putMeans(one::fitted, figures.section("fitted"));
      putMeans(one::heldOut, figures.section("held_out"));
    }
    run.writeTable(
        "cross-validation",
        ScoreTables.columns(
            Table.of(rows)
                .text("parcellation", ScoreRow::name)
                .whole("fold", ScoreRow::fold)
                .text("scored_on", ScoreRow::scoredOn)
                .whole("subjects", ScoreRow::subjects),
            ScoreRow::score));
    run.writeTable(
        "stability",
        Table.of(matches)
            .text("parcellation", Map.Entry::getKey)
            .whole("fold", match -> match.getValue().fold())
            .whole("other_fold", match -> match.getValue().otherFold())
            .real("dice", match -> match.getValue().dice()));
    run.section("settings")
        .put("folds", folds.size())
        .node()
        .put("fold_by", plan.column().orElse(null));
    print(run.terminal());
  }

  private static void putMeans(
      Function<ToDoubleFunction<RrMatrix.Indices>, Double> mean, SummarySection figures) {
    figures.put("sensitivity_rss", mean.apply(RrMatrix.Indices::sensitivity));
    figures.put("distinguishability_rss", mean.apply(RrMatrix.Indices::distinguishability));
    figures.put("condition_rss", mean.apply(RrMatrix.Indices::condition));
  }

  private void print(Terminal terminal) {
    Columns<FoldScores> table =
        Columns.of(scores)
            .text("parcellation", FoldScores::name)
            .number("sensitivity", 3, one -> one.fitted(RrMatrix.Indices::sensitivity))
            .number("held out", 3, one -> one.heldOut(RrMatrix.Indices::sensitivity))
            .number(
                "distinguishability", 3, one -> one.fitted(RrMatrix.Indices::distinguishability))
            .number("held out", 3, one -> one.heldOut(RrMatrix.Indices::distinguishability))
            .number("stability", 3, FoldScores::stability);
    terminal.result(
        "\nMeans of "
            + folds.size()
            + " folds, on the subjects that were fitted and on those held out:");
    terminal.table(table.words());
  }
}
