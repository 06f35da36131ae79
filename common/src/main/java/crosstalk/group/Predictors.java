package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Design.Kind;
import crosstalk.group.Design.Person;
import crosstalk.group.Roster.Row;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Codes a table's columns as those of a linear model, and refuses those that clash. */
final class Predictors {
  private final String source;
  private final Kind kind;
  private final List<Row> rows;
  private final List<Person> people;
  private final List<Term> terms = new ArrayList<>();

  /** A column of the table, as one or more of the model's. */
  private record Term(String name, String described, List<double[]> columns) {}

  Predictors(String source, Kind kind, List<Row> rows, List<Person> people) {
    this.source = source;
    this.kind = kind;
    this.rows = rows;
    this.people = people;
  }

  /** A column that must hold numbers. */
  static double[] numbers(String source, String column, List<Row> rows) {
    return rows.stream()
        .mapToDouble(
            row ->
                Roster.number(row.cell(column))
                    .orElseThrow(
                        () ->
                            InputException.in(
                                source,
                                Words.format(
                                    "gives %s the %s %s, which is no number",
                                    Words.quote(row.subject()),
                                    Words.quote(column),
                                    Words.quote(row.cell(column))),
                                "Write a number, or n/a if it is missing. Categories can be"
                                    + " compared, or be categorical covariates.")))
        .toArray();
  }

  /**
   * A column that is mostly numbers must be all numbers, lest one slip turn ages into categories.
   */
  static boolean isNumeric(String column, List<Row> rows) {
    List<String> values = rows.stream().map(row -> row.cell(column)).distinct().toList();
    return 2 * values.stream().filter(value -> Roster.number(value).isPresent()).count()
        > values.size();
  }

  void addNumbers(String column) {
    add(column, "", List.of(numbers(source, column, rows)));
  }

  void addCategories(String column, Levels levels) {
    List<String> cells = rows.stream().map(levels::of).toList();
    List<String> values = cells.stream().distinct().sorted().toList();
    add(
        column,
        " (" + values.size() + " categories)",
        values.stream()
            .skip(1)
            .map(value -> cells.stream().mapToDouble(cell -> cell.equals(value) ? 1 : 0).toArray())
            .toList());
  }

  private void add(String column, String remark, List<double[]> coded) {
    if (coded.stream().allMatch(Predictors::isConstant)) {
      throw alike(column);
    }
    boolean changes = kind == Kind.PAIRED && coded.stream().anyMatch(this::changes);
    terms.add(
        new Term(
            column,
            (changes ? "the change in " : "") + column + remark,
            coded.stream().map(cells -> changes ? differences(cells) : centred(cells)).toList()));
  }

  List<String> described() {
    return terms.stream().map(Term::described).toList();
  }

  LinearModel model(String column) {
    double[] tested =
        people.stream()
            .mapToDouble(
                person -> kind == Kind.SCORE ? person.score() : person.first().length > 0 ? 1 : 0)
            .toArray();
    if (kind == Kind.SCORE && isConstant(tested)) {
      throw alike(column);
    }
    List<Term> all =
        Stream.concat(terms.stream(), Stream.of(new Term(column, column, List.of(tested))))
            .toList();
    int needed = 1 + (kind == Kind.PAIRED ? 0 : 1) + all.stream().mapToInt(this::rank).sum();
    if (people.size() < needed) {
      throw new InputException(
          Words.format(
              "%d people are too few to adjust for %s, which takes at least %d.",
              people.size(), String.join(", ", described()), needed),
          "Use fewer covariates, or fewer categories.");
    }
    if (clash(all)) {
      List<Term> fewest = new ArrayList<>(all);
      for (Term term : all) {
        if (clash(fewest.stream().filter(other -> !other.name.equals(term.name)).toList())) {
          fewest.remove(term);
        }
      }
      throw new InputException(
          Words.format(
              "The columns %s clash: among these %d people one follows from the %s, so their"
                  + " effects cannot be told apart.",
              fewest.stream()
                  .map(term -> Words.quote(term.name))
                  .collect(Collectors.joining(" and ")),
              people.size(),
              fewest.size() > 2 ? "others" : "other"),
          "Leave out a covariate that is among them.");
    }
    return new LinearModel(kind, matrix(all));
  }

  private boolean clash(List<Term> some) {
    return rank(some) < some.stream().mapToInt(this::rank).sum();
  }

  private int rank(Term term) {
    return rank(List.of(term));
  }

  /** Beyond that of the intercept. */
  private int rank(List<Term> some) {
    return Basis.of(matrix(some)).rank() - (kind == Kind.PAIRED ? 0 : 1);
  }

  /** In a paired test the intercept is what is tested, and so is one of the terms. */
  private Matrix matrix(List<Term> some) {
    List<double[]> columns = some.stream().flatMap(term -> term.columns.stream()).toList();
    int lead = kind == Kind.PAIRED ? 0 : 1;
    return Matrix.of(
        people.size(), lead + columns.size(), (i, j) -> j < lead ? 1 : columns.get(j - lead)[i]);
  }

  private boolean changes(double[] cells) {
    double size = Arrays.stream(cells).map(Math::abs).max().orElse(0);
    return Arrays.stream(differences(cells)).anyMatch(step -> Math.abs(step) > 1e-12 * size);
  }

  /** Not centred, so that the effect is that which is left where the covariate does not change. */
  private double[] differences(double[] cells) {
    return people.stream().mapToDouble(person -> person.outcome(i -> cells[i])).toArray();
  }

  /** So that a paired effect is that of the average person. */
  private double[] centred(double[] cells) {
    double[] own =
        people.stream()
            .mapToDouble(person -> person.mean(person.first().length > 0 ? 0 : 1, i -> cells[i]))
            .toArray();
    double mean = StatUtils.mean(own);
    return isConstant(own)
        ? new double[own.length]
        : Arrays.stream(own).map(value -> value - mean).toArray();
  }

  private static boolean isConstant(double[] values) {
    return IntStream.range(1, values.length)
        .allMatch(i -> Math.abs(values[i] - values[0]) <= 1e-12 * Math.abs(values[0]));
  }

  private InputException alike(String column) {
    return InputException.in(
        source,
        "gives everyone who is tested the same " + Words.quote(column),
        "Leave that column out, or name another.");
  }
}
