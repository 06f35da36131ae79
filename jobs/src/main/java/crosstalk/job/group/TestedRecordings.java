package crosstalk.job.group;

import crosstalk.cohort.Participants;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.group.Roster;
import crosstalk.results.Inventory;
import crosstalk.table.ParquetTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The recordings of a finished run, with the user's columns.
 *
 * @param seconds that were used of each, by its name
 * @param notes what was guessed in joining the table of participants
 */
public record TestedRecordings(
    Roster roster,
    Map<String, Double> seconds,
    Optional<Location> participants,
    List<String> notes) {
  /** Reads the table of subjects, and joins that of participants. */
  public static TestedRecordings read(Location folder, Optional<Location> participants) {
    Location table = folder.resolve("parquet/subjects");
    requireUnedited(folder);
    List<String> columns = ParquetTable.columns(table);
    Map<String, Double> seconds = new HashMap<>();
    List<Map<String, String>> own = new ArrayList<>();
    ParquetTable.forEachRow(
        table,
        Stream.concat(Stream.of("subject", "seconds_used"), columns.stream()).toList(),
        row -> {
          seconds.put(row.text("subject"), row.number("seconds_used"));
          Map<String, String> cells = new LinkedHashMap<>();
          columns.forEach(column -> cells.put(usersName(column, columns), row.text(column)));
          own.add(cells);
        });
    Optional<Participants.Joined> joined =
        participants.map(file -> Participants.read(file).join(own));
    List<Map<String, String>> rows = joined.map(Participants.Joined::rows).orElse(own);
    String source =
        folder.resolve("subjects.tsv").name()
            + participants.map(file -> " with " + file.name()).orElse("");
    List<String> headings = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    List<Roster.Row> named = new ArrayList<>();
    for (Map<String, String> row : rows) {
      String subject = row.getOrDefault("subject", "");
      named.add(new Roster.Row(subject, row, seconds.getOrDefault(subject, 1.0)));
    }
    List<String> notes = joined.map(Participants.Joined::notes).orElse(List.of());
    return new TestedRecordings(new Roster(source, headings, named), seconds, participants, notes);
  }

  /** The table is read from Parquet, so a label that was corrected in the TSV would be missed. */
  private static void requireUnedited(Location folder) {
    Location tsv = folder.resolve("subjects.tsv");
    if (Stream.of("activity", "connectivity", "links")
        .anyMatch(job -> Inventory.isEdited(folder, job, tsv.fileName()))) {
      throw InputException.in(
          tsv.name(),
          "was edited, but only shows what the run had",
          "Move it away. Then give further columns with --participants, choose rows with --where,"
              + " or correct the cohort table and run again.");
    }
  }

  double[] secondsOf(List<String> subjects) {
    return subjects.stream()
        .mapToDouble(subject -> seconds.getOrDefault(subject, Double.NaN))
        .toArray();
  }

  /**
   * Where a user's column has the name of one of the run's, the table gave it an underscore. Here
   * it gets its name back, and the run's column gets a prefix.
   */
  private static String usersName(String column, List<String> columns) {
    String bare = column.replaceFirst("_$", "");
    if (!bare.equals(column)) {
      return columns.stream().anyMatch(bare::equalsIgnoreCase) ? bare : column;
    }
    return columns.stream().anyMatch((column + "_")::equalsIgnoreCase) ? "run_" + column : column;
  }
}
