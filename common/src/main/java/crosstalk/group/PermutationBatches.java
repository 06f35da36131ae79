package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The permutations of a test, as work that any executor can do a part of. All families get the same
 * permutations, which preserves the correlations between them.
 */
public record PermutationBatches(
    LinearModel model, int most, long seed, double edgeThreshold, List<Sample> samples) {
  /** A larger |t| is mostly rounding error, so all such tie. */
  static final double LARGEST_T = 1e4;

  /** Statistics within this share of each other tie. */
  static final double TIE = 1e-7;

  private static final int PRODUCT_COLUMNS = 48;

  /**
   * One family, with a row for each person.
   *
   * @param parcels if the columns are their edges, else zero
   */
  public record Sample(Matrix outcomes, int parcels) {}

  /**
   * What some permutations gave in one family.
   *
   * @param asLarge for each test, how many reached its observed |t|
   * @param peaks each permutation's largest |t|
   * @param excesses each one's largest component; none unless the family is a network
   */
  public record Draws(int[] asLarge, double[] peaks, double[] excesses) {
    /** Takes consecutive runs of permutations. */
    public static Draws joined(List<Draws> runs) {
      int[] asLarge = new int[runs.get(0).asLarge.length];
      runs.forEach(run -> Arrays.setAll(asLarge, test -> asLarge[test] + run.asLarge[test]));
      return new Draws(
          asLarge,
          runs.stream().flatMapToDouble(run -> Arrays.stream(run.peaks)).toArray(),
          runs.stream().flatMapToDouble(run -> Arrays.stream(run.excesses)).toArray());
    }
  }

  public Permutations permutations() {
    return new Permutations(model, most, seed);
  }

  /** The multiplications that one permutation takes. */
  public long cost() {
    return samples.stream().mapToLong(sample -> sample.outcomes.data().length).sum()
        * model.matrix().columns();
  }

  /** Gives each family's draws. */
  public List<Draws> draw(Span numbers) {
    Permutations permutations = permutations();
    // The residuals are orthogonal to the intercept, so its products would all be zero.
    int skipped = permutations.keepsIntercept() ? 1 : 0;
    int width = model.matrix().columns() - skipped;
    List<PermutationCounts> counts =
        samples.stream()
            .map(sample -> new PermutationCounts(this, sample, numbers.length(), width))
            .toList();
    for (Span batch : Span.cut(numbers.length(), Math.max(1, PRODUCT_COLUMNS / width))) {
      List<Matrix> permuted =
          IntStream.range(batch.from(), batch.to())
              .mapToObj(k -> permutations.get(numbers.from() + k))
              .toList();
      Map<BitSet, Matrix> bases = new HashMap<>();
      for (PermutationCounts own : counts) {
        own.add(
            batch, people -> bases.computeIfAbsent(people, some -> bases(permuted, some, skipped)));
      }
    }
    return counts.stream().map(PermutationCounts::draws).toList();
  }

  /** Each permutation's model for the people who have a value, side by side. */
  private static Matrix bases(List<Matrix> permuted, BitSet people, int skipped) {
    int columns = permuted.get(0).columns();
    return Matrix.sideBySide(
        permuted.stream()
            .map(model -> Basis.of(model, people).vectors().columnRange(skipped, columns))
            .toList());
  }
}
