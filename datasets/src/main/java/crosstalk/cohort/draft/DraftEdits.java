package crosstalk.cohort.draft;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.draft.RecordingDraft.Row;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a user changed in a drafted table, to be carried over to a later draft. */
final class DraftEdits {
  private final Location table;
  private final Map<String, Row> drafted;
  private final Map<String, Row> edited;
  private final Set<String> removedColumns;

  DraftEdits(Cohort drafted, Cohort edited) {
    table = edited.table();
    this.drafted = byName(RecordingDraft.of(drafted, Optional.empty()).rows());
    this.edited = byName(RecordingDraft.of(edited, Optional.empty()).rows());
    removedColumns = new HashSet<>(drafted.otherColumns());
    edited.otherColumns().forEach(removedColumns::remove);
  }

  /** Such as "1 row removed, 2 rows changed"; empty if only the layout differs. */
  String described() {
    List<String> parts = new ArrayList<>();
    count(parts, removed(), "removed");
    count(parts, added(), "added");
    count(parts, edited.values().stream().filter(this::isChanged), "changed");
    return String.join(", ", parts);
  }

  /** The rows that are found now, with the edits made to them. Those that are new come last. */
  List<Row> appliedTo(List<Row> found) {
    Map<String, Row> now = byName(found);
    List<Row> rows = new ArrayList<>();
    for (Row own : edited.values()) {
      Row before = drafted.get(own.subject());
      Row fresh = now.get(own.subject());
      if (before == null) {
        rows.add(own);
      } else if (fresh != null) {
        rows.add(merge(before, own, fresh));
      } else if (isChanged(own)) {
        throw InputException.in(
            table.name(),
            "has an edited row " + Words.quote(own.subject()) + ", which is not found any more",
            "Remove that row, or move the file away to have it written anew.");
      }
    }
    // A recording's name can change when others come, so it is recognised by its file too.
    Set<String> decided =
        Stream.concat(removed(), added())
            .map(row -> row.recording().uri())
            .collect(Collectors.toSet());
    for (Row fresh : found) {
      if (!drafted.containsKey(fresh.subject())
          && !edited.containsKey(fresh.subject())
          && !decided.contains(fresh.recording().uri())) {
        Map<String, String> cells = new LinkedHashMap<>(fresh.cells());
        cells.keySet().removeAll(removedColumns);
        rows.add(new Row(fresh.subject(), fresh.recording(), cells));
      }
    }
    return rows;
  }

  /**
   * The draft with which the table is compared next time, to find the edits. A row that was removed
   * stays in it while its recording is away, so that it does not come back as new.
   */
  List<Row> nextDraft(List<Row> found) {
    Map<String, Row> next = byName(found);
    removed().forEach(row -> next.putIfAbsent(row.subject(), row));
    return List.copyOf(next.values());
  }

  /** Whether these are the rows that were drafted. */
  boolean beganWith(List<Row> rows) {
    return rows.size() == drafted.size()
        && rows.stream().allMatch(row -> drafted.containsKey(row.subject()) && !isChanged(row));
  }

  private Row merge(Row before, Row own, Row fresh) {
    Map<String, String> cells = new LinkedHashMap<>();
    Set<String> columns = new LinkedHashSet<>(own.cells().keySet());
    columns.addAll(fresh.cells().keySet());
    columns.removeAll(removedColumns);
    for (String column : columns) {
      String was = cell(before, column);
      String typed = cell(own, column);
      String found = cell(fresh, column);
      if (!typed.equals(was) && !found.equals(was) && !found.equals(typed)) {
        throw InputException.in(
            table.name(),
            Words.format(
                "was edited to give %s as the %s of %s, but the data have changed it too, to %s",
                Words.quote(typed), column, Words.quote(own.subject()), Words.quote(found)),
            "Make the two agree, or move the file away to have it written anew.");
      }
      cells.put(column, typed.equals(was) ? found : typed);
    }
    boolean moved = !cell(own, "recording").equals(cell(before, "recording"));
    return new Row(own.subject(), (moved ? own : fresh).recording(), cells);
  }

  private Stream<Row> removed() {
    return drafted.values().stream().filter(row -> !edited.containsKey(row.subject()));
  }

  private Stream<Row> added() {
    return edited.values().stream().filter(row -> !drafted.containsKey(row.subject()));
  }

  private boolean isChanged(Row own) {
    Row before = drafted.get(own.subject());
    return before != null && !before.cells().equals(own.cells());
  }

  private static String cell(Row row, String column) {
    return row.cells().getOrDefault(column, "");
  }

  private static void count(List<String> parts, Stream<Row> rows, String what) {
    long count = rows.count();
    if (count > 0) {
      parts.add(Words.count(count, "row") + " " + what);
    }
  }

  private static Map<String, Row> byName(List<Row> rows) {
    Map<String, Row> named = new LinkedHashMap<>();
    rows.forEach(row -> named.put(row.subject(), row));
    return named;
  }
}
