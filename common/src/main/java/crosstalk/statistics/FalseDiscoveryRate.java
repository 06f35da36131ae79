package crosstalk.statistics;

import java.util.stream.IntStream;

/** Benjamini and Hochberg, "Controlling the false discovery rate". */
public final class FalseDiscoveryRate {
  private FalseDiscoveryRate() {}

  /** The least rate at which each p is a discovery. A NaN is not counted, and stays NaN. */
  public static double[] q(double[] p) {
    IntStream tested = IntStream.range(0, p.length).filter(i -> !Double.isNaN(p[i]));
    int[] rising = Ranking.ascending(tested, i -> p[i]).toArray();
    double[] q = p.clone();
    double least = 1;
    for (int rank = rising.length; rank > 0; rank--) {
      int test = rising[rank - 1];
      least = Math.min(least, p[test] * rising.length / rank);
      q[test] = least;
    }
    return q;
  }
}
