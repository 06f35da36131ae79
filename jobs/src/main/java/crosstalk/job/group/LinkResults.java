package crosstalk.job.group;

import crosstalk.connectivity.links.LinkStrength;
import crosstalk.filesystem.Location;
import crosstalk.group.Family;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Quantity;
import crosstalk.table.QuantityReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The strengths of the common links in a finished run of {@code links}, as a family for each band.
 */
public record LinkResults(Location folder) {
  /** With a row for each of these subjects, which is missing for one that the run lacks. */
  List<Family> read(List<String> subjects) {
    Location table = folder.resolve("parquet/" + LinkStrength.TYPE.storage().table());
    Map<String, List<Quantity>> found =
        new QuantityReader(List.of(), Map.of()).read(table, LinkStrength.COLUMNS).bySubject();
    // For each band and pair: a row for each subject, and the table's columns.
    Map<Coordinates, Map<Coordinates, Matrix>> bands = new LinkedHashMap<>();

    for (int row = 0; row < subjects.size(); row++) {
      List<Quantity> own = found.getOrDefault(subjects.get(row), List.of());
      for (int column = 0; column < own.size(); column++) {
        for (Quantity.Slice slice : own.get(column).slices()) {
          Coordinates band = slice.at().on(LinkStrength.TYPE.dimensions());
          bands
              .computeIfAbsent(band, none -> new LinkedHashMap<>())
              .computeIfAbsent(
                  slice.at().on(Dimension.PAIR),
                  none -> Matrix.missing(subjects.size(), LinkStrength.COLUMNS.size()))
              .set(row, column, slice.values().get(0, 0));
        }
      }
    }
    return bands.entrySet().stream().map(band -> family(band.getKey(), band.getValue())).toList();
  }

  private static Family family(Coordinates band, Map<Coordinates, Matrix> pairs) {
    Matrix strengths =
        Matrix.sideBySide(pairs.values().stream().map(own -> own.columnRange(0, 1)).toList());
    List<Family.Pair> links = new ArrayList<>();
    for (Map.Entry<Coordinates, Matrix> pair : pairs.entrySet()) {
      List<String> ends = pair.getKey().labels();
      Matrix own = pair.getValue();
      links.add(
          new Family.Pair(
              ends.get(0), ends.get(1), List.of(log(own.column(1)), log(own.column(2)))));
    }
    Coordinates at = band.with(Dimension.MEASURE, "lagged-coherence");
    return new Family(LinkStrength.TYPE, at, strengths.columns(), () -> strengths, links);
  }

  private static double[] log(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }
}
