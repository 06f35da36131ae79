package crosstalk.parcellation;

/**
 * The figures that judge a parcellation on some subjects.
 *
 * @param coverage in grid vertices
 */
public record ParcellationScore(
    int parcels, int coverage, RrMatrix.Indices plain, RrMatrix.Indices rss) {
  public static ParcellationScore of(Parcellation parcellation, double rankTolerance) {
    return new ParcellationScore(
        parcellation.maps().size(),
        parcellation.parcels().stream().mapToInt(Parcel::size).sum(),
        RrMatrix.of(parcellation.maps(), RrMatrix.Total.SUM).indices(rankTolerance),
        RrMatrix.of(parcellation.maps(), RrMatrix.Total.RSS).indices(rankTolerance));
  }

  public RrMatrix.Indices indices(RrMatrix.Total total) {
    return total == RrMatrix.Total.RSS ? rss : plain;
  }
}
