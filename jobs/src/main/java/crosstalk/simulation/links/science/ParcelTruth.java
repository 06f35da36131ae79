package crosstalk.simulation.links.science;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A case's links in the parcels of any atlas. A pair of parcels is right if they touch the two
 * patches of a link. A link counts once: further pairs for it are neither right nor wrong.
 */
public final class ParcelTruth {
  private final List<BitSet> leaders = new ArrayList<>();
  private final List<BitSet> followers = new ArrayList<>();

  /** Two parcels, by their places; negative for none. If it is known which leads, that is first. */
  public record Pair(int first, int second) {}

  private enum Verdict {
    WRONG,
    IN_ORDER,
    REVERSED
  }

  /** Takes each parcel's sources. */
  public ParcelTruth(List<LinkedCase.TrueLink> links, List<int[]> members) {
    for (LinkedCase.TrueLink link : links) {
      leaders.add(touching(link.leader(), members));
      followers.add(touching(link.follower(), members));
    }
  }

  /** A network claims its strong edges that have no leakage mark, if its leakage was judged. */
  public LinkScore score(AtlasNetwork network) {
    Matrix values = network.values();
    List<AtlasNetwork.Edge> edges =
        network.edges().stream()
            // The stronger direction, and no NaN.
            .filter(edge -> edge.value() >= values.get(edge.second(), edge.first()))
            .sorted(Comparator.comparingDouble(AtlasNetwork.Edge::value).reversed())
            .toList();
    Function<AtlasNetwork.Edge, Pair> ends = edge -> new Pair(edge.first(), edge.second());
    return score(
        edges.stream().map(ends).toList(),
        edges.stream().anyMatch(edge -> Double.isFinite(edge.explained()))
            ? Optional.of(
                edges.stream().filter(edge -> edge.strong() && !edge.marked()).map(ends).toList())
            : Optional.empty());
  }

  /** Takes pairs with the strongest first. */
  public LinkScore score(List<Pair> ranked, Optional<List<Pair>> claimed) {
    List<Verdict> verdicts = judge(ranked);
    double precisions = 0;
    for (int rank = 0, right = 0; rank < verdicts.size(); rank++) {
      if (verdicts.get(rank) != Verdict.WRONG) {
        right++;
        precisions += right / (rank + 1.0);
      }
    }
    List<Verdict> top = verdicts.subList(0, Math.min(leaders.size(), verdicts.size()));
    Optional<List<Verdict>> claims = claimed.map(this::judge);
    return new LinkScore(
        precisions / leaders.size(),
        right(top),
        Collections.frequency(top, Verdict.IN_ORDER),
        claims.map(List::size).orElse(LinkScore.UNJUDGED),
        claims.map(ParcelTruth::right).orElse(0));
  }

  private List<Verdict> judge(List<Pair> pairs) {
    List<Verdict> verdicts = new ArrayList<>();
    BitSet found = new BitSet();
    for (Pair pair : pairs) {
      boolean right = false;
      for (int link = 0; link < leaders.size(); link++) {
        boolean inOrder = joins(link, pair.first, pair.second);
        if (inOrder || joins(link, pair.second, pair.first)) {
          right = true;
          if (!found.get(link)) {
            found.set(link);
            verdicts.add(inOrder ? Verdict.IN_ORDER : Verdict.REVERSED);
            break;
          }
        }
      }
      if (!right) {
        verdicts.add(Verdict.WRONG);
      }
    }
    return verdicts;
  }

  private boolean joins(int link, int leader, int follower) {
    return leader >= 0
        && follower >= 0
        && leaders.get(link).get(leader)
        && followers.get(link).get(follower);
  }

  private static int right(List<Verdict> verdicts) {
    return verdicts.size() - Collections.frequency(verdicts, Verdict.WRONG);
  }

  private static BitSet touching(int[] patch, List<int[]> members) {
    BitSet sources = new BitSet();
    Arrays.stream(patch).forEach(sources::set);
    BitSet parcels = new BitSet();
    IntStream.range(0, members.size())
        .filter(parcel -> Arrays.stream(members.get(parcel)).anyMatch(sources::get))
        .forEach(parcels::set);
    return parcels;
  }
}
