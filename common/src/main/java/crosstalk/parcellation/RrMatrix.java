package crosstalk.parcellation;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/**
 * The region-to-region resolution matrix, RRmat. Entry (i, j) is the mean, over the vertices of
 * parcel j, of parcel i's rvCTF divided by a total over all parcels. A missing parcel's row is NaN.
 */
public record RrMatrix(Matrix values) {
  /** What each vertex's rvCTFs are divided by. */
  public enum Total {
    /** The paper's equation. */
    SUM(""),

    /** The root sum of squares: the form that compares with the paper's Table 1. */
    RSS("_rss");

    private final String suffix;

    Total(String suffix) {
      this.suffix = suffix;
    }

    /** What the names of its indices end in. */
    public String suffix() {
      return suffix;
    }
  }

  /**
   * The figures that judge a parcellation, over the parcels that are not missing.
   *
   * @param sensitivity the mean diagonal
   * @param distinguishability Pearson's r with the identity
   */
  public record Indices(
      double sensitivity, double distinguishability, int rank, double condition) {}

  /**
   * Two parcels, by their places.
   *
   * @param leakage their two entries off the diagonal, over their two on it
   */
  public record LeakingPair(int first, int second, double leakage) {}

  /** What the maps are divided by at each vertex. */
  static double[] totals(List<ParcelMap> maps, Total total) {
    double[] totals = new double[maps.isEmpty() ? 0 : maps.get(0).rvCtf().length];
    for (ParcelMap map : maps) {
      for (int vertex = 0; vertex < totals.length; vertex++) {
        double value = map.rvCtf()[vertex];
        totals[vertex] += total == Total.SUM ? value : value * value;
      }
    }
    if (total == Total.RSS) {
      Arrays.setAll(totals, vertex -> Math.sqrt(totals[vertex]));
    }
    return totals;
  }

  public static RrMatrix of(List<ParcelMap> maps, Total total) {
    double[] totals = totals(maps, total);
    int n = maps.size();
    // Built by rows, so that one map at a time is in cache.
    Matrix byRows = Matrix.of(n, n, (j, i) -> meanShare(maps.get(i), maps.get(j).parcel(), totals));
    return new RrMatrix(byRows.transpose());
  }

  /** For each parcel, how much of the cross-talk on its vertices is its own. */
  public double[] sensitivities() {
    return IntStream.range(0, values.rows()).mapToDouble(i -> values.get(i, i)).toArray();
  }

  /** The pairs that leak most into each other, the worst first. */
  public List<LeakingPair> worstPairs(int count) {
    List<LeakingPair> pairs = new ArrayList<>();
    for (int i = 0; i < values.rows(); i++) {
      for (int j = 0; j < i; j++) {
        double mutual = values.get(i, j) + values.get(j, i);
        pairs.add(new LeakingPair(j, i, mutual / (values.get(i, i) + values.get(j, j))));
      }
    }
    return pairs.stream()
        .filter(pair -> Double.isFinite(pair.leakage))
        .sorted(Comparator.comparingDouble(LeakingPair::leakage).reversed())
        .limit(count)
        .toList();
  }

  /** Whether another parcel's cross-talk outweighs this one's own on its vertices. */
  boolean isBeaten(int parcel) {
    return Arrays.stream(values.column(parcel))
        .anyMatch(share -> share > values.get(parcel, parcel));
  }

  /** The rank counts singular values above the tolerance. */
  public Indices indices(double rankTolerance) {
    int[] present =
        IntStream.range(0, values.rows()).filter(i -> !Double.isNaN(values.get(i, i))).toArray();
    if (present.length == 0) {
      return new Indices(Double.NaN, Double.NaN, 0, Double.NaN);
    }
    Matrix known = values.pick(present, present);
    double[] singular = Svd.valuesOf(known);
    double likeness =
        present.length < 2
            ? Double.NaN
            : new PearsonsCorrelation()
                .correlation(known.data(), Matrix.identity(present.length).data());
    return new Indices(
        known.trace() / present.length,
        likeness,
        (int) Arrays.stream(singular).filter(value -> value > rankTolerance).count(),
        singular[0] / singular[singular.length - 1]);
  }

  private static double meanShare(ParcelMap map, Parcel over, double[] totals) {
    double sum = 0;
    for (int vertex : over.vertices()) {
      sum += totals[vertex] > 0 ? map.rvCtf()[vertex] / totals[vertex] : 0;
    }
    return map.isMissing() ? Double.NaN : sum / over.size();
  }
}
