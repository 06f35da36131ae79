package crosstalk.job.group;

import crosstalk.connectivity.links.LinkStrength;
import crosstalk.filesystem.Location;
import crosstalk.group.Family;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.statistics.Finite;
import crosstalk.table.ParquetTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The strengths of the common links in a finished run of {@code links}, as a family for each band.
 */
public record LinkResults(Location folder) {
  private static final List<String> VALUES = List.of("coupling", "loudness_a", "loudness_b");

  /** With a row for each of these subjects, which is missing for one that the run lacks. */
  List<Family> read(List<String> subjects) {
    Map<String, Integer> rows = new HashMap<>();
    subjects.forEach(subject -> rows.put(subject, rows.size()));
    Map<String, Map<List<String>, Matrix>> bands = new LinkedHashMap<>();
    ParquetTable.forEachRow(
        folder.resolve("parquet/strengths"),
        Stream.concat(Stream.of("subject", "band", "parcel_a", "parcel_b"), VALUES.stream())
            .toList(),
        row -> {
          Integer subject = rows.get(row.text("subject"));
          if (subject != null) {
            Matrix own =
                bands
                    .computeIfAbsent(row.text("band"), band -> new LinkedHashMap<>())
                    .computeIfAbsent(
                        List.of(row.text("parcel_a"), row.text("parcel_b")),
                        pair ->
                            new Matrix(
                                subjects.size(),
                                VALUES.size(),
                                Finite.missing(subjects.size() * VALUES.size())));
            IntStream.range(0, VALUES.size())
                .forEach(column -> own.set(subject, column, row.number(VALUES.get(column))));
          }
        });
    return bands.entrySet().stream()
        .map(band -> family(band.getKey(), band.getValue(), subjects.size()))
        .toList();
  }

  private static Family family(String band, Map<List<String>, Matrix> pairs, int subjects) {
    List<Matrix> values = List.copyOf(pairs.values());
    Matrix strengths = Matrix.of(subjects, values.size(), (i, j) -> values.get(j).get(i, 0));
    return new Family(
        LinkStrength.TYPE,
        Coordinates.NONE.with(Dimension.BAND, band).with(Dimension.MEASURE, "lagged-coherence"),
        strengths.columns(),
        () -> strengths,
        pairs.entrySet().stream()
            .map(
                pair ->
                    new Family.Pair(
                        pair.getKey().get(0),
                        pair.getKey().get(1),
                        Stream.of(1, 2)
                            .map(
                                column ->
                                    Arrays.stream(pair.getValue().column(column))
                                        .map(Math::log)
                                        .toArray())
                            .toList()))
            .toList());
  }
}
