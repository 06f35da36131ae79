package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Design.Contrast;
import crosstalk.group.Design.Person;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/** Codes a table's columns as the regressors of a linear model, and refuses those that clash. */
final class DesignMatrix {
  private final Roster roster;
  private final List<Person> people;

  private final Contrast contrast;

  /** Whether the outcomes are differences within people. */
  private final boolean paired;

  private final List<Coded> terms = new ArrayList<>();

  /** A column of the table, as one or more regressors. */
  private record Coded(String name, String described, List<double[]> columns) {}

  /** The roster has the rows that the people number. */
  DesignMatrix(Roster roster, List<Person> people, Contrast contrast) {
    this.roster = roster;
    this.people = people;
    this.contrast = contrast;
    paired = contrast.compared().stream().anyMatch(Factor::within);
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
    terms.add(new Coded(column, (changes ? "the change in " : "") + column + remark, columns));
  }

  List<String> described() {
    return terms.stream().map(Coded::described).toList();
  }

  /** The contrast's regressors come first, and the covariates have no weight in it. */
  LinearModel model() {
    Cells groups = contrast.cells().between();
    Stream<String> columns =
        Stream.concat(groups.factors().stream().map(Factor::column), contrast.score().stream());
    String name = columns.collect(Collectors.joining(":"));
    Coded tested = new Coded(name.isEmpty() ? contrast.test() : name, name, regressors(groups));
    requireEstimable(Stream.concat(terms.stream(), Stream.of(tested)).toList());
    Matrix matrix = matrix(tested.columns, terms);
    return new LinearModel(
        matrix,
        Arrays.copyOf(contrast.weights(groups), matrix.columns()),
        people.stream().mapToInt(person -> person.group(contrast.cells())).toArray());
  }

  /** Each group's slope on the score, if there is one, and each group's mean. */
  private List<double[]> regressors(Cells groups) {
    List<double[]> means =
        groups
            .all()
            .mapToObj(group -> ofPeople(one -> one.group(contrast.cells()) == group ? 1 : 0))
            .toList();
    if (!contrast.isSlope()) {
      return means;
    }
    double[] scores = ofPeople(Person::score);
    if (isConstant(scores)) {
      throw sameForAll(contrast.column());
    }
    Stream<double[]> slopes = means.stream().map(own -> MathArrays.ebeMultiply(own, scores));
    return Stream.concat(slopes, means.stream()).toList();
  }

  private void requireEstimable(List<Coded> all) {
    int needed = 1 + all.stream().mapToInt(this::rank).sum();
    if (people.size() < needed) {
      throw new InputException(
          Words.format(
              "%d people are too few to adjust for %s, which takes at least %d.",
              people.size(), String.join(", ", described()), needed),
          "Use fewer covariates, or fewer categories.");
    }
    if (clash(all)) {
      List<Coded> fewest = new ArrayList<>(all);
      for (Coded term : all) {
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

  private boolean clash(List<Coded> some) {
    return rank(some) < some.stream().mapToInt(this::rank).sum();
  }

  private int rank(Coded term) {
    return rank(List.of(term));
  }

  private int rank(List<Coded> some) {
    return Basis.of(matrix(List.of(), some)).rank();
  }

  private Matrix matrix(List<double[]> first, List<Coded> then) {
    List<double[]> columns = new ArrayList<>(first);
    then.forEach(term -> columns.addAll(term.columns));
    return Matrix.of(people.size(), columns.size(), (i, j) -> columns.get(j)[i]);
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
    double[] own =
        ofPeople(
            one -> Finite.mean(one.levels().mapToDouble(cell -> one.mean(cell, i -> cells[i]))));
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
