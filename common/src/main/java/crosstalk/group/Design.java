package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * Who is tested, and by what model. Each person's recordings are first reduced to one outcome for
 * each of the model's strata.
 *
 * @param recordings the subjects' names of those that are used, which {@link Person} numbers
 * @param rows the people as each stratum in turn weights them; first {@code people}
 * @param covariates each in words
 * @param notes who was left out, and why
 */
public record Design(
    Contrast contrast,
    List<String> recordings,
    List<Person> people,
    List<Person> rows,
    LinearModel model,
    List<String> covariates,
    List<String> notes) {
  /**
   * What is tested, in the table's terms: a weighted sum of the cells' means, or with a score, of
   * their slopes on it.
   *
   * @param sides for each factor, the weights of its levels: a difference, or a mean
   */
  public record Contrast(DesignCells cells, List<double[]> sides, Optional<String> score) {
    public boolean isSlope() {
      return score.isPresent();
    }

    /** The factors whose levels are set against each other. */
    public List<Factor> compared() {
      return cells.factors().stream().filter(one -> levels(one, -1).count() > 0).toList();
    }

    /** The factors over whose levels a main effect is the mean. */
    public List<Factor> averaged() {
      return cells.factors().stream().filter(one -> levels(one, 1).count() == one.size()).toList();
    }

    public boolean isInteraction() {
      return columns().count() > 1;
    }

    /** Whether a difference within people is set against a score. */
    public boolean isSlopeOfDifference() {
      return isSlope() && compared().stream().anyMatch(Factor::within);
    }

    /** Whether it is worded as two effects that differ, one in each level of the outer factor. */
    public boolean hasSimpleEffects() {
      return isInteraction() && !isSlopeOfDifference();
    }

    /** The score, or else the first column that is compared. */
    public String column() {
      return score.orElseGet(() -> compared().get(0).column());
    }

    /** The name of its term: a column, or two as "a:b". */
    public String test() {
      return columns().collect(Collectors.joining(":"));
    }

    /** As in "a - b", "(a - b):(c - d)" or "(a - b):age". */
    public String formula() {
      Stream<String> differences =
          compared().stream()
              .map(one -> level(one, 1) + " - " + level(one, -1))
              .map(one -> isInteraction() ? "(" + one + ")" : one);
      return Stream.concat(differences, score.stream()).collect(Collectors.joining(":"));
    }

    /** The cells' names; none without a factor. */
    public List<String> levels() {
      return cells.factors().isEmpty() ? List.of() : cells.all().mapToObj(cells::name).toList();
    }

    /** A cell, as in "condition 2". */
    public String level(int cell) {
      return cells.described(cell);
    }

    /** The level of a compared factor whose weight has this sign. */
    public String level(Factor factor, int sign) {
      return factor.levels().get(levels(factor, sign).findFirst().orElseThrow());
    }

    /** One for each cell. */
    public double[] weights() {
      return weights(cells);
    }

    /** One for each cell of some of the factors. */
    double[] weights(DesignCells some) {
      double[] weights = some.all().mapToDouble(cell -> 1).toArray();
      for (Factor factor : some.factors()) {
        Arrays.setAll(weights, cell -> weights[cell] * side(factor)[some.level(cell, factor)]);
      }
      return weights;
    }

    /**
     * The factor whose two levels are compared last. In an interaction, the other difference or the
     * slope is taken in each of them, and it is one between people if there is such.
     */
    public Factor outer() {
      List<Factor> compared = compared();
      return compared.stream().filter(one -> !one.within()).findFirst().orElse(compared.get(0));
    }

    /** The {@link #outer} factor's level that is higher where the effect is positive. */
    public String added() {
      return outer().column() + " " + level(outer(), 1);
    }

    public String subtracted() {
      return outer().column() + " " + level(outer(), -1);
    }

    /** An interaction's simple effect, in the {@link #outer} factor's level of this sign. */
    public Contrast simple(int sign) {
      return with(outer(), outer().only(levels(outer(), sign).findFirst().orElseThrow()));
    }

    Contrast with(Factor factor, double[] side) {
      List<double[]> changed = new ArrayList<>(sides);
      changed.set(cells.factors().indexOf(factor), side);
      return new Contrast(cells, changed, score);
    }

    private Stream<String> columns() {
      return Stream.concat(compared().stream().map(Factor::column), score.stream());
    }

    private double[] side(Factor factor) {
      return sides.get(cells.factors().indexOf(factor));
    }

    private IntStream levels(Factor factor, int sign) {
      return IntStream.range(0, factor.size()).filter(level -> side(factor)[level] * sign > 0);
    }
  }

  /**
   * The unit of every test.
   *
   * @param recordings those of each of the design's cells, which are its levels
   * @param weights of each cell's mean in the person's outcome: the contrast's part within people,
   *     and zero in the cells of other groups
   * @param score NaN unless a slope is tested
   * @param seconds of all the design's recordings, by which a level's runs are weighted
   */
  public record Person(
      String name, List<int[]> recordings, double[] weights, double score, double[] seconds) {
    /** A person whose outcome is the mean of all these recordings. */
    public static Person of(String name, int[] recordings, double[] seconds) {
      return new Person(name, List.of(recordings), new double[] {1}, Double.NaN, seconds);
    }

    /** The same person in another test. A difference is NaN for someone who lacks a side of it. */
    Person weighted(Contrast contrast) {
      boolean differs = contrast.compared().stream().anyMatch(Factor::within);
      return differs
          ? new Person(name, recordings, within(contrast), score, seconds)
          : averaged(contrast);
    }

    /** With the mean of those of a test's conditions that the person has. */
    Person averaged(Contrast contrast) {
      double[] within = within(contrast);
      double sum = levels().mapToDouble(cell -> Math.abs(within[cell])).sum();
      double[] own = new double[within.length];
      levels().forEach(cell -> own[cell] = Math.abs(within[cell]) / sum);
      return new Person(name, recordings, own, score, seconds);
    }

    /** A contrast's part within people, in the cells of this person's group. */
    double[] within(Contrast contrast) {
      DesignCells cells = contrast.cells();
      double[] within = contrast.weights(cells.within());
      return cells
          .all()
          .mapToDouble(
              cell ->
                  cells.among(cells.between(), cell) == group(cells)
                      ? within[cells.among(cells.within(), cell)]
                      : 0)
          .toArray();
    }

    /** Among the cells between people. */
    public int group(DesignCells cells) {
      return cells.among(cells.between(), firstLevel());
    }

    /** The levels of which the person has recordings. */
    public IntStream levels() {
      return IntStream.range(0, recordings.size())
          .filter(level -> recordings.get(level).length > 0);
    }

    public int firstLevel() {
      return levels().findFirst().orElseThrow();
    }

    /** The mean over the recordings of one level that have a value, weighted by their data. */
    public double mean(int level, IntToDoubleFunction ofRecording) {
      double sum = 0;
      double count = 0;
      for (int recording : recordings.get(level)) {
        double value = ofRecording.applyAsDouble(recording);
        if (Double.isFinite(value)) {
          // Relative to the first run, so that equal runs give their plain mean without rounding.
          double weight = seconds[recording] / seconds[recordings.get(level)[0]];
          sum += weight * value;
          count += weight;
        }
      }
      return sum / count;
    }

    /** What is tested of this person, such as a mean or the difference of two means. */
    public double outcome(IntToDoubleFunction ofRecording) {
      double sum = 0;
      for (int level = 0; level < weights.length; level++) {
        sum += weights[level] == 0 ? 0 : weights[level] * mean(level, ofRecording);
      }
      return sum;
    }
  }

  /** Partly paired people have a second row, with their mean. */
  Design(
      Contrast contrast,
      List<String> recordings,
      List<Person> people,
      LinearModel model,
      List<String> covariates,
      List<String> notes) {
    this(
        contrast,
        recordings,
        people,
        model.isPartlyPaired()
            ? Stream.concat(people.stream(), people.stream().map(one -> one.averaged(contrast)))
                .toList()
            : people,
        model,
        covariates,
        notes);
  }

  /** The first of a question's tests. */
  public static Design of(Roster roster, Question question) {
    return StudyDesign.of(roster, question).first();
  }

  /** An interaction's {@link Contrast#simple} effect. The interaction is the two's difference. */
  public Design simple(int sign) {
    Contrast other = contrast.simple(sign);
    return new Design(
        other,
        recordings,
        people.stream().map(person -> person.weighted(other)).toList(),
        model.withContrast(other.weights(other.cells.between())),
        covariates,
        notes);
  }

  /** Whether the contrast is taken within each person, so that the outcomes are differences. */
  public boolean isPaired() {
    return contrast.compared().stream().anyMatch(Factor::within);
  }

  /** How many groups of different people there are; one if the design does not divide them. */
  public int groups() {
    return contrast.cells.between().count();
  }

  /** How many people lack one of the conditions. */
  public long incomplete() {
    int conditions = contrast.cells.within().count();
    return people.stream().filter(person -> person.levels().count() < conditions).count();
  }

  /** From a row for each recording to the model's {@link #rows}. */
  public Matrix outcomes(Matrix values) {
    return Matrix.of(
        rows.size(),
        values.columns(),
        (i, j) -> rows.get(i).outcome(recording -> values.get(recording, j)));
  }

  /** One for each person: in a paired test the difference, which is NaN if they lack a side. */
  public double[] ownOutcomes(double[] values) {
    return Arrays.copyOf(outcomes(values), people.size());
  }

  public double[] outcomes(double[] values) {
    return outcomes(new Matrix(values.length, 1, values)).data();
  }

  /** The contrast's effect on a value that each recording has. */
  public Estimate estimate(double[] values) {
    return model.fit(outcomes(values), List.of());
  }

  /** The mean of a value that each recording has, over the people who have a level. */
  public double mean(int level, double[] values) {
    return Finite.mean(people.stream().mapToDouble(person -> person.mean(level, i -> values[i])));
  }

  /**
   * Cohen's d: the effect over the residuals' standard deviation; for a slope, 2t/√df of the pooled
   * t.
   */
  public double d(Estimate estimate) {
    return contrast.isSlope()
        ? 2 * estimate.effect() / estimate.pooled().error() / Math.sqrt(estimate.pooled().freedom())
        : estimate.effect() / estimate.deviation();
  }

  /** How many people each group has. */
  public long peopleIn(int group) {
    return people.stream().filter(person -> person.group(contrast.cells) == group).count();
  }

  public boolean isAdjusted() {
    return !covariates.isEmpty();
  }

  /** Whether anyone has several recordings of one level. */
  public boolean averagesRecordings() {
    return people.stream()
        .flatMap(person -> person.recordings.stream())
        .anyMatch(runs -> runs.length > 1);
  }

  /** Whether anyone's recordings of one level differ in their amounts of data. */
  public boolean weighsRecordings() {
    return people.stream()
        .anyMatch(
            person ->
                person.recordings.stream()
                    .anyMatch(
                        runs ->
                            Arrays.stream(runs)
                                .anyMatch(run -> person.seconds[run] != person.seconds[runs[0]])));
  }

  public double[] scores() {
    return people.stream().mapToDouble(Person::score).toArray();
  }

  /**
   * What an effect is multiplied by to be like a difference between two groups: for a slope, two
   * standard deviations of the score.
   */
  public double span() {
    return contrast.isSlope() ? 2 * Math.sqrt(StatUtils.variance(scores())) : 1;
  }

  /**
   * The fewest people in each of equal groups with whom such a design can reach a p. The observed
   * permutation and its mirror image are always equally extreme.
   */
  public int fewestPeople(double p) {
    for (int each = 1; ; each++) {
      if (Permutations.smallestP(model, groups(), each) <= p) {
        return each;
      }
    }
  }
}
