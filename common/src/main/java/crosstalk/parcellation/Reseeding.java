package crosstalk.parcellation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses where parcels lie, by simulated annealing: again and again a pair is dropped, and a
 * candidate is put in its place. A layout's score is the sum of its parcels' sensitivities, less
 * penalties for parcels that repeat each other and for too little coverage.
 */
final class Reseeding {
  private static final int TRIES_A_PAIR = 20_000;
  private static final double FIRST_HEAT = 0.1;

  /** The weight of {@link #likeness}, which stands in for the condition number. */
  private static final double LIKENESS = 0.4;

  /** The penalty for lacking as much coverage as one parcel has. */
  private static final double SHORTFALL = 0.3;

  private static final int FREE = -1;

  private final CandidateParcels candidates;
  private final ParcelConstraints constraints;

  /** The candidate parcels in use: slot s holds a pair, at 2s and 2s + 1. */
  private final int[] chosen;

  /** For each left vertex, the slot that covers it. */
  private final int[] slots;

  /** For each parcel in use, the power that it receives from all of them. */
  private double[] received;

  private int covered;

  /** Starts from the first candidates. */
  Reseeding(CandidateParcels candidates, ParcelConstraints constraints, int half) {
    this.candidates = candidates;
    this.constraints = constraints;
    chosen = IntStream.range(0, 2 * constraints.pairs()).toArray();
    received = Arrays.stream(chosen).mapToDouble(this::powerInto).toArray();
    slots = new int[half];
    Arrays.fill(slots, FREE);
    for (int slot = 0; slot < constraints.pairs(); slot++) {
      mark(slot, slot);
      covered += candidates.coverage(slot);
    }
  }

  /** The left regions once the layout has cooled. Half the tries move a pair only a little. */
  List<int[]> anneal(SplittableRandom random) {
    int tries = TRIES_A_PAIR * constraints.pairs();
    for (int left = tries; left > 0; left--) {
      int slot = random.nextInt(constraints.pairs());
      int[] near = candidates.overlapping(pairIn(slot));
      int pair =
          random.nextBoolean()
              ? near[random.nextInt(near.length)]
              : random.nextInt(candidates.pairCount());
      if (pair != pairIn(slot) && fits(pair, slot)) {
        double heat = FIRST_HEAT * left / tries * left / tries;
        exchange(slot, pair, heat * StrictMath.log(random.nextDouble()));
      }
    }
    return IntStream.range(0, constraints.pairs())
        .mapToObj(slot -> candidates.region(pairIn(slot)))
        .toList();
  }

  /** Puts a pair into a slot, if the score gains more than {@code least}. */
  private void exchange(int slot, int pair, double leastGain) {
    int old = pairIn(slot);
    double before = score(slot, received, covered);
    put(slot, pair);
    double[] next = new double[chosen.length];
    for (int i = 0; i < next.length; i++) {
      next[i] =
          i / 2 == slot
              ? powerInto(chosen[i])
              : received[i] - pairPower(old, chosen[i]) + pairPower(pair, chosen[i]);
    }
    int cover = covered - candidates.coverage(old) + candidates.coverage(pair);
    if (score(slot, next, cover) - before > leastGain) {
      received = next;
      covered = cover;
      mark(old, FREE);
      mark(pair, slot);
    } else {
      put(slot, old);
    }
  }

  /** The layout's score, without the likeness penalties that do not involve this slot. */
  private double score(int slot, double[] totals, int cover) {
    double score =
        -SHORTFALL * Math.max(0, constraints.coverage() - cover) / constraints.meanVertices();
    int left = chosen[2 * slot];
    for (int i = 0; i < chosen.length; i++) {
      score += totals[i] > 0 ? Math.sqrt(candidates.power(chosen[i], chosen[i]) / totals[i]) : 0;
      if (i / 2 != slot) {
        score -= LIKENESS * (likeness(left, chosen[i]) + likeness(left + 1, chosen[i]));
      }
    }
    return score - LIKENESS * likeness(left, left + 1);
  }

  /** Grows steeply as the two parcels' own 2 × 2 block of RRmat comes near being singular. */
  private double likeness(int a, int b) {
    double own = candidates.power(a, a) * candidates.power(b, b);
    double mutual = own > 0 ? candidates.power(a, b) * candidates.power(b, a) / own : 1;
    return mutual / Math.max(0.02, 1 - Math.sqrt(mutual));
  }

  private double powerInto(int parcel) {
    double sum = 0;
    for (int from : chosen) {
      sum += candidates.power(from, parcel);
    }
    return sum;
  }

  private double pairPower(int pair, int into) {
    return candidates.power(2 * pair, into) + candidates.power(2 * pair + 1, into);
  }

  private boolean fits(int pair, int slot) {
    for (int vertex : candidates.region(pair)) {
      if (slots[vertex] != FREE && slots[vertex] != slot) {
        return false;
      }
    }
    return true;
  }

  private int pairIn(int slot) {
    return chosen[2 * slot] / 2;
  }

  private void put(int slot, int pair) {
    chosen[2 * slot] = 2 * pair;
    chosen[2 * slot + 1] = 2 * pair + 1;
  }

  private void mark(int pair, int slot) {
    for (int vertex : candidates.region(pair)) {
      slots[vertex] = slot;
    }
  }
}
