package crosstalk.simulation.hubs.science;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/**
 * The hubs of a group's thresholded networks (Farahibozorg, Henson and Hauk).
 *
 * @param degrees each parcel's, as the mean over subjects
 * @param level the degree that a hub exceeds
 * @param hubs ascending
 * @param probabilities HCPmat: for each hub's most frequent edges, the share of subjects with them
 */
public record HubGraph(double[] degrees, double level, int[] hubs, Matrix probabilities) {
  /**
   * The strongest share of all pairs, strongest first, as places in the matrix's upper triangle.
   * NaN is never an edge.
   */
  public static int[] strongest(Matrix values, double share) {
    int size = values.rows();
    IntStream edges = IntStream.range(0, size * size).filter(at -> at % size < at / size);
    return Ranking.ascending(edges, at -> -values.data()[at])
        .filter(at -> !Double.isNaN(values.data()[at]))
        .limit(Math.max(1, Math.round(share * size * (size - 1) / 2)))
        .toArray();
  }

  /** Takes each subject's {@link #strongest} edges among so many parcels. */
  public static HubGraph of(List<int[]> subjects, int size, double deviations) {
    Matrix counts = Matrix.zeros(size, size);
    subjects.stream().flatMapToInt(Arrays::stream).forEach(at -> counts.data()[at]++);
    Matrix shares =
        Matrix.of(size, size, (i, j) -> (counts.get(i, j) + counts.get(j, i)) / subjects.size());
    double[] degrees =
        IntStream.range(0, size).mapToDouble(j -> Arrays.stream(shares.column(j)).sum()).toArray();
    double level =
        StatUtils.mean(degrees) + deviations * Math.sqrt(StatUtils.populationVariance(degrees));
    int[] hubs = IntStream.range(0, size).filter(i -> degrees[i] > level).toArray();
    Matrix kept = Matrix.zeros(size, size);
    for (int hub : hubs) {
      List<Integer> others = new ArrayList<>(IntStream.range(0, size).boxed().toList());
      others.sort(Comparator.comparingDouble(other -> -shares.get(other, hub)));
      for (int other : others.subList(0, (int) Math.round(degrees[hub]))) {
        kept.set(hub, other, shares.get(other, hub));
        kept.set(other, hub, shares.get(other, hub));
      }
    }
    return new HubGraph(degrees, level, hubs, kept);
  }

  public boolean isHub(int parcel) {
    return Arrays.binarySearch(hubs, parcel) >= 0;
  }

  /**
   * R, between the two HCPmats over all pairs. It is zero if no hub was found here, and NaN if the
   * ideal has none.
   */
  public double correlationWith(HubGraph ideal) {
    if (ideal.hubs.length == 0 || hubs.length == 0) {
      return ideal.hubs.length == 0 ? Double.NaN : 0;
    }
    return new PearsonsCorrelation()
        .correlation(
            probabilities.aboveDiagonal().toArray(), ideal.probabilities.aboveDiagonal().toArray());
  }
}
