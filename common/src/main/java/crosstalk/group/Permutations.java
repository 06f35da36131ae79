package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.statistics.Seeds;
import java.util.SplittableRandom;

/**
 * The ways to flip the signs of the people's residuals under the null hypothesis (Freedman and
 * Lane's test for independent and symmetric errors: Winkler and others, 2014). Each person keeps
 * their own variances and correlations. Exchanging people would mix those of unlike groups, and the
 * largest of many statistics is then far too often significant, even if each is Welch's t. The
 * observed signs come first.
 */
public final class Permutations {
  private final int people;
  private final long seed;
  private final boolean complete;
  private final int count;

  /** All of them, or so many at random if there are more. */
  public Permutations(LinearModel model, int most, long seed) {
    this.seed = seed;
    people = model.people();
    complete = Math.pow(2, people) <= most;
    count = complete ? 1 << people : most;
  }

  long seed() {
    return seed;
  }

  public int count() {
    return count;
  }

  /** Whether all are tried, so that p-values do not depend on the seed. */
  public boolean complete() {
    return complete;
  }

  /** The least p that any data can give. Flipping every sign ties with flipping none. */
  public double smallestP() {
    return (complete ? 2.0 : 1.0) / count;
  }

  /**
   * A row for each person, and a column for each flip, which depends on the seed and its number.
   */
  Matrix signs(Span numbers) {
    Matrix signs = Matrix.zeros(people, numbers.length());
    for (int k = 0; k < numbers.length(); k++) {
      int number = numbers.from() + k;
      SplittableRandom random = Seeds.stream(seed, number);
      for (int i = 0; i < people; i++) {
        boolean flipped = complete ? (number >> i & 1) == 1 : number > 0 && random.nextBoolean();
        signs.set(i, k, flipped ? -1 : 1);
      }
    }
    return signs;
  }
}
