package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Counts the permutations that reach each observed t in one family. With residuals of length one
 * and an orthonormal model, one matrix product gives every test's squared partial correlation r²,
 * and t² = df r² / (1 − r²) rises with it; so t itself is needed only for the few that are large.
 */
final class PermutationCounts {
  private final List<Scaled> scaled;
  private final int width;
  private final double threshold;
  private final Edges edges;
  private final PermutationBatches.Draws draws;
  private final double[] t;
  private final int[] strong;
  private int strongCount;

  /**
   * Outcomes that the same people have, ready for products.
   *
   * @param observed the r² that counts as reaching each one's own
   * @param rSquared room for one permutation's r²
   */
  private record Scaled(
      LinearModel.CompleteCases cases,
      Matrix unit,
      double[] observed,
      int[] asLarge,
      double[] rSquared) {}

  /** The width is the number of basis vectors for each permutation, the tested one last. */
  PermutationCounts(
      PermutationBatches batches, PermutationBatches.Sample sample, int permutations, int width) {
    this.width = width;
    threshold = batches.edgeThreshold();
    edges = new Edges(sample.parcels());
    scaled =
        batches.model().completeCases(sample.outcomes()).stream()
            .map(PermutationCounts::scaled)
            .toList();
    draws =
        new PermutationBatches.Draws(
            new int[sample.outcomes().columns()],
            new double[permutations],
            new double[sample.parcels() > 0 ? permutations : 0]);
    t = new double[sample.outcomes().columns()];
    strong = new int[t.length];
  }

  void add(Span permutations, Function<BitSet, Matrix> bases) {
    List<double[]> products =
        scaled.stream()
            .map(own -> own.unit.transposeTimes(bases.apply(own.cases.people())).data())
            .toList();
    for (int k = 0; k < permutations.length(); k++) {
      strongCount = 0;
      double peak = 0;
      for (int b = 0; b < scaled.size(); b++) {
        peak = Math.max(peak, count(scaled.get(b), products.get(b), k));
      }
      draws.peaks()[permutations.from() + k] = peak;
      if (strongCount > 0) {
        draws.excesses()[permutations.from() + k] =
            edges.largestExcess(strong, strongCount, t, threshold);
      }
    }
  }

  PermutationBatches.Draws draws() {
    for (Scaled own : scaled) {
      for (int j = 0; j < own.asLarge.length; j++) {
        draws.asLarge()[own.cases.outcomes()[j]] = own.asLarge[j];
      }
    }
    return draws;
  }

  /** Gives the largest |t|, and notes the strong edges. */
  private double count(Scaled own, double[] product, int permutation) {
    double[] rSquared = own.rSquared;
    double[] observed = own.observed;
    int[] asLarge = own.asLarge;
    int tested = (permutation * width + width - 1) * rSquared.length;
    fill(rSquared, product, tested);
    int freedom = own.cases.basis().freedom();
    double least =
        edges.count() > 0 ? threshold * threshold / (threshold * threshold + freedom) : 2;
    double largest = 0;
    for (int j = 0; j < rSquared.length; j++) {
      double r2 = rSquared[j];
      // One if this r² is the larger, without a branch that would be mispredicted half the time.
      asLarge[j] += (int) (Double.doubleToRawLongBits(observed[j] - r2) >>> 63);
      if (r2 > largest) {
        largest = r2;
      }
      if (r2 > least) {
        int edge = own.cases.outcomes()[j];
        t[edge] = Math.copySign(absoluteT(r2, freedom), product[tested + j]);
        strong[strongCount++] = edge;
      }
    }
    return absoluteT(largest, freedom);
  }

  private void fill(double[] rSquared, double[] product, int tested) {
    if (width == 1) {
      for (int j = 0; j < rSquared.length; j++) {
        rSquared[j] = product[tested + j] * product[tested + j];
      }
      return;
    }
    Arrays.fill(rSquared, 1);
    for (int k = width - 1; k > 0; k--) {
      int from = tested - k * rSquared.length;
      for (int j = 0; j < rSquared.length; j++) {
        rSquared[j] -= product[from + j] * product[from + j];
      }
    }
    for (int j = 0; j < rSquared.length; j++) {
      rSquared[j] = product[tested + j] * product[tested + j] / (Math.abs(rSquared[j]) + 1e-15);
    }
  }

  private static double absoluteT(double r2, int freedom) {
    return r2 < 1
        ? Math.min(PermutationBatches.LARGEST_T, Math.sqrt(freedom * r2 / (1 - r2)))
        : PermutationBatches.LARGEST_T;
  }

  private static Scaled scaled(LinearModel.CompleteCases cases) {
    Matrix residuals = cases.residuals();
    double[] lengths = new double[residuals.columns()];
    Arrays.setAll(lengths, j -> Math.sqrt(residuals.dot(j, residuals, j)));
    Matrix unit = residuals.scaleColumns(j -> lengths[j] > 0 ? 1 / lengths[j] : 0);
    double[] observed = new double[unit.columns()];
    for (int j = 0; j < observed.length; j++) {
      double r = cases.basis().vectors().dot(cases.basis().last(), unit, j);
      observed[j] = r * r * (1 - 1e-10) - 1e-20;
    }
    return new Scaled(cases, unit, observed, new int[observed.length], new double[observed.length]);
  }
}
