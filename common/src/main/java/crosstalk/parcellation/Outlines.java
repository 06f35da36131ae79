package crosstalk.parcellation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Smooths and connects parcels. They are given as the parcel number of each left vertex. */
record Outlines(MirroredCortex cortex, int parcels) {
  /** After so many tries to hand stray vertices over, they are left out. */
  private static final int HANDOVERS = 8;

  /** Blurs each parcel by so many steps along the mesh, and gives a vertex to the strongest. */
  int[] rounded(int[] owners, int steps) {
    int[] winners = owners.clone();
    float[] highest = new float[owners.length];
    List<int[]> regions = Cells.regions(owners, parcels);
    for (int parcel = 0; parcel < parcels; parcel++) {
      float[] blurred = blur(regions.get(parcel), steps);
      for (int vertex = 0; vertex < owners.length; vertex++) {
        if (owners[vertex] != Cells.NONE && blurred[vertex] > highest[vertex]) {
          highest[vertex] = blurred[vertex];
          winners[vertex] = parcel;
        }
      }
    }
    return winners;
  }

  /** Leaves each parcel in one piece, and its twin too. */
  int[] connected(int[] given) {
    int[] owners = given.clone();
    for (int pass = 0; ; pass++) {
      int[] both =
          IntStream.range(0, 2 * owners.length).map(v -> owners[cortex.leader(v)]).toArray();
      BitSet strays = strays(both, 0, owners.length);
      if (strays.isEmpty()) {
        strays = strays(both, owners.length, both.length);
      }
      if (strays.isEmpty()) {
        return owners;
      }
      if (pass < HANDOVERS) {
        handOver(strays, both, owners);
      } else {
        strays.stream().forEach(vertex -> owners[cortex.leader(vertex)] = Cells.NONE);
      }
    }
  }

  /**
   * Gives each stray vertex to the parcel that most of its neighbours are in, from the outside in.
   */
  private void handOver(BitSet strays, int[] both, int[] owners) {
    strays.stream().forEach(vertex -> both[vertex] = Cells.NONE);
    for (int before = -1; before != strays.cardinality(); ) {
      before = strays.cardinality();
      for (int vertex : strays.stream().toArray()) {
        int[] around =
            Arrays.stream(cortex.neighbours(vertex))
                .map(v -> both[v])
                .filter(o -> o != Cells.NONE)
                .toArray();
        both[vertex] =
            Arrays.stream(around)
                .boxed()
                .max(
                    Comparator.comparingLong(
                        o -> Arrays.stream(around).filter(p -> p == o).count()))
                .orElse(Cells.NONE);
        owners[cortex.leader(vertex)] = both[vertex];
        strays.set(vertex, around.length == 0);
      }
    }
  }

  /** In one hemisphere, the vertices that are apart from their parcel's largest piece. */
  private BitSet strays(int[] owners, int from, int to) {
    int[][] largest = new int[parcels][0];
    BitSet owned = new BitSet();
    int[] queue = new int[to - from];
    for (int first = from; first < to; first++) {
      int parcel = owners[first];
      if (parcel != Cells.NONE && !owned.get(first)) {
        queue[0] = first;
        owned.set(first);
        int reached = 1;
        for (int at = 0; at < reached; at++) {
          for (int next : cortex.neighbours(queue[at])) {
            if (owners[next] == parcel && !owned.get(next)) {
              owned.set(next);
              queue[reached++] = next;
            }
          }
        }
        if (reached > largest[parcel].length) {
          largest[parcel] = Arrays.copyOf(queue, reached);
        }
      }
    }
    Arrays.stream(largest).flatMapToInt(Arrays::stream).forEach(owned::clear);
    return owned;
  }

  private float[] blur(int[] region, int steps) {
    float[] values = new float[cortex.half()];
    for (int vertex : region) {
      values[vertex] = 1;
    }
    for (int step = 0; step < steps; step++) {
      float[] spread = new float[values.length];
      for (int vertex = 0; vertex < values.length; vertex++) {
        if (values[vertex] > 0) {
          int[] around = cortex.neighbours(vertex);
          float part = values[vertex] / (around.length + 1);
          spread[vertex] += part;
          for (int next : around) {
            spread[next] += part;
          }
        }
      }
      values = spread;
    }
    return values;
  }
}
