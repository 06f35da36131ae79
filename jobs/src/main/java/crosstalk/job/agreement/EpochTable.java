package crosstalk.job.agreement;

import crosstalk.fault.Words;
import crosstalk.table.WrittenTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** One subject's values in each epoch of one run, for the views and parcels that are compared. */
final class EpochTable {
  private final int parcels;
  private final List<String> columns;

  /** By onset, in microseconds: a value for each view, column and parcel. */
  private final SortedMap<Long, double[]> epochs = new TreeMap<>();

  EpochTable(
      ComparedFiles files,
      int side,
      List<ComparedView> views,
      List<String> columns,
      List<String> labels) {
    parcels = labels.size();
    this.columns = columns;
    ToIntFunction<WrittenTable> parcel = parcelOf(labels);
    WrittenTable.forEachRow(
        files.epochs(),
        row -> {
          double[] values =
              epochs.computeIfAbsent(
                  Math.round(1e6 * row.number("onset")),
                  onset -> missing(views.size() * columns.size() * parcels));
          int view = ComparedView.place(views, side, row);
          for (int column = 0; view >= 0 && column < columns.size(); column++) {
            values[place(view, column, parcel.applyAsInt(row))] = row.number(columns.get(column));
          }
        });
  }

  /** Finds the place of a row's parcel. */
  static ToIntFunction<WrittenTable> parcelOf(List<String> labels) {
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, labels.size()).forEach(i -> places.put(labels.get(i), i));
    return row -> {
      Integer place = places.get(row.text("parcel"));
      if (place == null) {
        throw row.fault("has the unknown parcel " + Words.quote(row.text("parcel")));
      }
      return place;
    };
  }

  static double[] missing(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** In order, as the time series have them. */
  List<Long> onsets() {
    return List.copyOf(epochs.keySet());
  }

  double[] values(List<Long> onsets, int view, String column, int parcel) {
    int at = place(view, columns.indexOf(column), parcel);
    return onsets.stream()
        .mapToDouble(onset -> Objects.requireNonNull(epochs.get(onset))[at])
        .toArray();
  }

  private int place(int view, int column, int parcel) {
    return (view * columns.size() + column) * parcels + parcel;
  }
}
