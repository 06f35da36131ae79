package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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

  /**
   * One family, with a row for each person.
   *
   * @param parcels if the columns are their edges, else zero
   * @param direction for a one-sided test, the sign of the t that count; the others are taken as 0
   */
  public record Sample(Matrix outcomes, int parcels, int direction) {
    /** For a two-sided test. */
    public Sample(Matrix outcomes, int parcels) {
      this(outcomes, parcels, 0);
    }
  }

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

    /**
     * Raises each draw to the same quantile of the others, so that a corrected p is the larger of
     * the two that they give. The draws keep their order, and so the families their correlations.
     */
    Draws atLeast(Draws others) {
      return new Draws(asLarge, raised(peaks, others.peaks), raised(excesses, others.excesses));
    }

    private double[] raised(double[] own, double[] others) {
      double[] rising = Arrays.stream(others).sorted().toArray();
      List<Integer> falling =
          IntStream.range(0, own.length)
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingDouble(k -> -own[k])
                      .thenComparingDouble(k -> -peaks[k]))
              .toList();
      double[] raised = own.clone();
      for (int rank = 0; rank < own.length; rank++) {
        int above = (int) ((long) rank * rising.length / own.length);
        int k = falling.get(rank);
        raised[k] = Math.max(own[k], rising[rising.length - 1 - above]);
      }
      return raised;
    }
  }

  public Permutations permutations() {
    return new Permutations(model, most, seed);
  }

  /** The multiplications that one permutation takes. */
  public long cost() {
    return samples.stream().mapToLong(sample -> sample.outcomes.data().length).sum()
        * model.regressors()
        / model.strata().size();
  }

  /** The runs in which the permutations may be drawn. Relabellings cannot be cut. */
  public List<Span> runs(int length) {
    Permutations permutations = permutations();
    int count = permutations.count();
    return Span.cutEvenly(count, permutations.relabels() ? count : length);
  }

  /** Gives each family's draws in one of the {@link #runs}. */
  public List<Draws> draw(Span numbers) {
    Permutations permutations = permutations();
    boolean relabels = permutations.relabels();
    Span flips = relabels ? new Span(0, permutations.flips()) : numbers;
    List<Matrix> signs = permutations.signs(flips).toList();
    List<Matrix> labels = relabels ? permutations.labels().toList() : List.of();
    Matrix unflipped = Matrix.of(model.people(), 1, (i, j) -> 1);
    List<Draws> draws = new ArrayList<>();
    for (Sample sample : samples) {
      List<List<StratumFit>> fits = model.fits(sample.outcomes());
      List<? extends Refit> flipped =
          fits.size() == 1
              ? fits.get(0).stream().map(FlippedFit::new).toList()
              : List.of(new CombinedFit(model.combination(), fits, sample.outcomes().columns()));
      Draws own =
          new PermutationCounts(sample, flipped, unflipped, edgeThreshold, flips.length())
              .draw(signs);
      if (relabels) {
        List<RelabelledFit> relabelled =
            fits.get(0).stream()
                .map(fit -> new RelabelledFit(fit, permutations.observed()))
                .toList();
        own =
            new PermutationCounts(
                    sample, relabelled, permutations.observed(), edgeThreshold, numbers.length())
                .draw(labels)
                .atLeast(own);
      }
      draws.add(own);
    }
    return draws;
  }
}
