package crosstalk.parcellation;

import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Round pairs of parcels all over the cortex, and the cross-talk between any two. A parcel's rvCTF
 * does not depend on the other parcels, so any choice among them can be scored without the cohort.
 * Pair p is the left parcel 2p and its twin 2p + 1.
 */
final class CandidateParcels {
  /** The candidates' sizes, over the mean size of a parcel. */
  private static final double[] SIZES = {0.25, 0.5, 1, 2, 3};

  /**
   * At least this share of a hemisphere around each centre holds no other centre. That limits the
   * number of candidates, and so the memory.
   */
  private static final double LEAST_ROOM = 1.0 / 500;

  private static final int MAPS_AT_ONCE = 512;

  private final List<int[]> regions;
  private final List<Parcel> parcels;
  private final int[][] overlapping;
  private final float[][] power;

  /**
   * Asks the cohort for every candidate's rvCTF.
   *
   * @param first left regions that become the first pairs
   * @param totals for each vertex, a typical root sum of squares over parcels, to weigh it by
   */
  CandidateParcels(
      MirroredCortex cortex,
      ParcelConstraints constraints,
      List<int[]> first,
      double[] totals,
      GroupCrossTalk group) {
    regions = new ArrayList<>(first);
    Arrays.stream(SIZES)
        .mapToInt(size -> constraints.allowedSize(size * constraints.meanVertices()))
        .distinct()
        .forEach(size -> regions.addAll(discs(cortex, size, constraints.leastVertices())));
    parcels = cortex.pairs(regions);
    overlapping = overlaps(regions, cortex.half());
    power = new float[parcels.size()][];
    for (Span span : Span.cutEvenly(parcels.size(), MAPS_AT_ONCE)) {
      List<ParcelMap> maps = group.rvCtfs(span.of(parcels));
      for (int i = 0; i < maps.size(); i++) {
        power[span.from() + i] = powers(maps.get(i).rvCtf(), totals);
      }
    }
  }

  int pairCount() {
    return regions.size();
  }

  /** A pair's left vertices. */
  int[] region(int pair) {
    return regions.get(pair);
  }

  /** A pair's vertices in both hemispheres. */
  int coverage(int pair) {
    return parcels.get(2 * pair).size() + parcels.get(2 * pair + 1).size();
  }

  /** The pairs that share a vertex with this one, itself included. */
  int[] overlapping(int pair) {
    return overlapping[pair];
  }

  /** The square of one parcel's mean cross-talk on another's vertices. */
  double power(int from, int into) {
    return power[from][into];
  }

  private static List<int[]> discs(MirroredCortex cortex, int size, int leastVertices) {
    int room = (int) Math.max(size, LEAST_ROOM * cortex.half());
    List<int[]> discs = new ArrayList<>();
    BitSet near = new BitSet();
    for (int centre = 0; centre < cortex.half(); centre++) {
      if (cortex.isCortex(centre) && !near.get(centre)) {
        Arrays.stream(cortex.disc(centre, room, vertex -> true)).forEach(near::set);
        int[] disc = cortex.disc(centre, size, cortex::isCortex);
        if (cortex.isValid(disc, leastVertices)) {
          discs.add(disc);
        }
      }
    }
    return discs;
  }

  private static int[][] overlaps(List<int[]> regions, int half) {
    BitSet[] over = new BitSet[half];
    Arrays.setAll(over, vertex -> new BitSet());
    for (int pair = 0; pair < regions.size(); pair++) {
      for (int vertex : regions.get(pair)) {
        over[vertex].set(pair);
      }
    }
    int[][] overlapping = new int[regions.size()][];
    for (int pair = 0; pair < overlapping.length; pair++) {
      BitSet others = new BitSet();
      Arrays.stream(regions.get(pair)).forEach(vertex -> others.or(over[vertex]));
      overlapping[pair] = others.stream().toArray();
    }
    return overlapping;
  }

  private float[] powers(float[] map, double[] totals) {
    float[] shares = new float[map.length];
    for (int vertex = 0; vertex < map.length; vertex++) {
      shares[vertex] = totals[vertex] > 0 ? (float) (map[vertex] / totals[vertex]) : 0;
    }
    float[] powers = new float[parcels.size()];
    for (int into = 0; into < powers.length; into++) {
      int[] vertices = parcels.get(into).vertices();
      float sum = 0;
      for (int vertex : vertices) {
        sum += shares[vertex];
      }
      powers[into] = sum * sum / ((float) vertices.length * vertices.length);
    }
    return powers;
  }
}
