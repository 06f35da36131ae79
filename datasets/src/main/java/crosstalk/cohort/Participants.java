package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.group.Levels;
import crosstalk.sensors.ChannelNames;
import crosstalk.table.TextFile;
import crosstalk.table.TextTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table of what is known of each person, such as BIDS's {@code participants.tsv}. */
public record Participants(Location file, TextTable table, List<String> guesses) {
  /** The names of a column that says whose a row is, best first. */
  private static final List<String> KEYS =
      Stream.concat(Cohort.SUBJECT.stream(), Stream.of(Cohort.PERSON, "personid", "sub", "id"))
          .toList();

  /** Columns of a cohort table that a participants table may fill. */
  private static final Set<String> FILES = Set.of("trans", "bem", "electrodes", "covariance");

  /** The rows that were given, in their order, each with the table's cells after its own. */
  public record Joined(List<Map<String, String>> rows, List<String> notes) {}

  /**
   * A way to join.
   *
   * @param by subject or person
   * @param met our names, each with the table's, both without letter case
   */
  private record Link(int column, String by, Map<String, String> met) {
    String name(Map<String, String> row) {
      return row.getOrDefault(by, row.getOrDefault("subject", ""));
    }

    String key(Map<String, String> row) {
      return Levels.folded(name(row));
    }

    long count(List<Map<String, String>> rows) {
      return rows.stream().filter(row -> met.containsKey(key(row))).count();
    }
  }

  public static Participants read(Location file) {
    TextFile text = file.read(bytes -> TextFile.read(bytes, "a text table"));
    Optional<TextTable> table = TextTable.read(text, cell -> KEYS.contains(TextTable.plain(cell)));
    if (table.isEmpty()) {
      throw InputException.in(
          file.name(),
          "has no column named person, subject or participant_id; it begins with "
              + Words.quote(text.text().strip().lines().findFirst().orElse("")),
          "Give one of these names to the column that says whose each row is.");
    }
    Optional<String> twice = ChannelNames.repeated(table.get().columns());
    if (twice.isPresent()) {
      throw InputException.in(
          file.name(),
          "has two columns named " + Words.quote(twice.get()),
          "Rename or remove one.");
    }
    return new Participants(file, table.get(), text.notes());
  }

  /**
   * Joins by person or by subject, whichever meets more rows. A person with several rows in the
   * table gets the one that agrees in the columns that both have, such as session.
   *
   * @param rows cells by column, with subject and perhaps person among them
   */
  public Joined join(List<Map<String, String>> rows) {
    Link link = link(rows);
    Map<String, List<TextTable.Row>> listed =
        table.rows().stream()
            .collect(Collectors.groupingBy(row -> Levels.folded(row.cells().get(link.column))));
    Set<String> taken =
        rows.stream().flatMap(row -> row.keySet().stream()).collect(Collectors.toSet());
    List<String> columns = table.columns().stream().map(name -> column(name, taken)).toList();
    Set<String> notes = new LinkedHashSet<>(guesses);
    Set<String> absent = new LinkedHashSet<>();
    List<Map<String, String>> joined = new ArrayList<>();
    for (Map<String, String> row : rows) {
      Optional<TextTable.Row> own =
          choose(listed.getOrDefault(link.met.get(link.key(row)), List.of()), row, columns, link);
      if (own.isEmpty()) {
        absent.add(link.name(row));
      }
      Map<String, String> cells = new LinkedHashMap<>(row);
      for (int i = 0; i < columns.size(); i++) {
        if (i != link.column && !columns.get(i).equals("subject")) {
          String cell = own.isEmpty() ? "" : own.get().cells().get(i);
          put(cells, columns.get(i), cell).ifPresent(notes::add);
        }
      }
      joined.add(cells);
    }
    if (!absent.isEmpty()) {
      notes.add(
          Words.format(
              "%s has no row that is clearly that of %s, whose cells stay empty.",
              file.name(), Words.some(absent)));
    }
    return new Joined(joined, List.copyOf(notes));
  }

  private Link link(List<Map<String, String>> rows) {
    List<String> plain = table.columns().stream().map(TextTable::plain).toList();
    List<Link> links = new ArrayList<>();
    for (int column : KEYS.stream().mapToInt(plain::indexOf).filter(i -> i >= 0).toArray()) {
      List<String> theirs = names(column).stream().map(Levels::folded).toList();
      for (String by : List.of("subject", Cohort.PERSON)) {
        List<String> ours = rows.stream().map(new Link(column, by, Map.of())::key).toList();
        links.add(new Link(column, by, PersonNames.match(ours, theirs)));
      }
    }
    Link best = Collections.max(links, Comparator.comparingLong(link -> link.count(rows)));
    if (best.met.isEmpty()) {
      throw InputException.in(
          file.name(),
          Words.format(
              "names nobody of this study: its column %s has %s, and the persons are %s",
              Words.quote(table.columns().get(best.column)),
              names(best.column).isEmpty() ? "no name" : Words.some(names(best.column)),
              Words.some(rows.stream().map(links.get(1)::name).distinct().toList())),
          "Name the persons alike in both; {person} in --pattern takes that part of a file's"
              + " name.");
    }
    return best;
  }

  private List<String> names(int column) {
    return table.rows().stream()
        .map(row -> row.cells().get(column))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /** A column such as control must not be taken for the cohort table's, which names files. */
  private static String column(String name, Set<String> taken) {
    String plain = TextTable.plain(name).replaceFirst("^sessionid$", "session");
    if (Cohort.SUBJECT.contains(plain)) {
      return "subject";
    } else if (FILES.contains(plain) || plain.equals("anatomy") || plain.equals(Cohort.PERSON)) {
      return plain;
    } else if (Cohort.isReserved(plain)) {
      return "participant_" + name;
    }
    return taken.stream()
        .filter(other -> TextTable.plain(other).equals(plain))
        .min(Comparator.naturalOrder())
        .orElse(name);
  }

  private Optional<TextTable.Row> choose(
      List<TextTable.Row> listed, Map<String, String> row, List<String> columns, Link link) {
    List<TextTable.Row> fitting = new ArrayList<>(listed);
    for (int i = 0; listed.size() > 1 && i < columns.size(); i++) {
      int at = i;
      String column = columns.get(i);
      String ours = row.getOrDefault(column, "");
      boolean identifies =
          i == link.column || Cohort.isReserved(column) || column.equals(Cohort.PERSON);
      if (!identifies && !ours.isEmpty()) {
        fitting.removeIf(own -> !agree(own.cells().get(at), ours));
      }
    }
    for (TextTable.Row other : fitting) {
      if (!other.cells().equals(fitting.get(0).cells())) {
        throw InputException.in(
            file.name(),
            Words.format(
                "has %s twice, on lines %d and %d",
                Words.quote(other.cells().get(link.column)), fitting.get(0).line(), other.line()),
            "Keep one row, or tell them apart by a column that the recordings have too, such as"
                + " session.");
      }
    }
    return fitting.stream().findFirst();
  }

  /** Gives a note if the row already says otherwise. */
  private Optional<String> put(Map<String, String> cells, String column, String cell) {
    String own = cells.getOrDefault(column, "");
    if (Cohort.isBlank(cell)) {
      cells.putIfAbsent(column, cell);
    } else if (FILES.contains(column)) {
      cells.put(column, file.parent().resolve(cell.replace('\\', '/')).absolute());
    } else if (Cohort.isBlank(own)
        || (column.equals(Cohort.PERSON) && own.equals(cells.get("subject")))) {
      cells.put(column, cell);
    } else if (!agree(own, cell)) {
      return Optional.of(
          Words.format(
              "%s disagrees with the recordings in the column %s; theirs is kept.",
              file.name(), Words.quote(column)));
    }
    return Optional.empty();
  }

  private static boolean agree(String a, String b) {
    String entity = "^(ses|task|run|acq)-";
    return PersonNames.plain(a.replaceFirst(entity, ""))
        .equals(PersonNames.plain(b.replaceFirst(entity, "")));
  }
}
