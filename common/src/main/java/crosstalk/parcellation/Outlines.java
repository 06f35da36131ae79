package crosstalk.parcellation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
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
    List<int[]> regions = MeshRegions.of(owners, parcels);
    for (int parcel = 0; parcel < parcels; parcel++) {
      float[] blurred = blur(regions.get(parcel), steps);
      for (int vertex = 0; vertex < owners.length; vertex++) {
        if (owners[vertex] != MeshRegions.NONE && blurred[vertex] > highest[vertex]) {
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
        strays.stream().forEach(vertex -> owners[cortex.leader(vertex)] = MeshRegions.NONE);
      }
    }
  }

  /**
   * Gives each stray vertex to the parcel that most of its neighbours are in, from the outside in.
   */
  private void handOver(BitSet strays, int[] both, int[] owners) {
    strays.stream().forEach(vertex -> both[vertex] = MeshRegions.NONE);
    for (int before = -1; before != strays.cardinality(); ) {
      before = strays.cardinality();
      for (int vertex : strays.stream().toArray()) {
        List<Integer> around =
            Arrays.stream(cortex.neighbours(vertex))
                .mapToObj(v -> both[v])
                .filter(owner -> owner != MeshRegions.NONE)
                .toList();
        both[vertex] =
            around.stream()
                .max(Comparator.comparingInt(owner -> Collections.frequency(around, owner)))
                .orElse(MeshRegions.NONE);
        owners[cortex.leader(vertex)] = both[vertex];
        strays.set(vertex, around.isEmpty());
      }
    }
  }

  /** In one hemisphere, the vertices that are apart from their parcel's largest piece. */
  private BitSet strays(int[] owners, int from, int to) {
    BitSet strays = new BitSet();
    for (int[] region : MeshRegions.of(Arrays.copyOfRange(owners, from, to), parcels)) {
      int[] vertices = Arrays.stream(region).map(vertex -> vertex + from).toArray();
      Arrays.stream(vertices).forEach(strays::set);
      Arrays.stream(cortex.largestPiece(vertices)).forEach(strays::clear);
    }
    return strays;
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
