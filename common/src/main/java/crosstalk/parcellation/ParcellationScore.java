package crosstalk.parcellation;

import crosstalk.linalg.Matrix;

/**
 * A parcellation's RRmat on some subjects, in its two forms, and their indices.
 *
 * @param coverage in grid vertices
 */
public record ParcellationScore(
    int coverage,
    RrMatrix plainMatrix,
    RrMatrix rssMatrix,
    RrMatrix.Indices plain,
    RrMatrix.Indices rss) {
  public static ParcellationScore of(Parcellation parcellation, double rankTolerance) {
    int coverage = parcellation.parcels().stream().mapToInt(Parcel::size).sum();
    RrMatrix plain = RrMatrix.of(parcellation.maps(), RrMatrix.Total.SUM);
    RrMatrix rss = RrMatrix.of(parcellation.maps(), RrMatrix.Total.RSS);
    return new ParcellationScore(
        coverage, plain, rss, plain.indices(rankTolerance), rss.indices(rankTolerance));
  }

  public int parcels() {
    return rssMatrix.values().rows();
  }

  public Matrix matrix(RrMatrix.Total total) {
    return (total == RrMatrix.Total.RSS ? rssMatrix : plainMatrix).values();
  }

  public RrMatrix.Indices indices(RrMatrix.Total total) {
    return total == RrMatrix.Total.RSS ? rss : plain;
  }
}
