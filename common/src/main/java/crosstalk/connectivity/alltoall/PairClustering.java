package crosstalk.connectivity.alltoall;

import crosstalk.geometry.IndexGroups;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Drops the pairs that local leakage explains, and joins the others in six dimensions. */
public final class PairClustering {
  private final int[][] touching;

  public PairClustering(Lattice lattice) {
    touching = lattice.touching();
  }

  /** Takes pairs by descending magnitude, and gives clusters by that of their peaks. */
  public List<PairCluster> clusters(VoxelPairs strongest) {
    return IntStream.of(1, -1)
        .mapToObj(
            sign ->
                strongest.pick(
                    IntStream.range(0, strongest.size())
                        .filter(i -> sign * strongest.values()[i] > 0)
                        .toArray()))
        .flatMap(pairs -> new Links(new Links(pairs).distant()).clusters().stream())
        .sorted(Comparator.comparingDouble(cluster -> -Math.abs(cluster.peak())))
        .toList();
  }

  /** Pair i as two links: 2i from its first voxel to its second, and 2i + 1 back. */
  private final class Links {
    private final VoxelPairs pairs;
    private final int[] ends;
    private final IndexGroups byStart;

    /** For the voxel in hand, the link that leads from it to each other one, or -1. */
    private final int[] toward = new int[touching.length];

    Links(VoxelPairs pairs) {
      this.pairs = pairs;
      ends = new int[2 * pairs.size()];
      Arrays.setAll(ends, link -> (link % 2 == 0 ? pairs.second() : pairs.first())[link / 2]);
      byStart =
          IndexGroups.byKey(
              IntStream.range(0, ends.length).map(link -> ends[link ^ 1]).toArray(),
              touching.length);
      Arrays.fill(toward, -1);
    }

    /** Without each pair whose one end reaches the other through touching partners of its own. */
    VoxelPairs distant() {
      BitSet local = new BitSet();
      int[] queue = new int[pairs.size() + 1];
      forEachStart(
          start -> {
            queue[0] = start;
            for (int done = 0, found = 1; done < found; done++) {
              for (int near : touching[queue[done]]) {
                if (toward[near] >= 0) {
                  local.set(toward[near] / 2);
                  toward[near] = -1;
                  queue[found++] = near;
                }
              }
            }
          });
      return pairs.pick(IntStream.range(0, pairs.size()).filter(i -> !local.get(i)).toArray());
    }

    List<PairCluster> clusters() {
      int[] parents = IntStream.range(0, ends.length).toArray();
      forEachStart(
          start -> {
            for (int near : touching[start]) {
              for (int at = byStart.starts()[near];
                  near <= start && at < byStart.starts()[near + 1];
                  at++) {
                int link = byStart.members()[at];
                for (int end : touching[ends[link]]) {
                  if (toward[end] >= 0) {
                    join(parents, link, toward[end]);
                  }
                }
              }
            }
          });
      // A cluster and its mirror image are one. Roots are least links, so the peak leads forwards.
      Map<Integer, List<Integer>> members =
          IntStream.range(0, pairs.size())
              .mapToObj(i -> root(parents, 2 * i) <= root(parents, 2 * i + 1) ? 2 * i : 2 * i + 1)
              .collect(
                  Collectors.groupingBy(
                      link -> root(parents, link), TreeMap::new, Collectors.toList()));
      return members.values().stream()
          .map(
              links ->
                  new PairCluster(
                      pairs.pick(links.stream().mapToInt(link -> link / 2).toArray()),
                      links.stream().mapToInt(link -> ends[link ^ 1]).distinct().sorted().toArray(),
                      links.stream().mapToInt(link -> ends[link]).distinct().sorted().toArray()))
          .toList();
    }

    private void forEachStart(IntConsumer action) {
      for (int start = 0; start < touching.length; start++) {
        if (byStart.starts()[start + 1] > byStart.starts()[start]) {
          int[] own = byStart.of(start);
          Arrays.stream(own).forEach(link -> toward[ends[link]] = link);
          action.accept(start);
          Arrays.stream(own).forEach(link -> toward[ends[link]] = -1);
        }
      }
    }
  }

  private static void join(int[] parents, int one, int other) {
    int first = root(parents, one);
    int second = root(parents, other);
    parents[Math.max(first, second)] = Math.min(first, second);
  }

  private static int root(int[] parents, int link) {
    int at = link;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
