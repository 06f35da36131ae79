package crosstalk.parcellation;

import crosstalk.linalg.Svd;
import java.util.Arrays;
import java.util.List;

/**
 * How well the sensors tell so many whole parcels apart.
 *
 * @param weakest the least singular value of RRmat; 0 if a parcel has no source
 * @param weakestRss the least singular value of its {@code _rss} form, in which the two indices are
 *     given too
 */
public record CountTrial(
    int parcels, double weakest, double weakestRss, double sensitivity, double distinguishability) {
  static CountTrial of(List<ParcelMap> maps) {
    RrMatrix rss = RrMatrix.of(maps, RrMatrix.Total.RSS);
    RrMatrix.Indices indices = rss.indices(0);
    boolean complete = maps.stream().noneMatch(ParcelMap::isMissing);
    return new CountTrial(
        maps.size(),
        complete ? weakest(RrMatrix.of(maps, RrMatrix.Total.SUM)) : 0,
        complete ? weakest(rss) : 0,
        indices.sensitivity(),
        indices.distinguishability());
  }

  /** Whether both forms of RRmat have full rank. */
  public boolean hasFullRank(double tolerance) {
    return Math.min(weakest, weakestRss) > tolerance;
  }

  private static double weakest(RrMatrix matrix) {
    return Arrays.stream(Svd.valuesOf(matrix.values())).min().orElseThrow();
  }
}
