package crosstalk.parcellation;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import crosstalk.resolution.MembershipGradient;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What the optimiser maximises, and its derivatives: sensitivity plus distinguishability, less a
 * multiple of the logarithm of the condition number, all in their {@code _rss} form.
 */
final class ParcelScore {
  private static final double CONDITIONING = 0.05;

  /** The order of the norm that stands in for the extreme singular values, to be smooth. */
  private static final int ORDER = 4;

  private final List<ParcelMap> maps;
  private final Matrix shares;
  private final Matrix slopes;
  private final double value;
  private final double condition;

  /** No map may be missing. */
  ParcelScore(List<ParcelMap> maps) {
    this(maps, 0);
  }

  /** Singular values far below the floor count as the floor, and so do not outweigh the indices. */
  ParcelScore(List<ParcelMap> maps, double floor) {
    this.maps = maps;
    shares = RrMatrix.of(maps, RrMatrix.Total.RSS).values();
    int n = maps.size();
    double mean = Arrays.stream(shares.data()).average().orElseThrow();
    double spread = Arrays.stream(shares.data()).map(x -> (x - mean) * (x - mean)).sum();
    double scale = Math.sqrt(spread * (n - 1));
    double likeness = (shares.trace() - n * mean) / scale;
    Svd svd = Svd.of(shares);
    double[] exact = Arrays.stream(svd.values()).map(x -> Math.max(x, 1e-9)).toArray();
    double[] singular = Arrays.stream(exact).map(x -> StrictMath.hypot(x, floor)).toArray();
    double high = Arrays.stream(singular).map(x -> StrictMath.pow(x, ORDER)).sum();
    double low = Arrays.stream(singular).map(x -> StrictMath.pow(x, -ORDER)).sum();
    IntToDoubleFunction bySingular =
        k ->
            (StrictMath.pow(singular[k], ORDER) / high - StrictMath.pow(singular[k], -ORDER) / low)
                / singular[k]
                * (exact[k] / singular[k]);
    Matrix byCondition = svd.u().scaleColumns(bySingular).times(svd.vt());
    condition = exact[0] / exact[n - 1];
    value = shares.trace() / n + likeness - CONDITIONING * StrictMath.log(high * low) / ORDER;
    Matrix.Entries slope =
        (i, j) ->
            (i == j ? 1.0 / n : 0)
                + ((i == j ? 1 : 0) - 1.0 / n) / scale
                - likeness * (shares.get(i, j) - mean) / spread
                - CONDITIONING * byCondition.get(i, j);
    slopes = Matrix.of(n, n, slope);
  }

  List<ParcelMap> maps() {
    return maps;
  }

  double value() {
    return value;
  }

  double condition() {
    return condition;
  }

  /** The gain if a parcel's mean took in one more vertex, and no map changed. */
  double byVertex(int parcel, int vertex) {
    return (worth(parcel, sharesAt(vertex)) - slopes.dot(parcel, shares, parcel))
        / maps.get(parcel).parcel().size();
  }

  /**
   * Asks how the maps, and the score with them, would change with these vertices of each parcel.
   */
  MembershipGradient question(List<int[]> asked) {
    List<int[]> parcels = maps.stream().map(map -> map.parcel().vertices()).toList();
    List<float[]> byMap = new ArrayList<>();
    for (int parcel = 0; parcel < parcels.size(); parcel++) {
      for (int vertex : parcels.get(parcel)) {
        double[] there = sharesAt(vertex);
        double worth = worth(parcel, there);
        double total = totalAt(vertex) * parcels.get(parcel).length;
        float[] slope = new float[maps.size()];
        for (int i = 0; i < slope.length && total > 0; i++) {
          slope[i] =
              (float) ((slopes.get(i, parcel) - worth * there[i]) / total / maps.get(i).subjects());
        }
        byMap.add(slope);
      }
    }
    return new MembershipGradient(
        parcels,
        asked,
        parcels.stream().flatMapToInt(Arrays::stream).toArray(),
        byMap.toArray(float[][]::new));
  }

  private double worth(int parcel, double[] there) {
    double sum = 0;
    for (int i = 0; i < there.length; i++) {
      sum += slopes.get(i, parcel) * there[i];
    }
    return sum;
  }

  private double[] sharesAt(int vertex) {
    double total = totalAt(vertex);
    double[] there = new double[maps.size()];
    for (int i = 0; i < there.length && total > 0; i++) {
      there[i] = maps.get(i).rvCtf()[vertex] / total;
    }
    return there;
  }

  private double totalAt(int vertex) {
    double squares = 0;
    for (ParcelMap map : maps) {
      double value = map.rvCtf()[vertex];
      squares += value * value;
    }
    return Math.sqrt(squares);
  }
}
