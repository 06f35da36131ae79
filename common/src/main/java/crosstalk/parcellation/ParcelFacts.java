package crosstalk.parcellation;

import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Percentile;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * What a reader needs to talk about a parcel.
 *
 * @param centre its vertex nearest to its mean, on the template's white surface, in millimetres
 * @param sensitivity its entry on the diagonal of the {@code _rss} RRmat
 * @param visibility how strongly its activity shows in any parcel's signal, over the median
 *     parcel's
 * @param confused the labels of the parcels that mix most with it, the worst first
 * @param hardlySeen whether it is faint, or shows more in another parcel's signal than in its own
 */
public record ParcelFacts(
    Parcel parcel,
    Vector3D centre,
    double sensitivity,
    double visibility,
    List<String> confused,
    boolean hardlySeen) {
  /** The visibility below which a parcel is faint. */
  public static final double FAINT = 0.5;

  private static final int CONFUSED = 3;

  /** No map may be missing. The points are the grid's, on the white surface. */
  public static List<ParcelFacts> of(List<ParcelMap> maps, Points white) {
    RrMatrix matrix = RrMatrix.of(maps, RrMatrix.Total.RSS);
    Matrix shares = matrix.values();
    double[] totals = RrMatrix.totals(maps, RrMatrix.Total.RSS);
    List<Parcel> parcels = ParcelMap.parcels(maps);
    double[] seen =
        parcels.stream()
            .mapToDouble(
                p -> Arrays.stream(p.vertices()).mapToDouble(v -> totals[v]).sum() / p.size())
            .toArray();
    double usual = Percentile.median(seen);
    List<ParcelFacts> facts = new ArrayList<>();
    for (Parcel parcel : parcels) {
      int i = facts.size();
      Points points = white.pick(parcel.vertices());
      Vector3D centre = points.get(new KdTree(points).nearest(points.mean()));
      IntStream others = IntStream.range(0, parcels.size()).filter(j -> j != i);
      List<String> confused =
          Ranking.ascending(others, j -> -shares.get(i, j) - shares.get(j, i))
              .limit(CONFUSED)
              .mapToObj(j -> parcels.get(j).label())
              .toList();
      boolean weak = seen[i] < FAINT * usual || matrix.isBeaten(i);
      facts.add(new ParcelFacts(parcel, centre, shares.get(i, i), seen[i] / usual, confused, weak));
    }
    return facts;
  }
}
