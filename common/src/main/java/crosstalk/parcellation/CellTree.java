package crosstalk.parcellation;

import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ward's clustering of touching cells, by the shape of their cross-talk. A cell's weight is the
 * power of its own activity in its signal, so clusters are small where the sensors see well.
 */
final class CellTree {
  private final int count;

  /** In order: the cluster that stays, and the one that joins it. */
  private final List<int[]> merges = new ArrayList<>();

  CellTree(Cells cells, CellLeakage leakage) {
    count = cells.count();
    Matrix shapes = Matrix.of(count, count, (b, a) -> Math.sqrt(leakage.near()[a][b]));
    Matrix gram = shapes.columnGram();
    double[] weights = new double[count];
    BitSet[] touching = new BitSet[count];
    for (int a = 0; a < count; a++) {
      weights[a] = cells.size(a) * (shapes.get(a, a) + 1e-6);
      touching[a] = new BitSet();
      Arrays.stream(cells.neighbours()[a]).forEach(touching[a]::set);
    }
    Matrix costs = Matrix.zeros(count, count);
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        double norms = Math.sqrt(gram.get(a, a) * gram.get(b, b));
        double cosine = norms > 0 ? gram.get(a, b) / norms : 1;
        costs.set(a, b, (1 - cosine) * weights[a] * weights[b] / (weights[a] + weights[b]));
      }
    }
    while (merges.size() < count - 1) {
      int[] pair = cheapest(costs, touching);
      merge(pair[0], pair[1], costs, weights, touching);
      merges.add(pair);
    }
  }

  /** Each cell's cluster, when there are so many. */
  int[] cut(int clusters) {
    int[] roots = IntStream.range(0, count).toArray();
    for (int i = count - clusters - 1; i >= 0; i--) {
      roots[merges.get(i)[1]] = roots[merges.get(i)[0]];
    }
    int[] distinct = Arrays.stream(roots).distinct().sorted().toArray();
    return Arrays.stream(roots).map(root -> Arrays.binarySearch(distinct, root)).toArray();
  }

  private int[] cheapest(Matrix costs, BitSet[] touching) {
    int[] best = {};
    for (int a = 0; a < count; a++) {
      for (int b = touching[a].nextSetBit(a + 1); b >= 0; b = touching[a].nextSetBit(b + 1)) {
        if (best.length == 0 || costs.get(a, b) < costs.get(best[0], best[1])) {
          best = new int[] {a, b};
        }
      }
    }
    return best;
  }

  /** Lance and Williams's update. */
  private void merge(int a, int b, Matrix costs, double[] weights, BitSet[] touching) {
    double between = costs.get(a, b);
    for (int c = 0; c < count; c++) {
      double cost =
          ((weights[a] + weights[c]) * costs.get(a, c)
                  + (weights[b] + weights[c]) * costs.get(b, c)
                  - weights[c] * between)
              / (weights[a] + weights[b] + weights[c]);
      if (c != a && c != b) {
        costs.set(a, c, cost);
        costs.set(c, a, cost);
      }
    }
    weights[a] += weights[b];
    for (int c : touching[b].stream().toArray()) {
      touching[c].clear(b);
      touching[c].set(a);
    }
    touching[a].or(touching[b]);
    touching[a].clear(a);
    touching[b].clear();
  }
}
