package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Partition;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The ways to permute a model's rows within their exchangeability blocks and, if the model tests a
 * mean, to flip their signs (Winkler and others, 2015, "Multi-level block permutation"). Set
 * against the residuals of the nuisance regressors, they give Freedman and Lane's test. The
 * observed order is always among them.
 */
public final class Permutations {
  private final Matrix partitioned;
  private final boolean flipsSigns;
  private final List<Block> blocks = new ArrayList<>();
  private final long seed;
  private final boolean complete;
  private final int count;

  /**
   * An exchangeability block.
   *
   * @param equalRows its people in sets whose rows are equal, as exchanging those changes nothing
   */
  private record Block(List<Integer> people, List<List<Integer>> equalRows) {
    int[] sizes() {
      return equalRows.stream().mapToInt(List::size).toArray();
    }

    double orders() {
      return multinomial(sizes());
    }

    /** Gives its people the rows of the order that has this rank in a dictionary of all. */
    void enumerate(long rank, int[] rows) {
      int[] left = sizes();
      long place = rank;
      long ways = (long) orders();
      for (int i = 0; i < people.size(); i++) {
        int unplaced = people.size() - i;
        int set = 0;
        while (place >= ways * left[set] / unplaced) {
          place -= ways * left[set++] / unplaced;
        }
        ways = ways * left[set]-- / unplaced;
        rows[people.get(i)] = equalRows.get(set).get(0);
      }
    }

    /** Fisher and Yates's shuffle. */
    void shuffle(SplittableRandom random, int[] rows) {
      for (int i = people.size() - 1; i > 0; i--) {
        int other = people.get(random.nextInt(i + 1));
        int held = rows[people.get(i)];
        rows[people.get(i)] = rows[other];
        rows[other] = held;
      }
    }
  }

  /** All of them, or so many at random if there are more. */
  public Permutations(LinearModel model, int most, long seed) {
    this.seed = seed;
    partitioned = model.partitioned();
    flipsSigns = model.testsMean();
    Matrix rows = partitioned.transpose();
    List<Integer> everyone = IntStream.range(0, people()).boxed().toList();
    for (List<Integer> own : Partition.by(everyone, i -> model.blocks()[i])) {
      blocks.add(
          new Block(own, Partition.by(own, i -> Arrays.stream(rows.column(i)).boxed().toList())));
    }
    double flips = flipsSigns ? Math.pow(2, people()) : 1;
    double all = blocks.stream().mapToDouble(Block::orders).reduce(flips, (a, b) -> a * b);
    complete = all <= most;
    count = complete ? (int) all : most;
  }

  long seed() {
    return seed;
  }

  public int count() {
    return count;
  }

  /** Whether p-values are exact. */
  public boolean complete() {
    return complete;
  }

  /**
   * The least p that any data can give. Permutations such as the mirror image of the observed one
   * always tie with it; they are those that do so for arbitrary data.
   */
  public double smallestP() {
    if (!complete) {
      return 1.0 / count;
    }
    Matrix arbitrary = new Matrix(people(), 1, Seeds.stream(0).doubles(people()).toArray());
    Matrix residuals = Basis.of(partitioned).residuals(arbitrary);
    double observed = absoluteT(partitioned, residuals);
    return IntStream.range(0, count)
            .mapToDouble(number -> absoluteT(get(number), residuals))
            .filter(t -> Math.abs(t - observed) <= 1e-9 * observed)
            .count()
        / (double) count;
  }

  /** The partitioned model in one permutation, which depends on the seed and its number alone. */
  Matrix get(int number) {
    int[] rows = IntStream.range(0, people()).toArray();
    boolean[] flipped = new boolean[people()];
    if (complete) {
      long rest = number;
      for (Block block : blocks) {
        long orders = (long) block.orders();
        block.enumerate(rest % orders, rows);
        rest /= orders;
      }
      for (int i = 0; rest > 0; i++, rest >>= 1) {
        flipped[i] = (rest & 1) == 1;
      }
    } else if (number > 0) {
      SplittableRandom random = Seeds.stream(seed, number);
      blocks.forEach(block -> block.shuffle(random, rows));
      for (int i = 0; flipsSigns && i < people(); i++) {
        flipped[i] = random.nextBoolean();
      }
    }
    return Matrix.of(
        people(),
        partitioned.columns(),
        (i, j) -> (flipped[i] ? -1 : 1) * partitioned.get(rows[i], j));
  }

  /** Whether the first regressor is an intercept that is the same in every permutation. */
  boolean keepsIntercept() {
    return !flipsSigns && Arrays.stream(partitioned.column(0)).allMatch(value -> value == 1);
  }

  /** The number of ways to order sets of equal things. Every step is a whole number. */
  static double multinomial(int[] sizes) {
    double orders = 1;
    int placed = 0;
    for (int size : sizes) {
      for (int k = 1; k <= size; k++) {
        orders = orders * ++placed / k;
      }
    }
    return orders;
  }

  private int people() {
    return partitioned.rows();
  }

  private static double absoluteT(Matrix partitioned, Matrix outcome) {
    Basis basis = Basis.of(partitioned);
    return Math.abs(LinearModel.estimate(basis, basis.residuals(outcome), 0).t());
  }
}
