package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.statistics.Seeds;
import java.util.Arrays;
import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hipparchus.util.Combinations;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The ways to flip the signs of the people's residuals under the null hypothesis (Freedman and
 * Lane's test for independent and symmetric errors: Winkler and others, 2014). Each person keeps
 * their own variances and correlations. Exchanging people would mix those of unlike groups, and the
 * largest of many statistics is then far too often significant, even with Welch's t or equal
 * groups.
 *
 * <p>Flips are only approximate between people, and least good where they are few. So two groups
 * that are small enough are also relabelled in every way, which is exact if they are alike.
 */
public final class Permutations {
  private static final int BATCH = 16;

  private final LinearModel model;
  private final int people;
  private final long seed;
  private final int flips;

  /** Zero if there are too many, or the model is not of two groups. */
  private final int relabellings;

  /** The size of the first group, if people are relabelled. */
  private final int members;

  /** All of them, or so many at random if there are more. */
  public Permutations(LinearModel model, int most, long seed) {
    this.model = model;
    this.seed = seed;
    people = model.people();
    flips = (int) Math.min(Math.pow(2, people), most);
    members = (int) Arrays.stream(observed().data()).sum();
    double ways =
        model.isTwoMeans() ? CombinatoricsUtils.binomialCoefficientDouble(people, members) : 0;
    relabellings = ways <= most ? (int) ways : 0;
  }

  /** Of the relabellings if there are any, and else of the flips. */
  public int count() {
    return relabels() ? relabellings : flips;
  }

  long seed() {
    return seed;
  }

  public boolean relabels() {
    return relabellings > 0;
  }

  public int flips() {
    return flips;
  }

  public boolean flipsAll() {
    return flips == Math.pow(2, people);
  }

  /** Whether uncorrected p-values are exact, which takes every permutation and no nuisance. */
  public boolean exact() {
    return relabels() || (flipsAll() && model.isMean());
  }

  /** The least p that any data can give. A mirror image ties with the observed permutation. */
  public double smallestP() {
    boolean mirrored = relabels() ? 2 * members == people : flipsAll();
    return (mirrored ? 2.0 : 1.0) / count();
  }

  /** The least p that so many people in each of the model's equal groups could give. */
  static double smallestP(LinearModel model, int groups, int each) {
    return 2
        / (model.isTwoMeans() && groups == 2
            ? CombinatoricsUtils.binomialCoefficientDouble(2 * each, each)
            : Math.pow(2, groups * each));
  }

  /** Batches with a row for each person and a column for each flip. Number zero flips nothing. */
  Stream<Matrix> signs(Span numbers) {
    return Span.cut(numbers.length(), BATCH).stream()
        .map(batch -> signs(numbers.from() + batch.from(), batch.length()));
  }

  /**
   * All relabellings in batches, each as a column with a one for each member of the first group.
   */
  Stream<Matrix> labels() {
    Iterator<int[]> ways = new Combinations(people, members).iterator();
    return Span.cut(relabellings, BATCH).stream()
        .map(
            batch -> {
              Matrix labels = Matrix.zeros(people, batch.length());
              for (int k = 0; k < batch.length(); k++) {
                for (int member : ways.next()) {
                  labels.set(member, k, 1);
                }
              }
              return labels;
            });
  }

  /** The observed labels of two groups. */
  Matrix observed() {
    Matrix matrix = model.strata().get(0).matrix();
    return Matrix.of(people, 1, (i, j) -> matrix.get(i, 0) == matrix.get(0, 0) ? 1 : 0);
  }

  /** Each flip depends on the seed and its number alone. */
  private Matrix signs(int first, int count) {
    boolean all = flipsAll();
    Matrix signs = Matrix.zeros(people, count);
    for (int number = first; number < first + count; number++) {
      SplittableRandom random = Seeds.stream(seed, number);
      for (int i = 0; i < people; i++) {
        boolean flipped = all ? (number >> i & 1) == 1 : number > 0 && random.nextBoolean();
        signs.set(i, number - first, flipped ? -1 : 1);
      }
    }
    return signs;
  }
}
