package crosstalk.job.group;

import crosstalk.connectivity.links.LinkStrength;
import crosstalk.filesystem.Location;
import crosstalk.group.Family;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Quantity;
import crosstalk.statistics.Finite;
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
    Map<String, List<Quantity>> found =
        new QuantityReader(List.of(), Map.of())
            .read(
                folder.resolve("parquet/" + LinkStrength.TYPE.storage().table()),
                LinkStrength.COLUMNS)
            .bySubject();
    // For each band and pair: a row for each subject, and the table's columns.
    Map<Coordinates, Map<Coordinates, Matrix>> bands = new LinkedHashMap<>();
    int columns = LinkStrength.COLUMNS.size();
    for (int row = 0; row < subjects.size(); row++) {
      List<Quantity> own = found.getOrDefault(subjects.get(row), List.of());
      for (int column = 0; column < own.size(); column++) {
        for (Quantity.Slice slice : own.get(column).slices()) {
          bands
              .computeIfAbsent(
                  slice.at().on(LinkStrength.TYPE.dimensions()), band -> new LinkedHashMap<>())
              .computeIfAbsent(
                  slice.at().on(Dimension.PAIR),
                  pair ->
                      new Matrix(
                          subjects.size(), columns, Finite.missing(subjects.size() * columns)))
              .set(row, column, slice.values().get(0, 0));
        }
      }
    }
    return bands.entrySet().stream().map(band -> family(band.getKey(), band.getValue())).toList();
  }

  private static Family family(Coordinates band, Map<Coordinates, Matrix> pairs) {
    List<Matrix> values = List.copyOf(pairs.values());
    Matrix strengths =
        Matrix.of(values.get(0).rows(), values.size(), (i, j) -> values.get(j).get(i, 0));
    List<Family.Pair> links = new ArrayList<>();
    pairs.forEach(
        (ends, own) ->
            links.add(
                new Family.Pair(
                    ends.labels().get(0),
                    ends.labels().get(1),
                    List.of(log(own.column(1)), log(own.column(2))))));
    Coordinates at = band.with(Dimension.MEASURE, "lagged-coherence");
    return new Family(LinkStrength.TYPE, at, strengths.columns(), () -> strengths, links);
  }

  private static double[] log(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }
}
