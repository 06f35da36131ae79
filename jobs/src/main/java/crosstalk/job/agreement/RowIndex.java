package crosstalk.job.agreement;

import crosstalk.agreement.ComparedView;
import crosstalk.fault.Words;
import crosstalk.table.ParquetTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the view and the parcels of a row of one run's tables. */
final class RowIndex {
  private final List<ComparedView> views;
  private final int side;
  private final Map<String, Integer> parcels = new HashMap<>();

  RowIndex(List<ComparedView> views, int side, List<String> labels) {
    this.views = views;
    this.side = side;
    IntStream.range(0, labels.size()).forEach(i -> parcels.put(labels.get(i), i));
  }

  /** The row's view, which is negative if its band and extraction are not compared. */
  int view(ParquetTable row) {
    String band = row.text("band");
    String extraction = row.text("extract");
    for (int i = 0; i < views.size(); i++) {
      if (views.get(i).band().equals(band)
          && views.get(i).extractions().get(side).equals(extraction)) {
        return i;
      }
    }
    return -1;
  }

  int parcel(ParquetTable row, String column) {
    Integer place = parcels.get(row.text(column));
    if (place == null) {
      throw row.fault("has the unknown parcel " + Words.quote(row.text(column)));
    }
    return place;
  }
}
