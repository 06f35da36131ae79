package crosstalk.statistics;

import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tree in which the two nearest clusters join, again and again; their distance is the mean over
 * all pairs of their members (UPGMA).
 *
 * @param joins in order; leaves are numbered from 0, and each join's cluster takes the next number
 */
public record AverageLinkage(List<Join> joins) {
  /** Two clusters by their numbers, their distance, and how many leaves they have together. */
  public record Join(int first, int second, double distance, int leaves) {}

  /** Takes a symmetric matrix. With a distance that is not finite there is no tree, and no join. */
  public static AverageLinkage of(Matrix distances) {
    if (!Arrays.stream(distances.data()).allMatch(Double::isFinite)) {
      return new AverageLinkage(List.of());
    }
    int size = distances.rows();
    NavigableMap<Integer, int[]> clusters = new TreeMap<>();
    IntStream.range(0, size).forEach(leaf -> clusters.put(leaf, new int[] {leaf}));
    List<Join> joins = new ArrayList<>();
    while (clusters.size() > 1) {
      List<Join> possible = new ArrayList<>();
      for (Map.Entry<Integer, int[]> first : clusters.entrySet()) {
        for (Map.Entry<Integer, int[]> second : clusters.tailMap(first.getKey() + 1).entrySet()) {
          Matrix between = distances.pick(first.getValue(), second.getValue());
          double mean = Arrays.stream(between.data()).average().orElseThrow();
          int leaves = between.rows() + between.columns();
          possible.add(new Join(first.getKey(), second.getKey(), mean, leaves));
        }
      }
      Join nearest = Collections.min(possible, Comparator.comparingDouble(Join::distance));
      clusters.put(
          size + joins.size(),
          Stream.of(nearest.first, nearest.second)
              .map(clusters::remove)
              .flatMapToInt(Arrays::stream)
              .toArray());
      joins.add(nearest);
    }
    return new AverageLinkage(joins);
  }

  /** A cluster's leaves, in an order in which no branches cross. */
  public int[] leaves(int cluster) {
    if (cluster <= joins.size()) {
      return new int[] {cluster};
    }
    Join join = joins.get(cluster - joins.size() - 1);
    return IntStream.concat(Arrays.stream(leaves(join.first)), Arrays.stream(leaves(join.second)))
        .toArray();
  }

  /** The number of the cluster that holds all. */
  public int root() {
    return 2 * joins.size();
  }
}
