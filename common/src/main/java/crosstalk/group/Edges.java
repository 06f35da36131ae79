package crosstalk.group;

import crosstalk.geometry.DisjointSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The pairs of so many parcels, numbered row by row above a matrix's diagonal. Where a network has
 * both ways of each pair, the numbers go round a second time.
 */
public final class Edges {
  private final int parcels;
  private final int[] first;
  private final int[] second;

  /**
   * Connected edges whose t passes a threshold in one direction (Zalesky, Fornito and Bullmore,
   * "Network-based statistic").
   *
   * @param excess the sum of their |t| above the threshold
   */
  public record Component(int sign, int[] edges, double excess) {}

  public Edges(int parcels) {
    this.parcels = parcels;
    first = new int[parcels * (parcels - 1) / 2];
    second = new int[first.length];
    for (int a = 0; a < parcels; a++) {
      for (int b = a + 1; b < parcels; b++) {
        first[between(a, b)] = a;
        second[between(a, b)] = b;
      }
    }
  }

  public int count() {
    return first.length;
  }

  public int first(int edge) {
    return first[edge < first.length ? edge : edge - first.length];
  }

  public int second(int edge) {
    return second[edge < first.length ? edge : edge - first.length];
  }

  /** Of two different parcels, in either order. */
  public int between(int one, int other) {
    int a = Math.min(one, other);
    return a * (2 * parcels - a - 1) / 2 + Math.max(one, other) - a - 1;
  }

  /** Both parcels of each edge. */
  public IntStream ends(int[] edges) {
    return Arrays.stream(edges).flatMap(edge -> IntStream.of(first(edge), second(edge)));
  }

  /** All edges of each parcel that has most of its edges among these. */
  BitSet ofParcelsMostlyIn(BitSet some) {
    int[] degrees = new int[parcels];
    ends(some.stream().map(edge -> edge % count()).distinct().toArray())
        .forEach(end -> degrees[end]++);
    BitSet beside = new BitSet();
    for (int edge = 0; edge < 2 * count(); edge++) {
      beside.set(edge, 2 * Math.max(degrees[first(edge)], degrees[second(edge)]) > parcels - 1);
    }
    return beside;
  }

  /** Takes every edge's t. The largest comes first. */
  List<Component> components(double[] t, double threshold) {
    int[] strong = IntStream.range(0, t.length).filter(e -> Math.abs(t[e]) > threshold).toArray();
    DisjointSets sets = join(strong, strong.length, t);
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int edge : strong) {
      int root = sets.root(node(first(edge), t[edge]));
      members.computeIfAbsent(root, none -> new ArrayList<>()).add(edge);
    }
    List<Component> components = new ArrayList<>();
    for (List<Integer> own : members.values()) {
      int[] edges = own.stream().mapToInt(Integer::intValue).toArray();
      double excess = Arrays.stream(edges).mapToDouble(e -> Math.abs(t[e]) - threshold).sum();
      components.add(new Component(t[edges[0]] > 0 ? 1 : -1, edges, excess));
    }
    components.sort(Comparator.comparingDouble(Component::excess).reversed());
    return components;
  }

  /** The excess of the largest component alone, among the first so many of these edges. */
  double largestExcess(int[] strong, int count, double[] t, double threshold) {
    DisjointSets sets = join(strong, count, t);
    double[] sums = new double[2 * parcels];
    double largest = 0;
    for (int k = 0; k < count; k++) {
      int edge = strong[k];
      int root = sets.root(node(first(edge), t[edge]));
      sums[root] += Math.abs(t[edge]) - threshold;
      largest = Math.max(largest, sums[root]);
    }
    return largest;
  }

  private DisjointSets join(int[] strong, int count, double[] t) {
    DisjointSets sets = new DisjointSets(2 * parcels);
    for (int k = 0; k < count; k++) {
      int edge = strong[k];
      sets.join(node(first(edge), t[edge]), node(second(edge), t[edge]));
    }
    return sets;
  }

  /** Each sign has its own copy of the parcels. */
  private int node(int parcel, double t) {
    return t > 0 ? parcel : parcels + parcel;
  }
}
