package crosstalk.group;

import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * Who is tested, and by what model. Each person's recordings are first reduced to one outcome, and
 * the model then has a row for each person.
 *
 * @param recordings the subjects' names of those that are used, which {@link Person} numbers
 * @param covariates each in words
 * @param notes who was left out, and why
 */
public record Design(
    Contrast contrast,
    List<String> recordings,
    List<Person> people,
    LinearModel model,
    List<String> covariates,
    List<String> notes) {
  /**
   * What is tested, in the table's terms: a weighted sum of the levels of a column, or without
   * levels the slope on it.
   *
   * @param weights one for each level, or one for the slope
   */
  public record Contrast(String column, List<String> levels, double[] weights) {
    public boolean isSlope() {
      return levels.isEmpty();
    }

    /** As in "condition 2". */
    public String level(int level) {
      return column + " " + levels.get(level);
    }

    /** The levels that are higher where the effect is positive. */
    public String added() {
      return levelsWith(weight -> weight > 0);
    }

    public String subtracted() {
      return levelsWith(weight -> weight < 0);
    }

    private String levelsWith(DoublePredicate weight) {
      IntStream chosen = IntStream.range(0, levels.size()).filter(i -> weight.test(weights[i]));
      return Words.list(chosen.mapToObj(this::level).toList());
    }
  }

  /**
   * The unit of every test.
   *
   * @param recordings those of each level; for a slope, all in one array
   * @param weights of each level's mean in the person's outcome: the contrast's own for a person
   *     who has several levels, and otherwise one for the only level
   * @param score NaN unless a slope is tested
   */
  public record Person(String name, List<int[]> recordings, double[] weights, double score) {
    /** A person whose outcome is the mean of all these recordings. */
    public static Person of(String name, int[] recordings, double score) {
      return new Person(name, List.of(recordings), new double[] {1}, score);
    }

    /** The levels of which the person has recordings. */
    public IntStream levels() {
      return IntStream.range(0, recordings.size())
          .filter(level -> recordings.get(level).length > 0);
    }

    public int firstLevel() {
      return levels().findFirst().orElseThrow();
    }

    /** The mean over the recordings of one level that have a value. */
    public double mean(int level, IntToDoubleFunction ofRecording) {
      double sum = 0;
      int count = 0;
      for (int recording : recordings.get(level)) {
        double value = ofRecording.applyAsDouble(recording);
        if (Double.isFinite(value)) {
          sum += value;
          count++;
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

  /** Refuses a question that these recordings cannot answer. */
  public static Design of(Roster roster, Question question) {
    return new Enrolment(roster, question).design();
  }

  /** Whether the contrast is taken within each person, so that the outcomes are differences. */
  public boolean isPaired() {
    return people.stream().allMatch(person -> person.levels().count() > 1);
  }

  /** How many groups of different people there are; one if the design does not divide them. */
  public int groups() {
    return (int) people.stream().mapToInt(Person::firstLevel).distinct().count();
  }

  /** From a row for each recording to a row for each person. */
  public Matrix outcomes(Matrix values) {
    return Matrix.of(
        people.size(),
        values.columns(),
        (i, j) -> people.get(i).outcome(recording -> values.get(recording, j)));
  }

  public double[] outcomes(double[] values) {
    return outcomes(new Matrix(values.length, 1, values)).data();
  }

  /** The contrast's effect on a value that each recording has. */
  public Estimate estimate(double[] values) {
    return model.fit(outcomes(values), List.of());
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

  /** How many people have recordings of the levels that the contrast adds. */
  public long peopleAdded() {
    return peopleWith(level -> contrast.weights[level] > 0);
  }

  public long peopleSubtracted() {
    return peopleWith(level -> contrast.weights[level] < 0);
  }

  private long peopleWith(IntPredicate level) {
    return people.stream().filter(person -> person.levels().anyMatch(level)).count();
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
