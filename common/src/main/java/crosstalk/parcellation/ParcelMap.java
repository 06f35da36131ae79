package crosstalk.parcellation;

import crosstalk.linalg.FloatMatrix;
import crosstalk.resolution.CrossTalkTotals;
import java.util.ArrayList;
import java.util.List;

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
    List<ParcelMap> maps = new ArrayList<>();
    for (int i = 0; i < parcels.size(); i++) {
      float[] rvCtf = means.columnRange(i, i + 1).data();
      maps.add(
          new ParcelMap(
              parcels.get(i), rvCtf, totals.subjects()[i], totals.sources()[i], totals.lost()[i]));
    }
    return maps;
  }

  public static List<Parcel> parcels(List<ParcelMap> maps) {
    return maps.stream().map(ParcelMap::parcel).toList();
  }
}
