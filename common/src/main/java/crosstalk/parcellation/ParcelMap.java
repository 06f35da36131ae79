package crosstalk.parcellation;

import crosstalk.linalg.FloatMatrix;
import crosstalk.resolution.CrossTalkTotals;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A parcel with its group rvCTF on the template grid.
 *
 * @param subjects how many subjects have a source in it; with none, the map is zeros and missing
 * @param sources how many sources they have in it, together
 * @param lost how many sources all subjects' forward solutions dropped in it
 */
public record ParcelMap(Parcel parcel, float[] rvCtf, int subjects, long sources, long lost) {
  public boolean isMissing() {
    return subjects == 0;
  }

  /** Finishes the sums of {@link crosstalk.resolution.CrossTalkSum#addParcels}. */
  public static List<ParcelMap> of(List<Parcel> parcels, CrossTalkTotals totals) {
    FloatMatrix means = totals.means().toFloats();
    return IntStream.range(0, parcels.size())
        .mapToObj(
            row ->
                new ParcelMap(
                    parcels.get(row),
                    means.columnRange(row, row + 1).data(),
                    totals.subjects()[row],
                    totals.sources()[row],
                    totals.lost()[row]))
        .toList();
  }

  public static List<Parcel> parcels(List<ParcelMap> maps) {
    return maps.stream().map(ParcelMap::parcel).toList();
  }
}
