package crosstalk.group;

import crosstalk.linalg.Matrix;

/** A fit that is repeated for a batch of permutations, by matrix products. */
interface Refit {
  /** A variance this far below that of its outcome is a rounding error. */
  double ROUNDING = 1e-14;

  /** Takes a row for each of all people, and a column for each permutation. */
  void permute(Matrix batch);

  /**
   * Writes one permutation's effects and squared {@link Estimate#conservativeError errors} at the
   * places of this fit's outcomes, unless they do not vary.
   */
  void write(int permutation, double[] effects, double[] variances);
}
