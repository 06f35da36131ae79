package crosstalk.connectivity.links;

import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Joins the ends of a cohort's links anew at random, by swapping two ends at a time (Metropolis).
 * Two things are kept that would else pass for recurrence. Short links stay as common as they were
 * found. And an end keeps a partner as sharp or as vague as its own, since a link with two vague
 * ends counts for many pairs of parcels.
 */
final class Rewiring {
  /**
   * Links under this length, in metres, count as this long: their ends can hardly be told apart.
   */
  private static final double SHORTEST = 0.04;

  private static final int FEWEST_MIXED = 12;
  private static final int SWEEPS = 4;
  private static final int FITTING_ROUNDS = 300;

  private final List<Vector3D> places;
  private final List<int[]> strata = new ArrayList<>();
  private final SplittableRandom random;
  private final int[] order;

  /** How fast a link's log-probability falls with its length, per metre. */
  private double steepness;

  /**
   * Fits the preference for short links.
   *
   * @param places two for each link
   * @param widths for each link, how many pairs of parcels it counts for
   */
  Rewiring(List<Vector3D> places, int[] widths, SplittableRandom random) {
    this.places = places;
    this.random = random;
    // Each stratum has the ends of links that are about equally wide.
    List<Integer> byWidth = new ArrayList<>(IntStream.range(0, widths.length).boxed().toList());
    byWidth.sort(Comparator.comparingInt(link -> widths[link]));
    for (Span span :
        Span.cutEvenly(widths.length, Math.max(2 * FEWEST_MIXED, (widths.length + 2) / 3))) {
      strata.add(
          span.of(byWidth).stream().flatMapToInt(i -> IntStream.of(2 * i, 2 * i + 1)).toArray());
    }
    order = IntStream.range(0, places.size()).toArray();
    double found = meanLength();
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      next();
      // Robbins and Monro's steps.
      steepness = Math.max(0, steepness + 2e4 * (meanLength() - found) / (10 + round));
    }
  }

  /** The next permutation of the ends. Entries 2i and 2i + 1 are the ends of link i. */
  int[] next() {
    for (int[] stratum : strata) {
      for (int step = 0; step < SWEEPS * stratum.length; step++) {
        int one = stratum[step % stratum.length];
        int other = stratum[random.nextInt(stratum.length)];
        double before = length(one) + length(other);
        swap(one, other);
        if (steepness * (length(one) + length(other) - before) > random.nextExponential()) {
          swap(one, other);
        }
      }
    }
    return order;
  }

  private void swap(int one, int other) {
    int moved = order[one];
    order[one] = order[other];
    order[other] = moved;
  }

  private double length(int end) {
    return Math.max(SHORTEST, places.get(order[end]).distance(places.get(order[end ^ 1])));
  }

  private double meanLength() {
    return IntStream.range(0, order.length).mapToDouble(this::length).average().orElse(0);
  }
}
