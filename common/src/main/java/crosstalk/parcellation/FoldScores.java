package crosstalk.parcellation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How one parcellation fared in a cross-validation.
 *
 * @param adaptive false for an atlas, which is the same in every fold
 * @param folds one at least; a fold in which the algorithm found no parcels is missing
 */
public record FoldScores(String name, boolean adaptive, List<Fold> folds, int gridSize) {
  /**
   * The parcels that were made without one fold's subjects.
   *
   * @param number from 1
   * @param fitted their score on the other subjects
   */
  public record Fold(
      int number, List<Parcel> parcels, ParcellationScore fitted, ParcellationScore heldOut) {}

  /** How well the parcels of two folds agree, by {@link Overlap#agreement}. */
  public record Match(int fold, int otherFold, double dice) {}

  /** The mean of a root-sum-of-squares index on the subjects that were fitted. */
  public double fitted(ToDoubleFunction<RrMatrix.Indices> index) {
    return mean(fold -> index.applyAsDouble(fold.fitted.rss()));
  }

  public double heldOut(ToDoubleFunction<RrMatrix.Indices> index) {
    return mean(fold -> index.applyAsDouble(fold.heldOut.rss()));
  }

  public double mean(ToDoubleFunction<Fold> figure) {
    return folds.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** The mean agreement of every two folds' parcels; NaN for an atlas, or for one fold. */
  public double stability() {
    return matches().stream().mapToDouble(Match::dice).average().orElse(Double.NaN);
  }

  public List<Match> matches() {
    List<Match> matches = new ArrayList<>();
    for (Fold one : folds) {
      for (Fold other : folds) {
        if (adaptive && other.number > one.number) {
          double dice = Overlap.agreement(one.parcels, other.parcels, gridSize);
          matches.add(new Match(one.number, other.number, dice));
        }
      }
    }
    return matches;
  }

  /** For each grid vertex, the share of all these folds in which it lies in a parcel. */
  public float[] covered(int allFolds) {
    float[] shares = new float[gridSize];
    folds.stream()
        .flatMap(fold -> fold.parcels.stream())
        .flatMapToInt(parcel -> Arrays.stream(parcel.vertices()))
        .forEach(vertex -> shares[vertex] += 1f / allFolds);
    return shares;
  }
}
