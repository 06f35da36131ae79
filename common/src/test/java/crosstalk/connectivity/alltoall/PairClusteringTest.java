package crosstalk.connectivity.alltoall;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.geometry.Points;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class PairClusteringTest {
  private static final int SIDE = 6;
  private static final Lattice BLOCK =
      Lattice.of(
              Points.of(
                  SIDE * SIDE * 2,
                  v ->
                      new Vector3D(v % SIDE, v / SIDE % SIDE, v < SIDE * SIDE ? 0 : 1)
                          .scalarMultiply(0.01)))
          .orElseThrow();

  private static boolean touch(int one, int other) {
    return BLOCK.position(one).distanceInf(BLOCK.position(other)) < 0.015;
  }

  private static <T> Set<T> reached(T start, List<T> all, BiPredicate<T, T> joined) {
    Set<T> reached = new HashSet<>(Set.of(start));
    for (int before = 0; before < reached.size(); ) {
      before = reached.size();
      reached.addAll(
          all.stream()
              .filter(next -> reached.stream().anyMatch(known -> joined.test(known, next)))
              .toList());
    }
    return reached;
  }

  private static boolean isLocal(int from, int to, List<List<Integer>> pairs) {
    List<Integer> partners =
        pairs.stream()
            .filter(pair -> pair.contains(from))
            .map(pair -> pair.get(0) + pair.get(1) - from)
            .toList();
    return reached(from, partners, PairClusteringTest::touch).contains(to);
  }

  /** The rules, read word for word. */
  private static Stream<Set<List<Integer>>> byDefinition(List<List<Integer>> pairs) {
    List<List<Integer>> distant =
        pairs.stream()
            .filter(
                pair ->
                    !isLocal(pair.get(0), pair.get(1), pairs)
                        && !isLocal(pair.get(1), pair.get(0), pairs))
            .toList();
    return distant.stream()
        .map(
            pair ->
                reached(
                    pair,
                    distant,
                    (a, b) ->
                        (touch(a.get(0), b.get(0)) && touch(a.get(1), b.get(1)))
                            || (touch(a.get(0), b.get(1)) && touch(a.get(1), b.get(0)))))
        .distinct();
  }

  private static List<List<Integer>> listed(VoxelPairs pairs, int sign) {
    return IntStream.range(0, pairs.size())
        .filter(i -> sign * pairs.values()[i] > 0)
        .mapToObj(i -> List.of(pairs.first()[i], pairs.second()[i]))
        .toList();
  }

  @Property(tries = 25, seed = "1")
  void clustersFollowTheDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    StrongestPairs leaders = new StrongestPairs(10 + random.nextInt(120));
    for (int first = 0; first < BLOCK.size(); first++) {
      for (int second = 0; second < first; second++) {
        leaders.offer(first, second, (float) random.nextGaussian());
      }
    }
    VoxelPairs pairs = leaders.pairs().sorted();

    List<PairCluster> clusters = new PairClustering(BLOCK).clusters(pairs);

    assertThat(
            clusters.stream().map(cluster -> Set.copyOf(listed(cluster.pairs(), cluster.sign()))))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(1, -1).flatMap(sign -> byDefinition(listed(pairs, sign))).toList());
    assertThat(clusters.stream().map(cluster -> -Math.abs(cluster.peak()))).isSorted();
    for (PairCluster cluster : clusters) {
      assertThat(cluster.firstEnd()).contains(cluster.pairs().first()[0]);
      assertThat(cluster.secondEnd()).contains(cluster.pairs().second()[0]);
    }
  }

  @Test
  void ofEqualPairsTheEarliestLead() {
    StrongestPairs leaders = new StrongestPairs(3);
    IntStream.range(1, 500).forEach(v -> leaders.offer(0, v, v == 400 ? -2 : v % 2));

    assertThat(leaders.pairs().sorted().second()).containsExactly(400, 1, 3);
  }
}
