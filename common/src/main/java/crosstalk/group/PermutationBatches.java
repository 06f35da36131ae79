package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    List<Span> batches =
        Span.cut(numbers.length(), Math.max(1, PRODUCT_COLUMNS / model.matrix().columns()));
    List<Matrix> signs =
        batches.stream()
            .map(own -> new Span(numbers.from() + own.from(), numbers.from() + own.to()))
            .map(permutations::signs)
            .toList();
    List<Draws> draws = new ArrayList<>();
    for (Sample sample : samples) {
      PermutationCounts counts = new PermutationCounts(this, sample, numbers.length());
      for (int b = 0; b < batches.size(); b++) {
        counts.add(batches.get(b), signs.get(b));
      }
      draws.add(counts.draws());
    }
    return draws;
  }
}
