package crosstalk.simulation.hubs.science;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The area under a precision-recall curve, as the average precision: steps, and no trapezoids. */
public final class PrecisionRecall {
  private PrecisionRecall() {}

  /**
   * One detection, such as an edge above a threshold.
   *
   * @param size its weight in the precision
   * @param right how much of that size is right
   * @param finds the truths that it finds, by their numbers
   */
  public record Claim(double score, double size, double right, int[] finds) {}

  /**
   * Accepts claims from the highest score down, equal ones together. A truth counts once, with the
   * precision at the moment it is found; one that no claim finds counts as zero.
   */
  public static double area(List<Claim> claims, int truths) {
    List<Claim> ranked =
        claims.stream().sorted(Comparator.comparingDouble(Claim::score).reversed()).toList();
    BitSet found = new BitSet();
    int counted = 0;
    double size = 0;
    double right = 0;
    double area = 0;
    for (int i = 0; i < ranked.size(); i++) {
      Claim claim = ranked.get(i);
      size += claim.size;
      right += claim.right;
      for (int truth : claim.finds) {
        found.set(truth);
      }
      boolean tied = i + 1 < ranked.size() && ranked.get(i + 1).score == claim.score;
      if (!tied && found.cardinality() > counted) {
        area += (found.cardinality() - counted) * right / size;
        counted = found.cardinality();
      }
    }
    return area / truths;
  }
}
