package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.group.Roster.Row;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/**
 * How people fill a design's cells, and what is wrong if they do not.
 *
 * @param source the table's name, for messages
 * @param people each person's rows
 */
record Crossing(String source, DesignCells cells, Collection<List<Row>> people) {
  boolean has(List<Row> rows, int cell) {
    return rows.stream().anyMatch(row -> cells.of(row) == cell);
  }

  long peopleIn(int cell) {
    return people.stream().filter(rows -> has(rows, cell)).count();
  }

  /** Whether a person has every condition. */
  boolean isComplete(List<Row> rows) {
    return rows.stream().map(cells.within()::of).distinct().count() == cells.within().count();
  }

  /** Refuses two factors of which some combination has no recording. */
  void requireCrossed() {
    List<String> empty =
        cells.all().filter(cell -> peopleIn(cell) == 0).mapToObj(cells::described).toList();
    if (cells.factors().size() < 2 || empty.isEmpty()) {
      return;
    }
    Factor a = cells.factors().get(0);
    Factor b = cells.factors().get(1);
    if (decides(a, b) && decides(b, a)) {
      throw InputException.in(
          source,
          Words.format(
              "confounds %s with %s: each follows from the other, so their effects cannot be told"
                  + " apart",
              Words.quote(a.column()), Words.quote(b.column())),
          "Compare only one of them.");
    }
    if (decides(a, b) || decides(b, a)) {
      Factor inner = decides(a, b) ? a : b;
      Factor outer = decides(a, b) ? b : a;
      throw InputException.in(
          source,
          Words.format(
              "nests %s in %s: each %1$s has only one %2$s, so they have no interaction",
              Words.quote(inner.column()), Words.quote(outer.column())),
          "Compare only one of them.");
    }
    throw InputException.in(
        source,
        "has no recording of " + Words.some(empty) + ", and two factors need every combination",
        Words.format(
            "Leave out a value, or compare one column and choose a value of the other with %s.",
            Setting.WHERE));
  }

  /** Refuses factors within people if most people lack a condition. */
  void requireMostComplete() {
    long complete = people.stream().filter(this::isComplete).count();
    if (2 * complete >= people.size()) {
      return;
    }
    List<Factor> within = cells.within().factors();
    for (Factor factor : within) {
      long all =
          people.stream().filter(own -> factor.levelsIn(own).length == factor.size()).count();
      if (2 * all < people.size()) {
        throw InputException.in(
            source,
            Words.format(
                "has %s within some people and between others: of %,d people, %,d have all of %s",
                Words.quote(factor.column()), people.size(), all, Words.some(factor.levels())),
            Words.format(
                "Compare two of its values, and nothing else; or choose with %s the people who have"
                    + " them all.",
                Setting.WHERE));
      }
    }
    throw InputException.in(
        source,
        Words.format(
            "gives %,d of %,d people every combination of %s",
            complete,
            people.size(),
            within.stream()
                .map(one -> Words.quote(one.column()))
                .collect(Collectors.joining(" and "))),
        Words.format(
            "Compare one of them, and adjust for the other with %s, as for the order in a crossover"
                + " study.",
            Setting.COVARIATES));
  }

  /** Whether each level of one factor comes with a single level of the other. */
  private boolean decides(Factor one, Factor other) {
    List<Integer> filled = cells.all().filter(cell -> peopleIn(cell) > 0).boxed().toList();
    return filled.size() == one.size()
        && filled.stream().map(cell -> cells.level(cell, one)).distinct().count() == one.size()
        && filled.stream().map(cell -> cells.level(cell, other)).distinct().count() == other.size();
  }
}
