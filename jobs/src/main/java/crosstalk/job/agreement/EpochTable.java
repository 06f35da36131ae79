package crosstalk.job.agreement;

import crosstalk.connectivity.KeptQuantities;
import crosstalk.job.finished.FinishedFiles;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** One subject's values in each epoch of one run. */
final class EpochTable {
  private final Matrix missing;
  private final Map<String, Map<Coordinates, Matrix>> columns = new HashMap<>();

  /** The onsets as the table spells them, by their microseconds. */
  private final SortedMap<Long, String> onsets = new TreeMap<>();

  EpochTable(FinishedFiles files, Collection<String> names) {
    missing = Element.PARCEL.missing(files.labels().size());
    List<Quantity> found = files.read(names.stream().map(KeptQuantities::ofEpochs).toList());
    found.forEach(quantity -> columns.put(quantity.type().name(), quantity.byCoordinates()));
    for (Quantity.Slice slice : found.get(0).slices()) {
      String onset = slice.at().label(Dimension.ONSET);
      onsets.put(Math.round(1e6 * Double.parseDouble(onset)), onset);
    }
  }

  /** The onsets in rising order, which is the order of the epochs in the time series. */
  List<Long> onsets() {
    return List.copyOf(onsets.keySet());
  }

  /** A row for each of some epochs, and a column for each parcel. */
  Matrix values(String column, Coordinates view, List<Long> epochs) {
    Map<Coordinates, Matrix> slices = Objects.requireNonNull(columns.get(column));
    List<Matrix> rows =
        epochs.stream()
            .map(onset -> view.with(Dimension.ONSET, Objects.requireNonNull(onsets.get(onset))))
            .map(at -> slices.getOrDefault(at, missing))
            .toList();
    return Matrix.of(
        rows.size(), missing.rows(), (epoch, parcel) -> rows.get(epoch).get(parcel, 0));
  }
}
