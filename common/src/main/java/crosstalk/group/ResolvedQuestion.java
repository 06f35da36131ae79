package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.group.Question.Comparison;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts a question in a table's own spelling, and refuses one that is wrong whoever takes part. */
final class ResolvedQuestion {
  /** A column with more values is hardly meant to be compared in all pairs. */
  static final int MOST_LEVELS = 6;

  private ResolvedQuestion() {}

  /** Its covariates include the categorical ones, and its comparisons name their levels. */
  static Question of(Roster roster, Question asked) {
    List<String> categorical = asked.categorical().stream().map(roster::column).toList();
    List<String> covariates =
        Stream.concat(asked.covariates().stream().map(roster::column), categorical.stream())
            .distinct()
            .toList();
    Optional<String> score = asked.score().map(roster::column);
    List<String> tested = new ArrayList<>();
    asked.comparisons().forEach(one -> tested.add(roster.column(one.column())));
    score.ifPresent(tested::add);
    requireApart(tested, covariates);
    List<Comparison> comparisons =
        asked.comparisons().stream().map(one -> resolved(roster, one)).toList();
    return new Question(
        comparisons,
        score,
        covariates,
        categorical,
        asked.averaged().stream().map(roster::column).toList());
  }

  private static void requireApart(List<String> tested, List<String> covariates) {
    for (String column : tested) {
      if (Collections.frequency(tested, column) > 1) {
        throw new InputException(
            "The column " + Words.quote(column) + " is tested twice.",
            "Name it once. One " + Setting.COMPARE + " takes any number of its values.");
      }
      if (covariates.contains(column)) {
        throw new InputException(
            Words.quote(column) + " is both what is tested and a covariate.",
            "Remove it from the covariates.");
      }
    }
    if (tested.size() > 2) {
      throw new InputException(
          "A question tests one column or two, not " + Roster.listed(tested) + ".",
          Words.format(
              "Adjust for the others with %s, or choose one of their values with %s.",
              Setting.COVARIATES, Setting.WHERE));
    }
  }

  private static Comparison resolved(Roster roster, Comparison asked) {
    String column = roster.column(asked.column());
    Levels all = new Levels(roster, column);
    List<String> levels =
        asked.levels().isEmpty() ? all.names() : asked.levels().stream().map(all::named).toList();
    if (asked.levels().isEmpty() && (levels.size() < 2 || levels.size() > MOST_LEVELS)) {
      throw InputException.in(
          roster.source(),
          "has " + Words.count(levels.size(), "value") + " of " + Words.quote(column),
          levels.size() < 2
              ? "Compare another column."
              : Words.format(
                  "Name those to compare, among %s. A score is tested by %s.",
                  Roster.listed(levels), Setting.CORRELATE));
    }
    if (asked.levels().isEmpty()) {
      all.refuseMisspellings();
    }
    if (levels.size() == 1) {
      throw new InputException(
          "There is nothing to compare " + Words.quote(levels.get(0)) + " with.",
          "Name two or more of " + Roster.listed(all.names()) + ".");
    }
    for (String level : levels) {
      if (Collections.frequency(levels, level) > 1) {
        throw new InputException(
            "Both sides of a comparison are " + Words.quote(level) + ".",
            Words.format(
                "Name each value of %s once; letter case does not tell them apart.",
                Words.quote(column)));
      }
    }
    return new Comparison(column, levels);
  }
}
