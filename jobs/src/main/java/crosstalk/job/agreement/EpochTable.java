package crosstalk.job.agreement;

import crosstalk.agreement.ComparedView;
import crosstalk.agreement.PairedValues;
import crosstalk.job.finished.FinishedFiles;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.Finite;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One subject's values in each epoch of one run, for the views and parcels that are compared. */
final class EpochTable {
  private final int parcels;
  private final List<String> columns;

  /** By onset, in microseconds: a value for each view, column and parcel. */
  private final SortedMap<Long, double[]> epochs = new TreeMap<>();

  EpochTable(
      FinishedFiles files,
      int side,
      List<ComparedView> views,
      List<String> columns,
      List<String> labels) {
    parcels = labels.size();
    this.columns = columns;
    RowIndex places = new RowIndex(views, side, labels);
    files.forEachRow(
        "epochs",
        Stream.concat(Stream.of("parcel", "onset"), columns.stream()).toList(),
        row -> {
          double[] values =
              epochs.computeIfAbsent(
                  Math.round(1e6 * row.number("onset")),
                  onset -> Finite.missing(views.size() * columns.size() * parcels));
          int view = places.view(row);
          for (int column = 0; view >= 0 && column < columns.size(); column++) {
            values[place(view, column, places.parcel(row, "parcel"))] =
                row.number(columns.get(column));
          }
        });
  }

  /** The onsets in rising order, which is the order of the epochs in the time series. */
  List<Long> onsets() {
    return List.copyOf(epochs.keySet());
  }

  /** Each parcel's moments of a column in this run and another, over some epochs. */
  Matrix momentsWith(EpochTable other, List<Long> onsets, int view, String column) {
    return PairedValues.packed(
        IntStream.range(0, parcels)
            .mapToObj(
                parcel ->
                    Comoments.of(
                        values(onsets, view, column, parcel),
                        other.values(onsets, view, column, parcel)))
            .toList());
  }

  private double[] values(List<Long> onsets, int view, String column, int parcel) {
    int at = place(view, columns.indexOf(column), parcel);
    return onsets.stream()
        .mapToDouble(onset -> Objects.requireNonNull(epochs.get(onset))[at])
        .toArray();
  }

  private int place(int view, int column, int parcel) {
    return (view * columns.size() + column) * parcels + parcel;
  }
}
