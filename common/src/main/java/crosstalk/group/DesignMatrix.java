package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Design.Contrast;
import crosstalk.group.Design.Person;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Codes a table's columns as the regressors of a linear model, and refuses those that clash. */
final class DesignMatrix {
  private final Roster roster;
  private final List<Person> people;

  /** Whether the outcomes are differences within people, whose mean is tested. */
  private final boolean paired;

  private final List<Term> terms = new ArrayList<>();

  /** A column of the table, as one or more regressors. */
  private record Term(String name, String described, List<double[]> columns) {}

  /** The roster has the rows that the people number. */
  DesignMatrix(Roster roster, List<Person> people, boolean paired) {
    this.roster = roster;
    this.people = people;
    this.paired = paired;
  }

  void addNumbers(String column) {
    double[] cells =
        roster.rows().stream().mapToDouble(row -> roster.number(row, column)).toArray();
    add(column, "", List.of(cells));
  }

  void addCategories(String column, Levels levels) {
    List<String> cells = roster.rows().stream().map(levels::of).toList();
    List<String> values = cells.stream().distinct().sorted().toList();
    List<double[]> indicators = new ArrayList<>();
    for (String value : values.subList(1, values.size())) {
      indicators.add(cells.stream().mapToDouble(cell -> cell.equals(value) ? 1 : 0).toArray());
    }
    add(column, " (" + values.size() + " categories)", indicators);
  }

  private void add(String column, String remark, List<double[]> coded) {
    if (coded.stream().allMatch(DesignMatrix::isConstant)) {
      throw sameForAll(column);
    }
    boolean changes = paired && coded.stream().anyMatch(this::changes);
    List<double[]> columns =
        coded.stream().map(changes ? this::differences : this::centred).toList();
    terms.add(new Term(column, (changes ? "the change in " : "") + column + remark, columns));
  }

  List<String> described() {
    return terms.stream().map(Term::described).toList();
  }

  /** The contrast's regressors come first, and the covariates have no weight in it. */
  LinearModel model(Contrast contrast) {
    Term tested = new Term(contrast.column(), contrast.column(), regressors(contrast));
    requireEstimable(Stream.concat(terms.stream(), Stream.of(tested)).toList());
    Matrix matrix = matrix(tested.columns, terms);
    double[] weights = paired ? new double[] {1} : contrast.weights();
    return new LinearModel(
        matrix,
        Arrays.copyOf(weights, matrix.columns()),
        people.stream().mapToInt(Person::firstLevel).toArray());
  }

  /** The differences' mean; a score and an intercept; or the mean of each level. */
  private List<double[]> regressors(Contrast contrast) {
    if (paired) {
      return List.of(intercept());
    }
    if (contrast.isSlope()) {
      double[] scores = ofPeople(Person::score);
      if (isConstant(scores)) {
        throw sameForAll(contrast.column());
      }
      return List.of(scores, intercept());
    }
    return IntStream.range(0, contrast.levels().size())
        .mapToObj(level -> ofPeople(person -> person.weights()[level]))
        .toList();
  }

  private void requireEstimable(List<Term> all) {
    int needed = 1 + (paired ? 0 : 1) + all.stream().mapToInt(this::rank).sum();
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
      List<String> names = fewest.stream().map(term -> Words.quote(term.name)).toList();
      throw new InputException(
          Words.format(
              "The columns %s clash: among these %d people one follows from the %s, so their"
                  + " effects cannot be told apart.",
              String.join(" and ", names), people.size(), names.size() > 2 ? "others" : "other"),
          "Leave out a covariate that is among them.");
    }
  }

  private boolean clash(List<Term> some) {
    return rank(some) < some.stream().mapToInt(this::rank).sum();
  }

  private int rank(Term term) {
    return rank(List.of(term));
  }

  /** Beyond that of the intercept, unless the intercept is what is tested. */
  private int rank(List<Term> some) {
    List<double[]> nuisance = paired ? List.of() : List.of(intercept());
    return Basis.of(matrix(nuisance, some)).rank() - nuisance.size();
  }

  private Matrix matrix(List<double[]> first, List<Term> then) {
    List<double[]> columns = new ArrayList<>(first);
    then.forEach(term -> columns.addAll(term.columns));
    return Matrix.of(people.size(), columns.size(), (i, j) -> columns.get(j)[i]);
  }

  private double[] intercept() {
    return ofPeople(person -> 1);
  }

  private double[] ofPeople(ToDoubleFunction<Person> value) {
    return people.stream().mapToDouble(value).toArray();
  }

  private boolean changes(double[] cells) {
    double size = Arrays.stream(cells).map(Math::abs).max().orElse(0);
    return Arrays.stream(differences(cells)).anyMatch(step -> Math.abs(step) > 1e-12 * size);
  }

  /** Not centred, so that the effect is that which is left where the covariate does not change. */
  private double[] differences(double[] cells) {
    return ofPeople(person -> person.outcome(i -> cells[i]));
  }

  /** Centred, so that a paired effect is that of the average person. */
  private double[] centred(double[] cells) {
    double[] own = ofPeople(person -> person.mean(person.firstLevel(), i -> cells[i]));
    double mean = StatUtils.mean(own);
    return isConstant(own)
        ? new double[own.length]
        : Arrays.stream(own).map(value -> value - mean).toArray();
  }

  private static boolean isConstant(double[] values) {
    return IntStream.range(1, values.length)
        .allMatch(i -> Math.abs(values[i] - values[0]) <= 1e-12 * Math.abs(values[0]));
  }

  private InputException sameForAll(String column) {
    return InputException.in(
        roster.source(),
        "gives everyone who is tested the same " + Words.quote(column),
        "Leave that column out, or name another.");
  }
}
