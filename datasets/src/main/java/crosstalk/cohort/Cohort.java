package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.group.Levels;
import crosstalk.io.Bytes;
import crosstalk.io.matrix.MatrixSetting;
import crosstalk.recording.harmony.SharedLosses;
import crosstalk.recording.skew.Skew;
import crosstalk.sensors.ChannelNames;
import crosstalk.table.Table;
import crosstalk.table.TextFile;
import crosstalk.table.TextTable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A cohort table.
 *
 * @param otherColumns those that pass through to results: person, and any that Crosstalk does not
 *     know
 * @param notes what was guessed in reading it
 */
public record Cohort(
    Location table, List<Member> members, List<String> otherColumns, List<String> notes) {
  /** The column that ties together the rows of one person. */
  public static final String PERSON = "person";

  /** The names that the first column goes by, best first, without case or punctuation. */
  static final List<String> SUBJECT =
      List.of("subject", "subjectid", "participantid", "participant");

  private static final List<String> KNOWN =
      List.of(
          "forward",
          "covariance",
          "anatomy",
          "info",
          "electrodes",
          SubjectsFolder.COLUMN,
          "trans",
          "bem",
          "recording",
          "active",
          "control",
          "cleaning");

  /**
   * One row.
   *
   * @param cells by column; a known column's empty cell is absent
   * @param skews of its recordings, by column, once they have been measured
   * @param losses of its recording, once that has been set beside the others
   */
  public record Member(
      String name,
      int line,
      Map<String, String> cells,
      Map<String, Skew> skews,
      SharedLosses losses) {
    public Member(String name, int line, Map<String, String> cells) {
      this(name, line, cells, Map.of(), SharedLosses.NONE);
    }

    public Member withSkews(Map<String, Skew> measured) {
      return new Member(name, line, cells, measured, losses);
    }

    public Member with(SharedLosses shared) {
      return new Member(name, line, cells, skews, shared);
    }

    public Optional<String> cell(String column) {
      return Optional.ofNullable(cells.get(column));
    }

    /** Whose recording it is; by default each row is a person. */
    public String person() {
      return cell(PERSON).orElse(name);
    }

    /** The subject's name in the FreeSurfer folder. */
    public String anatomy() {
      return cell("anatomy").orElse(name);
    }
  }

  /** Reads a table that must have the given columns, beside the subjects' names. */
  public static Cohort read(Location table, List<String> required) {
    return table.read(bytes -> read(table, bytes, required));
  }

  static Cohort read(Location table, Bytes bytes, List<String> required) {
    TextFile text = TextFile.read(bytes, "a text table");
    String wanted =
        "Its header needs "
            + Stream.concat(Stream.of("subject"), required.stream())
                .collect(Collectors.joining(", "))
            + ". 'crosstalk check --draft' can write one.";
    TextTable cells =
        TextTable.read(text, cell -> SUBJECT.contains(TextTable.plain(cell)))
            .orElseThrow(
                () -> InputException.in(table.name(), "has no column named subject", wanted));
    List<String> columns = name(cells.columns(), table);
    for (String column : required) {
      if (!columns.contains(column)) {
        throw InputException.in(
            table.name(),
            "has no column named " + column + ", only " + Words.some(cells.columns()),
            wanted);
      }
    }
    if (Limits.SUBJECTS.check(table.name(), cells.rows().size()) == 0) {
      throw InputException.in(
          table.name(), "has no subjects", "Add a row for each under the header.");
    }
    Map<String, Member> members = new LinkedHashMap<>();
    for (TextTable.Row row : cells.rows()) {
      Member member = member(row, columns, table);
      Member earlier = members.put(member.name, member);
      if (earlier != null) {
        throw InputException.in(
            table.name(),
            Words.format(
                "has %s twice, on lines %d and %d",
                Words.quote(member.name), earlier.line, member.line),
            "Give each row a name of its own; rows can share a FreeSurfer subject through the"
                + " column anatomy.");
      }
    }
    columns.stream()
        .filter(column -> TextTable.plain(column).matches("person|ses|session"))
        .forEach(column -> spellAlike(members.values(), column));
    List<String> others =
        columns.stream().filter(name -> !name.equals("subject") && !KNOWN.contains(name)).toList();
    return new Cohort(table, List.copyOf(members.values()), others, text.notes());
  }

  public Cohort withMembers(List<Member> others) {
    return new Cohort(table, others, otherColumns, notes);
  }

  /** Rows are tied together by some columns, in which letter case must not part them. */
  private static void spellAlike(Collection<Member> members, String column) {
    UnaryOperator<String> usual =
        Levels.oneSpelling(members.stream().flatMap(member -> member.cell(column).stream()));
    members.forEach(
        member -> member.cells.computeIfPresent(column, (key, cell) -> usual.apply(cell)));
  }

  /** Whether a column of this name would be taken for the subjects' names or for their files. */
  public static boolean isReserved(String column) {
    return Stream.concat(SUBJECT.stream(), KNOWN.stream())
        .anyMatch(known -> TextTable.plain(known).equals(TextTable.plain(column)));
  }

  /** The columns that name files, where a table has them. */
  public static List<String> fileColumns() {
    return KNOWN.stream().filter(column -> !column.equals("anatomy")).toList();
  }

  /** The member that {@code --subject} names, or without it the first. */
  public Member chosen(Optional<String> name) {
    Optional<Member> best =
        members.stream()
            .filter(member -> name.map(member.name()::equalsIgnoreCase).orElse(true))
            .max(Comparator.comparing(member -> name.equals(Optional.of(member.name()))));
    if (best.isEmpty()) {
      throw InputException.in(
          table.name(),
          "has no subject " + Words.quote(name.orElse("")),
          "Give --subject one of " + Words.some(members.stream().map(Member::name).toList()) + ".");
    }
    return best.get();
  }

  /** The file that a member's cell names, if it is not empty. */
  public Optional<Location> find(Member member, String column) {
    return member
        .cell(column)
        .map(path -> table.parent().resolve(path.replace('\\', '/')))
        .map(file -> MatrixColumns.described(file, column, this, member));
  }

  public Location file(Member member, String column) {
    Optional<Location> file = find(member, column);
    if (file.isEmpty()) {
      throw InputException.in(
          table.name(),
          "gives no " + column + " on line " + member.line,
          "Fill that cell, or remove the row.");
    }
    return file.get();
  }

  /** Whether some subject has a value in this column. */
  public boolean anyHas(String column) {
    return members.stream().anyMatch(member -> member.cell(column).isPresent());
  }

  public boolean allHave(String column) {
    return members.stream().allMatch(member -> member.cell(column).isPresent());
  }

  /** Known columns get their usual names; others keep their own. */
  private static List<String> name(List<String> header, Location table) {
    List<String> plain = header.stream().map(TextTable::plain).toList();
    String subject = SUBJECT.stream().filter(plain::contains).findFirst().orElseThrow();
    Map<String, String> usual = new HashMap<>(Map.of(subject, "subject", PERSON, PERSON));
    Stream.concat(KNOWN.stream(), Stream.of(MatrixSetting.values()).map(MatrixSetting::column))
        .forEach(known -> usual.putIfAbsent(TextTable.plain(known), known));
    List<String> names =
        header.stream().map(own -> usual.getOrDefault(TextTable.plain(own), own)).toList();
    Optional<String> twice = ChannelNames.repeated(names);
    if (twice.isPresent()) {
      throw InputException.in(
          table.name(),
          "has two columns named " + Words.quote(twice.get()),
          "Rename or remove one.");
    }
    return names;
  }

  private static Member member(TextTable.Row row, List<String> columns, Location table) {
    Map<String, String> cells = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      String cell = row.cells().get(i);
      if (!KNOWN.contains(columns.get(i)) || !isBlank(cell)) {
        cells.put(columns.get(i), cell);
      }
    }
    String name = cells.getOrDefault("subject", "");
    if (name.isEmpty() || name.chars().anyMatch(Character::isISOControl)) {
      throw InputException.in(
          table.name(),
          "has no usable subject name on line " + row.line(),
          "Give the row a name on one line, or remove it.");
    }
    cells.computeIfPresent(PERSON, (column, person) -> isBlank(person) ? name : person);
    return new Member(name, row.line(), cells);
  }

  static boolean isBlank(String cell) {
    return cell.isEmpty() || cell.equalsIgnoreCase("n/a");
  }

  /** Ends a table of results with the columns that pass through. */
  public <T> Table.Builder<T> passThrough(Table.Builder<T> table, Function<T, Member> member) {
    otherColumns.forEach(
        column -> table.text(column, row -> member.apply(row).cell(column).orElse("")));
    return table;
  }
}
