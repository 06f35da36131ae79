package crosstalk.statistics;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Benjamini and Hochberg, "Controlling the false discovery rate". */
public final class FalseDiscoveryRate {
  private FalseDiscoveryRate() {}

  /** The least rate at which each p is a discovery. A NaN is not counted, and stays NaN. */
  public static double[] q(double[] p) {
    List<Integer> rising =
        IntStream.range(0, p.length)
            .filter(i -> !Double.isNaN(p[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .toList();
    double[] q = p.clone();
    double least = 1;
    for (int rank = rising.size(); rank > 0; rank--) {
      int test = rising.get(rank - 1);
      least = Math.min(least, p[test] * rising.size() / rank);
      q[test] = least;
    }
    return q;
  }
}
