package crosstalk.group;

import static java.util.stream.Collectors.joining;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Design.Contrast;
import crosstalk.group.Design.Person;
import crosstalk.group.Roster.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides who takes part in a test and how, and names everyone who does not. */
final class Enrolment {
  private final Roster roster;
  private final String column;
  private final List<String> levels;
  private final Contrast contrast;
  private final List<String> categorical;
  private final List<String> covariates;
  private final List<String> notes = new ArrayList<>();

  /** By name, so that the table's order changes no permutation. */
  private final NavigableMap<String, List<Row>> people = new TreeMap<>();

  Enrolment(Roster given, Question question) {
    column = given.column(question.column());
    Levels tested = new Levels(given, column);
    levels = question.levels().stream().map(tested::named).toList();
    contrast =
        new Contrast(column, levels, levels.isEmpty() ? new double[] {1} : new double[] {1, -1});
    categorical = question.categorical().stream().map(given::column).toList();
    covariates =
        Stream.concat(question.covariates().stream().map(given::column), categorical.stream())
            .distinct()
            .toList();
    if (levels.stream().distinct().count() == 1) {
      throw new InputException(
          "Both sides of the comparison are " + Words.quote(levels.get(0)) + ".",
          "Name two values of " + Words.quote(column) + "; letter case does not tell them apart.");
    }
    if (covariates.contains(column)) {
      throw new InputException(
          Words.quote(column) + " is both what is tested and a covariate.",
          "Remove it from the covariates.");
    }
    tested.refuseMisspellingsOf(levels);
    given.refuseMisspeltPeople();
    if (!levels.isEmpty()) {
      tested.note().ifPresent(notes::add);
    }
    roster = levels.isEmpty() ? given : given.speltAlike(column, tested);
  }

  Design design() {
    gather();
    boolean paired = !contrast.isSlope() && keepPairsOrGroups();
    if (contrast.isSlope()) {
      dropWhoLacks(column);
    }
    covariates.forEach(this::dropWhoLacks);
    requireEnough(paired);
    List<Row> rows = people.values().stream().flatMap(List::stream).toList();
    Roster takingPart = new Roster(roster.source(), roster.columns(), rows);
    List<Person> enrolled =
        takingPart.people().stream().map(one -> enrol(one, rows, paired)).toList();
    DesignMatrix matrix = new DesignMatrix(takingPart, enrolled, paired);
    for (String name : covariates) {
      if (categorical.contains(name) || !takingPart.isNumeric(name)) {
        Levels categories = new Levels(takingPart, name);
        categories.refuseMisspellings();
        categories.note().ifPresent(notes::add);
        matrix.addCategories(name, categories);
      } else {
        matrix.addNumbers(name);
      }
    }
    return new Design(
        contrast,
        rows.stream().map(Row::subject).toList(),
        enrolled,
        matrix.model(contrast),
        matrix.described(),
        notes);
  }

  /** Gives a person the score, or sorts their recordings by level. */
  private Person enrol(Person person, List<Row> rows, boolean paired) {
    int[] own = person.recordings().get(0);
    if (contrast.isSlope()) {
      DoubleStream scores = IntStream.of(own).mapToDouble(i -> roster.number(rows.get(i), column));
      return Person.of(person.name(), own, scores.average().orElseThrow());
    }
    List<int[]> byLevel =
        levelNumbers()
            .mapToObj(level -> IntStream.of(own).filter(i -> isOf(rows.get(i), level)).toArray())
            .toList();
    double[] membership = byLevel.stream().mapToDouble(runs -> runs.length > 0 ? 1 : 0).toArray();
    return new Person(person.name(), byLevel, paired ? contrast.weights() : membership, Double.NaN);
  }

  private void gather() {
    List<Row> others = new ArrayList<>();
    for (Row row : roster.rows().stream().sorted(Comparator.comparing(Row::subject)).toList()) {
      if (contrast.isSlope() || levels.contains(row.cell(column))) {
        people.computeIfAbsent(roster.person(row), name -> new ArrayList<>()).add(row);
      } else {
        others.add(row);
      }
    }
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
  }

  /**
   * One model cannot hold both paired and unpaired people. The pairs are tested, unless both groups
   * of the others are larger. Gives whether the pairs were kept.
   */
  private boolean keepPairsOrGroups() {
    Predicate<List<Row>> both = rows -> has(rows, 0) && has(rows, 1);
    long pairs = count(both);
    if (pairs < Math.min(count(rows -> !has(rows, 0)), count(rows -> !has(rows, 1)))) {
      drop(both, "of a test of two groups, for being in both");
      return false;
    }
    for (int level : levelNumbers().toArray()) {
      String wanted = Words.quote(column) + " is " + Words.quote(levels.get(level));
      drop(
          rows -> !has(rows, level), "of the paired test, for want of a recording whose " + wanted);
    }
    return true;
  }

  private void requireEnough(boolean paired) {
    int least = paired ? 2 : 3;
    boolean oneSided =
        !paired && levelNumbers().anyMatch(level -> count(rows -> has(rows, level)) == 0);
    if (people.size() < least || oneSided) {
      throw InputException.in(
          roster.source(),
          oneSided
              ? "leaves nobody in one of the two groups"
              : Words.format(
                  "leaves %d %s for a test that needs at least %d",
                  people.size(), people.size() == 1 ? "person" : "people", least),
          notes.stream().map(note -> note + "\n").collect(joining())
              + "Add recordings, or fill in what is missing. The column 'person' ties together the"
              + " recordings of one person.");
    }
  }

  private void dropWhoLacks(String needed) {
    drop(
        rows -> rows.stream().anyMatch(row -> row.lacks(needed)),
        "for want of a value of " + Words.quote(needed));
  }

  private void drop(Predicate<List<Row>> unfit, String why) {
    List<String> names =
        people.entrySet().stream()
            .filter(person -> unfit.test(person.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    names.forEach(people::remove);
    if (!names.isEmpty()) {
      String quoted = names.stream().map(Words::quote).collect(joining(", "));
      notes.add("Left out " + why + ": " + quoted + ".");
    }
  }

  private IntStream levelNumbers() {
    return IntStream.range(0, levels.size());
  }

  private long count(Predicate<List<Row>> test) {
    return people.values().stream().filter(test).count();
  }

  private boolean has(List<Row> rows, int level) {
    return rows.stream().anyMatch(row -> isOf(row, level));
  }

  private boolean isOf(Row row, int level) {
    return row.cell(column).equals(levels.get(level));
  }
}
