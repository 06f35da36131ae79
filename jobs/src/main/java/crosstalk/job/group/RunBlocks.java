package crosstalk.job.group;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.filesystem.Location;
import crosstalk.group.Family;
import crosstalk.job.finished.FinishedRun;
import crosstalk.recording.EpochBlocks;
import crosstalk.table.ParquetTable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The blocks in which a finished run of {@code connectivity} or {@code links} took its recordings.
 *
 * @param length in seconds; infinite if each recording was one block
 * @param used the seconds of each subject
 * @param tooShort the subjects that do not fill a block
 */
record RunBlocks(double length, Map<String, Double> used, Set<String> tooShort) {
  static RunBlocks read(Location folder) {
    JsonNode given = FinishedRun.summaryIn(folder).path("settings").path("block_length");
    double length = given.isNumber() ? given.asDouble() : EpochBlocks.WHOLE;
    boolean counted = Double.isFinite(length);
    Map<String, Double> used = new HashMap<>();
    Set<String> tooShort = new HashSet<>();
    ParquetTable.forEachRow(
        folder.resolve("parquet/subjects"),
        counted ? List.of("subject", "seconds_used", "blocks") : List.of("subject", "seconds_used"),
        row -> {
          used.put(row.text("subject"), row.number("seconds_used"));
          if (counted && row.number("blocks") == 0) {
            tooShort.add(row.text("subject"));
          }
        });
    return new RunBlocks(length, used, tooShort);
  }

  /** The seconds behind one estimate; NaN for a subject that has none. */
  double[] seconds(List<String> subjects) {
    return subjects.stream()
        .mapToDouble(
            name ->
                tooShort.contains(name)
                    ? Double.NaN
                    : Math.min(length, used.getOrDefault(name, Double.NaN)))
        .toArray();
  }

  /** Takes a family with a row for each of these subjects. */
  Family withoutShort(Family family, List<String> subjects) {
    return tooShort.isEmpty()
        ? family
        : new Family(
            family.type(),
            family.at(),
            family.columns(),
            () ->
                family
                    .values()
                    .scaleRows(row -> tooShort.contains(subjects.get(row)) ? Double.NaN : 1),
            family.links());
  }
}
