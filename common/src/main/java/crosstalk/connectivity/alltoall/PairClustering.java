package crosstalk.connectivity.alltoall;

import crosstalk.geometry.DisjointSets;
import crosstalk.geometry.IndexGroups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Drops the pairs that local leakage explains, and joins the others in six dimensions. */
public final class PairClustering {
  private final int[][] touching;

  public PairClustering(Lattice lattice) {
    touching = lattice.touching();
  }

  /** Takes pairs by descending magnitude, and gives clusters by that of their peaks. */
  public List<PairCluster> clusters(VoxelPairs strongest) {
    List<PairCluster> clusters = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      VoxelPairs pairs = strongest.where(i -> sign * strongest.values()[i] > 0);
      clusters.addAll(new Links(new Links(pairs).distant()).clusters());
    }
    clusters.sort(Comparator.comparingDouble(cluster -> -Math.abs(cluster.peak())));
    return clusters;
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
      int[] starts = IntStream.range(0, ends.length).map(link -> ends[link ^ 1]).toArray();
      byStart = IndexGroups.byKey(starts, touching.length);
      Arrays.fill(toward, -1);
    }

    /**
     * Drops each pair whose one end reaches the other by touching voxels that it is paired with.
     */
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
      return pairs.where(i -> !local.get(i));
    }

    List<PairCluster> clusters() {
      DisjointSets sets = new DisjointSets(ends.length);
      forEachStart(
          start -> {
            for (int near : touching[start]) {
              for (int at = byStart.starts()[near];
                  near <= start && at < byStart.starts()[near + 1];
                  at++) {
                int link = byStart.members()[at];
                for (int end : touching[ends[link]]) {
                  if (toward[end] >= 0) {
                    sets.join(link, toward[end]);
                  }
                }
              }
            }
          });
      // A cluster and its mirror image are one. Roots are least links, so the peak leads forwards.
      Map<Integer, List<Integer>> members = new TreeMap<>();
      for (int i = 0; i < pairs.size(); i++) {
        int link = sets.root(2 * i) <= sets.root(2 * i + 1) ? 2 * i : 2 * i + 1;
        members.computeIfAbsent(sets.root(link), root -> new ArrayList<>()).add(link);
      }
      return members.values().stream().map(this::cluster).toList();
    }

    private PairCluster cluster(List<Integer> links) {
      return new PairCluster(
          pairs.pick(links.stream().mapToInt(link -> link / 2).toArray()),
          links.stream().mapToInt(link -> ends[link ^ 1]).distinct().sorted().toArray(),
          links.stream().mapToInt(link -> ends[link]).distinct().sorted().toArray());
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
}
