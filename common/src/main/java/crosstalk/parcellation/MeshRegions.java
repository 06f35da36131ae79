package crosstalk.parcellation;

import crosstalk.anatomy.Annotation;
import crosstalk.geometry.IndexGroups;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Regions of a mesh in two forms: the vertices of each region, and the owner of each vertex. */
final class MeshRegions {
  /** The owner of a vertex that lies in no region. */
  static final int NONE = Annotation.UNLABELLED;

  private MeshRegions() {}

  /** For each of so many vertices, the region that holds it. */
  static int[] owners(List<int[]> regions, int size) {
    int[] owners = new int[size];
    Arrays.fill(owners, NONE);
    for (int region = 0; region < regions.size(); region++) {
      for (int vertex : regions.get(region)) {
        owners[vertex] = region;
      }
    }
    return owners;
  }

  /** The vertices of each region, ascending; the reverse of {@link #owners}. */
  static List<int[]> of(int[] owners, int count) {
    IndexGroups groups =
        IndexGroups.byKey(Arrays.stream(owners).map(i -> i + 1).toArray(), count + 1);
    return IntStream.rangeClosed(1, count).mapToObj(groups::of).toList();
  }

  /** The first of the largest connected pieces of a region. */
  static int[] largestPiece(int[] region, int[][] neighbours) {
    BitSet waiting = new BitSet(neighbours.length);
    for (int vertex : region) {
      waiting.set(vertex);
    }
    int[] largest = {};
    int[] queue = new int[region.length];
    for (int first = waiting.nextSetBit(0); first >= 0; first = waiting.nextSetBit(first)) {
      queue[0] = first;
      waiting.clear(first);
      int reached = 1;
      for (int at = 0; at < reached; at++) {
        for (int next : neighbours[queue[at]]) {
          if (waiting.get(next)) {
            waiting.clear(next);
            queue[reached++] = next;
          }
        }
      }
      if (reached > largest.length) {
        largest = Arrays.copyOf(queue, reached);
      }
    }
    return largest;
  }

  static boolean isConnected(int[] region, int[][] neighbours) {
    return largestPiece(region, neighbours).length == region.length;
  }
}
