package crosstalk.group;

import static java.util.stream.Collectors.joining;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.group.Design.Contrast;
import crosstalk.group.Design.Person;
import crosstalk.group.Question.Comparison;
import crosstalk.group.Roster.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Decides who takes part in a question's tests and how, and names everyone who does not. */
final class Enrolment {
  private final Roster roster;
  private final Question question;
  private final List<String> notes = new ArrayList<>();

  /** By name, so that the table's order changes no permutation. */
  private final NavigableMap<String, List<Row>> people = new TreeMap<>();

  private final DesignCells cells;
  private final Crossing crossing;

  /** Takes a {@link ResolvedQuestion}. */
  Enrolment(Roster given, Question question) {
    this.question = question;
    Roster alike = given;
    for (Comparison comparison : question.comparisons()) {
      Levels tested = new Levels(given, comparison.column());
      tested.refuseMisspellingsOf(comparison.levels());
      tested.note().ifPresent(notes::add);
      alike = alike.speltAlike(comparison.column(), tested);
    }
    given.refuseMisspeltPeople();
    roster = alike;
    List<Row> rows = roster.rows().stream().sorted(Comparator.comparing(Row::subject)).toList();
    for (Comparison comparison : question.comparisons()) {
      rows = compared(rows, comparison.column(), comparison.levels());
    }
    for (Row row : rows) {
      people.computeIfAbsent(roster.person(row), name -> new ArrayList<>()).add(row);
    }
    cells = new DesignCells(Factor.of(question.comparisons(), people.values()));
    crossing = new Crossing(roster.source(), cells, people.values());
  }

  StudyDesign design() {
    crossing.requireCrossed();
    dropWhoDoesNotFit();
    question.score().ifPresent(this::dropWhoLacks);
    question.covariates().forEach(this::dropWhoLacks);
    int before = notes.size();
    StudyDesign study = enrolled();
    if (cells.within().count() == 2
        && study.first().incomplete() > 0
        && study.tests().stream().noneMatch(test -> test.model().isPartlyPaired())) {
      notes.subList(before, notes.size()).clear();
      dropIncomplete();
      return enrolled();
    }
    lacking()
        .forEach(
            (wanted, lacks) ->
                note(
                    "Kept in the test, although they lack a recording whose " + wanted,
                    named(lacks)));
    return study;
  }

  private StudyDesign enrolled() {
    requireEnough();
    List<Row> rows = people.values().stream().flatMap(List::stream).toList();
    Roster takingPart = new Roster(roster.source(), roster.columns(), rows);
    List<Person> enrolled = takingPart.people().stream().map(one -> enrol(one, rows)).toList();
    question.score().ifPresent(score -> checkScores(score, enrolled));
    notes.addAll(new AveragedColumns(takingPart, enrolled, cells, question).check());
    for (String name : question.covariates()) {
      if (isCategorical(takingPart, name)) {
        Levels categories = new Levels(takingPart, name);
        categories.refuseMisspellings();
        categories.note().ifPresent(notes::add);
      }
    }
    return StudyDesign.of(cells, question.score(), one -> test(one, takingPart, enrolled));
  }

  private Design test(Contrast contrast, Roster takingPart, List<Person> enrolled) {
    List<Person> weighted = enrolled.stream().map(person -> person.weighted(contrast)).toList();
    DesignMatrix matrix = new DesignMatrix(takingPart, weighted, contrast);
    for (String name : question.covariates()) {
      if (isCategorical(takingPart, name)) {
        matrix.addCategories(name, new Levels(takingPart, name));
      } else {
        matrix.addNumbers(name);
      }
    }
    List<String> recordings = takingPart.rows().stream().map(Row::subject).toList();
    return new Design(contrast, recordings, weighted, matrix.model(), matrix.described(), notes);
  }

  private boolean isCategorical(Roster takingPart, String covariate) {
    return question.categorical().contains(covariate) || !takingPart.isNumeric(covariate);
  }

  /** Sorts a person's recordings by cell, and gives them their score. Each test weights them. */
  private Person enrol(Person person, List<Row> rows) {
    int[] own = person.recordings().get(0);
    List<int[]> byCell =
        cells
            .all()
            .mapToObj(
                cell -> IntStream.of(own).filter(i -> cells.of(rows.get(i)) == cell).toArray())
            .toList();
    double score =
        question
            .score()
            .map(column -> scores(IntStream.of(own).mapToObj(rows::get).toList(), column))
            .map(all -> all.average().orElseThrow())
            .orElse(Double.NaN);
    return new Person(person.name(), byCell, new double[cells.count()], score, person.seconds());
  }

  private DoubleStream scores(List<Row> rows, String column) {
    return rows.stream().mapToDouble(row -> roster.number(row, column));
  }

  /** Beside a factor, a score must be the person's own, and vary in each group. */
  private void checkScores(String column, List<Person> enrolled) {
    List<String> varying = named(rows -> scores(rows, column).distinct().count() > 1);
    String differs = Words.quote(column) + " between the recordings of " + Words.some(varying);
    if (!varying.isEmpty() && cells.factors().isEmpty()) {
      notes.add("Each person's mean was taken, as the table varies " + differs + ".");
    } else if (!varying.isEmpty()) {
      throw InputException.in(
          roster.source(),
          "varies " + differs + ", and a score belongs to a person",
          Words.format(
              "Give each person one value, such as the change in it; or adjust for it with %s.",
              Setting.COVARIATES));
    }
    DesignCells groups = cells.between();
    for (int group = 0; group < groups.count() && groups.count() > 1; group++) {
      int own = group;
      if (enrolled.stream()
              .filter(one -> one.group(cells) == own)
              .map(Person::score)
              .distinct()
              .count()
          < 2) {
        throw InputException.in(
            roster.source(),
            Words.format(
                "gives everyone of %s the same %s, so they have no slope",
                Words.quote(groups.described(group)), Words.quote(column)),
            Words.format("Test the slope in another group alone, with %s.", Setting.WHERE));
      }
    }
  }

  /** The rows that have one of a column's levels. */
  private List<Row> compared(List<Row> rows, String column, List<String> levels) {
    Predicate<Row> wanted = row -> levels.contains(row.cell(column));
    List<Row> others = rows.stream().filter(wanted.negate()).toList();
    boolean few = others.stream().map(row -> row.cell(column)).distinct().count() <= 3;
    String neither = levels.stream().map(Words::quote).collect(joining(" nor ", "neither ", ""));
    Map<String, List<String>> byValue = new TreeMap<>();
    for (Row row : others) {
      String value = row.lacks(column) ? "missing" : few ? Words.quote(row.cell(column)) : neither;
      byValue.computeIfAbsent(value, none -> new ArrayList<>()).add(row.subject());
    }
    String opening = "Not compared, as " + Words.quote(column) + " is ";
    byValue.forEach(
        (value, names) -> notes.add(opening + value + ": " + Roster.listed(names) + "."));
    return rows.stream().filter(wanted).toList();
  }

  /** Leaves those who are in one group, and of two factors within people have every condition. */
  private void dropWhoDoesNotFit() {
    for (Factor factor : cells.between().factors()) {
      drop(
          rows -> factor.levelsIn(rows).length > 1,
          factor.size() == 2
              ? "of a test of two groups, for being in both"
              : "of a test of groups, for being in more than one");
    }
    boolean twoWithin = cells.within().factors().size() > 1;
    if (twoWithin || cells.hasF()) {
      crossing.requireMostComplete();
    }
    if (twoWithin) {
      dropIncomplete();
    }
  }

  private void dropIncomplete() {
    lacking()
        .forEach(
            (wanted, lacks) ->
                drop(lacks, "of the paired test, for want of a recording whose " + wanted));
  }

  /** Each condition in words, with the test of whether a person lacks it. */
  private Map<String, Predicate<List<Row>>> lacking() {
    DesignCells conditions = cells.within();
    Map<String, Predicate<List<Row>>> lacking = new LinkedHashMap<>();
    for (int condition : conditions.all().toArray()) {
      String wanted =
          conditions.factors().stream()
              .map(
                  one ->
                      Words.quote(one.column())
                          + " is "
                          + Words.quote(one.levels().get(conditions.level(condition, one))))
              .collect(joining(" and "));
      lacking.put(wanted, rows -> rows.stream().noneMatch(row -> conditions.of(row) == condition));
    }
    return lacking;
  }

  /** Whether two levels are compared, and nothing else. */
  private boolean isPlain() {
    return cells.count() == 2 && question.score().isEmpty();
  }

  /** One person can be set against a group, but in a larger design each cell needs a variance. */
  private void requireEnough() {
    DesignCells groups = cells.between();
    int each = question.score().isPresent() ? 3 : isPlain() && groups.count() > 1 ? 1 : 2;
    for (int cell : cells.all().toArray()) {
      long count = crossing.peopleIn(cell);
      if (count < each) {
        String group = Words.quote(groups.described(cells.among(groups, cell)));
        throw tooFew(count, groups.count() > 1 ? " in " + group : "", each);
      }
    }
    if (people.size() <= groups.count()) {
      throw tooFew(people.size(), "", groups.count() + 1);
    }
  }

  private InputException tooFew(long count, String where, int least) {
    return InputException.in(
        roster.source(),
        Words.format(
            "leaves %s%s for a test that needs at least %d",
            count == 0 ? "nobody" : Words.count(count, "person", "people"), where, least),
        notes.stream().map(note -> note + "\n").collect(joining())
            + "Add recordings, or fill in what is missing. The column 'person' ties together the"
            + " recordings of one person.");
  }

  private void dropWhoLacks(String needed) {
    drop(
        rows -> rows.stream().anyMatch(row -> row.lacks(needed)),
        "for want of a value of " + Words.quote(needed));
  }

  private void drop(Predicate<List<Row>> unfit, String why) {
    List<String> names = named(unfit);
    names.forEach(people::remove);
    note("Left out " + why, names);
  }

  private void note(String opening, List<String> names) {
    if (!names.isEmpty()) {
      notes.add(opening + ": " + names.stream().map(Words::quote).collect(joining(", ")) + ".");
    }
  }

  private List<String> named(Predicate<List<Row>> test) {
    return people.entrySet().stream()
        .filter(person -> test.test(person.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
