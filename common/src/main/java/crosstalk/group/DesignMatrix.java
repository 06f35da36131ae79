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

  /**
   * A column of the table, as one or more regressors.
   *
   * @param cells the same for each recording
   */
  private record Coded(
      String name, String described, List<double[]> columns, List<double[]> cells) {}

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
    terms.add(
        new Coded(column, (changes ? "the change in " : "") + column + remark, columns, coded));
  }

  List<String> described() {
    return terms.stream().map(Coded::described).toList();
  }

  /** The contrast's regressors come first, and the covariates have no weight in it. */
  LinearModel model() {
    DesignCells groups = contrast.cells().between();
    Stream<String> columns =
        Stream.concat(groups.factors().stream().map(Factor::column), contrast.score().stream());
    String name = columns.collect(Collectors.joining(":"));
    Coded tested =
        new Coded(name.isEmpty() ? contrast.test() : name, name, regressors(groups), List.of());
    requireEstimable(Stream.concat(terms.stream(), Stream.of(tested)).toList());
    List<double[]> regressors = new ArrayList<>(tested.columns);
    if (!paired) {
      regressors.addAll(imbalances());
    }
    int[] variances = people.stream().mapToInt(person -> person.group(contrast.cells())).toArray();
    Stratum own = new Stratum(matrix(regressors, terms), contrast.weights(groups), variances);
    int[] fitted = withOutcomes(people);
    if (paired && fitted.length < people.size()) {
      List<Person> means = people.stream().map(person -> person.averaged(contrast)).toList();
      Stratum between = between(tested.columns, means);
      // An F rests on the first stratum alone.
      if (between.canEstimate(withOutcomes(means))
          && (!contrast.cells().hasF() || own.canEstimate(fitted))) {
        return new LinearModel(List.of(own, between), Combination.MEAN);
      }
    }
    if (!own.canEstimate(fitted)) {
      throw InputException.in(
          roster.source(),
          "has too few people with every condition to test " + Words.quote(contrast.formula()),
          "Add recordings, or use fewer levels or covariates.");
    }
    return new LinearModel(List.of(own), Combination.MEAN);
  }

  /**
   * The model of each person's mean. That of someone with one side only lies half the difference
   * above or below that of someone with both.
   */
  private Stratum between(List<double[]> tested, List<Person> means) {
    double[] sides = new double[people.size()];
    Arrays.setAll(
        sides,
        i ->
            zeroIfNone(
                MathArrays.linearCombination(means.get(i).weights(), people.get(i).weights()) / 2));
    List<double[]> columns = new ArrayList<>();
    tested.forEach(column -> columns.add(MathArrays.ebeMultiply(column, sides)));
    columns.addAll(tested);
    terms.forEach(term -> term.cells.forEach(cells -> columns.add(outcomes(means, cells))));
    int[] variances = new int[people.size()];
    Arrays.setAll(
        variances, i -> 3 * people.get(i).group(contrast.cells()) + (int) Math.signum(sides[i]));
    return new Stratum(
        matrix(columns, List.of()), contrast.weights(contrast.cells().between()), variances);
  }

  /**
   * How much more weight each cell has in a person's mean than in a complete one. These regressors
   * keep the conditions' effects out of a comparison of groups whose people lack some.
   */
  private List<double[]> imbalances() {
    List<double[]> all = people.stream().map(person -> person.within(contrast)).toList();
    return contrast
        .cells()
        .all()
        .mapToObj(
            cell ->
                IntStream.range(0, all.size())
                    .mapToDouble(i -> people.get(i).weights()[cell] - all.get(i)[cell])
                    .toArray())
        .filter(column -> Arrays.stream(column).anyMatch(value -> Math.abs(value) > 1e-12))
        .toList();
  }

  private static int[] withOutcomes(List<Person> weighted) {
    return IntStream.range(0, weighted.size())
        .filter(i -> !Double.isNaN(weighted.get(i).outcome(recording -> 0)))
        .toArray();
  }

  /** Zero for someone who has none, and whose row is thus not used. */
  private static double[] outcomes(List<Person> weighted, double[] cells) {
    return weighted.stream().mapToDouble(one -> zeroIfNone(one.outcome(i -> cells[i]))).toArray();
  }

  private static double zeroIfNone(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  /** Each group's slope on the score, if there is one, and each group's mean. */
  private List<double[]> regressors(DesignCells groups) {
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
    return outcomes(people, cells);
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
