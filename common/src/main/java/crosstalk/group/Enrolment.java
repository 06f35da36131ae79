package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Design.Contrast;
import crosstalk.group.Design.Person;
import crosstalk.group.Roster.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
    tested.refuseNamesakesOf(levels);
    given.refuseNamesakePeople();
    if (!levels.isEmpty()) {
      tested.note().ifPresent(notes::add);
    }
    roster = levels.isEmpty() ? given : given.speltAlike(column, tested);
  }

  Design design() {
    gather();
    boolean paired = !contrast.isSlope() && keepPairsOrGroups();
    for (String needed :
        Stream.concat(Stream.of(column).filter(c -> contrast.isSlope()), covariates.stream())
            .toList()) {
      drop(
          rows -> rows.stream().anyMatch(row -> row.lacks(needed)),
          "for want of a value of " + Words.quote(needed));
    }
    requireEnough(paired);
    List<Row> rows = people.values().stream().flatMap(List::stream).toList();
    List<Person> enrolled = new ArrayList<>();
    int from = 0;
    for (Map.Entry<String, List<Row>> person : people.entrySet()) {
      int[] own = IntStream.range(from, from + person.getValue().size()).toArray();
      from += own.length;
      enrolled.add(enrol(person.getKey(), own, rows, paired));
    }
    DesignMatrix matrix = new DesignMatrix(roster.source(), rows, enrolled, paired);
    Roster takingPart = new Roster(roster.source(), roster.columns(), rows);
    for (String name : covariates) {
      if (categorical.contains(name) || !DesignMatrix.isNumeric(name, rows)) {
        Levels categories = new Levels(takingPart, name);
        categories.refuseNamesakes();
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

  /** Takes the numbers of the person's recordings among the rows. */
  private Person enrol(String name, int[] own, List<Row> rows, boolean paired) {
    if (contrast.isSlope()) {
      double[] scores =
          DesignMatrix.numbers(
              roster.source(), column, IntStream.of(own).mapToObj(rows::get).toList());
      return Person.of(name, own, Arrays.stream(scores).average().orElseThrow());
    }
    List<int[]> byLevel =
        levelNumbers()
            .mapToObj(level -> IntStream.of(own).filter(i -> isOf(rows.get(i), level)).toArray())
            .toList();
    double[] membership = byLevel.stream().mapToDouble(runs -> runs.length > 0 ? 1 : 0).toArray();
    return new Person(name, byLevel, paired ? contrast.weights() : membership, Double.NaN);
  }

  private void gather() {
    List<Row> others = new ArrayList<>();
    roster
        .sorted()
        .forEach(
            row ->
                (levels.isEmpty() || levels.contains(row.cell(column))
                        ? people.computeIfAbsent(roster.person(row), name -> new ArrayList<>())
                        : others)
                    .add(row));
    boolean few = others.stream().map(row -> row.cell(column)).distinct().count() <= 3;
    others.stream()
        .collect(
            Collectors.groupingBy(
                row ->
                    row.lacks(column)
                        ? "missing"
                        : few
                            ? Words.quote(row.cell(column))
                            : "neither "
                                + Words.quote(levels.get(0))
                                + " nor "
                                + Words.quote(levels.get(1)),
                TreeMap::new,
                Collectors.mapping(Row::subject, Collectors.toList())))
        .forEach(
            (value, names) ->
                notes.add(
                    Words.format(
                        "Not compared, as %s is %s: %s.",
                        Words.quote(column), value, Roster.listed(names))));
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
      drop(
          rows -> !has(rows, level),
          "of the paired test, for want of a recording whose "
              + Words.quote(column)
              + " is "
              + Words.quote(levels.get(level)));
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
          notes.stream().map(note -> note + "\n").collect(Collectors.joining())
              + "Add recordings, or fill in what is missing. The column 'person' ties together the"
              + " recordings of one person.");
    }
  }

  private void drop(Predicate<List<Row>> unfit, String why) {
    List<String> names =
        people.entrySet().stream()
            .filter(person -> unfit.test(person.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    names.forEach(people::remove);
    if (!names.isEmpty()) {
      notes.add(
          "Left out "
              + why
              + ": "
              + names.stream().map(Words::quote).collect(Collectors.joining(", "))
              + ".");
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
