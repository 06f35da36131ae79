package crosstalk.geometry;

import java.util.Arrays;

/** Union-find over the numbers from 0, in a plain array since every permutation makes one. */
public final class DisjointSets {
  private final int[] parents;

  public DisjointSets(int count) {
    parents = new int[count];
    Arrays.setAll(parents, member -> member);
  }

  public void join(int one, int other) {
    int first = root(one);
    int second = root(other);
    parents[Math.max(first, second)] = Math.min(first, second);
  }

  /** The least member of this one's set. */
  public int root(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
