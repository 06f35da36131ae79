package crosstalk.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The uncertainty of a statistic of pooled observations that come in clusters, such as each
 * subject's epochs. Only the clusters are independent, so each is left out in turn (Quenouille;
 * Tukey).
 */
public final class Jackknife {
  private final Comoments pooled;
  private final Comoments[] withoutEach;

  /** Clusters without observations do not count. */
  public Jackknife(List<Comoments> clusters, int variables) {
    List<Comoments> filled = clusters.stream().filter(cluster -> cluster.count() > 0).toList();
    withoutEach = new Comoments[filled.size()];
    Comoments before = Comoments.none(variables);
    for (int i = 0; i < withoutEach.length; i++) {
      withoutEach[i] = before;
      before = before.plus(filled.get(i));
    }
    pooled = before;
    Comoments after = Comoments.none(variables);
    for (int i = withoutEach.length - 1; i >= 0; i--) {
      withoutEach[i] = withoutEach[i].plus(after);
      after = filled.get(i).plus(after);
    }
  }

  public Comoments pooled() {
    return pooled;
  }

  public int freedom() {
    return withoutEach.length - 1;
  }

  /** NaN with fewer than two clusters. */
  public double standardError(ToDoubleFunction<Comoments> statistic) {
    double[] values = Arrays.stream(withoutEach).mapToDouble(statistic).toArray();
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return values.length < 2 ? Double.NaN : Math.sqrt(squares * freedom() / values.length);
  }
}
